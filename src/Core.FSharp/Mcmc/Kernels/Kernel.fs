namespace MonteCarlo.FSharp

open MonteCarlo

/// Creates and combines MCMC kernels. The target is the last argument, so `Kernel.randomWalk options` is a function
/// from a target to a kernel, as the combinators need. No function given here may modify a state in place.
[<RequireQualifiedAccess>]
module Kernel =
    // Metropolis-Hastings

    let private withProposal (rule: AcceptanceRule<'S>) (proposal: Proposal<'S>) (target: Target<'S>) : Kernel<'S> =
        Require.notNull (nameof proposal) proposal
        Require.notNull (nameof target) target
        Kernel(fun context -> MetropolisWalker(proposal, rule, target, context))

    /// <summary>
    /// The Metropolis-Hastings kernel, which accepts a proposal with probability min(1, r) for the Metropolis-Hastings
    /// ratio r.
    /// </summary>
    /// <param name="proposal">Proposes a new state from the current one, and supplies the Hastings correction.</param>
    /// <param name="target">The distribution to sample.</param>
    let metropolis (proposal: Proposal<'S>) (target: Target<'S>) : Kernel<'S> =
        withProposal AcceptanceRule.Metropolis proposal target

    /// Barker's kernel, which accepts a proposal with probability r / (1 + r) for the Metropolis-Hastings ratio r.
    let barker (proposal: Proposal<'S>) (target: Target<'S>) : Kernel<'S> =
        withProposal AcceptanceRule.Barker proposal target

    /// A kernel with Hastings' general rule, which accepts a move from x to y with probability s / (1 + 1 / r). Here r
    /// is the Metropolis-Hastings ratio, t is min(r, 1 / r), and s is `symmetric x y t`. Unless s is symmetric in x and
    /// y and from 0 to 1 + t, the chain throws `InvalidOperationException`. Metropolis' rule is s = 1 + t, and Barker's
    /// is s = 1.
    let hastings (symmetric: 'S -> 'S -> float -> float) (proposal: Proposal<'S>) (target: Target<'S>) : Kernel<'S> =
        Require.notNull (nameof symmetric) symmetric
        withProposal (AcceptanceRule.Hastings symmetric) proposal target

    /// <summary>
    /// Random-walk Metropolis on vectors. By default, warm-up adapts the step size and the proposal covariance.
    /// </summary>
    /// <param name="walk">The settings, such as <c>RandomWalk.defaults</c>.</param>
    /// <param name="target">The distribution to sample.</param>
    let randomWalk (walk: RandomWalk) (target: Target<float[]>) : Kernel<float[]> =
        Require.notNull (nameof walk) walk
        Require.notNull (nameof target) target
        Kernel(fun context -> RandomWalkWalker(walk, target, context))

    /// <summary>Random-walk Metropolis on one number, with normal steps whose size is tuned during warm-up.</summary>
    /// <param name="scale">The initial standard deviation of a step.</param>
    /// <param name="target">The distribution to sample.</param>
    /// <exception cref="T:System.ArgumentException">The scale is not positive and finite.</exception>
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

    /// <summary>A Gibbs update, which draws one part of the state from its full conditional distribution.</summary>
    /// <param name="set">Returns a new state with the part replaced.</param>
    /// <param name="lawGiven">Gives the conditional distribution of the part from the current state.</param>
    let conditional (set: 'P -> 'S -> 'S) (lawGiven: 'S -> #Rand<'P>) : Kernel<'S> =
        Require.notNull (nameof set) set
        Require.notNull (nameof lawGiven) lawGiven
        ofStep (fun state -> (lawGiven state :> Rand<'P>) |> Rand.map (fun part -> set part state))

    /// A Gibbs sampler, which applies a kernel for each component in the order of the scan. Any kernel may be used, as
    /// in Metropolis within Gibbs.
    let gibbs (scan: Scan) (kernels: seq<Kernel<'S>>) : Kernel<'S> = Composition.scan scan kernels

    // Combinators

    /// Combines kernels into one whose step applies each of them in turn.
    let cycle (kernels: seq<Kernel<'S>>) : Kernel<'S> = Composition.scan Scan.Systematic kernels

    /// Combines kernels into one whose step applies one of them, chosen with probability proportional to its weight.
    let mixture (weights: seq<float>) (kernels: seq<Kernel<'S>>) : Kernel<'S> = Composition.mixture weights kernels

    /// A kernel whose step applies the given kernel `count` times.
    let repeat (count: int) (kernel: Kernel<'S>) : Kernel<'S> =
        Require.atLeast (nameof count) 1 count
        Require.notNull (nameof kernel) kernel
        Kernel(fun context -> RepeatWalker(count, kernel.Start context))

    /// Gives a kernel a name in reports. Kernels of the same name are reported together.
    let named (name: string) (kernel: Kernel<'S>) : Kernel<'S> =
        Require.notNull (nameof name) name
        Require.notNull (nameof kernel) kernel
        Kernel(fun context -> kernel.Start(context.Named name))

    /// <summary>
    /// Updates one part of the state with any kernel, as in Metropolis within Gibbs. The kernel adapts during warm-up.
    /// </summary>
    /// <param name="get">Reads the part from a state.</param>
    /// <param name="set">Returns a new state with the part replaced.</param>
    /// <param name="kernelOf">Creates the kernel from the part's conditional target.</param>
    /// <param name="target">The distribution of the whole state.</param>
    let onPart
        (get: 'S -> 'P)
        (set: 'P -> 'S -> 'S)
        (kernelOf: Target<'P> -> Kernel<'P>)
        (target: Target<'S>)
        : Kernel<'S> =
        Require.notNull (nameof get) get
        Require.notNull (nameof set) set
        Composition.transform get set (fun _ -> 0.0) kernelOf target

    /// Updates one part of the state with a kernel that you create from the current state at each step. Use it when the
    /// conditional density is cheaper than the joint density. The kernel does not adapt.
    let onPartGiven (get: 'S -> 'P) (set: 'P -> 'S -> 'S) (kernelGiven: 'S -> Kernel<'P>) : Kernel<'S> =
        Require.notNull (nameof get) get
        Require.notNull (nameof set) set
        Require.notNull (nameof kernelGiven) kernelGiven
        Kernel(fun context -> ConditionalWalker(get, set, kernelGiven, context))

    /// Applies a kernel to transformed variables y, which `forward` computes from the state x. `logJacobian` gives log
    /// |dx / dy| from y; for y = log x, it is y itself.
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

    /// Parallel tempering (replica exchange). The state holds a replica for each positive power of the target, and
    /// adjacent replicas swap. If the powers decrease from 1, replica 0 samples the target, and the swaps help it to
    /// move between modes.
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

    /// Takes one step of a kernel from a given state, without adaptation.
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

    /// <summary>
    /// The slice sampler for one number, with stepping out and shrinkage (Neal, 2003). A step spans at most 1,000
    /// widths and tries at most 1,000 points, and warns if that is too few.
    /// </summary>
    /// <param name="width">The initial width of the interval, from 1e-100 to 1e100. It is tuned during warm-up.</param>
    /// <param name="target">The distribution to sample.</param>
    /// <exception cref="T:System.ArgumentException">The width is out of range.</exception>
    let slice (width: float) (target: Target<float>) : Kernel<float> =
        LineSearch.requireWidth width
        Require.notNull (nameof target) target
        Kernel(fun context -> SliceWalker(width, target, context))

    /// The slice sampler applied to each coordinate of a vector in turn. Warm-up tunes a width for each coordinate.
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

    /// Hit-and-run for any density truncated to a region, with a draw from the density on each line by rejection
    /// sampling. The target is evaluated only inside the region.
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

    /// Reversible jump MCMC. Each step proposes one of the available moves, chosen uniformly. `dimensionOf` counts the
    /// real parameters of a state, and a move whose dimensions do not match throws. The target must include every
    /// normalising constant that differs between models.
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

    /// The Metropolis-adjusted Langevin algorithm (MALA). Warm-up tunes the step size to an acceptance probability of
    /// 0.574, and estimates a diagonal metric.
    let langevin (stepSize: float) (target: SmoothTarget) : Kernel<float[]> =
        Hmc.kernel "Langevin" 0.574 stepSize 1 target

    /// Static Hamiltonian Monte Carlo, with a fixed number of leapfrog steps whose size is jittered by up to 50%.
    /// Warm-up tunes the step size to an acceptance probability of 0.8, and estimates a diagonal metric.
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

    /// <summary>
    /// The No-U-Turn sampler (NUTS), with a target acceptance probability of 0.8 and <c>Adaptation.Automatic</c>. The
    /// draws carry warnings of divergent transitions and of trajectories that reach the maximum tree depth.
    /// </summary>
    /// <param name="target">The distribution to sample, with its gradient.</param>
    /// <example>
    /// <code lang="fsharp">
    /// Target.differentiate (fun x -> -0.5 * x.Dot x)
    /// |> Kernel.nuts
    /// |> Chain.sample Schedule.defaults (Dist.uniform -2.0 2.0 |> Rand.array 3)
    /// |> Rand.eval (Rng.ofSeed 1)
    /// |> Draws.summaryByIndex
    /// |> printfn "%O"
    /// </code>
    /// </example>
    let nuts (target: SmoothTarget) : Kernel<float[]> = nutsWith Nuts.defaults target
