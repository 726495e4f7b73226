namespace MonteCarlo

open System
open System.Collections.Generic

/// A parameter that lies strictly between two bounds, with the map from the whole line onto that range.
type internal BoundedParameter =
    { Name: string
      Lower: float
      Upper: float }

    member this.Allows(value: float) : bool = this.Lower < value && value < this.Upper
    member this.IsBounded: bool = Double.IsFinite this.Lower || Double.IsFinite this.Upper

    member this.Constrain(u: float) : float =
        match Double.IsFinite this.Lower, Double.IsFinite this.Upper with
        | true, true -> this.Lower + (this.Upper - this.Lower) * expit u
        | true, false -> this.Lower + exp u
        | false, true -> this.Upper - exp -u
        | false, false -> u

    member this.Unconstrain(value: float) : float =
        match Double.IsFinite this.Lower, Double.IsFinite this.Upper with
        | true, true -> log ((value - this.Lower) / (this.Upper - value))
        | true, false -> log (value - this.Lower)
        | false, true -> -log(this.Upper - value)
        | false, false -> value

    /// The derivative of `Constrain` where it gives this value.
    member this.Slope(value: float) : float =
        if this.IsBounded then 1.0 / (1.0 / (value - this.Lower) + 1.0 / (this.Upper - value)) else 1.0

/// Rough statistics of a part of the data, from which a search starts. A censored row stands for a point in it.
type internal RoughSample(data: FitData) =
    let values, weights =
        [| for row in data.Spread 1000 do
               let lower, upper = data.Lows[row], data.Highs[row]

               if data.WeightAt row > 0.0 then
                   (if upper = infinity then lower
                    elif lower = -infinity then upper
                    else 0.5 * lower + 0.5 * upper),
                   data.WeightAt row
           if data.Count > 1000 && data.Least <= data.Greatest then
               for extreme in [ data.Least; data.Greatest ] do
                   extreme, data.TotalWeight / float data.Count |]
        |> Array.unzip

    do Array.Sort(values, weights)

    /// The mean of a function, over the values where it is finite.
    member _.Average(f: float -> float) : float =
        let mutable sum = 0.0
        let mutable total = 0.0

        for i in 0 .. values.Length - 1 do
            let term = f values[i]

            if Double.IsFinite term then
                sum <- sum + weights[i] * term
                total <- total + weights[i]

        sum / total

    member this.Deviation(f: float -> float) : float =
        let mean = this.Average f
        let sd = sqrt (this.Average(fun x -> pown (f x - mean) 2))
        if sd > 0.0 then sd else 1.0

    member this.Mean: float = this.Average id
    member this.Sd: float = this.Deviation id
    member this.LogMean: float = this.Average log
    member this.LogSd: float = this.Deviation log
    member _.Median: float = if values.Length = 0 then nan else values[values.Length / 2]

    /// Half the distance between the quartiles, or the standard deviation if they are equal.
    member this.Spread: float =
        let half = if values.Length = 0 then 0.0 else 0.5 * (values[3 * values.Length / 4] - values[values.Length / 4])
        if half > 0.0 then half else this.Sd

/// A parameter at whose estimate the likelihood has a corner or an end, so that its curvature says nothing.
[<NoEquality; NoComparison>]
type internal Corner =
    {
        Index: int
        /// The estimate, or NaN for data that it does not hold for.
        Locate: FitData -> float
        /// The standard error, from all the parameters and the number of observations.
        Error: float[] -> float -> float
        /// The side of the estimate on which the truth lies, at an exponential distance, or 0 for a normal error.
        Side: float
    }

/// All that fitting needs to know of a family.
[<NoEquality; NoComparison>]
type internal FitDefinition<'T> =
    {
        Name: string
        Parameters: BoundedParameter[]
        /// The value of each parameter that is fixed, and NaN for the others.
        Fixed: float[]
        Create: float[] -> Univariate<'T>
        Starts: RoughSample -> float[] list
        /// What every value must be, in words and as a test.
        Support: string * (float -> bool)
        Sum: float[] -> ExactSum
        Corners: Corner list
        /// Whether the usual theory of standard errors holds at these parameters.
        IsRegular: float[] -> bool
    }

/// Treats counts and real numbers alike, as floats.
module internal FitValue =
    let isCount<'T> () : bool = typeof<'T> = typeof<int>

    let ofFloat<'T> (x: float) : 'T = if isCount<'T>() then unbox<'T>(int (floor x)) else unbox<'T> x

    let toFloat<'T> (x: 'T) : float = if isCount<'T>() then float (unbox<int> x) else unbox<float> x

    let logDensity (distribution: Univariate<'T>) : float -> float =
        match box distribution with
        | :? Univariate<float> as continuous -> continuous.LogDensity
        | _ -> fun x -> distribution.LogDensity(ofFloat x)

    /// The point just under a limit that is included.
    let before<'T> (x: float) : float = if isCount<'T>() then ceil x - 1.0 else x

    /// The log probability of being above lower and at most upper.
    let logMass (distribution: Univariate<'T>) (lower: float) (upper: float) : float =
        if upper = infinity then
            if lower = -infinity then 0.0 else distribution.LogSurvival(ofFloat lower)
        elif lower = -infinity then
            distribution.LogCdf(ofFloat upper)
        else
            match box distribution with
            | :? ContinuousDistribution as d ->
                let from, until = Math.Max(lower, d.Minimum), Math.Min(upper, d.Maximum)

                if from < until then
                    IntervalProbability.continuous d (from, d.Tails from) (until, d.Tails until)
                else
                    -infinity
            | _ ->
                let above, below = distribution.LogSurvival(ofFloat lower), distribution.LogCdf(ofFloat upper)

                if above < below then
                    LogSum.subtract above (distribution.LogSurvival(ofFloat upper))
                else
                    LogSum.subtract below (distribution.LogCdf(ofFloat lower))

/// A parametric family of distributions that can be fitted to data.
[<Sealed>]
type FitFamily<'T> internal (definition: FitDefinition<'T>) =
    member internal _.Definition: FitDefinition<'T> = definition

    /// The family's name.
    member _.Name: string = definition.Name

    /// The names of the parameters, in order.
    member _.ParameterNames: IReadOnlyList<string> =
        Array.AsReadOnly(definition.Parameters |> Array.map (fun parameter -> parameter.Name))

    /// The member of the family with these parameters, the fixed ones included.
    member _.Distribution(parameters: seq<float>) : Univariate<'T> =
        let values = Dense.vector (nameof parameters) parameters
        Dense.requireLength (nameof parameters) definition.Parameters.Length values
        Require.blaming (nameof parameters) "select a distribution" [] (fun () -> definition.Create values)

    member internal this.IndexOf(name: string) : int =
        Require.notNull (nameof name) name

        match Seq.tryFindIndex ((=) name) this.ParameterNames with
        | Some index -> index
        | None -> raise (Require.error (nameof name) ("be one of " + String.Join(", ", this.ParameterNames)) name)

    /// The family's name.
    override _.ToString() : string = definition.Name
