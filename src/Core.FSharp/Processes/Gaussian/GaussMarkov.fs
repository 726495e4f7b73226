namespace MonteCarlo

open System
open MonteCarlo.FSharp

/// A transition of a centred Gaussian process: the new value is the autoregressive coefficient times the old, plus
/// independent noise of this variance.
[<Struct; NoEquality; NoComparison>]
type internal GaussianTransition(coefficient: float, variance: float) =
    member _.Coefficient: float = coefficient
    member _.Variance: float = variance

    /// This transition and then another.
    member _.Then(next: GaussianTransition) : GaussianTransition =
        GaussianTransition(
            coefficient * next.Coefficient,
            next.Coefficient * next.Coefficient * variance + next.Variance
        )

[<Sealed>]
type internal StepwiseMap(transitions: GaussianTransition[]) =
    inherit GaussianMap(transitions.Length)
    let spreads = transitions |> Array.map (fun transition -> sqrt transition.Variance)

    override _.Apply(normals: Span<float>, values: Span<float>) : unit =
        let mutable value = 0.0

        for k in 0 .. transitions.Length - 1 do
            value <- fma transitions[k].Coefficient value (spreads[k] * normals[k])
            values[k] <- value

/// Each value from its distribution given the nearest known ones on either side, which for a Markov process is all that
/// counts.
[<Sealed>]
type internal BridgeMap(transitions: GaussianTransition[]) =
    inherit GaussianMap(transitions.Length)
    let order = GaussianMap.bisection transitions.Length

    let across (first: int) (last: int) : GaussianTransition =
        let mutable whole = GaussianTransition(1.0, 0.0)

        for k in first + 1 .. last do
            whole <- whole.Then transitions[k]

        whole

    /// A missing neighbour is the path's end, which is known first, with a weight of zero.
    let steps =
        order
        |> Array.map (fun (struct (left, middle, right)) ->
            let inward, onward = across left middle, across middle right
            let total = inward.Then(onward).Variance
            let isFree = right < 0 || total = 0.0
            let unexplained = if isFree then 1.0 else onward.Variance / total

            { Left = (if left < 0 then order.Length - 1 else left)
              Middle = middle
              Right = (if right < 0 then order.Length - 1 else right)
              FromLeft = (if left < 0 then 0.0 else inward.Coefficient * unexplained)
              FromRight = (if isFree then 0.0 else onward.Coefficient * inward.Variance / total)
              Spread = sqrt (inward.Variance * unexplained) })

    override _.Apply(normals: Span<float>, values: Span<float>) : unit = ColumnKernel.bridge steps normals values

/// A scalar process that is Gaussian and Markov, or a function of one: exact on any grid, in linear time.
[<AbstractClass>]
type internal GaussMarkovProcess() =
    inherit MarkovProcess<float>()
    abstract Mean: time: float -> float
    abstract Variance: time: float -> float
    abstract Transition: before: float * time: float -> GaussianTransition

    /// The process's value for a value of the Gaussian one.
    abstract Observe: value: float -> float

    default _.Observe(value: float) : float = value

    /// The transition to each time of a grid.
    abstract Transitions: grid: TimeGrid -> GaussianTransition[]

    default this.Transitions(grid: TimeGrid) : GaussianTransition[] =
        Array.init grid.Count (fun k ->
            if k = 0 then
                GaussianTransition(0.0, this.Variance(grid.At 0))
            else
                this.Transition(grid.Before k, grid.At k))

    /// The map to the Gaussian process's deviations from its means.
    member this.Map(grid: TimeGrid, construction: PathConstruction) : GaussianMap =
        if construction = PathConstruction.PrincipalComponents then
            GaussianMap.requireDense 1 grid

        let transitions = this.Transitions grid

        match construction with
        | PathConstruction.Bridge -> BridgeMap transitions
        | PathConstruction.PrincipalComponents ->
            let matrix = Array.init transitions.Length (fun _ -> Array.zeroCreate<float> transitions.Length)
            let mutable whole = GaussianTransition(0.0, 0.0)

            for i in 0 .. transitions.Length - 1 do
                whole <- whole.Then transitions[i]
                matrix[i][i] <- whole.Variance

                for j in 0 .. i - 1 do
                    matrix[i][j] <- transitions[i].Coefficient * matrix[i - 1][j]
                    matrix[j][i] <- matrix[i][j]

            GaussianMap.ofMatrix "covariance" construction 1 matrix
        | _ -> StepwiseMap transitions

    /// The Gaussian process's values.
    member this.Values(grid: TimeGrid, construction: PathConstruction) : Rand<float[]> =
        let map = this.Map(grid, construction)
        GaussianMap.around (Array.map this.Mean grid.Points) map

    override this.On(grid: TimeGrid, construction: PathConstruction) : Rand<SamplePath<float>> =
        this.Values(grid, construction) |> GaussianMap.paths grid

    override this.Start() : ProcessRun<float> = GaussMarkovRun this

and [<Sealed>] internal GaussMarkovRun(definition: GaussMarkovProcess) =
    inherit ProcessRun<float>()
    let mutable isFirst = true
    let mutable deviation = 0.0

    override _.Step(before: float, time: float, rng: byref<Rng>) : float =
        let transition =
            if isFirst then
                GaussianTransition(0.0, definition.Variance time)
            else
                definition.Transition(before, time)
        isFirst <- false
        deviation <- fma transition.Coefficient deviation (sqrt transition.Variance * Direct.normal &rng)
        definition.Observe(definition.Mean time + deviation)
