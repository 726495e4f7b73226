namespace MonteCarlo

open System.Collections.Generic
open MonteCarlo.FSharp

/// The generalised two-step sampler (Keith, Kroese and Bryant, 2004). The draw among neighbours is kept with the ratio
/// of the two neighbourhoods' total weights, which is 1 when the neighbourhoods are the classes of a partition.
[<Sealed>]
type internal TwoStepWalker<'S, 'Y>
    (auxiliary: 'S -> Dist<'Y>, neighborsOf: 'S -> 'Y -> seq<'S * 'Y>, target: Target<'S>, context: ChainContext) =
    inherit TargetWalker<'S>(target, context.MoveCounter "two-step")

    /// The target's log density at the states met in this step. A key is an option so that it is never null.
    let cache = Dictionary<obj, float>(HashIdentity.Structural)

    member private this.LogDensity(state: 'S) : float =
        let key = box (Some state)
        if not (cache.ContainsKey key) then cache[key] <- this.Evaluate state
        cache[key]

    member private this.LogWeight(state: 'S, label: 'Y) : float =
        let logDensity = this.LogDensity state
        let weight = if logDensity = -infinity then logDensity else logDensity + (auxiliary state).LogDensity label
        if not (weight < infinity) then this.MoveCounter.NoteInvalid()
        if weight < infinity then weight else -infinity

    /// The pair and then its neighbours, with their joint log weights and the log of the total.
    member private this.Neighborhood(pair: 'S * 'Y) : ('S * 'Y)[] * float[] * float =
        let others = neighborsOf (fst pair) (snd pair)
        Require.notNull (nameof neighborsOf) others
        let pairs = [| pair; yield! others |> Seq.filter (fun other -> not (Unchecked.equals other pair)) |]
        let weights = pairs |> Array.map (fun (state, label) -> this.LogWeight(state, label))
        pairs, weights, LogSum.over weights.Length (fun i -> weights[i])

    override this.Step(position: byref<Position<'S>>, rng: byref<Rng>) : unit =
        cache.Clear()
        cache[box (Some position.Value)] <- position.LogDensityUnder target
        let label = (auxiliary position.Value).Sample &rng
        let pairs, weights, total = this.Neighborhood((position.Value, label))
        let mutable chosen = 0

        if total > -infinity then
            let mutable rest = Direct.uniform &rng

            for i in 0 .. weights.Length - 1 do
                if rest > 0.0 && weights[i] > -infinity then chosen <- i
                rest <- rest - exp (weights[i] - total)

        let logRatio =
            if chosen = 0 then
                -infinity
            else
                let _, _, reverseTotal = this.Neighborhood pairs[chosen]
                total - reverseTotal

        let isMoving = Metropolis.accepts logRatio &rng
        this.MoveCounter.Count isMoving

        if isMoving then
            let state = fst pairs[chosen]
            position <- Position(state, target, this.LogDensity state)
