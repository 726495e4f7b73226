namespace MonteCarlo

open System
open MonteCarlo.FSharp

/// The least-squares method of Longstaff and Schwartz (2001). From the last time back to the first, the rewards that the
/// paths go on to earn are regressed on their present states, and a path stops where its reward is the greater.
module internal BackwardInduction =
    [<Literal>]
    let private PilotPaths: int = 200

    /// The rows from which the variables' centers and scales are taken.
    [<Literal>]
    let private ScalingRows: int = 64

    /// The most numbers that a fit stores when the library chooses its paths: 400 MB.
    [<Literal>]
    let private UsualStorage: int64 = 50_000_000L

    /// The most that it stores in any case: 16 GB.
    [<Literal>]
    let private MaxStorage: int64 = 2_000_000_000L

    let prepare (problem: StoppingProblem<'T>) (rng: byref<Rng>) : StoppingSetup<'T> =
        let draw =
            Job(fun _ stream ->
                let pilot = ResizeArray<SamplePath<'T>>()
                let mutable states = 0

                while pilot.Count < PilotPaths && states < 10_000_000 do
                    stream.ThrowIfCancelled()
                    let path = problem.Paths.Sample &stream
                    Require.notNull "paths" path
                    pilot.Add path
                    states <- states + path.Count

                pilot.ToArray())

        StoppingSetup(problem, Array.head (InParallel.init 1 draw &rng), true)

    /// The user's number of fitting paths, or else as many of those wanted as fit in the usual storage.
    let pathCount (setup: StoppingSetup<'T>) (wanted: int) : int =
        let perPath = int64 setup.Times.Length * int64 setup.Basis.Variables
        let count =
            setup.Problem.FittingPaths
            |> Option.defaultValue (min wanted (max 1000 (int (UsualStorage / perPath))))

        if int64 count * perPath > MaxStorage then
            Require.fail
                "problem"
                $"need at most {Digits.count MaxStorage} stored numbers for its fit (use fewer fitting paths or times)"
                $"one that needs {Digits.count (int64 count * perPath)}"

        count

    /// The median of a variable and the reciprocal of its interquartile range, or of its range if most values are equal.
    /// A variable that is constant up to rounding has scale 0, which removes it from the regression.
    let private centerAndScale (blocks: PathBlock[]) (date: int) (side: Moneyness) (variable: int) : float * float =
        let sample = ResizeArray<float> ScalingRows

        for block in blocks do
            let column = block.Column(date, side, variable)

            for i in 0 .. Math.Min(column.Length, ScalingRows - sample.Count) - 1 do
                sample.Add column[i]

        sample.Sort()
        let count = sample.Count
        let center = sample[count / 2]
        let noise = Math.Max(64.0 * Roundoff * abs center, SmallestNormal)
        let mutable spread = sample[3 * count / 4] - sample[count / 4]

        if not (spread > noise) then
            for block in blocks do
                for value in block.Column(date, side, variable) do
                    spread <- Math.Max(spread, abs (value - center))

        center, (if spread > noise then 1.0 / spread else 0.0)

    /// The standardised basis for the paths on one side at one time, if there are any.
    let private standardize
        (basis: Basis<'T>)
        (blocks: PathBlock[])
        (date: int)
        (side: Moneyness)
        : StandardizedBasis option =
        match blocks |> Array.sumBy _.Count(date, side) with
        | 0 -> None
        | rows ->
            let centers, scales = Array.init basis.Variables (centerAndScale blocks date side) |> Array.unzip
            let terms = Array.truncate (basis.Size rows) basis.Terms
            Some { Terms = terms; Centers = centers; Scales = scales; RewardWeight = basis.RewardWeight }

    /// Adds the blocks' sums in order, so that the fit does not depend on the threads.
    let private solve (basis: StandardizedBasis) (parts: float[][]) : ContinuationFit =
        for part in Array.tail parts do
            ColumnKernel.add part parts[0]

        ContinuationFit.Solve(basis, parts[0])

    let private drawBlocks (setup: StoppingSetup<'T>) (paths: int) (keepsAll: bool) (rng: byref<Rng>) : PathBlock[] =
        let dates = setup.Times.Length - 1
        let seed = Direct.bits &rng

        let draw =
            Job(fun index stream ->
                let first = index * PathBlock.MaxPaths
                let block = PathBlock(min PathBlock.MaxPaths (paths - first), dates, setup.Basis.Variables)
                use source = new FittingSource<'T>(setup.Problem, seed, first)
                block.Draw(setup, source, keepsAll, &stream)
                block)

        InParallel.init (if dates = 0 then 0 else (paths - 1) / PathBlock.MaxPaths + 1) draw &rng

    let private induce
        (setup: StoppingSetup<'T>)
        (paths: int)
        (blocks: PathBlock[])
        (rng: byref<Rng>)
        : StoppingRule<'T> =
        let dates = setup.Times.Length - 1
        let inside, outside = Array.zeroCreate<ContinuationFit> dates, Array.zeroCreate<ContinuationFit> dates
        let sides = [| Moneyness.InTheMoney, inside; Moneyness.OutOfTheMoney, outside |]

        for date in dates - 1 .. -1 .. 0 do
            let regressions =
                sides
                |> Array.choose (fun (side, fits) ->
                    standardize setup.Basis blocks date side |> Option.map (fun basis -> side, fits, basis))

            // One pass over a block applies the next time's decisions and sums this time's normal equations.
            let accumulate =
                Job(fun index _ ->
                    if date + 1 < dates && not (isNull inside[date + 1]) then
                        blocks[index].Exercise(date + 1, inside[date + 1])

                    regressions |> Array.map (fun (side, _, basis) -> blocks[index].CrossProducts(date, side, basis)))

            let sums = InParallel.init blocks.Length accumulate &rng

            regressions
            |> Array.iteri (fun i (_, fits, basis) -> fits[date] <- solve basis (sums |> Array.map (Array.item i)))

        blocks |> Array.iter _.Release()
        StoppingRule(setup, inside, outside, paths)

    /// Fits a rule. Its decisions need only the paths in the money; `keepsAll` also fits the continuation value elsewhere.
    let fit (setup: StoppingSetup<'T>) (paths: int) (keepsAll: bool) (rng: byref<Rng>) : StoppingRule<'T> =
        let blocks = drawBlocks setup paths keepsAll &rng

        if blocks |> Array.forall (fun block -> block.LeastCashFlow >= setup.Floor) then
            induce setup paths blocks &rng
        else
            let unbounded = setup.WithoutFloor()
            blocks |> Array.iter _.Release()
            induce unbounded paths (drawBlocks unbounded paths keepsAll &rng) &rng
