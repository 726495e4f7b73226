namespace MonteCarlo

open System
open System.Numerics

/// One recurrence of a combination, with its weight as a residue. The coefficients are those of the oldest term first.
type internal RecursiveComponent = { Weight: uint64; Modulus: uint64; Coefficients: uint64[] }

/// The two combinations of L'Ecuyer (1996): the weighted sum of the terms modulo the first modulus, or that of their
/// uniforms modulo 1. All components' terms lie in one array, in turn.
[<Sealed>]
type internal Combination(isModulo1: bool, parts: RecursiveComponent[]) =
    let sizes = parts |> Array.map (fun part -> Modular.size part.Modulus)
    let ends = parts |> Array.scan (fun sum part -> sum + part.Coefficients.Length) 0 |> Array.tail
    let denominator = sizes |> Array.reduce (fun a b -> a / BigInteger.GreatestCommonDivisor(a, b) * b)
    let isExact = denominator.GetBitLength() <= 64L
    let scales = sizes |> Array.map (fun size -> if isExact then uint64 (denominator / size) else 0UL)
    let divisors = Array.map float sizes

    /// The outputs lie below this, where 0 stands for 2^64.
    let range =
        if not isModulo1 then parts[0].Modulus + 1UL
        elif isExact then uint64 denominator
        else 0UL

    let weighted (j: int) (terms: uint64[]) : uint64 =
        Modular.multiplyAdd parts[j].Modulus parts[j].Weight terms[ends[j] - 1] 0UL

    member _.Name: string = if isModulo1 then "combined-modulo-1" else "combined-recursive"
    member _.Range: uint64 = range

    member val Parameters: uint64[] =
        [| uint64 parts.Length

           for part in parts do
               yield! [| part.Weight; part.Modulus; uint64 part.Coefficients.Length |]
               yield! part.Coefficients |]

    member _.After(terms: uint64[]) : uint64[] =
        let next = Array.zeroCreate<uint64> terms.Length
        Array.Copy(terms, 1, next, 0, terms.Length - 1)

        for j in 0 .. parts.Length - 1 do
            let part = parts[j]
            next[ends[j] - 1] <-
                Modular.dotFrom part.Modulus part.Coefficients terms (ends[j] - part.Coefficients.Length)

        next

    member _.Jump(steps: BigInteger, terms: uint64[]) : uint64[] =
        let moved (part: RecursiveComponent) (last: int) =
            Modular.recurrent part.Modulus part.Coefficients steps terms[last - part.Coefficients.Length .. last - 1]

        Array.map2 moved parts ends |> Array.concat

    member _.Output(terms: uint64[]) : uint64 =
        let first = parts[0].Modulus
        let mutable sum = 0UL

        for j in 0 .. parts.Length - 1 do
            let modulus = parts[j].Modulus

            sum <-
                if not isModulo1 then Modular.multiplyAdd first parts[j].Weight (terms[ends[j] - 1] % first) sum
                elif isExact then Modular.multiplyAdd range scales[j] (weighted j terms) sum
                elif modulus = 0UL then sum + weighted j terms
                else sum + uint64 (UInt128(weighted j terms, 0UL) / UInt128(0UL, modulus))

        if sum = 0UL && not isModulo1 then first else sum

    /// Rounded as MRG32k3a and Wichmann-Hill are published: by a reciprocal, and as a sum of quotients.
    member this.Uniform(terms: uint64[]) : float =
        if isModulo1 then
            let mutable sum = 0.0

            for j in 0 .. parts.Length - 1 do
                sum <- sum + float (weighted j terms) / divisors[j]

            if sum = floor sum && isExact then 0.5 / float range else sum - floor sum
        else
            float (this.Output terms) * (1.0 / (divisors[0] + 1.0))

