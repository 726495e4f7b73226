namespace MonteCarlo

open System

module internal WeightedTerms =
    /// value * exp logWeight, also where the weight alone would overflow or underflow.
    let product (value: float) (logWeight: float) : float =
        if value = 0.0 then 0.0 else Math.CopySign(scaledExp (abs value) logWeight, value)

    let inline column ([<InlineIfLambda>] part: Weighted<float> -> float) (draws: Span<Weighted<float>>) : float[] =
        let values = GC.AllocateUninitializedArray<float> draws.Length

        for i in 0 .. draws.Length - 1 do
            values[i] <- part draws[i]

        values

    let inline fault
        ([<InlineIfLambda>] part: Weighted<float> -> float)
        (draws: Span<Weighted<float>>)
        : (int * string) option =
        let values = column part draws
        Faults.first (Span values)

    let logSize (draw: Weighted<float>) : float = log (abs draw.Value) + draw.LogWeight

    let check (record: WeightRecord) : WeightCheck = WeightCheck(record.Sums, record.ParetoShape())

    let weightWarnings (subject: string) (found: WeightCheck) : Warning list =
        let advice = "Use a proposal that is closer to the target and has heavier tails, or a defensive mixture."

        [ if not found.IsReliable then
              Warning(
                  WarningKind.UnreliableWeights,
                  $"A few of the {subject} dominate the estimate, so it and its standard error are unreliable. "
                  + advice
              )
          elif found.ParetoShape > 0.5 then
              let message =
                  $"The {subject} seem to have infinite variance, so the standard error may be too small. {advice}"
              Warning(WarningKind.HeavyTail, message) ]

type internal PlainSummary = (struct (RunningMoments * WeightChunk * WeightChunk))

/// The mean of f w.
[<Sealed>]
type internal PlainImportanceTally() =
    inherit BoundedTally<Weighted<float>, PlainSummary, ImportanceEstimate>()
    let weights, terms = WeightRecord(), WeightRecord()
    let mutable moments = Unchecked.defaultof<RunningMoments>

    override _.Kind: string = "importance"
    override _.Blank() : PortableTally<Weighted<float>, PlainSummary, ImportanceEstimate> = PlainImportanceTally()
    override _.Total: PlainSummary = struct (moments, weights.Total, terms.Total)

    override _.Write(summary: PlainSummary, writer: WordWriter) : unit =
        let struct (products, ofWeights, ofTerms) = summary
        products.Write writer
        ofWeights.Write writer
        ofTerms.Write writer

    override _.Read(reader: WordReader) : PlainSummary =
        struct (RunningMoments.Read reader, WeightChunk.Read reader, WeightChunk.Read reader)

    override _.Fault(values: Span<Weighted<float>>) : (int * string) option =
        WeightedTerms.fault (fun draw -> WeightedTerms.product draw.Value draw.LogWeight) values

    override _.Summarise(values: Span<Weighted<float>>) : PlainSummary =
        let products = WeightedTerms.column (fun draw -> WeightedTerms.product draw.Value draw.LogWeight) values
        let logWeights = WeightedTerms.column _.LogWeight values
        let logTerms = WeightedTerms.column WeightedTerms.logSize values
        struct (RunningMoments.Centre(Span products), weights.Summarise(Span logWeights), terms.Summarise(Span logTerms))

    override _.Absorb(summary: PlainSummary) : unit =
        let struct (products, ofWeights, ofTerms) = summary
        moments <- moments.Merge products
        weights.Absorb ofWeights
        terms.Absorb ofTerms

    override _.Shortfall(budget: Budget) : float = MeanEstimate.shortfall budget moments

    override _.Finish(more: Warning list) : ImportanceEstimate =
        let found = WeightedTerms.check terms

        let weightWarnings =
            [ if found.EffectiveSampleSize > 0.0 then
                  yield! WeightedTerms.weightWarnings "weighted values" found

                  if found.LogMean < log SmallestNormal then
                      Warning(WarningKind.Underflow, "The mean is too small for a double. Read Terms.LogMean instead.") ]

        let estimate = (MeanEstimate.ofMoments moments).Warn(weightWarnings @ more)
        ImportanceEstimate(estimate, WeightedTerms.check weights, found, false)

/// The mean of some values under their weights, and their mean and standard deviation under the squared weights.
[<Struct; NoEquality; NoComparison>]
type internal WeightedMoments = { Mean: float; Centre: float; Spread: float }

type internal NormalizedSummary = (struct (WeightedMoments * WeightChunk * WeightChunk))

