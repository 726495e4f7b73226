namespace MonteCarlo

open System
open System.ComponentModel
open MonteCarlo.FSharp

/// The settings of random-walk Metropolis. A step is scale times L z, where L L' is the covariance and z is normal or
/// Student t.
[<Sealed>]
type RandomWalk internal (scale: float voption, covariance: float[][], df: float, adaptation: Adaptation) =
    member internal _.Scale: float voption = scale
    member internal _.Covariance: float[][] = covariance
    member internal _.Df: float = df
    member internal _.Adaptation: Adaptation = adaptation

    /// See `RandomWalk.covariance`, which is compiled into the caller's assembly.
    [<EditorBrowsable(EditorBrowsableState.Never)>]
    member _.Shaped(covariance: MatrixLike) : RandomWalk =
        let size = (Dense.square (nameof covariance) covariance).Length
        let matrix, factor = Covariance.read (nameof covariance) size covariance
        Covariance.requireDefinite (nameof covariance) factor
        RandomWalk(scale, matrix, df, adaptation)

/// The proposal of adaptive Metropolis in one chain, once the state's length is known.
[<Sealed; AllowNullLiteral>]
type internal AdaptiveProposal(options: RandomWalk, dimension: int, warmup: int) =
    /// The best scale for a normal target whose covariance is the proposal's (Gelman, Roberts and Gilks, 1996).
    let optimalScale = 2.38 / sqrt (float dimension)

    let isDense = options.Adaptation >= Adaptation.Covariance
    let tuner = RobbinsMonroScale(defaultValueArg options.Scale optimalScale, 0.234 + 0.206 / float dimension)
    let precision = lazy (Dist.gamma (0.5 * options.Df) (0.5 * options.Df))
    // A window widens a direction that is too narrow only by its length, so a walk needs many short ones.
    let windows = lazy (CovarianceWindows(warmup, dimension, isDense, 1.25))

    let mutable metric =
        Option.ofObj options.Covariance
        |> Option.bind (Array.mapi (fun i row -> row[..i]) >> Metric.TryOf)
        |> Option.defaultValue (Metric dimension)

    member _.Dimension: int = dimension
    member _.IsUnbounded: bool = tuner.IsUnbounded

    member _.Transfer(archive: Archive) : unit =
        archive.Settings [ options.Df; float (int options.Adaptation) ]
        tuner.Transfer archive
        metric <- metric.Transfer archive
        if archive.Bool windows.IsValueCreated then windows.Value.Transfer archive

    member _.Propose(from: float[], rng: byref<Rng>) : float[] =
        let move = Array.zeroCreate<float> dimension
        Bulk.normals 0.0 1.0 &rng (Span move)
        let scale = if options.Df = infinity then tuner.Scale else tuner.Scale / sqrt (precision.Value.Sample &rng)
        metric.UpdatePosition(from, scale, move, move)
        move

    member _.Adapt(iteration: int64, state: float[], logRatio: float) : unit =
        tuner.Observe logRatio

        if options.Adaptation >= Adaptation.Diagonal then
            match windows.Value.Observe(iteration, state) with
            | ValueNone -> ()
            | ValueSome(count, covariance) ->
                // A walk takes about 3 d steps for each independent draw. Until it has made many, the covariance that its
                // tuned steps imply keeps part of the weight.
                let weight = float count / (float count + 15.0 + 3.0 * float dimension)
                let implied = (1.0 - weight) * pown (tuner.Scale / optimalScale) 2
                let blended =
                    covariance
                    |> Array.mapi (fun i row ->
                        row
                        |> Array.mapi (fun j entry ->
                            weight * entry + implied * metric.Covariance(i, i + 1 - row.Length + j)))

                for found in Option.toList (Metric.TryOf blended) do
                    metric <- found
                    tuner.Restart optimalScale

