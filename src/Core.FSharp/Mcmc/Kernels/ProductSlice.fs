namespace MonteCarlo

open System
open MonteCarlo.FSharp

/// What a position knows of a product: the log of each factor there.
[<Sealed>]
type internal LogFactors(factors: obj, logFactors: float[]) =
    member _.Factors: obj = factors
    member _.Values: float[] = logFactors

/// Draws a level under each factor, and then a state at which every factor is above its level.
[<Sealed>]
type internal ProductSliceWalker<'S>(within: float[] -> Rand<'S>, factors: Target<'S>[], context: ChainContext) =
    inherit Walker<'S>()
    let counter = context.MoveCounter "product slice"
    let logFactorsAt (state: 'S) : float[] = factors |> Array.map (fun factor -> factor.LogDensity state)

    member private _.LogFactorsAt(position: byref<Position<'S>>) : float[] =
        match position.Known with
        | :? LogFactors as known when Object.ReferenceEquals(known.Factors, factors) -> known.Values
        | _ ->
            let logFactors = logFactorsAt position.Value
            position <- Position position.Value
            position.Known <- LogFactors(factors, logFactors)
            logFactors

    override this.Check(position: byref<Position<'S>>) : unit =
        let logFactors = this.LogFactorsAt &position

        if not (Array.forall Double.IsFinite logFactors) then
            Require.fail "start" "have finite log factors" $"%0A{box position.Value}, where they are %0A{logFactors}"

    override this.Step(position: byref<Position<'S>>, rng: byref<Rng>) : unit =
        let levels = Array.copy (this.LogFactorsAt &position)

        for k in 0 .. levels.Length - 1 do
            levels[k] <- levels[k] - Direct.exponential &rng

        let move = (within (Array.copy levels)).Sample &rng
        let logFactors = logFactorsAt move
        let isValid = logFactors |> Array.forall (fun logDensity -> logDensity < infinity)
        let isInside = isValid && Array.forall2 (fun (logDensity: float) level -> logDensity >= level) logFactors levels
        if not isValid then counter.NoteInvalid()
        counter.Count isInside

        if isInside then
            position <- Position move
            position.Known <- LogFactors(factors, logFactors)
