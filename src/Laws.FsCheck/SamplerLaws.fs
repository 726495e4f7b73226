namespace MonteCarlo

open System
open System.Collections.Generic
open System.Numerics
open MonteCarlo.FSharp

module internal SamplerLaws =
    [<Literal>]
    let DefaultSamples: int = 300_000

    let private singly (count: int) (sampler: Rand<'T>) : Rand<'T[]> = sampler |> Rand.map id |> Rand.array count

    let private byInversion (model: Rand<'T>) : Rand<'T> =
        Rand.bits |> Rand.map (fun seed -> Rand.eval (Rng.byInversion (Rng.ofSeed (int64 seed))) model)

    /// The mass that rounding can carry across a cut: that of the next double, for a distribution on doubles.
    let private roundingMass (dist: Univariate<'T>) (cut: 'T) : float =
        match box dist, box cut with
        | (:? Univariate<float> as real), (:? float as x) -> real.Cdf(Math.BitIncrement x) - real.Cdf x + 1e-14
        | _ -> 1e-14

    let private fit<'T when 'T :> INumber<'T>>
        (dist: Univariate<'T>)
        (rate: float)
        (how: string)
        (draws: 'T[])
        : LawVerdict =
        let least, most = dist.Minimum, dist.Maximum
        let isOutside (x: 'T) = 'T.IsNaN x || x.CompareTo least < 0 || x.CompareTo most > 0

        match Array.tryFind isOutside draws with
        | Some stray -> LawVerdict(false, $"Drawn {how}, {Require.show stray} is outside the support of {dist}.")
        | None ->
            let cuts = IntervalCounts.shares |> Array.map dist.Quantile |> List
            cuts.Sort()
            let cuts = Array.ofSeq (Linq.Enumerable.Distinct cuts)
            let counts = IntervalCounts.countUpTo cuts draws
            let cdf = [| 0.0; yield! Array.map dist.Cdf cuts; 1.0 |]
            let slack = [| 0.0; yield! Array.map (roundingMass dist) cuts; 0.0 |]

            let i, j, p =
                IntervalCounts.worst cuts (fun i j ->
                    let due, either = cdf[j] - cdf[i], slack[i] + slack[j]
                    IntervalCounts.chernoffExponent
                        (due - either)
                        (due + either)
                        (counts[j] - counts[i])
                        (float draws.Length))

            let due = Verdict.number ((cdf[j] - cdf[i]) * float draws.Length)
            let seen = $"{counts[j] - counts[i]} of {draws.Length} draws were {IntervalCounts.describe cuts i j}"

            Verdict.ofPValue
                rate
                p
                $"Drawn {how}, {draws.Length} draws fit {dist}"
                $"Drawn {how}, {seen}, where {dist} expects {due}"

    let follows<'T when 'T :> INumber<'T>> (dist: Univariate<'T>) (sampler: Rand<'T>) : Law =
        Require.notNull "law" dist
        Require.notNull (nameof sampler) sampler

        let test (samples: int) (rate: float) =
            // A quantile can cost a hundred plain draws.
            [ "singly", singly samples sampler
              "in bulk", Rand.array samples sampler
              "by inversion", byInversion (Rand.array (samples / 20) sampler) ]
            |> Rand.traverse (fun (how, draws) -> Rand.map (fit dist (rate / 3.0) how) draws)
            |> Rand.map Verdict.all

        Law(DefaultSamples, test)

    /// Whether two samples of one size share a distribution.
    /// The cuts come from a pilot, so that they are independent of both.
    let compare
        (firstName: string, secondName: string)
        (rate: float)
        (pilot: 'T[])
        (first: 'T[])
        (second: 'T[])
        : LawVerdict =
        Array.Sort pilot
        let picked = IntervalCounts.shares |> Array.map (fun share -> pilot[int (share * float pilot.Length)])
        let cuts = Array.ofSeq (Linq.Enumerable.Distinct picked)
        let left, right = IntervalCounts.countUpTo cuts first, IntervalCounts.countUpTo cuts second

        // Given a run's total, the first's part is hypergeometric, and a fair coin's bound holds for that too.
        let i, j, p =
            IntervalCounts.worst cuts (fun i j ->
                IntervalCounts.chernoffExponent 0.5 0.5 (left[j] - left[i]) (left[j] - left[i] + right[j] - right[i]))

        let counts = $"{left[j] - left[i]} {firstName} and {right[j] - right[i]} {secondName}"

        Verdict.ofPValue
            rate
            p
            $"The {first.Length} {firstName} agree in distribution with as many {secondName}"
            $"Of {first.Length} each, {counts} were {IntervalCounts.describe cuts i j}"

    let agree (first: Rand<'T>) (second: Rand<'T>) : Law =
        Require.notNull (nameof first) first
        Require.notNull (nameof second) second

        let test (samples: int) (rate: float) =
            rand {
                let! pilot = singly (samples / 10) first
                let! left = singly samples first
                let! right = singly samples second
                return compare ("draws from the first sampler", "from the second") rate pilot left right
            }

        Law(DefaultSamples, test)