/// sum f w / sum w, with the delta method's variance, sum w^2 (f - mean)^2 / (sum w)^2.
[<Sealed>]
type internal NormalizedImportanceTally() =
    inherit BoundedTally<Weighted<float>, NormalizedSummary, ImportanceEstimate>()
    let weights, terms = WeightRecord(), WeightRecord()
    let mutable moments = { Mean = 0.0; Centre = 0.0; Spread = 0.0 }
    let size () : float = LogWeights.effectiveSize weights.Sums

    let error () : float =
        if size () > 1.0 then
            Double.Hypot(moments.Spread, moments.Centre - moments.Mean) / sqrt (size () - 1.0)
        else
            infinity

    /// Measuring from the value of the largest weight makes the deviations of equal values exactly zero.
    let momentsOf (values: float[]) (scaled: float[]) (sums: WeightSums) : WeightedMoments =
        let origin = values[Array.IndexOf(scaled, 1.0)]
        let mutable first = 0.0
        let mutable second = 0.0

        for i in 0 .. values.Length - 1 do
            let deviation = scaled[i] * (values[i] - origin)
            first <- first + deviation
            second <- second + scaled[i] * deviation

        let centre = origin + second / sums.Squares

        for i in 0 .. values.Length - 1 do
            values[i] <- scaled[i] * (values[i] - centre)

        { Mean = origin + first / sums.Sum
          Centre = centre
          Spread = Dense.norm values / sqrt sums.Squares }

    let between (a: float) (p: float) (b: float) (q: float) : float =
        if p >= q then a + q * (b - a) else b + p * (a - b)

    override _.Kind: string = "self-normalized"

    override _.Blank() : PortableTally<Weighted<float>, NormalizedSummary, ImportanceEstimate> =
        NormalizedImportanceTally()

    override _.Total: NormalizedSummary = struct (moments, weights.Total, terms.Total)

    override _.Write(summary: NormalizedSummary, writer: WordWriter) : unit =
        let struct (found, ofWeights, ofTerms) = summary
        writer.Float found.Mean
        writer.Float found.Centre
        writer.Float found.Spread
        ofWeights.Write writer
        ofTerms.Write writer

    override _.Read(reader: WordReader) : NormalizedSummary =
        let found = { Mean = reader.Float(); Centre = reader.Float(); Spread = reader.Float() }
        struct (found, WeightChunk.Read reader, WeightChunk.Read reader)

    override _.Fault(values: Span<Weighted<float>>) : (int * string) option = WeightedTerms.fault _.Value values

    override _.Summarise(values: Span<Weighted<float>>) : NormalizedSummary =
        let scaled = WeightedTerms.column _.LogWeight values
        let logTerms = WeightedTerms.column WeightedTerms.logSize values
        let plain = WeightedTerms.column _.Value values
        let chunk = weights.Summarise(Span scaled)
        let found = if chunk.Positive = 0L then Unchecked.defaultof<_> else momentsOf plain scaled chunk.Sums
        struct (found, chunk, terms.Summarise(Span logTerms))

    override _.Absorb(summary: NormalizedSummary) : unit =
        let struct (other, ofWeights, ofTerms) = summary
        let before = weights.Sums
        weights.Absorb ofWeights
        terms.Absorb ofTerms

        if ofWeights.Positive > 0L then
            let total = weights.Sums
            let a, b = LogWeights.inUnits total.Shift before, LogWeights.inUnits total.Shift ofWeights.Sums
            let p, q = a.Squares / total.Squares, b.Squares / total.Squares
            let within = Double.Hypot(sqrt p * moments.Spread, sqrt q * other.Spread)

            moments <-
                { Mean = between moments.Mean (a.Sum / total.Sum) other.Mean (b.Sum / total.Sum)
                  Centre = between moments.Centre p other.Centre q
                  Spread = Double.Hypot(within, sqrt (p * q) * (other.Centre - moments.Centre)) }

    override _.Shortfall(budget: Budget) : float =
        let support = Math.Min(size (), LogWeights.effectiveSize terms.Sums)
        if support >= MeanEstimate.EnoughSupport && error () > 0.0 then
            budget.Shortfall(moments.Mean, error ())
        else
            infinity

    override _.Finish(more: Warning list) : ImportanceEstimate =
        let samples = weights.Sums.Count

        if size () = 0.0 then
            invalidOp
                $"All {Digits.count samples} weights were 0, so there is no mean. Use a proposal that reaches the target."

        let ofWeights, ofTerms = WeightedTerms.check weights, WeightedTerms.check terms

        let warnings =
            [| match WeightedTerms.weightWarnings "weights" ofWeights with
               | [] when error () = 0.0 ->
                   if moments.Mean = 0.0 then MeanEstimate.noHits samples else MeanEstimate.noVariation samples
               | [] -> yield! WeightedTerms.weightWarnings "weighted values" ofTerms
               | weightWarnings -> yield! weightWarnings
               yield! more |]

        let interval = Intervals.student moments.Mean (error ()) (Math.Max(1.0, size () - 1.0))
        ImportanceEstimate(
            Estimate(moments.Mean, error (), samples, false, interval, warnings),
            ofWeights,
            ofTerms,
            true
        )
