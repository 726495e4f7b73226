namespace MonteCarlo

open System
open MonteCarlo.FSharp

/// A subtree of NUTS: consecutive points of a trajectory, in the order that they were made.
[<Sealed>]
type internal Subtree(dimension: int) =
    /// The momenta at its two ends, and the sum of all its momenta.
    member val FirstMomentum: float[] = Array.zeroCreate dimension

    member val LastMomentum: float[] = Array.zeroCreate dimension
    member val MomentumSum: float[] = Array.zeroCreate dimension

    /// One of its points, drawn in proportion to exp(-energy).
    member val Proposal: PhasePoint = PhasePoint dimension with get, set

    /// The log of the sum of its points' weights.
    member val LogWeight: float = 0.0 with get, set

    member this.Reset(state: PhasePoint, logWeight: float) : unit =
        Span(state.Momentum).CopyTo(Span this.FirstMomentum)
        Span(state.Momentum).CopyTo(Span this.LastMomentum)
        Span(state.Momentum).CopyTo(Span this.MomentumSum)
        this.Proposal.CopyFrom state
        this.LogWeight <- logWeight

    /// Merges the subtree that follows, and gives the no-U-turn criterion: whether the summed momentum has a positive
    /// dot product with the momentum at each end. Each subtree is also tested with the nearest point of the other,
    /// since a U-turn at the join can pass the first test.
    member this.Merge(next: Subtree, takeProposal: bool) : bool =
        let a, b, sum, c, d, later =
            this.FirstMomentum,
            this.LastMomentum,
            this.MomentumSum,
            next.FirstMomentum,
            next.LastMomentum,
            next.MomentumSum
        let mutable wholeFirst, wholeLast = 0.0, 0.0
        let mutable earlyFirst, earlyLast = 0.0, 0.0
        let mutable lateFirst, lateLast = 0.0, 0.0

        for i in 0 .. dimension - 1 do
            let whole, early, late = sum[i] + later[i], sum[i] + c[i], b[i] + later[i]
            wholeFirst <- wholeFirst + whole * a[i]
            wholeLast <- wholeLast + whole * d[i]
            earlyFirst <- earlyFirst + early * a[i]
            earlyLast <- earlyLast + early * c[i]
            lateFirst <- lateFirst + late * b[i]
            lateLast <- lateLast + late * d[i]
            sum[i] <- whole
            b[i] <- d[i]

        if takeProposal then
            let spare = this.Proposal
            this.Proposal <- next.Proposal
            next.Proposal <- spare

        wholeFirst > 0.0
        && wholeLast > 0.0
        && earlyFirst > 0.0
        && earlyLast > 0.0
        && lateFirst > 0.0
        && lateLast > 0.0

/// The No-U-Turn sampler (NUTS) of Hoffman and Gelman (2014), with the multinomial sampling of Betancourt (2017): the
/// trajectory doubles in a random direction until it makes a U-turn.
[<Sealed>]
type internal NutsTrajectory(maxDepth: int, dimension: int, target: SmoothTarget, counter: MoveCounter) =
    inherit Trajectory(counter)
    let whole, addition = Subtree dimension, Subtree dimension
    let halves = Array.init maxDepth (fun _ -> lazy (Subtree dimension))
    let ends = [| PhasePoint dimension; PhasePoint dimension |]
    let mutable initialEnergy = 0.0
    let mutable acceptanceSum = 0.0

    let logAddExp (a: float) (b: float) : float = Math.Max(a, b) + log (1.0 + exp -(abs (a - b)))

    /// Fills a subtree by 2^depth leapfrog steps. False if they diverge or make a U-turn, and then none may be used.
    member private this.BuildTree
        (subtree: Subtree, depth: int, edge: PhasePoint, stepSize: float, metric: MassMatrix, rng: byref<Rng>)
        : bool =
        if depth = 0 then
            Leapfrog.step target metric stepSize edge
            let logRatio = this.LogAcceptanceRatio(edge, initialEnergy)
            this.LeapfrogSteps <- this.LeapfrogSteps + 1
            acceptanceSum <- acceptanceSum + Metropolis.acceptanceProbability logRatio
            subtree.Reset(edge, logRatio)
            logRatio > -infinity
        else
            let second = halves[depth].Value

            if
                this.BuildTree(subtree, depth - 1, edge, stepSize, metric, &rng)
                && this.BuildTree(second, depth - 1, edge, stepSize, metric, &rng)
            then
                subtree.LogWeight <- logAddExp subtree.LogWeight second.LogWeight
                // Uniform progressive sampling: the second half is chosen with its share of the total weight.
                subtree.Merge(second, Metropolis.accepts (second.LogWeight - subtree.LogWeight) &rng)
            else
                false

    override this.Transition
        (state: PhasePoint, stepSize: float, metric: MassMatrix, acceptance: byref<float>, rng: byref<Rng>)
        : bool =
        initialEnergy <- state.Energy
        acceptanceSum <- 0.0
        ends[0].CopyFrom state
        ends[1].CopyFrom state
        whole.Reset(state, 0.0)
        let mutable lastSide = 0
        let mutable depth = 0
        let mutable canExtend = true
        let mutable hasMoved = false

        while canExtend && depth < maxDepth do
            let side = if Direct.uniform &rng < 0.5 then 0 else 1
            canExtend <-
                this.BuildTree(addition, depth, ends[side], (if side = 0 then -stepSize else stepSize), metric, &rng)

            if canExtend then
                // Merge joins at the last end, so that must be the one which has grown.
                if side <> lastSide then
                    for i in 0 .. dimension - 1 do
                        let last = whole.LastMomentum[i]
                        whole.LastMomentum[i] <- whole.FirstMomentum[i]
                        whole.FirstMomentum[i] <- last

                lastSide <- side
                // Biased progressive sampling: favouring the new half moves further than a choice by weight would.
                let isTaken = Metropolis.accepts (addition.LogWeight - whole.LogWeight) &rng
                hasMoved <- hasMoved || isTaken
                whole.LogWeight <- logAddExp whole.LogWeight addition.LogWeight
                canExtend <- whole.Merge(addition, isTaken)
                depth <- depth + 1

        if canExtend then
            counter.Note(
                WarningKind.DepthLimit,
                $"reached the depth limit of {maxDepth}, which slows mixing. Raise it, or adapt the whole covariance."
            )

        this.TreeDepth <- depth
        acceptance <- acceptanceSum / float this.LeapfrogSteps
        state.CopyFrom whole.Proposal
        hasMoved
