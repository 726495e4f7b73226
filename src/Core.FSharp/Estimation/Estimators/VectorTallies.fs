namespace MonteCarlo

open System

[<AbstractClass>]
type internal CovarianceTally<'T, 'Result>() =
    inherit BoundedTally<'T, RunningCovariance, 'Result>()
    let mutable moments: RunningCovariance = null
    override _.Total: RunningCovariance = moments
    override _.Write(summary: RunningCovariance, writer: WordWriter) : unit = summary.Write writer
    override _.Read(reader: WordReader) : RunningCovariance = RunningCovariance.Read reader

    override _.Absorb(summary: RunningCovariance) : unit =
        moments <- if isNull moments then summary else moments.Merge summary

[<Sealed>]
type internal VectorTally() =
    inherit CovarianceTally<float[], VectorEstimate>()

    /// How many later replications are looked at, for one that reuses an earlier one's array.
    [<Literal>]
    let ReuseSpan: int = 2

    /// The covariances take the square of this in memory, for each chunk that waits to be merged.
    [<Literal>]
    let MaxComponents: int = 1000

    let differs (length: int) (usual: int) : string = $"gave {length} components, where an earlier one gave {usual}."

    override _.Overwrites(model: Rand<float[]>, start: Rng) : bool =
        let mutable rng = start

        try
            let first = model.Sample &rng
            let copy = Array.copy first
            let mutable isChanged = false

            // An indicator may keep its value for a few replications.
            for _ in 1 .. 4 * ReuseSpan do
                if not isChanged then
                    model.Sample &rng |> ignore
                    isChanged <- not (Linq.Enumerable.SequenceEqual(first, copy))

            isChanged
        with error when not (error :? OperationCanceledException) ->
            false

    override _.Kind: string = "means"
    override _.Subject: Subject = Subject.Mean
    override this.Moments: RunningMoments[] = Array.init this.Total.Dimension this.Total.Component
    override this.IsSettled: bool = Array.forall MeanEstimate.isSettled this.Moments
    override _.Blank() : PortableTally<float[], RunningCovariance, VectorEstimate> = VectorTally()

    override _.Fault(values: Span<float[]>) : (int * string) option =
        let mutable fault = None

        for i in values.Length - 1 .. -1 .. 0 do
            let vector = values[i]

            if isNull vector then
                fault <- Some(i, "gave null.")
            elif vector.Length = 0 || vector.Length > MaxComponents then
                fault <- Some(i, $"gave {vector.Length} components, but there must be 1 to {MaxComponents}.")
            elif not (isNull values[0]) && vector.Length <> values[0].Length then
                fault <- Some(i, differs vector.Length values[0].Length)
            else
                match Faults.firstNotFinite (Span vector) with
                | -1 -> ()
                | j -> fault <- Some(i, $"in component {j} {Faults.notFinite vector[j]}")

        fault

    override this.Summarise(values: Span<float[]>) : RunningCovariance =
        let size = values.Length

        for i in 1 .. Math.Min(ReuseSpan, size - 1) do
            if obj.ReferenceEquals(values[0], values[i]) then this.MayShareValues <- true

        let columns = Array.init values[0].Length (fun _ -> Array.zeroCreate size)

        for i in 0 .. size - 1 do
            for j in 0 .. columns.Length - 1 do
                columns[j][i] <- values[i][j]

        RunningCovariance.Centre columns

    override this.Mismatch(summary: RunningCovariance) : string option =
        if isNull this.Total || summary.Dimension = this.Total.Dimension then
            None
        else
            Some(differs summary.Dimension this.Total.Dimension)

    override this.Shortfall(budget: Budget) : float =
        Seq.init this.Total.Dimension (this.Total.Component >> MeanEstimate.shortfall budget) |> Seq.max

    override this.Finish(warnings: Warning list) : VectorEstimate = VectorEstimate(this.Total, warnings)

/// The ratio of two means, with its error by the delta method.
[<Sealed>]
type internal RatioTally() =
    inherit CovarianceTally<float * float, Estimate>()
    member private this.Top: RunningMoments = this.Total.Component 0
    member private this.Bottom: RunningMoments = this.Total.Component 1
    member private this.Ratio: float = this.Top.Mean / this.Bottom.Mean

    /// The standard error of the mean of top - ratio * bottom, over the mean of bottom.
    member private this.Error: float =
        let top, bottom = this.Top.StandardError, this.Ratio * this.Bottom.StandardError
        let rho = this.Total.Correlation(0, 1)
        let error = Double.Hypot(top - rho * bottom, bottom * sqrt (1.0 - rho * rho)) / abs this.Bottom.Mean
        if Double.IsNaN error then infinity else error

    /// The delta method needs a denominator that is known to a tenth.
    member private this.IsStable: bool = this.Bottom.StandardError < 0.1 * abs this.Bottom.Mean

    /// The variance of top - ratio * bottom is a difference, so its root is known to about 1e-7 of the top's.
    member private this.IsRounding: bool =
        this.Error * abs this.Bottom.Mean <= 3e-7 * this.Top.StandardError
        || this.Error * sqrt (float this.Total.Count) <= 1e-13 * abs this.Ratio

    override _.Kind: string = "ratio"
    override _.Subject: Subject = Subject.Mean
    override this.Moments: RunningMoments[] = [| this.Top; this.Bottom |]
    override this.IsSettled: bool = MeanEstimate.isSettled this.Top && MeanEstimate.isSettled this.Bottom
    override _.Blank() : PortableTally<float * float, RunningCovariance, Estimate> = RatioTally()

    override _.Fault(values: Span<float * float>) : (int * string) option =
        let mutable fault = None

        for i in values.Length - 1 .. -1 .. 0 do
            let top, bottom = values[i]
            if not (Double.IsFinite bottom) then
                fault <- Some(i, $"in the denominator {Faults.notFinite bottom}")
            if not (Double.IsFinite top) then
                fault <- Some(i, $"in the numerator {Faults.notFinite top}")

        fault

    override _.Summarise(values: Span<float * float>) : RunningCovariance =
        let pairs = values.ToArray()
        RunningCovariance.Centre [| Array.map fst pairs; Array.map snd pairs |]

    override this.Shortfall(budget: Budget) : float =
        let isThin (moments: RunningMoments) = MeanEstimate.support moments < MeanEstimate.EnoughSupport

        if this.IsStable && this.Error > 0.0 && not (isThin this.Top || isThin this.Bottom) then
            budget.Shortfall(this.Ratio, this.Error)
        else
            infinity

    override this.Finish(more: Warning list) : Estimate =
        let samples = this.Total.Count

        let warnings =
            [| if not this.IsStable then
                   let bottom = Digits.plusMinus this.Bottom.Mean this.Bottom.StandardError
                   let message =
                       $"The mean of the denominator, {bottom}, is too close to 0, so the standard error of the "
                       + "ratio is unreliable. Use more samples."
                   Warning(WarningKind.UnstableRatio, message)
               elif this.Error = 0.0 then
                   if this.Ratio = 0.0 then MeanEstimate.noHits samples else MeanEstimate.noVariation samples
               elif this.IsRounding then
                   MeanEstimate.onlyRounding samples
               yield! List.truncate 1 (MeanEstimate.heavyTail this.Top @ MeanEstimate.heavyTail this.Bottom) |]

        let interval = Intervals.student this.Ratio this.Error (float (samples - 1L))
        Estimate(this.Ratio, this.Error, samples, false, interval, warnings).Warn more
