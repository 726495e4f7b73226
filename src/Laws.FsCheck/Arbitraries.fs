namespace MonteCarlo

open System
open System.Globalization
open FsCheck
open FsCheck.FSharp
open MonteCarlo.FSharp

/// FsCheck generators for the parameters of distributions, extremes included.
/// Numbers shrink to fewer digits and towards 1.
[<AbstractClass; Sealed>]
type Arbitraries =
    /// An FsCheck generator that draws from a model.
    static member GenOf(model: Rand<'T>) : Gen<'T> =
        Require.notNull (nameof model) model
        TestCases.seeds |> Gen.map (fun seed -> Rand.eval (Rng.ofSeed seed) model)

    /// Values drawn from a model. They do not shrink.
    static member Of(model: Rand<'T>) : Arbitrary<'T> = Arb.fromGen (Arbitraries.GenOf model)

    /// One case in five is an extreme. Every shrink is a step towards the simplest value or to one digit, so it ends.
    static member private Numbers
        (least: float, most: float, extremes: float list, usual: Rand<float>)
        : Arbitrary<float> =
        let clamp (x: float) = Math.Clamp(x, least, most)
        let simplest = clamp 1.0
        let allowed = least :: most :: extremes |> List.filter (fun x -> x = clamp x)

        let shrink (x: float) =
            let rounded = Double.Parse(x.ToString("g1", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture)
            let nearer = Math.CopySign(Double.Exp10(truncate (0.5 * log10 (abs x))), x)
            if x = simplest then
                Seq.empty
            else
                [ simplest; nearer; rounded ] |> Seq.distinct |> Seq.filter (fun y -> y <> x && y = clamp y)

        Arb.fromGenShrink (
            Gen.frequency [ 1, Gen.elements allowed; 4, Arbitraries.GenOf(Rand.map clamp usual) ],
            shrink
        )

    static member private LogUniform(least: float, most: float) : Rand<float> =
        Rand.uniform |> Rand.map (fun u -> exp (log least + u * (log most - log least)))

    /// Any 64-bit seed, including 0, -1 and the least and greatest values.
    static member Seed: Arbitrary<int64> =
        Arb.fromGen (
            Gen.frequency [ 1, Gen.elements [ 0L; 1L; -1L; Int64.MinValue; Int64.MaxValue ]; 9, TestCases.seeds ]
        )

    /// Positive numbers between two bounds, spread evenly over their orders of magnitude, with more of them near 1.
    static member Positive(least: float, most: float) : Arbitrary<float> =
        Require.positive (nameof least) least
        Require.within (nameof most) least Double.MaxValue most
        let wide = Arbitraries.LogUniform(least, most)
        let near = if least < 0.1 && most > 30.0 then Arbitraries.LogUniform(0.1, 30.0) else wide
        Arbitraries.Numbers(
            least,
            most,
            [ 0.5; 1.0; 2.0 ],
            Rand.chance 0.5 |> Rand.bind (fun isNear -> if isNear then near else wide)
        )

    /// Numbers between two finite bounds. Half are uniform, and half are scaled down by a random factor of up to a
    /// billion.
    static member Real(least: float, most: float) : Arbitrary<float> =
        Require.finite (nameof least) least
        Require.within (nameof most) least Double.MaxValue most

        let usual =
            rand {
                let! u = Rand.uniform
                let! v = Rand.uniform
                let x = (1.0 - u) * least + u * most
                let small = x * Double.Exp10(-18.0 * Math.Max(0.0, v - 0.5))
                return if small >= least && small <= most then small else x
            }

        Arbitraries.Numbers(least, most, [ 0.0; 1.0; -1.0 ], usual)

    /// Whole numbers between two bounds that are not negative, spread evenly over their orders of magnitude.
    static member Count(least: int, most: int) : Arbitrary<int> =
        Require.atLeast (nameof least) 0 least
        Require.atLeast (nameof most) least most
        let usual =
            Arbitraries.LogUniform(1.0, float (most - least) + 2.0)
            |> Rand.map (fun x -> Math.Min(most - least, int x - 1) + least)
        let shrink (n: int) = [ least; least + (n - least) / 2 ] |> Seq.distinct |> Seq.filter (fun m -> m < n)
        Arb.fromGenShrink (Gen.frequency [ 1, Gen.elements [ least; most ]; 4, Arbitraries.GenOf usual ], shrink)

    /// Probabilities between two bounds, many of them close to 0 or to 1.
    static member ProbabilityBetween(least: float, most: float) : Arbitrary<float> =
        Require.probability (nameof least) least
        Require.within (nameof most) least 1.0 most
        let usual = Dist.normal 0.0 1.0 |> Rand.map (fun z -> 1.0 / (1.0 + exp (z + 2.0 * z * z * z)))
        Arbitraries.Numbers(least, most, [ 1e-300; 1e-17; 0.5; Math.BitDecrement 1.0 ], usual)

    /// Probabilities from 0 to 1, both included.
    static member Probability: Arbitrary<float> = Arbitraries.ProbabilityBetween(0.0, 1.0)

    /// From 1 to maxLength weights that are not all zero. Some are zero, and their common scale runs from 1e-300 to 1e300.
    static member Weights(maxLength: int) : Arbitrary<float[]> =
        Require.within (nameof maxLength) 1 1_000_000 maxLength
        let weight =
            Rand.map2 (fun isZero x -> if isZero then 0.0 else x) (Rand.chance 0.2) (Arbitraries.LogUniform(1e-4, 1.0))
        let isUsable = Array.exists (fun w -> w > 0.0)

        let weights =
            gen {
                let! length = Arbitraries.Count(1, maxLength).Generator
                let! scale = Arbitraries.Positive(1e-300, 1e300).Generator
                let! shares = Arbitraries.GenOf(Rand.array length weight |> Rand.retryUntil 1000 isUsable)
                return shares |> Array.map ((*) scale)
            }

        let shrink (all: float[]) = seq { for i in 0 .. all.Length - 1 -> Array.removeAt i all } |> Seq.filter isUsable

        Arb.fromGenShrink (weights, shrink)

    /// Covariance matrices of dimension 1 to maxDimension, on scales from 1e-20 to 1e20. If singular ones are allowed,
    /// about half of those above dimension 1 are. They shrink by losing their last row and column.
    static member Covariance(maxDimension: int, allowSingular: bool) : Arbitrary<float[,]> =
        Require.within (nameof maxDimension) 1 1000 maxDimension

        let matrices =
            gen {
                let! d = Arbitraries.Count(1, maxDimension).Generator
                let! rank = if allowSingular then Gen.choose (1, 2 * d) else Gen.constant (d + 2)
                let! scale = Arbitraries.Positive(1e-20, 1e20).Generator
                let! rows = Arbitraries.GenOf(Dist.normal 0.0 1.0 |> Rand.array rank |> Rand.array d)
                return Array2D.init d d (fun i j -> scale * Array.sum (Array.map2 (*) rows[i] rows[j]))
            }

        let shrink (matrix: float[,]) =
            let last = Array2D.length1 matrix - 2
            seq { if last >= 0 then matrix[..last, ..last] }

        Arb.fromGenShrink (matrices, shrink)
