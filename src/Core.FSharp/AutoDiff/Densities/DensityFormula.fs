namespace MonteCarlo

open System
open MathNet.Numerics

/// The values that an argument of a density may take.
[<RequireQualifiedAccess>]
type internal ArgumentRange =
    | Real
    | Positive
    | Chance
    | Count

/// Each argument of a density, with its name and range.
type internal RangedArguments = (string * ArgumentRange * DensityArgument)[]

/// Densities and tails that are written in `Var` arithmetic for one position, and the functions that they share.
module internal DensityFormula =
    let private holds (range: ArgumentRange) (x: float) : bool =
        match range with
        | ArgumentRange.Real -> Double.IsFinite x
        | ArgumentRange.Positive -> x > 0.0 && x < infinity
        | ArgumentRange.Chance -> x >= 0.0 && x <= 1.0
        | ArgumentRange.Count -> x >= 0.0 && Double.IsInteger x

    let private rule (range: ArgumentRange) : string =
        match range with
        | ArgumentRange.Real -> "be finite"
        | ArgumentRange.Positive -> "be positive and finite"
        | ArgumentRange.Chance -> "be from 0 to 1"
        | ArgumentRange.Count -> "be a count"

    /// The sum of a formula over positions. Data out of range throw, and a variable out of range gives NaN.
    let sum (arguments: RangedArguments) (formula: Var[] -> Var) : Var =
        let mutable length = -1

        for name, range, argument in arguments do
            if range.IsCount && argument.TapeSlice.IsVariable then
                Require.fail name "be data" "a variable"
            argument.Check(name, rule range, holds range)
            length <- argument.TapeSlice.BroadcastLength(name, length)

        let values = Array.zeroCreate<Var> arguments.Length
        let mutable total = Var.Zero

        for position in 0 .. abs length - 1 do
            let mutable isValid = true

            for k in 0 .. values.Length - 1 do
                let _, range, argument = arguments[k]
                values[k] <- VarVector(argument.TapeSlice).[position * argument.TapeSlice.Stride]
                isValid <- isValid && holds range values[k].Value

            total <- total + (if isValid then formula values else Var.Constant nan)

            if not (Double.IsFinite total.Value) && NonFiniteTerm.IsWanted then
                let shown = Array.map2 (fun (name, _, _) (x: Var) -> name, x.Value) arguments values
                NonFiniteTerm.Note(total.Value, position, abs length, List.ofArray shown)

        total

    let impossible: Var = Var.Constant -infinity
    let below (side: Side) : Var = if side.IsLower then impossible else Var.Zero
    let logBeta (a: Var) (b: Var) : Var = Var.LogGamma a + Var.LogGamma b - Var.LogGamma(a + b)
    let logNormal (z: Var) : Var = -0.5 * z * z - Constants.LogSqrt2Pi
    let logChoose (n: Var) (k: Var) : Var = -Var.Log(n + 1.0) - logBeta (k + 1.0) (n - k + 1.0)
    let arsinh (z: Var) : Var = z.Chain(Math.Asinh z.Value, 1.0 / Double.Hypot(1.0, z.Value))

    /// k log x, where 0 log 0 is 0.
    let power (k: Var) (x: Var) : Var = if k.Value = 0.0 && x.Value = 0.0 then Var.Zero else k * Var.Log x

    /// log(1 + shape z) / shape, which is smooth through a shape of 0.
    let logBase (shape: Var) (z: Var) : Var =
        let t = shape * z
        if abs t.Value < 1e-4 then
            z * (1.0 - t * (0.5 - t * (1.0 / 3.0 - 0.25 * t)))
        else
            Var.Log1p t / shape

    /// The log of a tail, given the log of the tail on one side.
    let ofLog (given: Side) (side: Side) (x: Var) : Var =
        if given.IsLower = side.IsLower then x else x.Chain(log1mexp x.Value, -1.0 / expm1 -x.Value)

    /// The log of a tail, where that on the given side is exp(-exp logHazard).
    let ofLogHazard (given: Side) (side: Side) (logHazard: Var) : Var =
        if given.IsLower <> side.IsLower && logHazard.Value < -40.0 then
            logHazard
        else
            ofLog given side (-Var.Exp logHazard)

    let normalTail (side: Side) (z: Var) : Var = Var.NormalLogCdf(if side.IsLower then z else -z)
    let logisticTail (side: Side) (z: Var) : Var = -Var.Softplus(if side.IsLower then -z else z)

    /// The slope at 0, by a central difference of fourth order.
    let inline centralDifference (step: float) ([<InlineIfLambda>] at: float -> float) : float =
        (8.0 * (at step - at -step) - (at (2.0 * step) - at (-2.0 * step))) / (12.0 * step)

    /// Records the slope by a shape, from central differences of fourth order over a given step.
    let private byShape (shape: Var) (step: float) (f: float -> float) (result: Var) : Var =
        if shape.EvaluationId = 0 then
            result
        else
            result.WithPartial(shape, centralDifference step (fun h -> f (shape.Value + h)))

    let private stepAt (shape: Var) : float = 1e-3 * min shape.Value (sqrt shape.Value)

    /// The log of a tail of the gamma distribution with rate 1, at exp logX.
    let gammaTail (side: Side) (a: Var) (logX: Var) : Var =
        let x = exp logX.Value

        if x = infinity then
            below side.Opposite
        else
            let at (shape: float) = (IncompleteGamma.atLog shape x logX.Value).Log side
            let value = at a.Value
            let slope = exp (IncompleteGamma.logTerm a.Value x logX.Value - value)
            logX.Chain(value, (if side.IsLower then slope else -slope)) |> byShape a (stepAt a) at

    /// The log of a tail of the beta distribution, at the point with these log odds.
    let betaTail (side: Side) (a: Var) (b: Var) (logOdds: Var) : Var =
        let x, y = expit logOdds.Value, expit -logOdds.Value

        if x = 0.0 || y = 0.0 then
            below (if x = 0.0 then side else side.Opposite)
        else
            let at (first: float) (second: float) = (IncompleteBeta.at first second x y).Log side
            let value = at a.Value b.Value
            let slope = exp (Stirling.logBetaTerm a.Value b.Value x y - value)

            logOdds.Chain(value, (if side.IsLower then slope else -slope))
            |> byShape a (stepAt a) (fun first -> at first b.Value)
            |> byShape b (stepAt b) (at a.Value)

    /// The log of a tail of Student's t distribution.
    let studentTail (side: Side) (df: Var) (z: Var) : Var =
        let at (n: float) = (StudentTail.at n z.Value).Log side
        let value = at df.Value
        let slope = exp (StudentTail.logDensity df.Value z.Value - value)
        z.Chain(value, (if side.IsLower then slope else -slope)) |> byShape df (1e-3 * df.Value) at

    /// The log of the von Mises density at its peak.
    let vonMisesPeak (concentration: Var) : Var =
        let at (k: float) = VonMisesDistribution(0.0, k).LogDensity 0.0
        Var.Constant(at concentration.Value) |> byShape concentration (1e-3 * concentration.Value) at

    /// The sum over outcomes, each a whole number below a count, of a term of its position and value.
    let outcomes (x: DensityArgument) (count: int) (length: int) (term: int -> int -> Var) : Var =
        if x.TapeSlice.IsVariable then Require.fail (nameof x) "be data" "a variable"
        let values = x.TapeSlice.Values
        let mutable total = Var.Zero

        for position in 0 .. abs (x.TapeSlice.BroadcastLength(nameof x, length)) - 1 do
            let k = values[position * x.TapeSlice.Stride]
            if not (holds ArgumentRange.Count k && k < float count) then
                Require.fail (nameof x) $"be a whole number from 0 to {count - 1}" k
            total <- total + term position (int k)

        total

    let categoricalLogit (x: DensityArgument) (logits: VarVector) : Var =
        let logs = logits - logits.LogSumExp()
        outcomes x logs.Length -1 (fun _ k -> logs[k])

    let orderedLogit (x: DensityArgument) (predictor: DensityArgument) (cutpoints: VarVector) : Var =
        predictor.Check(nameof predictor, "be finite", Double.IsFinite)
        let slice, last = predictor.TapeSlice, cutpoints.Length
        let gaps =
            Array.init (max 0 (last - 1)) (fun k -> ofLog Side.Lower Side.Upper (cutpoints[k] - cutpoints[k + 1]))

        let total =
            outcomes x (last + 1) (slice.BroadcastLength(nameof predictor, -1)) (fun position k ->
                let eta = VarVector(slice).[position * slice.Stride]
                let over = if k > 0 then -Var.Softplus(cutpoints[k - 1] - eta) else Var.Zero
                let under = if k < last then -Var.Softplus(eta - cutpoints[k]) else Var.Zero
                if k > 0 && k < last then over + under + gaps[k - 1] else over + under)

        if gaps |> Array.exists (fun gap -> Double.IsNaN gap.Value) then Var.Constant nan else total
