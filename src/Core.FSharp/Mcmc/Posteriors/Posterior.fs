namespace MonteCarlo

open System
open MonteCarlo.FSharp

/// A log density over named, constrained parameters. Make one with `Posterior.create` (in C#, `Posterior.Create`).
[<Sealed>]
type Posterior internal (logDensity: Unknowns -> Var) =
    [<Literal>]
    static let MaxStarts: int = 100

    let declarations = Declarations()

    let run (isFirst: bool) (withJacobian: bool) (values: float[]) (point: VarVector) : Var =
        if not isFirst then
            point.TapeSlice.BroadcastLength(nameof point, declarations.Dimension) |> ignore
        let unknowns = Unknowns(declarations, isFirst, point, values)
        let density = logDensity unknowns
        let logJacobian = unknowns.Finish()
        if withJacobian then density + logJacobian else density

    do
        AutoDiff.record (run true true null) [||] null |> ignore
        if declarations.Dimension = 0 then
            Require.fail (nameof logDensity) "declare a parameter" "without one"

    let target = Target.differentiate (run false true null)

    let valuesAt (point: float[]) : float[] =
        let values = Array.zeroCreate declarations.Names.Count
        AutoDiff.record (run false false values) point null |> ignore
        values

    do target.Explain <- fun point -> FailedStart.explain (declarations.Names.ToArray()) valuesAt target point

    let start =
        Sampler(fun rng ->
            let point, gradient = Array.zeroCreate declarations.Dimension, Array.zeroCreate declarations.Dimension
            let mutable tries = 0
            let mutable isFound = false

            while not isFound do
                if tries = MaxStarts then
                    invalidOp (
                        $"The log density or its gradient was not finite at {MaxStarts} random starts."
                        + target.Explain point
                        + " Declare each parameter with the range that it needs, or give Chain.sample a start of your own."
                    )

                for i in 0 .. point.Length - 1 do
                    point[i] <- 4.0 * Rand.uniform.Sample(&rng) - 2.0

                tries <- tries + 1
                let value = target.LogDensityAndGradient(point, gradient)
                isFound <- Double.IsFinite value && Array.forall Double.IsFinite gradient

            point)

    /// The number of unconstrained coordinates.
    member _.Dimension: int = declarations.Dimension

    /// The distribution of the unconstrained coordinates, Jacobians included, for any kernel.
    member _.Target: SmoothTarget = target

    /// A start for a chain: uniform on (-2, 2) in each coordinate, and drawn again where the target is not finite.
    member val Start: Rand<float[]> = Rand.define start

    /// The parameters and derived quantities at a point of the unconstrained coordinates.
    member _.Constrain(point: float[]) : PosteriorPoint =
        Require.notNull (nameof point) point

        for x in point do
            Require.finite (nameof point) x

        PosteriorPoint(declarations, valuesAt point)

    member internal _.WithoutJacobian: float[] -> float[] -> float = AutoDiff.record (run false false null)

namespace MonteCarlo.FSharp

open MonteCarlo

/// Bayesian models written once, with no gradient or transform worked out by hand.
[<RequireQualifiedAccess>]
module Posterior =
    /// The posterior of a function that declares its parameters and returns their log density, up to a constant. The
    /// function is called once now, and later from several threads at a time.
    let create (logDensity: Unknowns -> Var) : Posterior =
        Require.notNull (nameof logDensity) logDensity
        Posterior logDensity

    /// Samples by NUTS with these settings and this schedule.
    let sampleWith (settings: Nuts) (schedule: Schedule) (posterior: Posterior) : Rand<Draws<PosteriorPoint>> =
        Require.notNull (nameof posterior) posterior
        Kernel.nutsWith settings posterior.Target
        |> Chain.observe schedule posterior.Constrain posterior.Start

    /// Samples by NUTS with the default settings: four chains of 1,000 warm-up steps and 1,000 draws.
    let sample (posterior: Posterior) : Rand<Draws<PosteriorPoint>> =
        sampleWith Nuts.defaults Schedule.defaults posterior

    /// An optimiser stops where the gradient is 0, which is no mode if the gradient is wrong.
    let private requireGradient (logDensity: float[] -> float[] -> float) (point: float[]) : unit =
        let gradient = Array.zeroCreate point.Length
        logDensity point gradient |> ignore

        match DerivativeCheck.refuteGradient (fun x -> logDensity x null) point gradient with
        | Some(_, claimed, slope) ->
            invalidOp (
                $"The log density has a slope of {Digits.significant 3 slope} where automatic differentiation gives "
                + $"{Digits.significant 3 claimed}, so no mode can be found. A parameter that passes through .Value "
                + "loses its derivative: keep it in Var arithmetic."
            )
        | None -> ()

    /// A local maximum of the density of the parameters as declared, with no Jacobian, found by L-BFGS from a random
    /// start. If the optimiser does not converge, or the gradient is not the density's slope, it throws
    /// `InvalidOperationException`.
    let mode (posterior: Posterior) : Rand<PosteriorPoint> =
        Require.notNull (nameof posterior) posterior

        Rand.define (
            Sampler(fun rng ->
                let start = posterior.Start.Sample &rng
                let state = rng
                requireGradient posterior.WithoutJacobian start
                let top = Lbfgs.maximize posterior.WithoutJacobian (fun () -> state.ThrowIfCancelled()) start
                requireGradient posterior.WithoutJacobian top
                posterior.Constrain top)
        )

    /// The table of every parameter and derived quantity, under its name, with the warnings of the run. It leaves out
    /// the entries that a matrix's constraint fixes or repeats.
    let summary (draws: Draws<PosteriorPoint>) : ChainSummary =
        Require.notNull (nameof draws) draws
        let first = draws.States[0].[0]

        let quantities =
            [ for i in 0 .. first.Values.Length - 1 do
                  if not (first.IsRedundant i) then
                      first.Names[i], (fun (point: PosteriorPoint) -> point.Values[i]) ]

        Draws.summary quantities draws
