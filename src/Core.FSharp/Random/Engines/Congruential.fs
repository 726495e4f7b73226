namespace MonteCarlo

open System.Numerics

/// x -> (multiplier x + increment) mod modulus, with x in S0.
[<Sealed>]
type internal CongruentialEngine(multiplier: uint64, increment: uint64, modulus: uint64, period: Lazy<BigInteger>) =
    inherit IntegerEngine(modulus)
    member _.Parameters: uint64[] = [| multiplier; increment; modulus |]
    override _.Name: string = "linear-congruential"
    override _.IsSerial: bool = true
    override _.Period: BigInteger option = Some period.Value

    override _.Next(rng: byref<Rng>) : uint64 =
        rng.S0 <- Modular.multiplyAdd modulus multiplier rng.S0 increment
        rng.S3 <- rng.S3 + 1UL
        rng.S0

    override this.Jump(rng: Rng, steps: BigInteger) : Rng =
        this.At(Modular.affine modulus multiplier increment steps rng.S0, 0UL, 0UL, 0UL)

    override this.Save(rng: Rng) : uint64[] = Array.append this.Parameters [| rng.S0 |]

    override this.Equals(other: obj) : bool =
        match other with
        | :? CongruentialEngine as engine -> engine.Parameters = this.Parameters
        | _ -> false

    override this.GetHashCode() : int = hash this.Parameters

module internal Congruential =
    let requireParameters (multiplier: uint64) (increment: uint64) (modulus: uint64) : unit =
        Modular.requireModulus modulus
        Require.within (nameof multiplier) 1UL (modulus - 1UL) multiplier
        Require.within (nameof increment) 0UL (modulus - 1UL) increment

    /// The length of the cycle that a seed leads to. It divides m phi(m), the order of the affine group, so it is what
    /// remains of that number when every prime that can be spared is taken out.
    let period (multiplier: uint64) (increment: uint64) (modulus: uint64) (seed: uint64) : BigInteger =
        let after = Modular.affine modulus multiplier increment
        // No prime divides the modulus more than 64 times, so no tail is longer.
        let onCycle = after 64I seed
        let ofModulus = Primes.factors (Modular.size modulus)
        let ofTotient = List.distinct ofModulus |> List.collect (fun p -> Primes.factors (p - 1I))
        let primes = ofModulus @ ofModulus @ ofTotient
        let spare (length: BigInteger) (p: BigInteger) =
            if after (length / p) onCycle = onCycle then length / p else length
        List.fold spare (List.reduce (*) primes) primes

    let at (multiplier: uint64) (increment: uint64) (modulus: uint64) (seed: uint64) : Rng =
        let cycle = lazy (period multiplier increment modulus seed)
        CongruentialEngine(multiplier, increment, modulus, cycle).At(seed, 0UL, 0UL, 0UL)

    let create (multiplier: uint64) (increment: uint64) (modulus: uint64) (seed: uint64) : Rng =
        requireParameters multiplier increment modulus
        Require.within (nameof seed) 0UL (modulus - 1UL) seed

        if seed = 0UL && increment = 0UL then
            Require.fail (nameof seed) "not be zero when the increment is zero" seed

        at multiplier increment modulus seed
