namespace MonteCarlo

open System
open System.Runtime.CompilerServices
open Microsoft.FSharp.NativeInterop

/// <summary>
/// A rule for when to stop, fitted by <c>OptimalStopping.fit</c>. It stops at the first time at which the state is in
/// the money and the reward is at least the estimated continuation value, or else at the last time. It is immutable, and
/// can be used on any number of paths and threads.
/// </summary>
[<Sealed>]
type StoppingRule<'T>
    internal (setup: StoppingSetup<'T>, inTheMoney: ContinuationFit[], outOfTheMoney: ContinuationFit[], paths: int) =
    let problem, times, floor = setup.Problem, setup.Times, setup.Floor
    let last = times.Length - 1
    let isScalar = (box setup.Basis) :? ScalarBasis

    let indexOf (time: float) : int =
        let grid = setup.Grid
        let next = grid.Locate(Math.Min(time, grid.Horizon))
        let nearest = if next > 0 && time - times[next - 1] < times[next] - time then next - 1 else next

        if not (abs (times[nearest] - time) <= grid.Slack) then
            Require.fail (nameof time) $"be one of the grid's {grid}" time

        nearest

    /// The times at which the rule may stop.
    member _.Grid: TimeGrid = setup.Grid

    /// The number of paths to which the rule was fitted.
    member _.FittingPaths: int = paths

    member internal _.Setup: StoppingSetup<'T> = setup

    /// Whether the rule stops at a time before the last.
    [<MethodImpl(MethodImplOptions.AggressiveInlining)>]
    member internal _.Stops(index: int, reward: float, state: 'T) : bool =
        reward > floor
        && (let fit = inTheMoney[index]
            let mutable copy = state

            not (isNull fit)
            && reward
               >= (if isScalar then
                       fit.AtScalar(reward, Unsafe.As<'T, float>(&copy))
                   else
                       fit.At(setup.Basis, reward, state)))

    /// The index at which the rule stops a path, and the reward there.
    [<MethodImpl(MethodImplOptions.AggressiveOptimization)>]
    member internal this.Follow(states: Span<'T>) : struct (int * float) =
        let mutable index = 0
        let mutable reward = problem.Reward(times, 0, states[0])

        while index < last && not (this.Stops(index, reward, states[index])) do
            index <- index + 1
            reward <- problem.Reward(times, index, states[index])

        struct (index, reward)

    /// <summary>
    /// Whether the rule stops in this state. At the last time it always does. The decision rests on a regression, so it
    /// is unreliable in states that few fitting paths reached, even when the rule's value is accurate.
    /// </summary>
    /// <param name="time">One of the grid's times.</param>
    /// <param name="state">The state at that time.</param>
    /// <exception cref="T:System.ArgumentException">The time is not on the grid, or the reward is NaN.</exception>
    member this.ShouldStop(time: float, state: 'T) : bool =
        let index = indexOf time
        Require.notNull (nameof state) state
        index = last || this.Stops(index, problem.Reward(times, index, state), state)

    /// <summary>
    /// The regression estimate of the expected reward from not stopping now and following the rule afterwards. It is
    /// discounted as the reward is, and is reliable only among the states that the fitting paths visited. It is negative
    /// infinity at the last time, when continuing is not possible.
    /// </summary>
    /// <param name="time">One of the grid's times.</param>
    /// <param name="state">The state at that time.</param>
    /// <exception cref="T:System.ArgumentException">The time is not on the grid, or the reward is NaN.</exception>
    member _.ContinuationValue(time: float, state: 'T) : float =
        let index = indexOf time
        Require.notNull (nameof state) state

        if index = last then
            -infinity
        else
            let reward = problem.Reward(times, index, state)
            let inside, outside = inTheMoney[index], outOfTheMoney[index]

            if isNull inside || (reward <= floor && not (isNull outside)) then
                outside.At(setup.Basis, 0.0, state)
            else
                inside.At(setup.Basis, (if reward = -infinity then inside.Basis.Centers[0] else reward), state)

    /// <summary>The time at which the rule stops a path.</summary>
    /// <param name="path">A path on the rule's grid.</param>
    /// <exception cref="T:System.ArgumentException">The path is on another grid.</exception>
    member this.StoppingTime(path: SamplePath<'T>) : float =
        setup.RequireGrid(nameof path, path)
        let struct (index, _) = this.Follow(Span path.Points)
        times[index]

    /// <summary>The reward that the rule earns on a path.</summary>
    /// <param name="path">A path on the rule's grid.</param>
    /// <exception cref="T:System.ArgumentException">The path is on another grid.</exception>
    member this.RewardOn(path: SamplePath<'T>) : float =
        setup.RequireGrid(nameof path, path)
        let struct (_, reward) = this.Follow(Span path.Points)
        reward

    /// The grid and the number of fitting paths.
    override _.ToString() : string = $"A stopping rule for {setup.Grid}, fitted to {Digits.count (int64 paths)} paths"

/// The reward of a rule on a new path of numbers, which is read on the stack if it has not been drawn yet.
[<Sealed>]
type internal ScalarPayoff(rule: StoppingRule<float>) =
    inherit Rand<float>()
    let setup = rule.Setup
    let length = Math.Min(setup.Times.Length, SamplePath<float>.MaxDeferred)

    [<SkipLocalsInit>]
    override _.Sample(rng: byref<Rng>) : float =
        StackGuard.Check &rng
        let path = setup.Problem.Paths.Sample &rng
        let buffer = Span<float>(NativePtr.toVoidPtr (NativePtr.stackalloc<float> length), length)
        let struct (_, reward) = rule.Follow(setup.Read(path, buffer))
        reward
