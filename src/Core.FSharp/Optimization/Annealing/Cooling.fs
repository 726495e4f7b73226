namespace MonteCarlo

/// A cooling schedule for simulated annealing: its temperatures, and the number of moves at each.
[<Sealed>]
type Cooling
    internal (temperatureAt: int -> float, steps: int, moves: int, acceptance: float option, earlier: Stop list) =
    /// The number of temperatures.
    member _.Steps: int = steps

    /// The number of moves that are tried at each temperature.
    member _.MovesPerStep: int = moves

    /// The temperature at a step, counted from 0, before any scaling.
    member internal _.TemperatureAt: int -> float = temperatureAt

    /// The share of uphill moves that the first temperature is scaled to accept.
    member internal _.Acceptance: float option = acceptance

    /// Rules that may end the run before the last temperature.
    member internal _.Earlier: Stop list = earlier

namespace MonteCarlo.FSharp

open MonteCarlo

/// Makes cooling schedules. At a temperature T, a move that is worse by d is accepted with probability exp(-d / T).
/// A schedule tries one move at each temperature unless told otherwise.
[<RequireQualifiedAccess>]
module Cooling =
    let private over (steps: int) (temperatureAt: int -> float) : Cooling =
        Require.atLeast (nameof steps) 1 steps
        Cooling(temperatureAt, steps, 1, None, [])

    /// A geometric cooling schedule, whose temperature at step k from 0 is first * factor^k. The factor must be above 0
    /// and at most 1.
    let geometric (first: float) (factor: float) (steps: int) : Cooling =
        Require.positive (nameof first) first
        if not (factor > 0.0 && factor <= 1.0) then
            Require.fail (nameof factor) "be above 0 and at most 1" factor
        let rate = log factor
        over steps (fun step -> first * exp (rate * float step))

    /// A logarithmic cooling schedule, whose temperature at step k from 0 is first / log2(k + 2). It cools very slowly,
    /// as the convergence theorems require.
    let logarithmic (first: float) (steps: int) : Cooling =
        Require.positive (nameof first) first
        over steps (fun step -> first / System.Math.Log2(float step + 2.0))

    /// A cooling schedule with your own temperature for each step, counted from 0. Temperatures must be finite and not
    /// negative.
    let ofFunction (temperatureAt: int -> float) (steps: int) : Cooling =
        Require.notNull (nameof temperatureAt) temperatureAt

        over steps (fun step ->
            let temperature = temperatureAt step
            Require.nonNegative (nameof temperatureAt) temperature
            temperature)

    /// Scales a schedule so that its first temperature accepts this fraction of the uphill moves, as estimated from 200
    /// pilot moves.
    let startAccepting (share: float) (cooling: Cooling) : Cooling =
        Require.openProbability (nameof share) share
        Require.notNull (nameof cooling) cooling
        if cooling.TemperatureAt 0 = 0.0 then
            Require.fail (nameof cooling) "start above zero" 0.0
        Cooling(cooling.TemperatureAt, cooling.Steps, cooling.MovesPerStep, Some share, cooling.Earlier)

    /// A cooling schedule that starts at the temperature that accepts half of the uphill moves in a pilot run, and
    /// falls geometrically to a ten-thousandth of it over this many steps.
    let automatic (steps: int) : Cooling =
        Require.atLeast (nameof steps) 1 steps
        geometric 1.0 (1e-4 ** (1.0 / float (max 1 (steps - 1)))) steps |> startAccepting 0.5

    /// Sets the number of moves that are tried at each temperature. The default is 1.
    let movesPerStep (count: int) (cooling: Cooling) : Cooling =
        Require.atLeast (nameof count) 1 count
        Require.notNull (nameof cooling) cooling
        Cooling(cooling.TemperatureAt, cooling.Steps, count, cooling.Acceptance, cooling.Earlier)

    /// Adds a stopping rule that can end the annealing before its last temperature.
    let until (stop: Stop) (cooling: Cooling) : Cooling =
        Require.notNull (nameof stop) stop
        Require.notNull (nameof cooling) cooling
        Cooling(
            cooling.TemperatureAt,
            cooling.Steps,
            cooling.MovesPerStep,
            cooling.Acceptance,
            cooling.Earlier @ [ stop ]
        )
