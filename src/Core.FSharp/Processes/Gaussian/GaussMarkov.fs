namespace MonteCarlo

open System
open MonteCarlo.FSharp

/// A move of a centred Gaussian process: the new value is Decay times the old, plus independent noise of this variance.
[<Struct; NoEquality; NoComparison>]
type internal GaussianMove(decay: float, variance: float) =
    member _.Decay: float = decay
    member _.Variance: float = variance

    /// This move and then another.
    member _.Then(next: GaussianMove) : GaussianMove =
        GaussianMove(decay * next.Decay, next.Decay * next.Decay * variance + next.Variance)

[<Sealed>]
type internal StepwiseMap(moves: GaussianMove[]) =
    inherit GaussianMap(moves.Length)
    let spreads = moves |> Array.map (fun move -> sqrt move.Variance)

    override _.Apply(normals: Span<float>, values: Span<float>) : unit =
        let mutable value = 0.0

        for k in 0 .. moves.Length - 1 do
            value <- fma moves[k].Decay value (spreads[k] * normals[k])
            values[k] <- value

/// Each value from its distribution given the nearest known ones on either side, which for a Markov process is all that
/// counts.
[<Sealed>]
type internal BridgeMap(moves: GaussianMove[]) =
    inherit GaussianMap(moves.Length)
    let order = GaussianMap.bisection moves.Length

    let across (first: int) (last: int) : GaussianMove =
        let mutable whole = GaussianMove(1.0, 0.0)

        for k in first + 1 .. last do
            whole <- whole.Then moves[k]

        whole

    let weights =
        order
        |> Array.map (fun (struct (left, middle, right)) ->
            let inward, onward = across left middle, across middle right
            let total = inward.Then(onward).Variance

            if right < 0 || total = 0.0 then
                struct (inward.Decay, 0.0, sqrt inward.Variance)
            else
                let unexplained = onward.Variance / total
                let fromRight = onward.Decay * inward.Variance / total
                struct (inward.Decay * unexplained, fromRight, sqrt (inward.Variance * unexplained)))

    override _.Apply(normals: Span<float>, values: Span<float>) : unit =
        for j in 0 .. order.Length - 1 do
            let struct (left, middle, right) = order[j]
            let struct (fromLeft, fromRight, spread) = weights[j]
            let before = if left < 0 then 0.0 else fromLeft * values[left]
            let after = if right < 0 then 0.0 else fromRight * values[right]
            values[middle] <- before + after + spread * normals[j]

/// A scalar process that is Gaussian and Markov, or a function of one: exact on any grid, in linear time.
[<AbstractClass>]
type internal GaussMarkovProcess() =
    inherit MarkovProcess<float>()
    abstract Mean: time: float -> float
    abstract Variance: time: float -> float
    abstract Move: before: float * time: float -> GaussianMove

    /// The process's value for a value of the Gaussian one.
    abstract Observe: value: float -> float

    default _.Observe(value: float) : float = value

    /// The map to the Gaussian process's deviations from its means.
    member this.Map(grid: TimeGrid, construction: PathConstruction) : GaussianMap =
        if construction = PathConstruction.PrincipalComponents then
            GaussianMap.requireDense 1 grid

        let moves =
            Array.init grid.Count (fun k ->
                if k = 0 then GaussianMove(0.0, this.Variance(grid.At 0)) else this.Move(grid.Before k, grid.At k))

        match construction with
        | PathConstruction.Bridge -> BridgeMap moves
        | PathConstruction.PrincipalComponents ->
            let matrix = Array.init moves.Length (fun _ -> Array.zeroCreate<float> moves.Length)
            let mutable whole = GaussianMove(0.0, 0.0)

            for i in 0 .. moves.Length - 1 do
                whole <- whole.Then moves[i]
                matrix[i][i] <- whole.Variance

                for j in 0 .. i - 1 do
                    matrix[i][j] <- moves[i].Decay * matrix[i - 1][j]
                    matrix[j][i] <- matrix[i][j]

            GaussianMap.ofMatrix "covariance" construction 1 matrix
        | _ -> StepwiseMap moves

    /// The Gaussian process's values.
    member this.Values(grid: TimeGrid, construction: PathConstruction) : Rand<float[]> =
        let map = this.Map(grid, construction)
        GaussianMap.around (Array.map this.Mean grid.Points) map

    override this.On(grid: TimeGrid, construction: PathConstruction) : Rand<SamplePath<float>> =
        this.Values(grid, construction) |> GaussianMap.paths grid

    override this.Start() : ProcessRun<float> = GaussMarkovRun this

and [<Sealed>] internal GaussMarkovRun(law: GaussMarkovProcess) =
    inherit ProcessRun<float>()
    let mutable isFirst = true
    let mutable deviation = 0.0

    override _.Step(before: float, time: float, rng: byref<Rng>) : float =
        let move = if isFirst then GaussianMove(0.0, law.Variance time) else law.Move(before, time)
        isFirst <- false
        deviation <- fma move.Decay deviation (sqrt move.Variance * Direct.normal &rng)
        law.Observe(law.Mean time + deviation)

module internal Decay =
    /// The integral of exp(-rate s) from 0 to the time, also for rates at or near zero.
    let integral (rate: float) (time: float) : float =
        let x = rate * time
        if abs x < Roundoff then time else -(expm1 -x) / rate

    /// Where a value that is drawn towards a level at this speed is expected to be after a time.
    let towards (level: float) (speed: float) (time: float) (value: float) : float =
        value * exp (-speed * time) - level * expm1 (-speed * time)

[<Sealed>]
type internal OrnsteinUhlenbeckProcess(start: float, speed: float, level: float, volatility: float) =
    inherit GaussMarkovProcess()
    override _.Mean(time: float) : float = Decay.towards level speed time start
    override _.Variance(time: float) : float = volatility * volatility * Decay.integral (2.0 * speed) time

    override this.Move(before: float, time: float) : GaussianMove =
        GaussianMove(exp (-speed * (time - before)), this.Variance(time - before))