[<Sealed>]
type internal RandomWalkWalker(options: RandomWalk, target: Target<float[]>, context: ChainContext) =
    inherit TargetWalker<float[]>(target, context.MoveCounter "random walk")
    let mutable proposal: AdaptiveProposal = null

    member private _.Prepare(state: float[]) : unit =
        if isNull state || state.Length = 0 then
            Require.fail "start" "hold at least one number" "empty"
        if not (isNull options.Covariance) then
            Dense.requireLength "start" options.Covariance.Length state
        proposal <- AdaptiveProposal(options, state.Length, context.Warmup)

    override this.Check(position: byref<Position<float[]>>) : unit =
        this.Prepare position.Value
        position.Require target

    override this.Step(position: byref<Position<float[]>>, rng: byref<Rng>) : unit =
        if isNull proposal || proposal.Dimension <> position.Value.Length then
            this.Prepare position.Value
        let logRatio = this.AcceptOrReject(&position, proposal.Propose(position.Value, &rng), 0.0, &rng)

        if context.IsAdapting && options.Adaptation <> Adaptation.None then
            proposal.Adapt(context.Iteration, position.Value, logRatio)
            if proposal.IsUnbounded then this.MoveCounter.NoteImproperTarget()

    override _.Transfer(archive: Archive, _: unit -> float[]) : unit =
        archive.Share target
        let dimension = archive.Int(if isNull proposal then 0 else proposal.Dimension)

        if archive.IsReading then
            proposal <- if dimension = 0 then null else AdaptiveProposal(options, dimension, context.Warmup)

        if dimension > 0 then proposal.Transfer archive

[<Sealed>]
type internal ScalarRandomWalkWalker(scale: float, target: Target<float>, context: ChainContext) =
    inherit TargetWalker<float>(target, context.MoveCounter "random walk")
    let tuner = RobbinsMonroScale(scale, 0.44)

    override this.Step(position: byref<Position<float>>, rng: byref<Rng>) : unit =
        let logRatio = this.AcceptOrReject(&position, position.Value + tuner.Scale * Direct.normal &rng, 0.0, &rng)

        if context.IsAdapting then
            tuner.Observe logRatio
            if tuner.IsUnbounded then this.MoveCounter.NoteImproperTarget()

    override _.Transfer(archive: Archive, _: unit -> float) : unit =
        archive.Share target
        tuner.Transfer archive

namespace MonteCarlo.FSharp

open MonteCarlo

/// Settings for `Kernel.randomWalk`. Start from `RandomWalk.defaults`.
[<RequireQualifiedAccess>]
module RandomWalk =
    /// The default random walk: normal steps, whose size and covariance are adapted during warm-up.
    let defaults: RandomWalk = RandomWalk(ValueNone, null, infinity, Adaptation.Covariance)

    /// Sets the initial step size. The default is 2.38 divided by the square root of the dimension.
    let scale (scale: float) (walk: RandomWalk) : RandomWalk =
        Require.positive (nameof scale) scale
        Require.notNull (nameof walk) walk
        RandomWalk(ValueSome scale, walk.Covariance, walk.Df, walk.Adaptation)

    /// Sets the initial proposal covariance, before scaling. It must be positive definite, and is ideally the target's
    /// covariance.
    let inline covariance (covariance: ^Matrix) (walk: RandomWalk) : RandomWalk =
        System.ArgumentNullException.ThrowIfNull(walk, nameof walk)
        walk.Shaped(matrixLike covariance)

    /// Multivariate Student t steps with at least 1 degree of freedom.
    let studentT (df: float) (walk: RandomWalk) : RandomWalk =
        Require.within (nameof df) 1.0 1e15 df
        Require.notNull (nameof walk) walk
        RandomWalk(walk.Scale, walk.Covariance, df, walk.Adaptation)

    /// Sets what the random walk adapts during warm-up.
    let adapt (adaptation: Adaptation) (walk: RandomWalk) : RandomWalk =
        if not (System.Enum.IsDefined adaptation) then
            Require.fail (nameof adaptation) "be a case of Adaptation" adaptation
        Require.notNull (nameof walk) walk
        RandomWalk(walk.Scale, walk.Covariance, walk.Df, adaptation)
