namespace MonteCarlo

open System
open MonteCarlo.FSharp

/// The log likelihood of some data as a function of a family's free parameters, each mapped onto the whole line.
/// `held` has the value of each other parameter, and NaN for the free ones.
type internal Likelihood<'T>(family: FitDefinition<'T>, held: float[], data: FitData) =
    let free = Array.init held.Length id |> Array.filter (fun i -> Double.IsNaN held[i])

    let rowsWhere (holds: int -> bool) : int[] =
        Array.init data.Count id |> Array.filter (fun row -> data.WeightAt row > 0.0 && holds row)

    let values, weights =
        if FitValue.isCount<'T>() || data.GivenWeights.Length > 0 then
            Array.unzip (data.Tally())
        elif data.IsCensored then
            rowsWhere (fun i -> data.Lows[i] = data.Highs[i]) |> Array.map (Array.get data.Lows), [||]
        else
            data.Lows, [||]

    /// Each distinct interval with the multiple of its log probability: positive if censored, negative if a window.
    let intervals: ((float * float) * float)[] =
        let window (row: int) =
            let from, until = data.WindowAt row
            FitValue.before<'T> from, until

        [| if data.IsCensored then
               for row in rowsWhere (fun i -> data.Lows[i] < data.Highs[i]) do
                   let from, until = window row
                   (Math.Max(from, data.Lows[row]), Math.Min(until, data.Highs[row])), data.WeightAt row
           if data.Windows.Length = 1 then
               window 0, -data.TotalWeight
           elif data.IsTruncated then
               for row in rowsWhere (fun _ -> true) do
                   window row, -data.WeightAt(row) |]
        |> Array.groupBy fst
        |> Array.map (fun (ends, rows) -> ends, Array.sumBy snd rows)

    let fast = if values.Length > 0 && weights.Length = 0 then family.Sum values else Termwise

    let termwise (distribution: Univariate<'T>) : float =
        let logDensity = FitValue.logDensity distribution

        if weights.Length > 0 then
            Array.fold2 (fun sum x weight -> sum + weight * logDensity x) 0.0 values weights
        else
            DataBlock.total values (fun block ->
                for i in 0 .. block.Count - 1 do
                    block.Array[i] <- logDensity block.Array[i]

                DataBlock.sum block)

    let at (parameters: float[]) : float =
        let distribution = family.Create parameters

        let quick =
            match fast with
            | Sufficient f -> AutoDiff.record f parameters null
            | Vectorized f -> f parameters
            | Termwise -> nan

        (if Double.IsFinite quick then quick else termwise distribution)
        + (intervals
           |> Array.sumBy (fun ((lower, upper), times) -> times * FitValue.logMass distribution lower upper))

    member _.Free: int[] = free

    /// What `Value` is divided by. Huge weights would otherwise put a standard error below the rounding of the sum.
    member _.Divisor: float = Math.Max(1.0, data.TotalWeight / Math.Max(1e4, float data.Count))

    member _.Parameters(point: float[]) : float[] =
        let parameters = Array.copy held
        free |> Array.iteri (fun k i -> parameters[i] <- family.Parameters[i].Constrain point[k])
        parameters

    member _.PointOf(parameters: float[]) : float[] =
        free |> Array.map (fun i -> family.Parameters[i].Unconstrain parameters[i])

    /// The log likelihood over `Divisor`, or minus infinity where it is not finite or the family has no member.
    member this.Value(point: float[]) : float =
        let parameters = this.Parameters point

        try
            let isInside = free |> Array.forall (fun i -> family.Parameters[i].Allows parameters[i])
            let value = if isInside then at parameters / this.Divisor else nan
            if Double.IsFinite value then value else -infinity
        with :? ArgumentException ->
            -infinity

    /// The exact gradient of `Value`, where the likelihood is a function of sufficient statistics.
    member this.Gradient: (float[] -> float[]) option =
        match fast with
        | Sufficient f when intervals.Length = 0 ->
            Some(fun point ->
                let parameters, slopes = this.Parameters point, Array.create held.Length nan

                if free |> Array.forall (fun i -> family.Parameters[i].Allows parameters[i]) then
                    AutoDiff.record f parameters slopes |> ignore

                free |> Array.map (fun i -> slopes[i] * family.Parameters[i].Slope parameters[i]))
        | _ -> None

    /// Whether one evaluation takes long enough for a search to start on a part of the data.
    member this.IsCostly: bool = this.Gradient.IsNone && values.Length + intervals.Length > 20_000
