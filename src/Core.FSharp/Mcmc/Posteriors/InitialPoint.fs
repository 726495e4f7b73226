namespace MonteCarlo

open System

/// The constraint of a parameter that can be given an initial value.
[<RequireQualifiedAccess; NoEquality; NoComparison>]
type internal ParameterRange =
    | Real
    | Positive
    | Interval of lower: Var * upper: Var
    | Ordered
    | PositiveOrdered
    | SumToZero
    | Simplex

/// Puts a user's initial values into a random point, during one call of the posterior's function, since only that call
/// knows the bounds that depend on earlier parameters. `given` has a value for each name, or NaN. A coordinate that is
/// replaced supplies its own jitter, which `jitter` scales from 0 (none) to 1 (the most).
[<Sealed; AllowNullLiteral>]
type internal InitialPoint(declarations: Declarations, given: float[], point: float[], jitter: float) =
    let isPlaced = Array.create given.Length false
    let describe (place: int) : string = $"{declarations.Names[place]} = {Require.show given[place]}"
    let refuse (rule: string) (place: int) : unit = Require.fail "values" rule (describe place)

    /// The random coordinates lie between -2 and 2.
    let move (coordinate: int) (centre: float) (reach: float) : unit =
        point[coordinate] <- centre + jitter * reach * 0.5 * point[coordinate]

    let setTransformed (coordinate: int) (centre: float) : unit = move coordinate centre 0.5

    /// An unconstrained parameter has units, so its jitter is relative.
    let setReal (coordinate: int) (x: float) : unit = move coordinate x (if x = 0.0 then 0.1 else 0.1 * abs x)

    let logOf (place: int) : float =
        if given[place] <= 0.0 then refuse "be above 0 for a positive parameter" place
        log given[place]

    /// A vector whose elements are constrained together.
    let setJoint (range: ParameterRange) (declared: Declaration) (first: int) : unit =
        let places = [| declared.Start .. declared.Start + declared.Length - 1 |]
        let values = places |> Array.map (Array.get given)

        for place in places do
            if Double.IsNaN given[place] then
                let rule = $"include every element of {declared.Label} or none, since they are constrained together"
                Require.fail "values" rule $"without {declarations.Names[place]}"

        if range.IsSimplex || range.IsSumToZero then
            let total, sum = (if range.IsSimplex then 1.0 else 0.0), Array.sum values

            if not (abs (sum - total) <= 1e-6 * Array.sumBy abs values) then
                Require.fail "values" $"sum to {total} for {declared.Label}" $"with a sum of {Require.show sum}"

            if range.IsSimplex then
                Constraints.ofSumToZero (Array.map logOf places)
                |> Array.iteri (fun i -> setTransformed (first + i))
            else
                Constraints.ofSumToZero values |> Array.iteri (fun i -> setReal (first + i))
        else
            if range.IsOrdered then setReal first values[0] else setTransformed first (logOf places[0])

            for i in 1 .. values.Length - 1 do
                if values[i] <= values[i - 1] then
                    refuse "increase along an ordered vector" places[i]
                setTransformed (first + i) (log (values[i] - values[i - 1]))

    /// A sentence about the first value that lay outside bounds that depend on other parameters.
    member val Conflict: string option = None with get, set

    member private this.SetBetween(lower: Var, upper: Var, coordinate: int, place: int) : unit =
        let x = given[place]

        if x > lower.Value && x < upper.Value then
            setTransformed coordinate (log (x - lower.Value) - log (upper.Value - x))
        else
            let range = $"strictly between {Require.show lower.Value} and {Require.show upper.Value}"
            if lower.EvaluationId = 0 && upper.EvaluationId = 0 then
                refuse $"lie {range}" place

            if this.Conflict.IsNone then
                this.Conflict <- Some $"The initial value {describe place} does not lie {range}."

    /// The coordinates of one parameter, which begin at `first`, after any initial values have been put in them.
    member this.Place(declared: Declaration, range: ParameterRange, first: int, count: int) : VarVector =
        for i in 0 .. abs declared.Length - 1 do
            let place = declared.Start + i

            if not (Double.IsNaN given[place] || isPlaced[place]) then
                isPlaced[place] <- true

                match range with
                | ParameterRange.Real -> setReal (first + i) given[place]
                | ParameterRange.Positive -> setTransformed (first + i) (logOf place)
                | ParameterRange.Interval(lower, upper) -> this.SetBetween(lower, upper, first + i, place)
                | _ ->
                    setJoint range declared first
                    Array.fill isPlaced declared.Start declared.Length true

        VarVector.Init(count, (fun i -> Var.Constant point[first + i]))

    /// Refuses a value that no parameter took during the call.
    member _.RequireAllPlaced() : unit =
        for place in 0 .. given.Length - 1 do
            if not (Double.IsNaN given[place] || isPlaced[place]) then
                refuse "be for parameters other than derived quantities and correlation or covariance matrices" place
