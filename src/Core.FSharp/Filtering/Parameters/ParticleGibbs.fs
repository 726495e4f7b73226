namespace MonteCarlo.FSharp

open System
open MonteCarlo

/// Particle Gibbs with ancestor sampling: a chain on the hidden path, and on any parameter, whose distribution is the
/// exact posterior for any `count` of two or more particles. `logTransition state next` is the log density of the
/// model's move, up to a constant. A model's guided proposals are not used.
[<RequireQualifiedAccess>]
module ParticleGibbs =
    let private series (count: int) (observations: 'Y[]) : 'Y[] =
        let data = ObservationSeries.oneOrMore observations
        Require.within (nameof count) 2 (500_000_000 / data.Length) count
        data

    /// A kernel on paths, with one state for each observation, that leaves their distribution given the observations
    /// invariant. Its acceptance rate is the share of the states that a step renews.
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

    /// Paths given all the observations, for a model with no unknown parameter. Each chain starts from a filter's path.
    let smooth
        (schedule: Schedule)
        (count: int)
        (logTransition: 'X -> 'X -> float)
        (observations: 'Y[])
        (model: StateSpace<'X, 'Y>)
        : Rand<Draws<'X[]>> =
        let move = kernel count logTransition observations model
        Chain.sample schedule (firstPath count logTransition observations model) move

    /// A parameter and a path from their joint posterior. Each step renews the path, and then `update parameter path`
    /// draws the parameter from its distribution given the path and the observations, or takes any step that leaves
    /// that invariant. It must not change the path.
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
