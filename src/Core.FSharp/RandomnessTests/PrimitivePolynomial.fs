namespace MonteCarlo

open System.Numerics

/// Whether the characteristic polynomial of a recurrence of order k modulo a prime m is primitive. It is exactly when
/// z has order m^k - 1 modulo the polynomial, which is when the state (0, ..., 0, 1) has that period.
module internal PrimitivePolynomial =
    /// m^k - 1 as the product of the cyclotomic polynomials at m, one for each divisor of k.
    let private cyclotomicFactors (m: BigInteger) (k: int) : BigInteger list =
        let add (found: (int * BigInteger) list) (d: int) =
            let divide (rest: BigInteger) (e: int, value: BigInteger) = if d % e = 0 then rest / value else rest
            (d, List.fold divide (BigInteger.Pow(m, d) - 1I) found) :: found

        [ 1..k ] |> List.filter (fun d -> k % d = 0) |> List.fold add [] |> List.map snd

    let faults (factors: seq<BigInteger>) (coefficients: int64[]) (modulus: uint64) : string[] =
        let known = Require.items (nameof factors) factors |> List.ofArray
        known |> List.iter (fun factor -> Require.atLeast (nameof factors) 2I factor)
        let weights = MultipleRecursive.weightsOf coefficients modulus
        let m, k = Modular.size modulus, weights.Length
        let start = Array.init k (fun i -> if i = k - 1 then 1UL else 0UL)
        let returnsAfter (steps: BigInteger) = Modular.recurrent modulus weights steps start = start

        if not (Primes.isPrime m) then
            [| "The modulus is not prime." |]
        elif float k ** 3.0 * BigInteger.Log(m, 2.0) > float (1 <<< 30) then
            raise (Require.error (nameof coefficients) "have count^3 log2(modulus) at most 2^30" $"of length {k}")
        else
            let full = BigInteger.Pow(m, k) - 1I

            let shortened (divisors: BigInteger list) =
                [| for divisor in divisors |> List.distinct |> List.sort do
                       if returnsAfter (full / divisor) then
                           $"The characteristic polynomial is not primitive: the period divides (m^{k} - 1) / {divisor}." |]

            if not (returnsAfter full) then
                [| $"The characteristic polynomial is reducible: the period does not divide m^{k} - 1." |]
            else
                let divisors = cyclotomicFactors m k |> List.collect (Primes.partialFactors known)

                match shortened divisors, divisors |> List.tryFind (Primes.isPrime >> not) with
                | [||], Some composite ->
                    invalidOp (
                        $"The test needs the prime factors of m^{k} - 1, and could not factor its divisor {composite}. "
                        + "Pass that number's factors to EngineTheory.recursivePeriodFaultsWith (in C#: "
                        + "RecursivePeriodFaults)."
                    )
                | found, _ -> found
