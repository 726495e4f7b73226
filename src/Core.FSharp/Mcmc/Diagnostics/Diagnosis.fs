namespace MonteCarlo

open System
open System.Globalization

/// Turns the diagnostics of quantities into warnings, and into estimates that carry them.
module internal Diagnosis =
    /// The limits that Vehtari and others (2021) recommend.
    [<Literal>]
    let private MaxRhat: float = 1.01

    [<Literal>]
    let private MinEss: float = 400.0

    /// The fewest effective draws beyond a quantile that give it a usable error.
    [<Literal>]
    let private MinTailEss: float = 10.0

    /// A diagnostic to some decimals, or a word where it has no finite value.
    let show (decimals: int) (x: float) : string =
        if Double.IsNaN x then "n/a"
        elif x = infinity then "infinite"
        else x.ToString($"F{decimals}", CultureInfo.InvariantCulture)

    let private listed (items: string list) : string =
        let more = if items.Length > 5 then $" and {items.Length - 5} more" else ""
        String.Join(", ", List.truncate 5 items) + more

    /// One warning of each kind, naming the quantities that it applies to.
    let warnings (samples: (string * QuantityDraws) list) : Warning list =
        let warn (kind: WarningKind) (detail: QuantityDraws -> string option) (message: string -> string) =
            match
                samples |> List.choose (fun (name, sample) -> detail sample |> Option.map (fun text -> name + text))
            with
            | [] -> []
            | found -> [ Warning(kind, message (listed found)) ]

        let isShort (sample: QuantityDraws) = sample.Chains[0].Length < 6
        let constant (sample: QuantityDraws) = if sample.IsConstant && not (isShort sample) then Some "" else None

        let stuck (sample: QuantityDraws) =
            match Array.tryFindIndex SplitChains.isConstant sample.Chains with
            | Some index when not (sample.IsConstant || isShort sample) -> Some $" (chain {index + 1})"
            | _ -> None

        let disagreeing (sample: QuantityDraws) =
            if sample.Rhat > MaxRhat then Some $" (R-hat {show 3 sample.Rhat})" else None

        let heavy (sample: QuantityDraws) =
            if (MeanEstimate.heavyTail sample.StandardMoments).IsEmpty then None else Some ""

        let few (sample: QuantityDraws) =
            let least = Double.MinNumber(sample.EssBulk, sample.EssTail)
            if isShort sample then Some " (under 6 draws a chain)"
            elif least >= MinEss || sample.IsConstant then None
            else Some $" ({show 0 (floor least)})"

        warn WarningKind.NoVariation constant (fun names ->
            $"Every draw of {names} is the same, so convergence cannot be judged. Check that the kernel moves it.")
        @ warn WarningKind.StuckChain stuck (fun names ->
            $"A chain is stuck at one value of {names}, so estimates may be biased. "
            + "Check its initial value and step size.")
        @ warn WarningKind.ChainsDisagree disagreeing (fun names ->
            $"The chains have not mixed for {names}, so the estimates are unreliable. "
            + "Run more iterations, or check for multiple modes.")
        @ warn WarningKind.HeavyTail heavy (fun names ->
            $"A few draws dominate the variance of {names}, so the standard error of the mean may be much too small. "
            + "Run more iterations, or report quantiles instead.")
        @ warn WarningKind.FewEffectiveDraws few (fun names ->
            $"The effective sample size is below {show 0 MinEss} for {names}, so standard errors are unreliable. "
            + "Run more iterations.")

    /// Where no effective sample size is defined, constant draws show no error and short chains bound none.
    let private orUnknown (sample: QuantityDraws) (error: float) : float =
        if not (Double.IsNaN error) then error
        elif sample.IsConstant && sample.Chains[0].Length >= 6 then 0.0
        else infinity

    let mean (sample: QuantityDraws) (warnings: Warning list) : Estimate =
        let value, error = sample.Mean, orUnknown sample sample.McseMean
        let interval = Intervals.student value error (Double.MaxNumber(1.0, sample.EssMean - 1.0))
        Estimate(value, error, sample.Count, false, interval, Array.ofList warnings)

    let quantile (p: float) (sample: QuantityDraws) (warnings: Warning list) : Estimate =
        let own = sample.EssQuantile p
        // When the quantile is the largest draw, its indicator is constant and shows no dependence.
        let ess = if Double.IsNaN own then sample.EssBulk else own
        let value, error = sample.Quantile p, orUnknown sample (sample.McseQuantile(p, ess))
        let sorted = sample.Sorted

        let interval (level: float) =
            if Double.IsNaN ess then
                Intervals.around value error level
            else
                let lower, upper = sample.QuantileRanks(p, ess, 0.5 * (1.0 - level))

                ConfidenceInterval(
                    (if lower < 1 then -infinity else Math.Min(value, sorted[lower - 1])),
                    (if upper >= sorted.Length then infinity else Math.Max(value, sorted[Math.Max(upper, 1) - 1])),
                    level
                )

        let relevant = warnings |> List.filter (fun warning -> warning.Kind <> WarningKind.HeavyTail)
        let beyond = ess * Math.Min(p, 1.0 - p)
        let message =
            $"Only about {show 1 beyond} effective draws lie beyond this quantile, so its standard error is "
            + "unreliable. Run more iterations."
        let far = if beyond < MinTailEss then [ Warning(WarningKind.FewHits, message) ] else []
        Estimate(value, error, sample.Count, false, interval, Array.ofList (relevant @ far))

    let credibleInterval (level: float) (sample: QuantityDraws) : ConfidenceInterval =
        ConfidenceInterval(sample.Quantile(0.5 * (1.0 - level)), sample.Quantile(0.5 * (1.0 + level)), level)
