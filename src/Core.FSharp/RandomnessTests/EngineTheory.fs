namespace MonteCarlo.FSharp

open System.Numerics
open MonteCarlo

/// Exact tests of an engine's structure. A modulus of 0 stands for 2^64.
[<RequireQualifiedAccess>]
module EngineTheory =
    /// Describes each condition for a full period that the generator x -> (multiplier x + increment) mod modulus does
    /// not meet. With an increment these are the Hull-Dobell conditions, for a period equal to the modulus. Without
    /// one, the period is modulus - 1 if the modulus is prime and the multiplier is a primitive root.
    let fullPeriodFaults (multiplier: uint64) (increment: uint64) (modulus: uint64) : string[] =
        Congruential.requireParameters multiplier increment modulus
        let a, c, m = BigInteger multiplier, BigInteger increment, Modular.size modulus
        let primesOf (n: BigInteger) = Primes.factors n |> List.distinct |> List.sort

        [| if not c.IsZero then
               for p in primesOf m do
                   if (c % p).IsZero then $"The increment and the modulus share the factor {p}."

                   if not ((a - 1I) % p).IsZero then
                       $"The prime {p} divides the modulus but not the multiplier less one."

               if (m % 4I).IsZero && not ((a - 1I) % 4I).IsZero then
                   "4 divides the modulus but not the multiplier less one."
           elif not (Primes.isPrime m) then
               "There is no increment and the modulus is not prime."
           elif primesOf (m - 1I) |> List.exists (fun p -> BigInteger.ModPow(a, (m - 1I) / p, m).IsOne) then
               let order = Congruential.period multiplier 0UL modulus 1UL
               $"The multiplier is not a primitive root: its order is {order}, not {m - 1I}." |]

    /// Whether a linear congruential engine visits every residue, or with no increment every one but zero.
    let hasFullPeriod (multiplier: uint64) (increment: uint64) (modulus: uint64) : bool =
        Array.isEmpty (fullPeriodFaults multiplier increment modulus)

    /// Why x(n) = (a1 x(n-1) + ... + ak x(n-k)) mod m lacks the full period m^k - 1, as sentences. It has that period
    /// if m is prime and z^k - a1 z^(k-1) - ... - ak is a primitive polynomial. The test factors m^k - 1, and raises an
    /// InvalidOperationException if the answer rests on a divisor that it cannot split.
    let recursivePeriodFaults (coefficients: int64[]) (modulus: uint64) : string[] =
        PrimitivePolynomial.faults [] coefficients modulus

    /// Describes why a multiple recursive engine of order k lacks the full period m^k - 1, given some known factors of
    /// that number. The factors are checked, so a wrong one cannot change the answer.
    let recursivePeriodFaultsWith (factors: seq<BigInteger>) (coefficients: int64[]) (modulus: uint64) : string[] =
        PrimitivePolynomial.faults factors coefficients modulus

    /// Whether a multiple recursive engine visits every state but zero, by the test of `recursivePeriodFaults`.
    let hasFullRecursivePeriod (coefficients: int64[]) (modulus: uint64) : bool =
        Array.isEmpty (recursivePeriodFaults coefficients modulus)

    /// Brent's (1980) search, which finds a cycle within three times the steps that it takes to close.
    let private search (maxSteps: int64) (rng: Rng) : int64 option =
        let mutable marker = rng
        let mutable state = rng
        let mutable window = 1L
        let mutable length = 1L
        let mutable taken = 1L
        state.Step() |> ignore

        while not (state.Equals marker) && taken < maxSteps do
            if length = window then
                marker <- state
                window <- 2L * window
                length <- 0L

            state.Step() |> ignore
            length <- length + 1L
            taken <- taken + 1L

        if state.Equals marker then Some length else None

    /// The length of the cycle that a generator state leads to. It is found by number theory for linear congruential
    /// engines and Wichmann-Hill. Other engines are run for at most `maxSteps` steps, which must be about three times
    /// the period; if no state has repeated by then, it throws `InvalidOperationException`.
    let period (maxSteps: int64) (rng: Rng) : BigInteger =
        Require.atLeast (nameof maxSteps) 1L maxSteps
        rng.Validate(nameof rng)
        let known = if isNull rng.Engine then None else rng.Engine.Period

        known
        |> Option.orElseWith (fun () -> search maxSteps rng |> Option.map (fun length -> BigInteger length))
        |> Option.defaultWith (fun () ->
            invalidOp
                $"No cycle of {rng.EngineName} was found in {maxSteps} steps. Raise maxSteps if the period is short enough to search.")

    /// The spectral test of Coveyou and MacPherson in a dimension from 2 to 8, in exact arithmetic. The increment only
    /// shifts the lattice. With no increment and a modulus that is a power of two, one seed reaches only part of the
    /// lattice: pass a quarter of the modulus to test that part, when the multiplier is 5 modulo 8.
    let spectral (dimension: int) (multiplier: uint64) (modulus: uint64) : SpectralResult =
        Require.within (nameof dimension) 2 8 dimension
        Congruential.requireParameters multiplier 0UL modulus
        let m = Modular.size modulus

        // The vectors h with h0 + h1 a + h2 a^2 + ... = 0 modulo m.
        let dual (row: int) (column: int) =
            if column > 0 then (if row = column then 1I else 0I)
            elif row = 0 then m
            else -BigInteger.ModPow(BigInteger multiplier, bigint row, m)

        SpectralResult(m, LatticeReduction.shortest (Array.init dimension (fun row -> Array.init dimension (dual row))))
