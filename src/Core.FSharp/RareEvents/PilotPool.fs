namespace MonteCarlo

open System

/// The draws of pilots of equal size for one function h, weighed as if all came from the mixture of the pilots'
/// distributions (the balance heuristic of Veach and Guibas), so that a poor early pilot does no harm. Only draws with
/// h <> 0 are kept.
[<Sealed>]
type internal PilotPool<'T>(nominal: Family<'T>) =
    let proposals = ResizeArray<Dist<'T>>()
    let mutable points: 'T[] = [||]

    /// log (|h| f) for the nominal density f.
    let mutable logTargets: float[] = [||]

    /// The log of the sum of the pilots' densities.
    let mutable logMixtures: float[] = [||]

    let scaled (logWeights: float[]) : float[] * WeightSums =
        let weights = Array.zeroCreate<float> logWeights.Length
        weights, LogWeights.scale (ReadOnlySpan logWeights) (Span weights)

    let fitTo (indices: int[]) : float[] * float =
        let weights, sums = scaled (indices |> Array.map (fun i -> logTargets[i] - logMixtures[i]))
        nominal.Fit(indices |> Array.map (Array.get points), weights), LogWeights.effectiveSize sums

    /// The terms of the estimator's second moment under a proposal, and the log of their sum.
    let secondMoment (proposal: Family<'T>) : float[] * float =
        let logTerms =
            points |> Array.mapi (fun i x -> 2.0 * logTargets[i] - logMixtures[i] - proposal.Law.LogDensity x)

        if logTerms |> Array.forall (fun term -> term < infinity) then
            let weights, sums = scaled logTerms
            weights, LogWeights.logSum sums
        else
            [||], infinity

    member _.Count: int = points.Length

    /// The draws that are kept.
    member _.Points: 'T[] = points

    /// The log of each kept draw's weight. The weights sum to a pilot's size times an estimate of the mean of |h|.
    member _.LogWeights: float[] = Array.map2 (-) logTargets logMixtures

    /// The effective number of draws.
    member this.EffectiveSize: float = LogWeights.effectiveSize (snd (scaled this.LogWeights))

    /// Takes in the draws of a pilot from a distribution, each with its value of h.
    member _.Add(distribution: Dist<'T>, draws: struct ('T * float)[]) : unit =
        proposals.Add distribution

        let fresh, targets =
            [| for struct (x, value) in draws do
                   let logTarget = if value = 0.0 then -infinity else log (abs value) + nominal.Law.LogDensity x
                   if logTarget <> -infinity then x, logTarget |]
            |> Array.unzip

        let including (x: 'T) (sum: float) (other: Dist<'T>) = LogSum.add sum (other.LogDensity x)
        let older = Array.map2 (fun x sum -> including x sum distribution) points logMixtures
        logMixtures <- Array.append older (fresh |> Array.map (fun x -> Seq.fold (including x) -infinity proposals))
        logTargets <- Array.append logTargets targets
        points <- Array.append points fresh

        if not (Array.forall Double.IsFinite logTargets && Array.forall Double.IsFinite logMixtures) then
            invalidOp "A family's log density is not finite at one of its own draws. Check the family's distribution."

    /// The parameters closest in cross-entropy to the ideal proposal |h| f, and the effective size behind them.
    member _.Fit() : float[] * float = fitTo [| 0 .. points.Length - 1 |]

    /// The share of the ideal proposal that lies at the limit of the family's reach.
    member this.ShareAtLimit: float =
        let weights, sums = scaled this.LogWeights
        Array.fold2
            (fun sum x weight -> if nominal.Definition.IsAtLimit x then sum + weight else sum)
            0.0
            points
            weights
        / sums.Sum

    /// Which parameters to tilt: those in a block where one has moved by the tolerance, and the same way, in the fit to
    /// each half of the pool. A move that one large weight causes shows in one half only.
    member _.Screen(tolerance: float) : bool[] =
        let definition, values = nominal.Definition, nominal.Values
        let half (first: int) =
            if first < points.Length then fst (fitTo [| first..2 .. points.Length - 1 |]) else values
        let even, odd = half 0, half 1

        let hasMoved (i: int) =
            let a, b = even[i] - values[i], odd[i] - values[i]
            a * b > 0.0 && Math.Min(abs a, abs b) >= tolerance * definition.UnitOf values i

        let blocks = Array.init values.Length id |> Array.filter hasMoved |> Array.map definition.BlockOf |> Set.ofArray
        Array.init values.Length (definition.BlockOf >> blocks.Contains)

    /// Minimises the second moment over the free parameters. Its gradient vanishes where the weighted update, under its
    /// own terms as weights, stays put; and for an exponential family half of that update is about a Newton step.
    member _.MinimizeVariance(start: Family<'T>, isFree: bool[]) : Family<'T> =
        let rec descend (tries: int) (step: float) (family: Family<'T>) (weights: float[], moment: float) =
            if tries = 0 || step < 0.01 || moment = infinity then
                family
            else
                let next = family.Toward(nominal.Fit(points, weights), fun i -> if isFree[i] then step else 0.0)
                let found = secondMoment next
                let gain = moment - snd found

                if abs gain < 1e-6 then family
                elif gain > 0.0 then descend (tries - 1) step next found
                else descend (tries - 1) (0.5 * step) family (weights, moment)

        descend 100 0.5 start (secondMoment start)
