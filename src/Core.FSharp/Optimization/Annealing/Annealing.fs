namespace MonteCarlo

open System
open MonteCarlo.FSharp

[<Sealed>]
type internal Annealer<'X>(cooling: Cooling, chain: AnnealingChain<'X>, search: Search<'X>) =
    inherit Searcher<'X>()

    [<Literal>]
    let PilotMoves = 200

    let mutable step = 0
    let mutable scale = 1.0

    /// The temperature at which this share of the rises would be accepted, by bisection on its log.
    static member TemperatureForAcceptance(share: float, rises: float[]) : float =
        let forRise (rise: float) = log rise - log (-(log share))
        let mutable cold = forRise (Array.min rises)
        let mutable hot = forRise (Array.max rises)

        for _ in 1..50 do
            let middle = 0.5 * (cold + hot)
            let accepted = rises |> Array.averageBy (fun rise -> exp (-rise / exp middle))
            if accepted < share then cold <- middle else hot <- middle

        exp hot

    member private _.Calibrate(share: float, rng: byref<Rng>) : unit =
        let first = cooling.TemperatureAt 0
        chain.Rises <- ResizeArray()

        for _ in 1..PilotMoves do
            rng.ThrowIfCancelled()
            chain.Try(chain.PilotTemperature first, &rng)

        if chain.Rises.Count > 0 then
            scale <- Annealer<'X>.TemperatureForAcceptance(share, chain.Rises.ToArray()) / first
        else
            search.WarnOnce(
                WarningKind.NoUphillMoves,
                $"None of the {PilotMoves} pilot moves made the objective worse, so the first temperature was left "
                + $"at {Require.show first}, which may not suit the problem. Use a cooling schedule with explicit "
                + "temperatures."
            )

        chain.Rises <- null

    override this.Step(rng: byref<Rng>) : float =
        if step = 0 && cooling.Acceptance.IsSome then
            this.Calibrate(cooling.Acceptance.Value, &rng)
        let temperature = scale * cooling.TemperatureAt step
        step <- step + 1

        for i in 0 .. cooling.MovesPerStep - 1 do
            Rand.poll i &rng
            chain.Try(temperature, &rng)

        temperature

    override _.Finalists() : 'X[] = [| chain.State |]

namespace MonteCarlo.FSharp

open System
open System.ComponentModel
open MonteCarlo

/// Simulated annealing: a random search that accepts fewer moves to worse states as its temperature falls. The result
/// is the best state visited. For stopping rules, a step is one temperature, and the spread is that temperature.
[<RequireQualifiedAccess>]
module Annealing =
    /// <summary>Optimises an exact or noisy objective by simulated annealing with any kind of move.</summary>
    /// <param name="cooling">The schedule of temperatures.</param>
    /// <param name="move">How the next state is proposed.</param>
    /// <param name="objective">What to minimise or maximise.</param>
    /// <param name="start">The initial state.</param>
    /// <exception cref="T:System.ArgumentException">
    /// The objective is noisy and the move is defined by its change or by an adaptive kernel, or the cooling is
    /// automatic and the move has a kernel for each temperature.
    /// </exception>
    let optimize (cooling: Cooling) (move: Move<'X>) (objective: Objective<'X>) (start: 'X) : Rand<Optimum<'X>> =
        Require.notNull (nameof cooling) cooling
        Require.notNull (nameof move) move
        Require.notNull (nameof objective) objective

        if objective.IsNoisy && not move.TakesNoise then
            Require.fail (nameof objective) "be exact for a move that is defined by its change or a kernel" "noisy"

        if cooling.Acceptance.IsSome && not move.ShowsRises then
            Require.fail (nameof cooling) "have explicit temperatures for a move with a kernel at each one" "automatic"

        // The start may be the answer, and an array that the caller holds may change.
        let copy (state: 'X) : 'X =
            match box state with
            | :? Array as items -> unbox (items.Clone())
            | _ -> state

        let kept = copy start
        let stop = Stop.any (cooling.Earlier @ [ Stop.afterSteps (int64 cooling.Steps) ])

        Search.run stop objective (fun search ->
            Rand.define (
                Sampler(fun rng ->
                    let state = copy kept
                    let cost = search.Cost(state, &rng)
                    let chain = move.Start(int64 cooling.Steps * int64 cooling.MovesPerStep, search, state, cost)
                    Annealer(cooling, chain, search) :> Searcher<'X>)
            ))

    /// <summary>Minimises a function by simulated annealing.</summary>
    /// <param name="cooling">The schedule of temperatures.</param>
    /// <param name="step">
    /// Gives a model of a random neighbour of a state. It must not change the state in place.
    /// </param>
    /// <param name="valueAt">The function to minimise.</param>
    /// <param name="start">The initial state.</param>
    /// <exception cref="T:System.ArgumentNullException">The cooling schedule or a function is null.</exception>
    /// <example>
    /// <code lang="fsharp">
    /// let cost (x: float) = x * x + 10.0 * sin x
    /// let search = Annealing.minimize (Cooling.automatic 2000) (fun x -> Dist.normal x 1.0) cost 5.0
    /// printfn "%.2f" (Rand.eval (Rng.ofSeed 1) search).Best
    /// </code>
    /// </example>
    let minimize (cooling: Cooling) (step: 'X -> Rand<'X>) (valueAt: 'X -> float) (start: 'X) : Rand<Optimum<'X>> =
        optimize cooling (Move.ofStep step) (Objective.minimize valueAt) start

    /// Maximises a function by simulated annealing. `step` gives a model of a random neighbour of a state.
    let maximize (cooling: Cooling) (step: 'X -> Rand<'X>) (valueAt: 'X -> float) (start: 'X) : Rand<Optimum<'X>> =
        optimize cooling (Move.ofStep step) (Objective.maximize valueAt) start

    /// Searches for a short closed tour by simulated annealing, given distances that are already a `MatrixLike`.
    /// `shortestTour` accepts any form of matrix.
    [<EditorBrowsable(EditorBrowsableState.Never)>]
    let shortestTourOf (cooling: Cooling) (distances: MatrixLike) : Rand<Optimum<int[]>> =
        Require.notNull (nameof cooling) cooling
        let rows = Dense.square (nameof distances) distances
        let isSymmetric = rows = Array.transpose rows
        let indices = IndexPairs.pair rows.Length
        let change (stretch: struct (int * int)) (tour: int[]) = TourCosts.ofReversal rows isSymmetric stretch tour

        let move =
            if rows.Length < 2 then
                Move.ofStep Rand.constant
            else
                Move.ofChange (fun _ -> indices) change IndexPairs.reversed

        Dist.permutation rows.Length
        |> Rand.bind (optimize cooling move (Objective.minimize (TourCosts.length rows)))

    /// Searches for a short travelling salesman tour by simulated annealing. Entry (i, j) of the matrix is the distance
    /// from city i to city j, and the result is a permutation of the cities, numbered from 0. It makes 2-opt moves from
    /// a random tour, and evaluates each in constant time if the distances are symmetric.
    let inline shortestTour (cooling: Cooling) (distances: ^Matrix) : Rand<Optimum<int[]>> =
        shortestTourOf cooling (matrixLike distances)
