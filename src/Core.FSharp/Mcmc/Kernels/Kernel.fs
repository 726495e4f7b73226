namespace MonteCarlo.FSharp

open MonteCarlo

/// Makes and combines kernels. The target comes last, so `Kernel.randomWalk options` is a function from a target to a
/// kernel, which is what the combinators take. A state is a value: no function given here may change one in place.
[<RequireQualifiedAccess>]
module Kernel =
    // Metropolis-Hastings

    let private withProposal (rule: AcceptanceRule<'S>) (proposal: Proposal<'S>) (target: Target<'S>) : Kernel<'S> =
        Require.notNull (nameof proposal) proposal
        Require.notNull (nameof target) target
        Kernel(fun context -> MetropolisWalker(proposal, rule, target, context))

    /// Accepts a proposal with probability min(1, r), where r is the Metropolis-Hastings ratio.
    let metropolis (proposal: Proposal<'S>) (target: Target<'S>) : Kernel<'S> =
        withProposal AcceptanceRule.Metropolis proposal target

    /// Accepts a proposal with probability r / (1 + r): Barker's rule.
    let barker (proposal: Proposal<'S>) (target: Target<'S>) : Kernel<'S> =
        withProposal AcceptanceRule.Barker proposal target

    /// Hastings' general rule: accepts a move from x to y with probability s / (1 + 1 / r). Here s is `symmetric x y
    /// t`, where t is min(r, 1 / r). It must be the same for y and x, and from 0 to 1 + t, or the chain raises an
    /// `InvalidOperationException`. Metropolis' rule is s = 1 + t, and Barker's is s = 1.
    let hastings (symmetric: 'S -> 'S -> float -> float) (proposal: Proposal<'S>) (target: Target<'S>) : Kernel<'S> =
        Require.notNull (nameof symmetric) symmetric
        withProposal (AcceptanceRule.Hastings symmetric) proposal target

    /// Random-walk Metropolis on vectors.
    let randomWalk (walk: RandomWalk) (target: Target<float[]>) : Kernel<float[]> =
        Require.notNull (nameof walk) walk
        Require.notNull (nameof target) target
        Kernel(fun context -> RandomWalkWalker(walk, target, context))

    /// Random-walk Metropolis on one number, with normal steps whose size starts at `scale` and is tuned in warm-up.
    let scalarRandomWalk (scale: float) (target: Target<float>) : Kernel<float> =
        Require.positive (nameof scale) scale
        Require.notNull (nameof target) target
        Kernel(fun context -> ScalarRandomWalkWalker(scale, target, context))

    // Gibbs

    /// A kernel of your own: any random step that leaves the target invariant, such as a draw of one part or a group
    /// of parts from its full conditional.
    let ofStep (step: 'S -> #Rand<'S>) : Kernel<'S> =
        Require.notNull (nameof step) step
        Kernel(fun context -> DrawWalker((fun state -> step state :> Rand<'S>), context.MoveCounter "draw"))

    /// Draws a part from its distribution given the state, and puts it in with `set`.
    let conditional (set: 'P -> 'S -> 'S) (lawGiven: 'S -> #Rand<'P>) : Kernel<'S> =
        Require.notNull (nameof set) set
        Require.notNull (nameof lawGiven) lawGiven
        ofStep (fun state -> (lawGiven state :> Rand<'P>) |> Rand.map (fun part -> set part state))

    /// A Gibbs sampler over its parts' kernels. Any kernel may stand in for a conditional.
    let gibbs (scan: Scan) (kernels: seq<Kernel<'S>>) : Kernel<'S> = Composition.scan scan kernels

    // Combinators

    /// Each kernel in turn.
    let cycle (kernels: seq<Kernel<'S>>) : Kernel<'S> = Composition.scan Scan.Systematic kernels

    /// One kernel, chosen at each step in proportion to the weights.
    let mixture (weights: seq<float>) (kernels: seq<Kernel<'S>>) : Kernel<'S> = Composition.mixture weights kernels

    /// The kernel several times over, as one step.
    let repeat (count: int) (kernel: Kernel<'S>) : Kernel<'S> =
        Require.atLeast (nameof count) 1 count
        Require.notNull (nameof kernel) kernel
        Kernel(fun context -> RepeatWalker(count, kernel.Start context))

    /// Gives a kernel a name in reports. Kernels of the same name are reported together.
    let named (name: string) (kernel: Kernel<'S>) : Kernel<'S> =
        Require.notNull (nameof name) name
        Require.notNull (nameof kernel) kernel
        Kernel(fun context -> kernel.Start(context.Named name))

    /// Moves one part of the state, with a kernel for that part's conditional target. It adapts as usual.
    let onPart
        (get: 'S -> 'P)
        (set: 'P -> 'S -> 'S)
        (kernelOf: Target<'P> -> Kernel<'P>)
        (target: Target<'S>)
        : Kernel<'S> =
        Require.notNull (nameof get) get
        Require.notNull (nameof set) set
        Composition.transform get set (fun _ -> 0.0) kernelOf target

    /// Moves one part of the state, with a kernel that you make from the other parts at each step, for when the
    /// conditional is cheaper than the whole target. Such a kernel does not adapt.
    let onPartGiven (get: 'S -> 'P) (set: 'P -> 'S -> 'S) (kernelGiven: 'S -> Kernel<'P>) : Kernel<'S> =
        Require.notNull (nameof get) get
        Require.notNull (nameof set) set
        Require.notNull (nameof kernelGiven) kernelGiven
        Kernel(fun context -> ConditionalWalker(get, set, kernelGiven, context))

    /// Moves the state in new variables y = forward x. `logJacobian y` is log |dx / dy|: for y = log x it is y itself.
    let changeOfVariable
        (forward: 'S -> 'Y)
        (backward: 'Y -> 'S)
        (logJacobian: 'Y -> float)
        (kernelOf: Target<'Y> -> Kernel<'Y>)
        (target: Target<'S>)
        : Kernel<'S> =
        Require.notNull (nameof forward) forward
        Require.notNull (nameof backward) backward
        Require.notNull (nameof logJacobian) logJacobian
        Composition.transform forward (fun y _ -> backward y) logJacobian kernelOf target

    /// Parallel tempering. The state holds a replica for each positive power of the target, and neighbours swap. With
    /// powers that fall from 1, replica 0 follows the target and crosses between its modes by way of the others.
    let parallelTempering
        (powers: seq<float>)
        (kernelOf: Target<'S> -> Kernel<'S>)
        (target: Target<'S>)
        : Kernel<'S[]> =
        let ladder = Dense.vector (nameof powers) powers
        ladder |> Array.iter (fun power -> Require.positive (nameof powers) power)
        Require.notNull (nameof kernelOf) kernelOf
        Require.notNull (nameof target) target
        Kernel(fun context -> TemperingWalker(ladder, kernelOf, target, context))

    /// The state after one step, with no adaptation.
    let step (kernel: Kernel<'S>) (start: 'S) : Rand<'S> =
        Require.notNull (nameof kernel) kernel

        Rand.define (
            Sampler(fun rng ->
                let walker = kernel.Start(ChainContext 0)
                let mutable position = Position start
                walker.Check &position
                walker.Step(&position, &rng)
                position.Value)
        )

    // Slice samplers, hit-and-run and jumps

    /// Slice sampling of one number, by stepping out and shrinking. The width, from 1e-100 to 1e100, is tuned in
    /// warm-up. A step spans at most 1,000 widths and tries at most 1,000 points, and warns if that is too few.
    let slice (width: float) (target: Target<float>) : Kernel<float> =
        LineSearch.requireWidth width
        Require.notNull (nameof target) target
        Kernel(fun context -> SliceWalker(width, target, context))

    /// `slice` on each coordinate in turn, each of which tunes a width of its own.
    let coordinateSlice (width: float) (target: Target<float[]>) : Kernel<float[]> =
        LineSearch.requireWidth width
        Require.notNull (nameof target) target
        Kernel(fun context -> CoordinateSliceWalker(width, target, context))

    /// Slice sampling of a product of factors. `within` takes a log level for each factor, and draws uniformly from
    /// the states at which every factor reaches its level, or from a larger set: a draw outside is rejected.
    let productSlice (within: float[] -> #Rand<'S>) (factors: seq<Target<'S>>) : Kernel<'S> =
        Require.notNull (nameof within) within
        let all = Require.oneOrMore (nameof factors) "factor" factors
        Kernel(fun context -> ProductSliceWalker((fun levels -> within levels :> Rand<'S>), all, context))

    /// Metropolised hit-and-run: a normal step in a uniform direction. Its size starts at `scale` and is tuned in
    /// warm-up.
    let hitAndRun (scale: float) (target: Target<float[]>) : Kernel<float[]> =
        Require.positive (nameof scale) scale
        Require.notNull (nameof target) target
        Kernel(fun context -> HitAndRunWalker(scale, target, context))

    /// Hit-and-run for any density, with a draw from its distribution along each line, by acceptance-rejection. A step
    /// takes some 50 to 100 evaluations, some far out in the tails, and needs no tuning. Where the envelope misses a
    /// narrow peak, the draw is not exact but the target is still invariant.
    let exactHitAndRun (target: Target<float[]>) : Kernel<float[]> =
        Require.notNull (nameof target) target
        Kernel(fun context -> ExactHitAndRunWalker(None, target, context))

    /// `exactHitAndRun` for a density truncated to a region, along each line's chords. The target is evaluated only
    /// in the region.
    let exactHitAndRunIn (region: VectorRegion) (target: Target<float[]>) : Kernel<float[]> =
        Require.notNull (nameof region) region
        Require.notNull (nameof target) target
        Kernel(fun context -> ExactHitAndRunWalker(Some region, target, context))

    /// Hit-and-run for the uniform distribution on a bounded region.
    let uniformHitAndRun (region: VectorRegion) : Kernel<float[]> =
        Require.notNull (nameof region) region
        Kernel(fun context -> UniformChordWalker(region, context))

    /// Hit-and-run for a normal distribution truncated to a region, with an exact draw along each line.
    let normalHitAndRun (region: VectorRegion) (law: MultivariateNormal) : Kernel<float[]> =
        Require.notNull (nameof region) region
        Require.notNull (nameof law) law
        if law.Dimension <> region.Dimension then
            Require.fail (nameof law) $"have the region's dimension, {region.Dimension}" law
        if law.Rank = 0 then Require.fail (nameof law) "have a rank of at least 1" law
        let _, factor = Covariance.read (nameof law) law.Dimension (MatrixLike.From law.Covariance)
        Kernel(fun context -> NormalChordWalker(region, law, factor, context))

    /// Reversible jump: tries one of the jumps' directions that apply, chosen uniformly. `dimensionOf` counts a state's
    /// real parameters, and a jump that does not match dimensions is refused. The target must keep every constant that
    /// differs between models.
    let reversibleJump (dimensionOf: 'S -> int) (jumps: seq<Jump<'S>>) (target: Target<'S>) : Kernel<'S> =
        Require.notNull (nameof dimensionOf) dimensionOf
        let all = Require.oneOrMore (nameof jumps) "jump" jumps
        Require.notNull (nameof target) target
        Kernel(fun context -> JumpWalker(dimensionOf, all, target, context))

    /// The generalised two-step sampler: draws an auxiliary variable given the state, then one of that pair and its
    /// neighbours in proportion to their joint density. Each pair must be a neighbour of its neighbours, and a map
    /// from a pair to a neighbour must keep volume.
    let twoStep
        (auxiliary: 'S -> #Dist<'Y>)
        (neighborsOf: 'S -> 'Y -> #seq<'S * 'Y>)
        (target: Target<'S>)
        : Kernel<'S> =
        Require.notNull (nameof auxiliary) auxiliary
        Require.notNull (nameof neighborsOf) neighborsOf
        Require.notNull (nameof target) target
        let around (state: 'S) (label: 'Y) = neighborsOf state label :> seq<'S * 'Y>
        Kernel(fun context -> TwoStepWalker((fun state -> auxiliary state :> Dist<'Y>), around, target, context))

    // Gradient kernels

    /// The Metropolis-adjusted Langevin algorithm: a normal step of this size about a move of half its square times the
    /// gradient. Warm-up tunes the size to an acceptance rate of 0.574, and learns each coordinate's variance.
    let langevin (stepSize: float) (target: SmoothTarget) : Kernel<float[]> =
        Hmc.kernel "Langevin" 0.574 stepSize 1 target

    /// Hamiltonian Monte Carlo with this many leapfrog steps, whose size varies at random by up to a half. Warm-up
    /// tunes the size to an acceptance rate of 0.8, and learns each coordinate's variance.
    let hamiltonian (stepSize: float) (steps: int) (target: SmoothTarget) : Kernel<float[]> =
        Hmc.kernel "Hamiltonian" 0.8 stepSize steps target

    /// The No-U-Turn sampler with the given settings.
    let nutsWith (settings: Nuts) (target: SmoothTarget) : Kernel<float[]> =
        Require.notNull (nameof settings) settings
        Hamiltonian.kernel
            "NUTS"
            settings
            (fun counter size -> NutsTrajectory(settings.MaxDepth, size, target, counter))
            target

    /// The No-U-Turn sampler, which chooses the length of each trajectory itself. Divergences and trajectories that
    /// reach the depth limit are warnings on the result.
    let nuts (target: SmoothTarget) : Kernel<float[]> = nutsWith Nuts.defaults target
