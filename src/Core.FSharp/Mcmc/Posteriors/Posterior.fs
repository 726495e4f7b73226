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

    /// The log density on the unconstrained scale, with Jacobian adjustments, for use with any kernel.
    member _.Target: SmoothTarget = target

    /// Random initial values, uniform from -2 to 2 on the unconstrained scale. They are redrawn, up to 100 times, until
    /// the log density and its gradient are finite.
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

/// Defines Bayesian models, samples them with NUTS, and finds their modes. Gradients and constraining transforms are
/// automatic.
[<RequireQualifiedAccess>]
module Posterior =
    /// <summary>Defines a Bayesian model by its log posterior density.</summary>
    /// <param name="logDensity">
    /// Declares the parameters, and returns the log prior plus the log likelihood, up to a constant. It is called once
    /// immediately, and later from several threads at once. Every call must make the same declarations.
    /// </param>
    /// <exception cref="T:System.ArgumentException">
    /// The function declares no parameter, or declares a name twice.
    /// </exception>
    /// <example>
    /// <code lang="fsharp">
    /// let y = [| 4.1; 5.3; 3.8; 6.0; 4.9; 5.5 |]
    ///
    /// let posterior =
    ///     Posterior.create (fun p ->
    ///         let mu, sigma = p.Real "mu", p.Positive "sigma"
    ///         LogDensity.Exponential(sigma, 1.0) + LogDensity.Normal(y, mu, sigma))
    ///
    /// printfn $"{Posterior.sample posterior |> Rand.eval (Rng.ofSeed 1) |> Posterior.summary}"
    /// </code>
    /// </example>
    let create (logDensity: Unknowns -> Var) : Posterior =
        Require.notNull (nameof logDensity) logDensity
        Posterior logDensity

    /// <summary>Samples a posterior with NUTS, using the given settings and schedule.</summary>
    /// <param name="settings">The NUTS settings, such as <c>Nuts.defaults |> Nuts.acceptance 0.95</c>.</param>
    /// <param name="schedule">
    /// The numbers of chains, warm-up iterations and draws, such as <c>Schedule.defaults</c>.
    /// </param>
    /// <param name="posterior">The Bayesian model.</param>
    /// <exception cref="T:System.InvalidOperationException">
    /// When the model is run, the log density or its gradient is not finite at 100 random initial values.
    /// </exception>
    let sampleWith (settings: Nuts) (schedule: Schedule) (posterior: Posterior) : Rand<Draws<PosteriorPoint>> =
        Require.notNull (nameof posterior) posterior
        Kernel.nutsWith settings posterior.Target
        |> Chain.observe schedule posterior.Constrain posterior.Start

    /// <summary>
    /// Samples a posterior with NUTS, using <c>Adaptation.Automatic</c> and four chains of 1,000 warm-up iterations and
    /// 1,000 draws.
    /// </summary>
    /// <param name="posterior">The Bayesian model.</param>
    /// <exception cref="T:System.InvalidOperationException">
    /// When the model is run, the log density or its gradient is not finite at 100 random initial values.
    /// </exception>
    /// <example>
    /// <code lang="fsharp">
    /// // The probability of heads, after 7 heads in 10 tosses.
    /// Posterior.create (fun p -> LogDensity.Binomial(7, 10, p.Interval("theta", 0.0, 1.0)))
    /// |> Posterior.sample
    /// |> Rand.eval (Rng.ofSeed 1)
    /// |> Draws.credibleInterval 0.9 (fun point -> point["theta"])
    /// |> printfn "%O"
    /// </code>
    /// </example>
    let sample (posterior: Posterior) : Rand<Draws<PosteriorPoint>> =
        sampleWith Nuts.defaults Schedule.defaults posterior

    /// An optimiser stops where the gradient is 0, which is no mode if the gradient is wrong.
    let private requireGradient (logDensity: float[] -> float[] -> float) (point: float[]) : unit =
        let gradient = Array.zeroCreate point.Length
        logDensity point gradient |> ignore

        match DerivativeCheck.refuteGradient (fun x -> logDensity x null) point gradient with
        | Some(_, claimed, slope) ->
            invalidOp (
                $"Finite differences give the log density a derivative of {Digits.significant 3 slope}, but automatic "
                + $"differentiation gives {Digits.significant 3 claimed}, so no mode can be found. A parameter that "
                + "passes through .Value loses its derivative: keep it in Var arithmetic."
            )
        | None -> ()

    /// <summary>
    /// Finds a local posterior mode (the MAP estimate) by L-BFGS from a random initial value. No Jacobian adjustment is
    /// made, so with flat priors this is the maximum likelihood estimate.
    /// </summary>
    /// <param name="posterior">The Bayesian model.</param>
    /// <exception cref="T:System.InvalidOperationException">
    /// When the model is run, no initial value is found, the optimiser does not converge, or the gradient disagrees
    /// with finite differences.
    /// </exception>
    /// <example>
    /// <code lang="fsharp">
    /// let y = [| 4.1; 5.3; 3.8; 6.0; 4.9; 5.5 |]
    /// let posterior = Posterior.create (fun p -> LogDensity.Normal(y, p.Real "mu", p.Positive "sigma"))
    /// printfn $"{Posterior.mode posterior |> Rand.eval (Rng.ofSeed 1)}"
    /// </code>
    /// </example>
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

    /// <summary>
    /// Summarises every parameter and derived quantity in a table of means, standard errors, quantiles, R-hat and
    /// effective sample sizes, with any warnings. Matrix elements that a constraint fixes or duplicates are omitted.
    /// </summary>
    /// <param name="draws">The draws of an MCMC run.</param>
    /// <exception cref="T:System.ArgumentException">A derived quantity is not finite at some draw.</exception>
    let summary (draws: Draws<PosteriorPoint>) : ChainSummary =
        Require.notNull (nameof draws) draws
        let first = draws.States[0].[0]

        let quantities =
            [ for i in 0 .. first.Values.Length - 1 do
                  if not (first.IsRedundant i) then
                      first.Names[i], (fun (point: PosteriorPoint) -> point.Values[i]) ]

        Draws.summary quantities draws