[<Sealed>]
type internal CombinedEngine(combination: Combination, terms: uint64[]) =
    inherit ArrayEngine(combination.Range, combination.Parameters, terms)

    member private _.Advance(rng: byref<Rng>) : uint64[] =
        let next = combination.After terms
        rng.Engine <- CombinedEngine(combination, next)
        rng.S3 <- rng.S3 + 1UL
        next

    override _.Name: string = combination.Name
    override _.IsSerial: bool = true
    override this.Next(rng: byref<Rng>) : uint64 = combination.Output(this.Advance &rng)

    override this.NextUniform(rng: byref<Rng>) : float =
        Math.Clamp(combination.Uniform(this.Advance &rng), Roundoff, 1.0 - Roundoff)

    override _.Jump(_: Rng, steps: BigInteger) : Rng =
        CombinedEngine(combination, combination.Jump(steps, terms)).At(0UL, 0UL, 0UL, 0UL)

    override _.Save(_: Rng) : uint64[] = Array.append combination.Parameters terms

module internal CombinedRecursive =
    /// A component's modulus, coefficients and terms. A multiplicative congruential engine is one of order 1.
    let private recurrenceOf (rng: Rng) : uint64 * uint64[] * uint64[] =
        let refuse (found: string) =
            let rule = "be plain multiple recursive engines, or linear congruential ones with no increment"
            raise (Require.error "components" rule found)

        match rng.Engine with
        | _ when rng.IsStructured -> refuse "mirrored or by inversion"
        | :? RecursiveEngine as engine -> engine.MaxOutput + 1UL, engine.Parameters, engine.State
        | _ when rng.EngineName = "linear-congruential" ->
            match rng.Engine.Save rng with
            | [| multiplier; 0UL; modulus; term |] -> modulus, [| multiplier |], [| term |]
            | _ -> refuse "one with an increment"
        | _ -> refuse $"on {rng.EngineName}"

    let create (isModulo1: bool) (weights: int64[]) (components: Rng[]) : Rng =
        Require.notNull (nameof weights) weights
        let recurrences = Require.oneOrMore (nameof components) "engine" components |> Array.map recurrenceOf
        let first, _, _ = recurrences[0]

        if weights.Length <> recurrences.Length then
            Require.fail (nameof weights) $"hold {recurrences.Length} numbers" $"of length {weights.Length}"

        if first = 0UL && not isModulo1 then
            Require.fail (nameof components) "begin with a modulus below 2^64" "2^64"

        let part (weight: int64) (modulus: uint64, coefficients: uint64[], _: uint64[]) =
            let divisor = if isModulo1 then modulus else first
            let residue = Modular.residue divisor weight
            if residue = 0UL then
                Require.fail (nameof weights) $"not be a multiple of {Modular.size divisor}" weight
            { Weight = residue; Modulus = modulus; Coefficients = coefficients }

        let terms = recurrences |> Array.collect (fun (_, _, terms) -> terms)
        CombinedEngine(Combination(isModulo1, Array.map2 part weights recurrences), terms).At(0UL, 0UL, 0UL, 0UL)

    let restore (isModulo1: bool) (numbers: uint64[]) : Rng =
        let saved = SavedNumbers numbers

        let parts =
            Array.init (saved.Count()) (fun _ ->
                let weight, modulus = saved.Next(), saved.Next()
                { Weight = weight; Modulus = modulus; Coefficients = saved.Take(saved.Count()) })

        let first = (Array.head parts).Modulus
        if not isModulo1 then Require.atLeast (nameof numbers) 2UL first

        let termsOf (part: RecursiveComponent) =
            let terms = saved.Take part.Coefficients.Length
            Modular.requireModulus part.Modulus
            Require.within (nameof numbers) 1UL ((if isModulo1 then part.Modulus else first) - 1UL) part.Weight
            Require.within (nameof numbers) 0UL (part.Modulus - 1UL) (Array.max (Array.append part.Coefficients terms))
            terms

        let terms = Array.collect termsOf parts
        saved.RequireEnd()
        CombinedEngine(Combination(isModulo1, parts), terms).At(0UL, 0UL, 0UL, 0UL)
