namespace MonteCarlo

open System
open System.ComponentModel
open System.Runtime.CompilerServices

/// A random model: a pure function from a state to a value and the next state. Build one with `rand { }`, LINQ, the
/// combinators or `Rand.create`, and run it with `Rand.eval` or `Simulation.Of`.
[<AbstractClass>]
type Rand<'T>
    /// The constructor for a model of your own that overrides `Sample`.
    () =
    /// Draws one value and advances the state in place.
    abstract Sample: rng: byref<Rng> -> 'T

    /// Fills a span with independent draws and advances the state in place. A distribution with a vector kernel uses
    /// it, so the values need not be those of repeated single draws.
    abstract Fill: rng: byref<Rng> * values: Span<'T> -> unit

    default this.Fill(rng: byref<Rng>, values: Span<'T>) : unit =
        for i in 0 .. values.Length - 1 do
            values[i] <- this.Sample &rng

/// The body of a model in direct style: it draws from the state that it is given and from nothing else.
type Sampler<'T> = delegate of rng: byref<Rng> -> 'T

module internal Views =
    /// Draws from a model under a view, and then puts the earlier view back, also if the model throws.
    let inline sampleUnder (view: View) (model: Rand<'T>) (rng: byref<Rng>) : 'T =
        let outer = rng.View
        rng.View <- view

        try
            model.Sample &rng
        finally
            rng.View <- outer

/// Turns a stack overflow, which would end the process, into an exception. It is public because `rand { }` blocks are
/// compiled into the caller's assembly.
[<AbstractClass; Sealed; EditorBrowsable(EditorBrowsableState.Never)>]
type StackGuard =
    /// For code that draws from its own copy of the state, where the distance that Check measures starts again.
    [<MethodImpl(MethodImplOptions.NoInlining)>]
    static member internal CheckNow() : unit =
        if not (RuntimeHelpers.TryEnsureSufficientExecutionStack()) then
            raise (
                InsufficientExecutionStackException(
                    "The model is nested too deeply for the stack. Write the recursion or the chain of binds as a loop, "
                    + "with Rand.iterate, Rand.iterateUntil or Rand.fold (in C#: Rand.Iterate, Rand.IterateUntil or Fold)."
                )
            )

    /// Throws if the stack is nearly full. A model that runs other models calls this first.
    [<MethodImpl(MethodImplOptions.AggressiveInlining)>]
    static member Check(rng: byref<Rng>) : unit =
        // The state lives in the frame that began the run, so its distance from a local is the stack used since. While
        // that is far below the 64 KB that the runtime's own check keeps free, there is no need to ask.
        let mutable here = 0UL

        if unativeint (Unsafe.ByteOffset(&here, &rng.S0)) > 16384un then
            StackGuard.CheckNow()
