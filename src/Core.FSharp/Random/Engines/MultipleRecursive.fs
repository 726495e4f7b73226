namespace MonteCarlo

open System
open System.Numerics

/// x(n) = weights . (x(n - k), ..., x(n - 1)) mod modulus.
[<Sealed>]
type internal RecursiveEngine(modulus: uint64, weights: uint64[], terms: uint64[]) =
    inherit ArrayEngine(modulus, weights, terms)
    override _.Name: string = "multiple-recursive"
    override _.IsSerial: bool = true

    override _.Next(rng: byref<Rng>) : uint64 =
        let term = Modular.dot modulus weights terms
        let next = Array.zeroCreate<uint64> terms.Length
        Array.Copy(terms, 1, next, 0, terms.Length - 1)
        next[terms.Length - 1] <- term
        rng.Engine <- RecursiveEngine(modulus, weights, next)
        rng.S3 <- rng.S3 + 1UL
        term

    override _.Jump(_: Rng, steps: BigInteger) : Rng =
        RecursiveEngine(modulus, weights, Modular.recurrent modulus weights steps terms).At(0UL, 0UL, 0UL, 0UL)

    override _.Save(_: Rng) : uint64[] = Array.concat [ [| modulus |]; weights; terms ]

module internal MultipleRecursive =
    /// A caller's coefficients as residues, that of the oldest term first.
    let weightsOf (coefficients: int64[]) (modulus: uint64) : uint64[] =
        Require.notNull (nameof coefficients) coefficients
        Modular.requireModulus modulus
        let weights = coefficients |> Array.map (Modular.residue modulus) |> Array.rev

        if weights.Length = 0 || weights[0] = 0UL then
            let shown = String.Join(", ", Array.map Require.show coefficients)
            Require.fail (nameof coefficients) "end in a number that is not a multiple of the modulus" $"[{shown}]"

        weights

    let create (coefficients: int64[]) (modulus: uint64) (seeds: uint64[]) : Rng =
        let weights = weightsOf coefficients modulus
        RecursiveEngine(modulus, weights, Residues.seeds modulus weights.Length seeds).At(0UL, 0UL, 0UL, 0UL)
