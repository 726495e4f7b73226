namespace MonteCarlo

open System
open MonteCarlo.FSharp

/// One direction of a jump: where it applies, the auxiliary numbers that it draws, and its map.
[<Sealed>]
type internal JumpMove<'S>
    (applies: 'S -> bool, auxiliary: ('S -> Dist<float[]>) option, map: 'S -> float[] -> 'S * float[]) =
    member _.Applies(state: 'S) : bool = applies state
    member _.Map(state: 'S, drawn: float[]) : 'S * float[] = map state drawn
    member _.AuxiliaryAt(state: 'S) : Dist<float[]> option =
        auxiliary |> Option.map (fun distributionAt -> distributionAt state)

/// A move between models and the move that undoes it, for `Kernel.reversibleJump`.
[<Sealed>]
type Jump<'S> internal (forward: JumpMove<'S>, backward: JumpMove<'S>, logJacobian: 'S -> float[] -> float) =
    member internal _.Move(isForward: bool) : JumpMove<'S> = if isForward then forward else backward
    member internal _.LogJacobian(state: 'S, drawn: float[]) : float = logJacobian state drawn

/// Tries one direction of a jump, by Green's (1995) ratio. `choices` counts the moves that apply at a state.
[<Sealed>]
type internal JumpMoveWalker<'S>
    (
        jump: Jump<'S>,
        isForward: bool,
        dimensionOf: 'S -> int,
        choices: 'S -> int,
        target: Target<'S>,
        counter: MoveCounter
    ) =
    inherit TargetWalker<'S>(target, counter)
    let forward = jump.Move isForward
    let reverse = jump.Move(not isForward)

    let logDensity (distribution: Dist<float[]> option) (values: float[]) : float =
        distribution |> Option.fold (fun _ found -> found.LogDensity values) 0.0

    member _.Applies(state: 'S) : bool = forward.Applies state

    override this.Step(position: byref<Position<'S>>, rng: byref<Rng>) : unit =
        let state = position.Value
        let distribution = forward.AuxiliaryAt state
        let drawn = if distribution.IsSome then distribution.Value.Sample &rng else [||]
        // The map gets a copy, which it may keep as part of the new state.
        let move, reverseDrawn = forward.Map(state, Array.copy drawn)
        Require.notNull "jumps" reverseDrawn

        if dimensionOf state + drawn.Length <> dimensionOf move + reverseDrawn.Length then
            Require.fail
                "jumps"
                "keep the dimension of the state plus that of the auxiliary numbers"
                $"{dimensionOf state} + {drawn.Length} before '{counter.Name}' and {dimensionOf move} + {reverseDrawn.Length} after"

        let logCorrection =
            if reverse.Applies move then
                (if isForward then jump.LogJacobian(state, drawn) else -jump.LogJacobian(move, reverseDrawn))
                + (logDensity (reverse.AuxiliaryAt move) reverseDrawn - logDensity distribution drawn)
                + log (float (choices state) / float (choices move))
            else
                -infinity

        this.AcceptOrReject(&position, move, logCorrection, &rng) |> ignore

/// Tries one of the moves that apply, chosen uniformly.
[<Sealed>]
type internal JumpWalker<'S>(dimensionOf: 'S -> int, jumps: Jump<'S>[], target: Target<'S>, context: ChainContext) =
    inherit Walker<'S>()

    let choices (state: 'S) : int =
        jumps
        |> Array.sumBy (fun jump ->
            Convert.ToInt32(jump.Move(true).Applies state) + Convert.ToInt32(jump.Move(false).Applies state))

    let moves =
        [| for i in 0 .. jumps.Length - 1 do
               for isForward in [ true; false ] do
                   JumpMoveWalker(jumps[i], isForward, dimensionOf, choices, target, context.Part(i).MoveCounter "jump") |]

    override _.Check(position: byref<Position<'S>>) : unit = position.Require target
    override _.Transfer(archive: Archive, _: unit -> 'S) : unit = archive.Share target

    override _.Step(position: byref<Position<'S>>, rng: byref<Rng>) : unit =
        let state = position.Value
        let available = moves |> Array.filter (fun move -> move.Applies state)

        if available.Length = 0 then
            context.MoveCounter("no jump applies").Count false
        else
            available[Direct.intBelow available.Length &rng].Step(&position, &rng)

namespace MonteCarlo.FSharp

open MonteCarlo

/// Creates moves between models for reversible jump MCMC. The two maps of a jump must be inverses. `logJacobian` gives
/// the log absolute Jacobian determinant of the forward map, from the state and the auxiliary variables.
[<RequireQualifiedAccess>]
module Jump =
    let private drawing (distributionAt: 'S -> #Dist<float[]>) : ('S -> Dist<float[]>) option =
        Some(fun state -> distributionAt state :> Dist<float[]>)

    /// Creates a birth and death pair of moves for reversible jump MCMC. A birth draws auxiliary variables and uses
    /// them to grow the state. A death is deterministic, and returns the smaller state with the auxiliary variables
    /// that would grow it back.
    let birthDeath
        (canGrow: 'S -> bool)
        (canShrink: 'S -> bool)
        (auxiliary: 'S -> #Dist<float[]>)
        (grow: 'S -> float[] -> 'S)
        (shrink: 'S -> 'S * float[])
        (logJacobian: 'S -> float[] -> float)
        : Jump<'S> =
        Require.notNull (nameof canGrow) canGrow
        Require.notNull (nameof canShrink) canShrink
        Require.notNull (nameof auxiliary) auxiliary
        Require.notNull (nameof grow) grow
        Require.notNull (nameof shrink) shrink
        Require.notNull (nameof logJacobian) logJacobian
        let birth = JumpMove(canGrow, drawing auxiliary, (fun state drawn -> grow state drawn, [||]))
        Jump(birth, JumpMove(canShrink, None, (fun state _ -> shrink state)), logJacobian)

    /// Creates a pair of moves for reversible jump MCMC that draws auxiliary variables in both directions. Each map
    /// returns the new state, with the auxiliary variables from which the other map would return to the old one.
    let create
        (canGo: 'S -> bool)
        (canReturn: 'S -> bool)
        (auxiliary: 'S -> #Dist<float[]>)
        (returnAuxiliary: 'S -> #Dist<float[]>)
        (forward: 'S -> float[] -> 'S * float[])
        (backward: 'S -> float[] -> 'S * float[])
        (logJacobian: 'S -> float[] -> float)
        : Jump<'S> =
        Require.notNull (nameof canGo) canGo
        Require.notNull (nameof canReturn) canReturn
        Require.notNull (nameof auxiliary) auxiliary
        Require.notNull (nameof returnAuxiliary) returnAuxiliary
        Require.notNull (nameof forward) forward
        Require.notNull (nameof backward) backward
        Require.notNull (nameof logJacobian) logJacobian
        Jump(
            JumpMove(canGo, drawing auxiliary, forward),
            JumpMove(canReturn, drawing returnAuxiliary, backward),
            logJacobian
        )
