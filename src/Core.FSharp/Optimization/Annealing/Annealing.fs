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
                $"None of the pilot's {PilotMoves} moves went uphill, so the first temperature was left at "
                + $"{Require.show first}. Give the temperature yourself."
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

/// Simulated annealing: a random walk that accepts ever fewer moves for the worse. The answer is the best state seen.
/// A step is one temperature, which is also its spread.
[<RequireQualifiedAccess>]
module Annealing =
    /// Anneals any objective with any move.
    let optimize (cooling: Cooling) (move: Move<'X>) (objective: Objective<'X>) (start: 'X) : Rand<Optimum<'X>> =
        Require.notNull (nameof cooling) cooling
        Require.notNull (nameof move) move
        Require.notNull (nameof objective) objective

        if objective.IsNoisy && not move.TakesNoise then
            Require.fail (nameof objective) "be exact for a move that is made from a change or a kernel" "noisy"

        if cooling.Acceptance.IsSome && not move.ShowsRises then
            Require.fail (nameof cooling) "give its first temperature for a move that is made at each one" "automatic"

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

    /// Looks for the least value of a function, by steps to a random neighbour.
    let minimize (cooling: Cooling) (step: 'X -> Rand<'X>) (valueAt: 'X -> float) (start: 'X) : Rand<Optimum<'X>> =
        optimize cooling (Move.ofStep step) (Objective.minimize valueAt) start

    /// Looks for the greatest value of a function, by steps to a random neighbour.
    let maximize (cooling: Cooling) (step: 'X -> Rand<'X>) (valueAt: 'X -> float) (start: 'X) : Rand<Optimum<'X>> =
        optimize cooling (Move.ofStep step) (Objective.maximize valueAt) start

    /// The same as `shortestTour`, which calls it.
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

    /// A short closed tour, as an order of the cities from 0, given the distance from each row's city to each column's.
    /// It makes 2-opt moves from a random tour, and judges each in constant time if the distances are symmetric.
    let inline shortestTour (cooling: Cooling) (distances: ^Matrix) : Rand<Optimum<int[]>> =
        shortestTourOf cooling (matrixLike distances)
