namespace MonteCarlo

open System
open MonteCarlo.FSharp

/// Fits a family to data, and says when that cannot be done. `name` is the caller's parameter that holds the data.
module internal MaximumLikelihood =
    let private checkData (name: string) (family: FitDefinition<'T>) (data: FitData) : unit =
        let count = family.Fixed |> Array.filter Double.IsNaN |> Array.length
        let rule, allows = family.Support
        let refuse (rule: string) (found: string) = Require.fail name $"{rule} to fit the {family.Name} family" found

        if data.TotalWeight <= float count then
            refuse $"hold more than {count} observations" $"of size {Require.show data.TotalWeight}"

        for x in [ data.Least; data.Greatest ] do
            if Double.IsFinite x && not (allows x) then
                refuse $"hold only {rule}" $"a sample with the value {Require.show x}"

        if FitValue.isCount<'T>() then
            for x in data.Lows do
                if Double.IsFinite x && (x <> floor x || abs x > float Int32.MaxValue) then
                    refuse "hold only whole numbers under 2^31" $"a sample with the value {Require.show x}"

        if count > 1 && not data.IsCensored && data.Least = data.Greatest then
            refuse "hold at least two different values" $"all equal to {Require.show data.Least}"

    /// The family's starting points, the likeliest first. If none can give the data, points around them are tried.
    let private starts (family: FitDefinition<'T>) (likelihood: Likelihood<'T>) (data: FitData) : float[] list =
        let given = family.Starts(RoughSample data) |> List.map likelihood.PointOf

        let possible (points: float[] list) =
            points
            |> List.map (fun point -> point, likelihood.Value point)
            |> List.filter (fun (_, value) -> value > -infinity)
            |> List.sortByDescending snd
            |> List.map fst

        match possible given with
        | [] ->
            [ for point in given do
                  for i in 0 .. point.Length - 1 do
                      for step in [ 1.0; -1.0; 3.0; -3.0; 9.0; -9.0; 27.0; -27.0 ] ->
                          Array.updateAt i (point[i] + step) point ]
            |> possible
            |> List.truncate 2
        | found -> found

    /// Whether a bounded parameter's error spans many orders of magnitude, as it does on a slope that levels off.
    let private isRunaway (family: FitDefinition<'T>) (free: int[]) (found: LocalMaximum) : bool =
        Seq.indexed free
        |> Seq.exists (fun (k, i) ->
            family.Parameters[i].IsBounded
            && not (Dense.norm (found.Axes |> Array.map (fun axis -> axis[k])) < 30.0))

    let private search (family: FitDefinition<'T>) (likelihood: Likelihood<'T>) (data: FitData) : LocalMaximum option =
        let maximizer = Maximizer(likelihood.Value, likelihood.Gradient)

        let points = starts family likelihood data

        // A later start may end at a stationary point that is worse than the first start, from which the search ran away.
        let isMaximum (found: LocalMaximum) =
            not (isRunaway family likelihood.Free found)
            && likelihood.Value found.Point >= likelihood.Value points.Head - 1e-3

        points |> List.tryPick (maximizer.Search >> Option.filter isMaximum)

    /// Newton's method on all the data, from a fit to a part that includes the extremes.
    let private searchFromPart
        (family: FitDefinition<'T>)
        (held: float[])
        (likelihood: Likelihood<'T>)
        (data: FitData)
        : LocalMaximum option =
        let extremes = [| data.Least; data.Greatest |] |> Array.map (fun x -> Array.IndexOf<float>(data.Lows, x))
        let part = data.Rows(Array.append (data.Spread 8000) (Array.filter (fun row -> row >= 0) extremes))
        let rough = Likelihood(family, held, part)
        let shrinkage = sqrt (part.TotalWeight / rough.Divisor / (data.TotalWeight / likelihood.Divisor))

        search family rough part
        |> Option.map (fun found -> { found with Axes = found.Axes |> Array.map (Array.map ((*) shrinkage)) })
        |> Option.bind (Maximizer(likelihood.Value, None)).Refine
        |> Option.filter (isRunaway family likelihood.Free >> not)

    /// The parameters whose likelihood falls by far less than a quadratic would, two standard errors away. The path
    /// of a correlated parameter may curve, which makes the fall larger, so only a small fall counts.
    let private flatParameters (likelihood: Likelihood<'T>) (found: LocalMaximum) (peak: float) : int[] =
        Array.indexed likelihood.Free
        |> Array.filter (fun (k, _) ->
            let error = Dense.norm (found.Axes |> Array.map (fun axis -> axis[k]))

            let fall (errors: float) =
                let shift (j: int) = found.Axes |> Array.sumBy (fun axis -> axis[j] * axis[k] / error)
                peak - likelihood.Value(found.Point |> Array.mapi (fun j x -> x + errors * shift j))

            Math.Min(fall 2.0, fall -2.0) < 0.8)
        |> Array.map snd

    let private warnings (family: FitDefinition<'T>) (data: FitData) (values: float[]) (flat: int[]) : Warning[] =
        let irregular (message: string) = Warning(WarningKind.IrregularLikelihood, message)
        let count = family.Fixed |> Array.filter Double.IsNaN |> Array.length

        [| if not data.IsCensored && data.Least = data.Greatest then
               Warning(
                   WarningKind.NoVariation,
                   "All the values are equal, so the standard error depends only on the family. Check the data."
               )
           if data.TotalWeight < 5.0 * float count then
               Warning(
                   WarningKind.SmallSample,
                   "There are fewer than five observations for each parameter, so the estimates may be biased and "
                   + "their errors too small. Fix a parameter, or use more data."
               )
           if not (family.IsRegular values) then
               irregular (
                   "The shape is below -0.5, where the estimates are not normally distributed, so their errors may "
                   + "mislead. Try a family with a known upper end."
               )
           if flat.Length > 0 then
               let names = String.Join(" and ", flat |> Array.map (fun i -> family.Parameters[i].Name))

               irregular (
                   $"The likelihood is nearly flat on one side in {names}, so the data allow values far beyond the "
                   + "interval. Fix a parameter, or try a simpler family."
               ) |]

    let fit (name: string) (family: FitFamily<'T>) (data: FitData) : Fitted<'T> =
        let definition = family.Definition
        checkData name definition data
        let held = Array.copy definition.Fixed
        let corners = definition.Corners |> List.filter (fun corner -> Double.IsNaN held[corner.Index])

        for corner in corners do
            held[corner.Index] <- corner.Locate data

            if Double.IsNaN held[corner.Index] then
                let parameter = definition.Parameters[corner.Index].Name
                Require.fail name $"be exact to estimate the {family.Name} family's {parameter}" "censored or truncated"

        let likelihood = Likelihood(definition, held, data)

        let found =
            (if likelihood.IsCostly then searchFromPart definition held likelihood data else None)
            |> Option.orElseWith (fun () -> search definition likelihood data)

        match found |> Option.map (fun maximum -> maximum, likelihood.Value maximum.Point) with
        | Some(maximum, peak) when peak > -infinity ->
            let values = likelihood.Parameters maximum.Point

            let source (sign: float) (indices: int[]) (shifts: float[]) =
                let shift = Array.zeroCreate values.Length
                Array.iter2 (Array.set shift) indices shifts
                { Shift = shift; Sign = sign }

            let sources =
                [| for axis in maximum.Axes do
                       source 0.0 likelihood.Free (axis |> Array.map (fun x -> x / sqrt likelihood.Divisor))
                   for corner in corners do
                       let slope = definition.Parameters[corner.Index].Slope values[corner.Index]
                       source corner.Side [| corner.Index |] [| corner.Error values data.TotalWeight / slope |] |]

            let flat = if data.Count > 100_000 then [||] else flatParameters likelihood maximum peak
            Fitted(family, data, values, sources, peak * likelihood.Divisor, warnings definition data values flat)
        | _ when (starts definition likelihood data).IsEmpty ->
            let rule = $"be possible under the {family.Name} family at its starting and fixed parameters"
            raise (Require.error name rule "of likelihood 0 there, as for a value outside the support")
        | _ ->
            let found =
                "a sample for which none was found. The likelihood may keep rising towards a limit of the family, "
                + "or not be smooth. Fix a parameter, or try a simpler family"

            raise (Require.error name $"give the {family.Name} likelihood a maximum" found)

    /// A test whose p-value is the share of samples from the fit that, when fitted in turn, lie at least as far off.
    let bootstrapTest
        (test: string)
        (statistic: FitData -> Univariate<'T> -> float)
        (replicates: int)
        (fitted: Fitted<'T>)
        : Rand<HypothesisTest> =
        // Each is a whole fit, and this many give a p-value to within 0.005.
        if replicates < 1 || replicates > 10_000 then
            Require.fail (nameof replicates) "be from 1 to 10,000" replicates

        Require.notNull (nameof fitted) fitted
        let data = fitted.Data

        if not (FitStatistics.applyTo data) then
            Require.fail
                (nameof fitted)
                "be a fit to exact values that share any truncation"
                "censored or truncated by row"

        if data.TotalWeight > 1e8 || data.GivenWeights |> Array.exists (fun weight -> weight <> floor weight) then
            Require.fail (nameof fitted) "have whole weights that sum to at most 1e8" "a fit with other weights"

        let observed = statistic data fitted.Distribution
        let starts (sample: RoughSample) = fitted.Values :: fitted.Family.Definition.Starts sample
        let family = FitFamily { fitted.Family.Definition with Starts = starts }

        let replicate =
            Rand.array (int data.TotalWeight) fitted.ObservedDistribution
            |> Rand.map (fun draws ->
                let values = Array.map FitValue.toFloat draws
                let sample = FitData.Of(values, values, [||], data.Windows)

                try
                    statistic sample (fit "sample" family sample).Distribution
                with :? ArgumentException ->
                    nan)

        Rand.create (
            Sampler(fun rng -> InParallel.init replicates (Job(fun _ stream -> replicate.Sample &stream)) &rng)
        )
        |> Rand.map (fun all ->
            // The data had a maximum, so they are compared with the samples that have one.
            let kept = all |> Array.filter (Double.IsNaN >> not)

            if 4 * kept.Length < replicates then
                invalidOp
                    $"Only {kept.Length} of {replicates} bootstrap samples could be fitted. Try a simpler family."

            let beyond = kept |> Array.filter (fun x -> x >= observed * (1.0 - 1e-9))
            HypothesisTest(
                $"{test} (parametric bootstrap)",
                observed,
                float (beyond.Length + 1) / float (kept.Length + 1)
            ))
