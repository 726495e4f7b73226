namespace MonteCarlo

open System
open MonteCarlo.FSharp

/// A user's transition and output functions, with one state. Each step makes a new object.
[<Sealed>]
type internal CustomEngine<'State>(bits: int, transition: 'State -> 'State, output: 'State -> uint64, state: 'State) =
    inherit IntegerEngine(bits)
    member _.State: 'State = state

    member _.Has(otherBits: int, otherTransition: obj, otherOutput: obj) : bool =
        bits = otherBits
        && obj.ReferenceEquals(transition, otherTransition)
        && obj.ReferenceEquals(output, otherOutput)

    override _.Name: string = "custom"
    override _.IsSerial: bool = true

    override this.Next(rng: byref<Rng>) : uint64 =
        let next = transition state
        let value = output next

        if value > this.MaxOutput then
            invalidOp $"The engine's output function gave {value}, which has more than the {bits} bits declared."

        rng.Engine <- CustomEngine(bits, transition, output, next)
        rng.S3 <- rng.S3 + 1UL
        value

    /// The midpoint of the output's cell, which has the right mean however few the bits.
    override this.NextUniform(rng: byref<Rng>) : float =
        let value = this.Next &rng
        if bits > 52 then
            UniformBits.toUniform (value <<< (64 - bits))
        else
            Math.ScaleB(float value + 0.5, -bits)

    override _.Equals(other: obj) : bool =
        match other with
        | :? CustomEngine<'State> as engine ->
            engine.Has(bits, transition, output) && Unchecked.equals state engine.State
        | _ -> false

    override _.GetHashCode() : int = Unchecked.hash state
