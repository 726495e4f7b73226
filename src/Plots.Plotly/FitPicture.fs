namespace MonteCarlo

open System

/// A fitted distribution as functions of a float, whether it is of floats or of counts.
type internal FittedCurve =
    { Name: string
      Cdf: float -> float
      Survival: float -> float
      Quantile: float -> float
      Density: float -> float }

/// The empirical distribution of some data, and the distributions that were fitted to them.
type internal FitPicture =
    {
        /// The distinct exact values, in rising order.
        Values: float[]
        /// The share at or below each. It ends below 1 if the largest observation is censored.
        Shares: float[]
        /// The number of observations, which sets the plotting positions.
        Size: int
        IsCounts: bool
        Curves: FittedCurve[]
        Notes: string list
    }

    /// How many of some rising numbers are below x.
    static member private CountBelow(rising: float[], x: float) : int =
        let found = Array.BinarySearch(rising, x)
        if found >= 0 then found else ~~~found

    member this.ShareBelow(x: float) : float =
        match FitPicture.CountBelow(this.Values, x) with
        | 0 -> 0.0
        | count -> this.Shares[count - 1]

    member this.Quantile(p: float) : float =
        this.Values[min (FitPicture.CountBelow(this.Shares, p)) (this.Values.Length - 1)]

module internal FitPictures =
    /// More curves than this hide each other.
    [<Literal>]
    let MostFits: int = 4

    let private curve (fit: Fitted<'T>) : FittedCurve =
        let distribution = fit.ObservedDistribution

        let ofFloat (x: float) : 'T =
            if typeof<'T> = typeof<int> then unbox (box (Int32.CreateSaturating(floor x))) else unbox (box x)

        { Name = fit.Name
          Cdf = fun x -> distribution.Cdf(ofFloat x)
          Survival = fun x -> distribution.Survival(ofFloat x)
          Quantile = fun p -> Convert.ToDouble(box (distribution.Quantile p))
          Density = fun x -> distribution.Density(ofFloat x) }

    /// The product-limit estimate of Kaplan and Meier (1958), which without censoring is the weighted empirical cdf.
    let private productLimit (data: FitData) : float[] * float[] =
        let lower, upper, weights = Array.ofSeq data.Lower, Array.ofSeq data.Upper, Array.ofSeq data.Weights
        let rows = Array.init lower.Length id
        Array.Sort(lower, rows)
        let values, shares = ResizeArray(), ResizeArray()
        let mutable atRisk = data.TotalWeight
        let mutable survival = 1.0
        let mutable exact = 0.0
        let mutable leaving = 0.0

        for k in 0 .. rows.Length - 1 do
            leaving <- leaving + weights[rows[k]]
            if upper[rows[k]] = lower[k] then exact <- exact + weights[rows[k]]

            if k = rows.Length - 1 || lower[k] < lower[k + 1] then
                if exact > 0.0 then
                    survival <- survival * (1.0 - exact / max atRisk leaving)
                    values.Add lower[k]
                    shares.Add(1.0 - survival)

                atRisk <- atRisk - leaving
                exact <- 0.0
                leaving <- 0.0

        values.ToArray(), shares.ToArray()

    let private isSame (a: FitData) (b: FitData) : bool =
        let columns (data: FitData) = [ data.Lower; data.Upper; data.Weights ] |> List.map Array.ofSeq
        obj.ReferenceEquals(a, b) || columns a = columns b

    let private requireDrawable (name: string) (fit: Fitted<'T>) : unit =
        let data = fit.Data

        if
            data.IsCensored
            && Seq.exists2 (fun lower upper -> lower < upper && upper < infinity) data.Lower data.Upper
        then
            Require.fail name "be of exact or right-censored data to be drawn" "of left- or interval-censored data"

        let isWhole = obj.ReferenceEquals(fit.ObservedDistribution, fit.Distribution)

        if data.IsTruncated && isWhole && Double.IsNaN fit.KolmogorovSmirnovStatistic then
            Require.fail name "be of data with one pair of limits to be drawn" "of data truncated row by row"

    let ofFits (fits: seq<Fitted<'T>>) : FitPicture =
        let all = ChartInputs.items (nameof fits) fits
        let shown, data = Array.truncate MostFits all, all[0].Data

        for fit in shown do
            if not (isSame data fit.Data) then
                Require.fail (nameof fits) "be of the same data" $"of other data for {fit.Name}"
            requireDrawable (nameof fits) fit

        let values, shares = productLimit data
        if values.Length = 0 then
            Require.fail (nameof fits) "be of data with an exact value to be drawn" "of censored data alone"
        let warned = shown |> Array.filter (fun fit -> fit.Warnings.Count > 0) |> Array.map _.Name

        { Values = values
          Shares = shares
          Size = max values.Length (int (min (round data.TotalWeight) 1e9))
          IsCounts = typeof<'T> = typeof<int>
          Curves = Array.map curve shown
          Notes =
            [ Thinning.note shown.Length all.Length "fits"
              if data.IsCensored then "Kaplan-Meier estimate"
              if warned.Length > 0 then "Warnings: " + String.Join(", ", warned) ] }
