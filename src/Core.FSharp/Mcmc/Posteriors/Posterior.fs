namespace MonteCarlo

open System
open MonteCarlo.FSharp

/// A log density over named, constrained parameters. Make one with `Posterior.create` (in C#, `Posterior.Create`).
[<Sealed>]
type Posterior internal (logDensity: Unknowns -> Var, initialValues: (string * float)[]) =
    [<Literal>]
    static let MaxStarts: int = 100

    let declarations = Declarations()

    let runWith
        (initial: InitialPoint)
        (isFirst: bool)
        (withJacobian: bool)
        (values: float[])
        (point: VarVector)
        : Var =
        if not isFirst then
            point.TapeSlice.BroadcastLength(nameof point, declarations.Dimension) |> ignore
        let unknowns = Unknowns(declarations, isFirst, point, values, initial)
        let density = logDensity unknowns
        let logJacobian = unknowns.Finish()
        if withJacobian then density + logJacobian else density

    let run (isFirst: bool) (withJacobian: bool) (values: float[]) (point: VarVector) : Var =
        runWith null isFirst withJacobian values point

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

    /// The initial value of each name, or NaN.
    let given: float[] = Array.create declarations.Names.Count nan

    /// Overwrites the coordinates of the parameters that have initial values.
    let place (jitter: float) (point: float[]) : InitialPoint =
        let initial = InitialPoint(declarations, given, point, jitter)
        AutoDiff.record (runWith initial false false null) (Array.copy point) null |> ignore
        initial

    do
        for name, value in initialValues do
            given[declarations.ByName[name].Start] <- value

        if initialValues.Length > 0 then
            (place 0.0 (Array.zeroCreate declarations.Dimension)).RequireAllPlaced()

    let start (jitter: float) : Sampler<float[]> =
        Sampler(fun rng ->
            let point, gradient = Array.zeroCreate declarations.Dimension, Array.zeroCreate declarations.Dimension
            let mutable tries = 0
            let mutable isFound = false
            let mutable conflict = None

            while not isFound do
                if tries = MaxStarts then
                    let reason =
                        match conflict with
                        | Some sentence ->
                            $"None of {MaxStarts} random starts was valid. {sentence} Those bounds depend on other "
                            + "parameters, so give initial values that agree with each other."
                        | None ->
                            $"The log density or its gradient was not finite at {MaxStarts} random starts."
                            + target.Explain point

                    invalidOp (reason + FailedStart.advice)

                for i in 0 .. point.Length - 1 do
                    point[i] <- 4.0 * Rand.uniform.Sample(&rng) - 2.0

                if initialValues.Length > 0 then
                    // Initial values may be near an edge of the support, so the jitter shrinks and at last is dropped.
                    let shrunk = if 2 * tries < MaxStarts then jitter * pown 0.5 (tries / 5) else 0.0
                    conflict <- (place shrunk point).Conflict

                tries <- tries + 1

                if conflict.IsNone then
                    let value = target.LogDensityAndGradient(point, gradient)
                    isFound <- Double.IsFinite value && Array.forall Double.IsFinite gradient

            point)

    /// The number of unconstrained coordinates.
    member _.Dimension: int = declarations.Dimension

    /// The log density on the unconstrained scale, with Jacobian adjustments, for use with any kernel.
    member _.Target: SmoothTarget = target

    /// Random initial values, uniform from -2 to 2 on the unconstrained scale. They are redrawn, up to 100 times, until
    /// the log density and its gradient are finite. A parameter that was given an initial value starts near that value.
    member val Start: Rand<float[]> = Rand.define (start 1.0)

    /// The same, with the given initial values exactly.
    member internal _.StartWithoutJitter: Rand<float[]> = Rand.define (start 0.0)

    member internal _.Declarations: Declarations = declarations

    /// The same posterior with more initial values, each for one declared number. A later value replaces an earlier one.
    member internal _.WithInitial(values: (string * float)[]) : Posterior =
        for name, value in values do
            if not (Double.IsFinite value) then
                Require.fail (nameof values) "be finite" $"{name} = {Require.show value}"

        Posterior(logDensity, Array.append initialValues values)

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
        Posterior(logDensity, [||])

    let private declaration (parameter: string) (name: string) (posterior: Posterior) : Declaration =
        Require.notNull parameter name

        match posterior.Declarations.ByName.TryGetValue name with
        | true, declared -> declared
        | _ -> raise (NamedParts.unknown parameter "parameters" posterior.Declarations.Names name)

    /// <summary>
    /// Sets initial values by name, on the constrained scale. Use it when the default random starts, which lie between
    /// -2 and 2 on the unconstrained scale, are far from the posterior. Parameters that are not named still start at
    /// random. <c>mode</c> starts at the values exactly, and each chain starts at its own random point near them.
    /// </summary>
    /// <param name="values">
    /// Names, such as "sigma" or "beta[2]", with their values. They are added to any that were set before.
    /// </param>
    /// <param name="posterior">The Bayesian model.</param>
    /// <exception cref="T:System.ArgumentException">
    /// A name is unknown or repeated, or is that of a derived quantity or of a correlation or covariance matrix. Or a
    /// value is outside its parameter's range, or only part of an ordered, simplex or sum-to-zero vector is given.
    /// </exception>
    /// <example>
    /// <code lang="fsharp">
    /// let y = [| 1.2e5; 3e5; 7e5 |]
    ///
    /// Posterior.create (fun p -> LogDensity.GeneralizedPareto(y, 0.0, p.Positive "sigma", -0.25))
    /// |> Posterior.initialValues [ "sigma", 5e5 ]
    /// |> Posterior.mode
    /// |> Rand.eval (Rng.ofSeed 1)
    /// |> printfn "%O"
    /// </code>
    /// </example>
    let initialValues (values: seq<string * float>) (posterior: Posterior) : Posterior =
        let pairs = Require.items (nameof values) values
        Require.notNull (nameof posterior) posterior
        NamedParts.requireDistinct (nameof values) (Seq.map fst pairs)

        for name, _ in pairs do
            let declared = declaration (nameof values) name posterior

            if declared.Length >= 0 then
                let first = posterior.Declarations.Names[declared.Start]
                Require.fail (nameof values) $"each name one number, such as {first}" name

        posterior.WithInitial pairs

    /// <summary>
    /// Sets the initial values of all the elements of a vector parameter, as <c>initialValues</c> does one by one.
    /// </summary>
    /// <param name="name">The name of the vector.</param>
    /// <param name="values">A value for each element, on the constrained scale.</param>
    /// <param name="posterior">The Bayesian model.</param>
    /// <exception cref="T:System.ArgumentException">
    /// The name is not that of a vector parameter, or the values have the wrong length or break its constraint.
    /// </exception>
    let initialVector (name: string) (values: seq<float>) (posterior: Posterior) : Posterior =
        let elements = Require.items (nameof values) values
        Require.notNull (nameof posterior) posterior
        let declared = declaration (nameof name) name posterior
        if declared.Length < 0 || declared.Columns > 0 then
            Require.fail (nameof name) "name a vector" name

        if elements.Length <> declared.Length then
            Require.fail (nameof values) $"number {declared.Length}, the length of {name}" elements.Length

        posterior.WithInitial(elements |> Array.mapi (fun i x -> posterior.Declarations.Names[declared.Start + i], x))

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
    /// Finds a local posterior mode (the MAP estimate) by L-BFGS, from a random start or from the posterior's
    /// <c>initialValues</c>. No Jacobian adjustment is made, so with flat priors this is the maximum likelihood
    /// estimate.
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
                let start = posterior.StartWithoutJitter.Sample &rng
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
