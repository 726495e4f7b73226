namespace MonteCarlo

open MonteCarlo.FSharp

/// The order in which a Gibbs sampler updates its components.
type Scan =
    /// Updates each component once, from first to last.
    | Systematic = 0
    /// Updates the components from first to last and back again, which makes the sweep reversible.
    | Reversible = 1
    /// Updates one component, chosen uniformly at random.
    | Random = 2
    /// Updates each component once, in a new random order at each step.
    | RandomPermutation = 3

/// Takes the parts that a model of their indices lists.
[<Sealed>]
type internal CompositeWalker<'S>(order: Rand<int[]>, kernels: Kernel<'S>[], context: ChainContext) =
    inherit Walker<'S>()
    let parts = kernels |> Array.mapi (fun i kernel -> kernel.Start(context.Part i))

    override _.Check(position: byref<Position<'S>>) : unit =
        for part in parts do
            part.Check &position

    override _.Step(position: byref<Position<'S>>, rng: byref<Rng>) : unit =
        for index in order.Sample &rng do
            parts[index].Step(&position, &rng)

    override _.Transfer(archive: Archive, state: unit -> 'S) : unit =
        for part in parts do
            part.Transfer(archive, state)

[<Sealed>]
type internal RepeatWalker<'S>(count: int, inner: Walker<'S>) =
    inherit Walker<'S>()
    override _.Check(position: byref<Position<'S>>) : unit = inner.Check &position

    override _.Step(position: byref<Position<'S>>, rng: byref<Rng>) : unit =
        for i in 0 .. count - 1 do
            Rand.poll i &rng
            inner.Step(&position, &rng)

    override _.Transfer(archive: Archive, state: unit -> 'S) : unit = inner.Transfer(archive, state)

/// A step that is always taken, such as a draw from a full conditional.
[<Sealed>]
type internal DrawWalker<'S>(draw: 'S -> Rand<'S>, counter: MoveCounter) =
    inherit Walker<'S>()

    override _.Step(position: byref<Position<'S>>, rng: byref<Rng>) : unit =
        position <- Position((draw position.Value).Sample &rng)
        counter.Count true

/// Moves a part of the state with a kernel that is made for the rest of it at each step.
[<Sealed>]
type internal ConditionalWalker<'S, 'P>
    (get: 'S -> 'P, set: 'P -> 'S -> 'S, kernelGiven: 'S -> Kernel<'P>, context: ChainContext) =
    inherit Walker<'S>()
    let frozen = context.Frozen

    override _.Check(position: byref<Position<'S>>) : unit =
        let mutable part = Position(get position.Value)
        (kernelGiven position.Value).Start(frozen).Check &part

    override _.Step(position: byref<Position<'S>>, rng: byref<Rng>) : unit =
        let mutable part = Position(get position.Value)
        (kernelGiven position.Value).Start(frozen).Step(&part, &rng)
        position <- Position(set part.Value position.Value)

/// Moves a function of the state: a part of it, or new variables. Their target is the whole state's, plus a log
/// Jacobian, so what is known of the one serves for the other.
[<Sealed>]
type internal TransformedWalker<'S, 'P>
    (
        get: 'S -> 'P,
        set: 'P -> 'S -> 'S,
        logJacobian: 'P -> float,
        kernelOf: Target<'P> -> Kernel<'P>,
        target: Target<'S>,
        context: ChainContext
    ) =
    inherit Walker<'S>()

    /// The state that is being moved. The transformed target reads the rest of it from here.
    let whole = ref Unchecked.defaultof<'S>

    let transformed = Target(fun part -> target.LogDensity(set part whole.Value) + logJacobian part)
    let inner = (kernelOf transformed).Start context

    member private _.Transform(position: byref<Position<'S>>) : Position<'P> =
        whole.Value <- position.Value
        let part = get position.Value
        if position.Knows target then
            Position(part, transformed, position.LogDensity + logJacobian part)
        else
            Position part

    override this.Check(position: byref<Position<'S>>) : unit =
        position.Require target
        let mutable part = this.Transform &position
        inner.Check &part

    override this.Step(position: byref<Position<'S>>, rng: byref<Rng>) : unit =
        let mutable part = this.Transform &position
        inner.Step(&part, &rng)
        let state = set part.Value position.Value
        position <-
            if part.Knows transformed then
                Position(state, target, part.LogDensity - logJacobian part.Value)
            else
                Position state

    override _.Transfer(archive: Archive, state: unit -> 'S) : unit =
        archive.Share target
        inner.Transfer(archive, state >> get)

module internal Composition =
    let parts (kernels: seq<Kernel<'S>>) : Kernel<'S>[] = Require.oneOrMore (nameof kernels) "kernel" kernels

    let private composite (order: Rand<int[]>) (all: Kernel<'S>[]) : Kernel<'S> =
        Kernel(fun context -> CompositeWalker(order, all, context))

    let private oneOf (index: Rand<int>) (all: Kernel<'S>[]) : Kernel<'S> =
        composite (Rand.map (Array.get (Array.init all.Length Array.singleton)) index) all

    let scan (scan: Scan) (kernels: seq<Kernel<'S>>) : Kernel<'S> =
        let all = parts kernels
        let last = all.Length - 1

        match scan with
        | Scan.Systematic -> composite (Rand.constant [| 0..last |]) all
        | Scan.Reversible -> composite (Rand.constant [| yield! [ 0..last ]; yield! [ last - 1 .. -1 .. 0 ] |]) all
        | Scan.Random -> oneOf (Rand.intBelow all.Length) all
        | Scan.RandomPermutation -> composite (Dist.permutation all.Length) all
        | _ -> raise (Require.error (nameof scan) "be a case of Scan" scan)

    let mixture (weights: seq<float>) (kernels: seq<Kernel<'S>>) : Kernel<'S> =
        let all = parts kernels
        oneOf (Dist.tableLookup (WeightedIndex.massesFor all.Length weights)) all

    let transform
        (get: 'S -> 'P)
        (set: 'P -> 'S -> 'S)
        (logJacobian: 'P -> float)
        (kernelOf: Target<'P> -> Kernel<'P>)
        (target: Target<'S>)
        : Kernel<'S> =
        Require.notNull (nameof kernelOf) kernelOf
        Require.notNull (nameof target) target
        Kernel(fun context -> TransformedWalker(get, set, logJacobian, kernelOf, target, context))
