namespace MonteCarlo

open System
open System.Buffers
open System.Runtime.CompilerServices

/// The paths on which a regression is fitted.
type internal Moneyness =
    | InTheMoney = 0
    | OutOfTheMoney = 1

/// Consecutive fitting paths, from a given index on. A process that is driven by normal variates takes them from scrambled
/// Sobol points, which removes most of the regressions' noise. Any other model may be slow to invert, and is sampled plainly.
[<Sealed>]
type internal FittingSource<'T>(problem: StoppingProblem<'T>, seed: uint64, first: int) =
    let view = PointSequenceView(InversionView.Instance, SobolDesign seed, false)
    let mutable point = first

    member _.Next(rng: byref<Rng>) : SamplePath<'T> =
        if problem.IsNormalDriven then
            view.MoveTo(point, rng.Position)
            point <- point + 1
            Views.sampleUnder view problem.Paths &rng
        else
            problem.Paths.Sample &rng

    interface IDisposable with
        member _.Dispose() : unit = view.Finish()

/// A block of fitting paths, as the variables of their regressions. Each time before the last has a column for each
/// variable, with the paths that are in the money at its start and, if they are kept, the others at its end.
[<Sealed>]
type internal PathBlock(paths: int, dates: int, variables: int) =
    // A vector may read three values beyond the last row.
    let values = ArrayPool<float>.Shared.Rent(dates * variables * paths + 4)
    let owners = ArrayPool<int16>.Shared.Rent(dates * paths)
    let inside = Array.zeroCreate<int> dates
    let outside = Array.zeroCreate<int> dates

    /// The reward of each path under the rule fitted so far. One more entry takes the writes that are to be ignored.
    let cashFlows = Array.zeroCreate<float>(paths + 1)

    /// The most paths of a block. It is not a power of two, since the columns would then compete for the same cache sets.
    static member MaxPaths: int = 1000

    /// Draws the paths. Rows that are out of the money have a reward of zero in its column.
    [<MethodImpl(MethodImplOptions.AggressiveOptimization)>]
    member _.Draw(setup: StoppingSetup<'T>, source: FittingSource<'T>, keepsAll: bool, rng: byref<Rng>) : unit =
        let problem, basis, times, floor = setup.Problem, setup.Basis, setup.Times, setup.Floor
        let buffer = Array.zeroCreate<'T> times.Length

        for path in 0 .. paths - 1 do
            rng.ThrowIfCancelled()
            let states = setup.Read(source.Next &rng, Span buffer)
            cashFlows[path] <- problem.Reward(times, dates, states[dates])

            for k in 0 .. dates - 1 do
                let reward = problem.Reward(times, k, states[k])
                let isInside = reward > floor

                if isInside || keepsAll then
                    let row = if isInside then inside[k] else paths - 1 - outside[k]
                    if isInside then inside[k] <- row + 1 else outside[k] <- outside[k] + 1
                    let start = k * variables * paths + row
                    owners[k * paths + row] <- int16 path
                    values[start] <- if isInside then reward else 0.0
                    basis.Write(states[k], values.AsSpan start, paths)

    /// The least reward under the rule fitted so far.
    member _.LeastCashFlow: float = Array.min (Array.sub cashFlows 0 paths)

    member _.Count(date: int, side: Moneyness) : int =
        if side = Moneyness.InTheMoney then inside[date] else outside[date]

    member private _.First(date: int, side: Moneyness) : int =
        if side = Moneyness.InTheMoney then 0 else paths - outside[date]

    /// The values of one variable.
    member this.Column(date: int, side: Moneyness, variable: int) : Span<float> =
        Span(values, (date * variables + variable) * paths + this.First(date, side), this.Count(date, side))

    /// This block's part of the normal equations for the regression of the cash flows on the basis.
    [<MethodImpl(MethodImplOptions.AggressiveOptimization)>]
    member this.CrossProducts(date: int, side: Moneyness, basis: StandardizedBasis) : float[] =
        use design = new DesignMatrix(basis)
        let sums = design.NewSums()
        let mutable row = this.First(date, side)
        let finish = row + this.Count(date, side)

        while row < finish do
            let count = Math.Min(DesignKernel.Rows, finish - row)
            let start = date * variables * paths + row
            design.Fill(values, start, paths, count, true)
            let response = design.Response
            let owner = date * paths + row

            for i in 0 .. count - 1 do
                response[i] <- cashFlows[int owners[owner + i]] - basis.RewardWeight * values[start + i]

            design.AddCrossProducts sums
            row <- row + count

        sums

    /// Stops each path in the money whose reward is at least its fitted continuation value.
    [<MethodImpl(MethodImplOptions.AggressiveOptimization)>]
    member _.Exercise(date: int, fit: ContinuationFit) : unit =
        use design = new DesignMatrix(fit.Basis)
        let share = 1.0 - fit.Basis.RewardWeight
        let mutable row = 0

        while row < inside[date] do
            let count = Math.Min(DesignKernel.Rows, inside[date] - row)
            let start = date * variables * paths + row
            design.Fill(values, start, paths, count, false)
            design.Predict fit.Coefficients
            let fitted = design.Response

            for i in 0 .. count - 1 do
                // The outcome is unpredictable, so it chooses an index rather than a branch.
                let reward = values[start + i]
                let stops = int (Unsafe.BitCast<bool, byte>(share * reward >= fitted[i]))
                cashFlows[paths + stops * (int owners[date * paths + row + i] - paths)] <- reward

            row <- row + count

    /// Gives the storage back for later fits. A block that is dropped without this is simply collected.
    member _.Release() : unit =
        ArrayPool<float>.Shared.Return values
        ArrayPool<int16>.Shared.Return owners
