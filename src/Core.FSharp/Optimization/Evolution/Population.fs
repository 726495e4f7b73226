namespace MonteCarlo

open System
open System.Collections.Generic
open MonteCarlo.FSharp

/// One generation of an evolutionary search, from its best point to its worst.
[<Sealed>]
type Population<'X> internal (generation: int64, points: 'X[], values: float[]) =
    /// The number of generations before this one.
    member _.Generation: int64 = generation

    /// The points, best first. They must not be changed.
    member _.Points: IReadOnlyList<'X> = Array.AsReadOnly points

    /// The objective at each point. An infeasible point has positive infinity when minimising, and negative infinity
    /// when maximising.
    member _.Values: IReadOnlyList<float> = Array.AsReadOnly values

    /// Tournament selection: a model of the best of this many points, drawn with replacement. A size of 1 chooses
    /// uniformly.
    member _.Tournament(size: int) : Rand<'X> =
        Require.atLeast (nameof size) 1 size

        Rand.define (
            Sampler(fun rng ->
                let mutable winner = points.Length

                for _ in 1..size do
                    winner <- Math.Min(winner, Direct.intBelow points.Length &rng)

                points[winner])
        )
