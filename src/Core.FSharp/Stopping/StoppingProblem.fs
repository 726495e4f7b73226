namespace MonteCarlo

open System
open System.Runtime.CompilerServices

/// <summary>
/// An optimal stopping problem: a model of paths, the reward for stopping at each of their times, and the settings of
/// the least-squares fit. Make one with <c>OptimalStopping.create</c> or <c>OptimalStopping.ofPaths</c>.
/// </summary>
[<Sealed>]
type StoppingProblem<'T>
    internal
    (
        paths: Rand<SamplePath<'T>>,
        source: ProcessDefinition<'T> option,
        reward: OptimizedClosures.FSharpFunc<float, 'T, float>,
        basis: Basis<'T> option,
        fittingPaths: int option
    ) =
    /// The model of the paths.
    member _.Paths: Rand<SamplePath<'T>> = paths

    /// The process, if it can be continued from the middle of a path.
    member internal _.Markov: MarkovProcess<'T> option =
        match source with
        | Some(:? MarkovProcess<'T> as markov) -> Some markov
        | _ -> None

    /// Whether the paths are those of a process that is a function of normal variates.
    member val internal IsNormalDriven: bool = source |> Option.exists _.HasConstructions

    member internal _.Basis: Basis<'T> option = basis
    member internal _.FittingPaths: int option = fittingPaths

    member internal _.WithBasis(given: Basis<'T>) : StoppingProblem<'T> =
        StoppingProblem(paths, source, reward, Some given, fittingPaths)

    member internal _.WithFittingPaths(count: int) : StoppingProblem<'T> =
        StoppingProblem(paths, source, reward, basis, Some count)

    [<MethodImpl(MethodImplOptions.NoInlining)>]
    static member private Refuse(time: float, value: float) : unit =
        Require.fail
            "reward"
            "be finite, or negative infinity before the last time"
            $"{Require.show value} at time {Require.show time}"

    /// The checked reward at the time of this index.
    [<MethodImpl(MethodImplOptions.AggressiveInlining)>]
    member internal _.Reward(times: float[], index: int, state: 'T) : float =
        let value = reward.Invoke(times[index], state)

        if not (Double.IsFinite value) && not (value = -infinity && index < times.Length - 1) then
            StoppingProblem<'T>.Refuse(times[index], value)

        value

/// What a few first paths show of a problem, and what the fit and the rule then share.
[<Sealed>]
type internal StoppingSetup<'T>(problem: StoppingProblem<'T>, pilot: SamplePath<'T>[], allowsFloor: bool) =
    let grid = pilot[0].Grid
    let times = grid.Points
    let last = times.Length - 1

    let requireGrid (name: string) (path: SamplePath<'T>) : unit =
        Require.notNull name path

        if not (obj.ReferenceEquals(path.Grid, grid) || path.Grid.Points = times) then
            Require.fail name $"be on the problem's grid, of {grid}" $"on one of {path.Grid}"

    do pilot |> Array.iter (requireGrid "paths")

    let basis = problem.Basis |> Option.defaultWith (fun () -> Basis.defaultFor (pilot |> Seq.collect _.Points))

    let finalRewards = pilot |> Array.map (fun path -> problem.Reward(times, last, path.Points[last]))
    let least = Array.min finalRewards
    let isRepeated = (finalRewards |> Array.filter (fun value -> value = least)).Length > 1

    member _.Problem: StoppingProblem<'T> = problem
    member _.Grid: TimeGrid = grid
    member _.Times: float[] = times
    member _.Basis: Basis<'T> = basis

    /// The least reward at the last time if several paths have it, as an option's 0, and else negative infinity. Waiting
    /// earns at least this, so only a state with a greater reward is in the money.
    member val Floor: float = if allowsFloor && isRepeated then least else -infinity

    /// The same setup with every state in the money, for when later paths end below the floor.
    member _.WithoutFloor() : StoppingSetup<'T> = StoppingSetup(problem, pilot, false)

    member _.RequireGrid(name: string, path: SamplePath<'T>) : unit = requireGrid name path

    /// A path's states. A path that has not been drawn yet is drawn into the buffer, and allocates nothing.
    member _.Read(path: SamplePath<'T>, buffer: Span<'T>) : Span<'T> =
        requireGrid "paths" path
        if path.TryDrawOnce buffer then buffer else Span path.Points
