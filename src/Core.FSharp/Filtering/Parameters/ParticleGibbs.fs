namespace MonteCarlo.FSharp

open System
open MonteCarlo

/// Particle Gibbs with ancestor sampling: MCMC on the hidden path and parameters of a state-space model. It targets the
/// exact posterior with any `count` of two or more particles. `logTransition` is the log transition density from a
/// state to the next, up to a constant. Guided proposals are not used.
[<RequireQualifiedAccess>]
module ParticleGibbs =
    let private series (count: int) (observations: 'Y[]) : 'Y[] =
        let data = ObservationSeries.oneOrMore observations
        Require.within (nameof count) 2 (500_000_000 / data.Length) count
        data

    /// The particle Gibbs kernel on hidden paths, which leaves their distribution given the observations invariant. Its
    /// acceptance rate is the fraction of states that a step replaces.
    let kernel
        (count: int)
        (logTransition: 'X -> 'X -> float)
        (observations: 'Y[])
        (model: StateSpace<'X, 'Y>)
        : Kernel<'X[]> =
        let data = series count observations
        Require.notNull (nameof logTransition) logTransition
        Require.notNull (nameof model) model

        Kernel(fun context ->
            ConditionalFilterWalker(count, logTransition, data, model, context.MoveCounter "particle Gibbs"))

    /// A path to start from. Its filter has no present path to fall back on, so it takes more particles.
    let private firstPath
        (count: int)
        (logTransition: 'X -> 'X -> float)
        (observations: 'Y[])
        (model: StateSpace<'X, 'Y>)
        : Rand<'X[]> =
        ParticleFilter.run (Particles.ofCount (Math.Max(count, 500))) observations model
        |> Rand.bind (FilterRun.smooth 1 logTransition)
        |> Rand.map Array.head

    /// Samples hidden paths given all the observations by particle Gibbs, for a model with no unknown parameter. Each
    /// chain starts from a path drawn by a particle filter.
    let smooth
        (schedule: Schedule)
        (count: int)
        (logTransition: 'X -> 'X -> float)
        (observations: 'Y[])
        (model: StateSpace<'X, 'Y>)
        : Rand<Draws<'X[]>> =
        let move = kernel count logTransition observations model
        Chain.sample schedule (firstPath count logTransition observations model) move

    /// <summary>
    /// Samples a parameter and the hidden path from their joint posterior by particle Gibbs. Each iteration updates the
    /// path and then the parameter.
    /// </summary>
    /// <param name="schedule">
    /// The numbers of chains, warm-up iterations and draws, such as <c>Schedule.defaults</c>.
    /// </param>
    /// <param name="count">The number of particles, at least 2.</param>
    /// <param name="start">
    /// The distribution of the initial values. Dispersed values help the diagnostics to detect poor mixing.
    /// </param>
    /// <param name="update">
    /// Given the parameter and the path, draws the parameter from its full conditional, or takes any step that leaves
    /// that distribution invariant. It must not modify the path.
    /// </param>
    /// <param name="logTransition">
    /// The log transition density up to a constant, given the parameter, a state and the next state.
    /// </param>
    /// <param name="observations">The observations, in order of time.</param>
    /// <param name="modelOf">Creates the state-space model for a parameter.</param>
    /// <exception cref="T:System.ArgumentException">
    /// There is no observation, there are fewer than 2 particles, or particles times observations exceeds 5e8.
    /// </exception>
    let sample
        (schedule: Schedule)
        (count: int)
        (start: Rand<'P>)
        (update: 'P -> 'X[] -> #Rand<'P>)
        (logTransition: 'P -> 'X -> 'X -> float)
        (observations: 'Y[])
        (modelOf: 'P -> StateSpace<'X, 'Y>)
        : Rand<Draws<struct ('P * 'X[])>> =
        let data = series count observations
        Require.notNull (nameof start) start
        Require.notNull (nameof update) update
        Require.notNull (nameof logTransition) logTransition
        Require.notNull (nameof modelOf) modelOf

        let model (parameter: 'P) =
            let made = modelOf parameter
            Require.notNull (nameof modelOf) made
            made

        let first =
            start
            |> Rand.bind (fun parameter ->
                firstPath count (logTransition parameter) data (model parameter)
                |> Rand.map (fun path -> struct (parameter, path)))

        let movePath =
            Kernel.onPartGiven
                (fun struct (_, path) -> path)
                (fun path struct (parameter, _) -> struct (parameter, path))
                (fun struct (parameter, _) -> kernel count (logTransition parameter) data (model parameter))

        let moveParameter =
            Kernel.conditional (fun parameter struct (_, path) -> struct (parameter, path)) (fun struct (now, path) ->
                update now path :> Rand<'P>)

        Chain.sample schedule first (Kernel.cycle [ movePath; moveParameter ])
