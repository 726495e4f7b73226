namespace MonteCarlo

open System
open MonteCarlo.FSharp

/// Settings for an evolutionary search: its first points, how it breeds and who survives.
[<Sealed>]
type Evolution<'X> internal (size: int, children: int, elites: int, first: Rand<'X>, breed: Population<'X> -> Rand<'X>)
    =
    /// The number of points in each generation.
    member _.Size: int = size

    /// The number of children in each generation.
    member _.Children: int = children

    /// The number of the best parents that compete with the children for a place in the next generation.
    member _.Elites: int = elites

    member internal _.First: Rand<'X> = first
    member internal _.Breed: Population<'X> -> Rand<'X> = breed

[<Sealed>]
type internal EvolutionSearcher<'X>(settings: Evolution<'X>, search: Search<'X>) =
    inherit ResumableSearcher<'X>()
    let mutable generation = 0L
    let mutable points: 'X[] = [||]
    let mutable costs: float[] = [||]

    /// Keeps the best. The sort is stable and children come first, so a population can drift across a plateau.
    let select (candidates: 'X[]) (theirCosts: float[]) : unit =
        let ranked = Linq.Enumerable.OrderBy(seq { 0 .. candidates.Length - 1 }, fun i -> theirCosts[i])
        let kept = ranked |> Seq.take settings.Size |> Array.ofSeq
        points <- kept |> Array.map (Array.get candidates)
        costs <- kept |> Array.map (Array.get theirCosts)

    override _.Step(rng: byref<Rng>) : float =
        if generation = 0L then
            let initial = (Rand.array settings.Size settings.First).Sample &rng
            select initial (search.Costs(initial, &rng))

        let parents = Population(generation, points, costs |> Array.map (fun cost -> search.Objective.Sign * cost))
        let children = (Rand.array settings.Children (settings.Breed parents)).Sample &rng
        let candidates = Array.append children (Array.take settings.Elites points)

        if search.Objective.IsNoisy then
            // An elite that kept a lucky draw would never be displaced.
            select candidates (search.Costs(candidates, &rng))
        else
            select candidates (Array.append (search.Costs(children, &rng)) (Array.take settings.Elites costs))

        generation <- generation + 1L
        if Array.last costs = infinity then infinity else Array.last costs - costs[0]

    override _.Transfer(archive: Archive) : unit =
        archive.Settings [ float settings.Elites ]
        generation <- archive.Long generation
        points <- archive.Value points
        costs <- archive.Value costs

    override _.Finalists() : 'X[] = points

namespace MonteCarlo.FSharp

open MonteCarlo

/// Genetic and other evolutionary algorithms. Each generation breeds children, evaluates them in parallel, and keeps
/// the best of them and of the elite parents. For stopping rules, a step is a generation, and the spread is the range
/// of its values.
[<RequireQualifiedAccess>]
module Evolution =
    [<Literal>]
    let private MaxSize: int = 100_000_000

    /// An evolutionary search with a population of this size, whose initial points are drawn from `first`. `breed`
    /// gives a model of one child of a generation. By default there are as many children as parents, and one elite
    /// parent.
    let create (size: int) (first: Rand<'X>) (breed: Population<'X> -> #Rand<'X>) : Evolution<'X> =
        Require.within (nameof size) 1 MaxSize size
        Require.notNull (nameof first) first
        Require.notNull (nameof breed) breed
        Evolution(size, size, 1, first, fun parents -> breed parents :> Rand<'X>)

    /// <summary>
    /// A genetic algorithm. Each child is made by choosing two parents by tournament selection, crossing them over and
    /// mutating the result.
    /// </summary>
    /// <param name="size">The number of points in each generation, from 1 to 10^8.</param>
    /// <param name="first">A model of one point of the initial generation.</param>
    /// <param name="tournament">The number of random points of which the best becomes a parent.</param>
    /// <param name="crossover">Gives a model of a child of two parents.</param>
    /// <param name="mutation">Gives a model of a small change to a child.</param>
    /// <exception cref="T:System.ArgumentException">
    /// The size is out of range, or the tournament has fewer than 1 point.
    /// </exception>
    let genetic
        (size: int)
        (first: Rand<'X>)
        (tournament: int)
        (crossover: 'X -> 'X -> Rand<'X>)
        (mutation: 'X -> Rand<'X>)
        : Evolution<'X> =
        Require.atLeast (nameof tournament) 1 tournament
        Require.notNull (nameof crossover) crossover
        Require.notNull (nameof mutation) mutation

        create size first (fun parents ->
            let winner = parents.Tournament tournament
            Rand.map2 crossover winner winner |> Rand.bind id |> Rand.bind mutation)

    /// Sets the number of the best parents that compete with the children. The default is 1. None gives a (mu, lambda)
    /// strategy, and all gives (mu + lambda).
    let elites (count: int) (evolution: Evolution<'X>) : Evolution<'X> =
        Require.notNull (nameof evolution) evolution
        Require.within (nameof count) 0 evolution.Size count
        Evolution(evolution.Size, evolution.Children, count, evolution.First, evolution.Breed)

    /// Sets the number of children in each generation. The children and the elite parents together must be enough to
    /// fill the next one.
    let children (count: int) (evolution: Evolution<'X>) : Evolution<'X> =
        Require.within (nameof count) 1 MaxSize count
        Require.notNull (nameof evolution) evolution
        Evolution(evolution.Size, count, evolution.Elites, evolution.First, evolution.Breed)

    /// Runs an evolutionary search until the stopping rule holds. Each generation is evaluated in parallel.
    let optimize (stop: Stop) (objective: Objective<'X>) (evolution: Evolution<'X>) : Rand<Optimum<'X>> =
        Require.notNull (nameof evolution) evolution
        let candidates = evolution.Children + evolution.Elites

        if candidates < evolution.Size then
            Require.fail
                (nameof evolution)
                $"have at least {evolution.Size} children and elites"
                $"left with {candidates}"

        Search.runResumable "evolution" stop objective (fun search -> EvolutionSearcher(evolution, search))
