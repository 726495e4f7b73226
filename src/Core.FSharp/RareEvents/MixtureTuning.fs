namespace MonteCarlo

open System
open MonteCarlo.FSharp

/// The cross-entropy method for a mixture whose components are members of one family. It is fitted by
/// expectation-maximisation, so that each component can move to its own mode of an event. The pilots give the
/// components equal weights, so that a minor mode is still sampled.
[<Sealed>]
type internal MixtureTuning<'T>(nominal: Family<'T>, count: int) =
    /// The steps of expectation-maximisation after each pilot.
    [<Literal>]
    let Steps = 4

    /// The share of the final proposal that is divided equally among the members.
    [<Literal>]
    let EqualShare = 0.1

    let size = nominal.Values.Length
    let flattest = nominal.Definition.Flattest |> Option.map (fun flatten -> nominal.At(flatten nominal.Values))
    let equal = Array.create count (1.0 / float count)
    let mutable members: Family<'T>[] = [||]
    let mutable shares = equal

    /// The parameters are each member's in turn, and then the members' shares.
    let distributionAt (values: float[]) : Dist<'T> =
        Array.init count (fun j -> nominal.Definition.DistributionAt(Array.sub values (j * size) size))
        |> Dist.mixtureOfDists values[count * size ..]

    let parameters (members: Family<'T>[]) (shares: float[]) : float[] =
        Array.append (Array.collect (fun (family: Family<'T>) -> family.Values) members) shares

    /// One step of expectation-maximisation. As for a single proposal, each fit is blended with a wider distribution
    /// that has the weight of one draw.
    let step (points: 'T[]) (logWeights: float[]) (members: Family<'T>[]) : Family<'T>[] * float[] =
        let logs = members |> Array.map (fun family -> Array.map family.Law.LogDensity points)
        let totals = logs |> Array.reduce (Array.map2 (fun a b -> LogSum.add a b))

        let refit (family: Family<'T>) (own: float[]) =
            let logOwn (i: int) = if own[i] > -infinity then logWeights[i] + own[i] - totals[i] else -infinity
            let weights = Array.init points.Length logOwn
            let sums = LogWeights.scale (ReadOnlySpan weights) (Span weights)
            let effective = LogWeights.effectiveSize sums

            if sums.Sum > 0.0 then
                let fitted = nominal.Fit(points, weights)
                (defaultArg flattest family).Toward(fitted, fun _ -> effective / (effective + 1.0)),
                LogWeights.logSum sums
            else
                family, -infinity

        let fitted, masses = Array.map2 refit members logs |> Array.unzip
        LogWeights.normalize (ReadOnlySpan masses) (Span masses) |> ignore
        fitted, masses |> Array.map (fun mass -> (1.0 - EqualShare) * mass + EqualShare / float count)

    let fit (points: 'T[]) (logWeights: float[]) (start: Family<'T>[]) : Family<'T>[] * float[] =
        Seq.fold (fun (members, _) _ -> step points logWeights members) (start, equal) (seq { 1..Steps })

    /// Farthest-first seeding: each component starts near the point that the components before it favour least.
    let seed (known: Family<'T> list) (points: 'T[]) : Family<'T>[] =
        let logNominal = Array.map nominal.Law.LogDensity points
        let favour = Array.create points.Length -infinity

        let note (family: Family<'T>) =
            for i in 0 .. points.Length - 1 do
                favour[i] <- Math.Max(favour[i], family.Law.LogDensity points[i] - logNominal[i])

        List.iter note known

        Array.init count (fun _ ->
            let farthest = Array.IndexOf(favour, Array.min favour)
            let weights = Array.init points.Length (fun i -> if i = farthest then float points.Length else 1.0)
            let family = (defaultArg flattest nominal).Toward(nominal.Fit(points, weights), fun _ -> 0.9)
            note family
            favour[farthest] <- infinity
            family)

    let familyWith (shares: float[]) : Family<'T> =
        let start = members
        let refit (points: 'T[]) (weights: float[]) = fit points (Array.map log weights) start ||> parameters
        Family(FamilyDefinitions.plain distributionAt refit, parameters members shares)

    /// Fits the members to weighted points. The first fit starts them apart from each other and from `known`.
    member _.Fit(known: Family<'T> list, points: 'T[], logWeights: float[]) : unit =
        let fitted, masses = fit points logWeights (if members.Length = 0 then seed known points else members)
        members <- fitted
        shares <- masses

    /// The mixture with equal shares, for the next pilot.
    member _.Exploring: Family<'T> = familyWith equal

    /// The mixture with the fitted shares, for the estimate.
    member _.Fitted: Family<'T> = familyWith shares
