namespace MonteCarlo.FSharp

open System
open MonteCarlo

/// Automatic differentiation of ordinary code. The derivatives are exact up to rounding.
[<RequireQualifiedAccess>]
module AutoDiff =
    /// <summary>
    /// Computes the derivative of a function of one number, by forward-mode automatic differentiation.
    /// </summary>
    /// <param name="f">The function to differentiate.</param>
    /// <param name="point">The point at which to differentiate.</param>
    /// <exception cref="T:System.ArgumentException">The point is not finite.</exception>
    let derivative (f: Dual -> Dual) (point: float) : float =
        Require.notNull (nameof f) f
        Require.finite (nameof point) point
        (f (Dual.Variable point)).Derivative

    /// Runs a function on this thread's tape, and fills the gradient unless it is null.
    let internal record (f: VarVector -> Var) (point: float[]) (gradient: float[]) : float =
        let tape = Tape.Begin()

        try
            let result = f (VarVector(TapeSlice.Result(TapeSlices.copy (ArraySegment point), true)))
            if result.EvaluationId <> 0 then Tape.Of result.EvaluationId |> ignore

            if not (isNull gradient) then
                if result.EvaluationId = 0 then Array.Clear gradient else tape.ReverseSweep(result.Slot, gradient)

            result.Value
        finally
            tape.End()

    /// <summary>
    /// Returns the value of a function, and computes its gradient by reverse-mode automatic differentiation.
    /// </summary>
    /// <param name="f">The function to differentiate.</param>
    /// <param name="point">The point at which to differentiate.</param>
    /// <param name="gradient">The array that receives the gradient.</param>
    /// <exception cref="T:System.ArgumentException">
    /// The point is not finite, or the two arrays differ in length.
    /// </exception>
    let valueAndGradient (f: VarVector -> Var) (point: float[]) (gradient: float[]) : float =
        Require.notNull (nameof f) f
        Require.notNull (nameof point) point
        Dense.requireLength (nameof gradient) point.Length gradient

        for x in point do
            Require.finite (nameof point) x

        record f point gradient

    /// <summary>Computes the gradient of a function by reverse-mode automatic differentiation.</summary>
    /// <param name="f">The function to differentiate.</param>
    /// <param name="point">The point at which to differentiate.</param>
    /// <exception cref="T:System.ArgumentException">The point is not finite.</exception>
    /// <example>
    /// <code lang="fsharp">
    /// printfn $"%A{AutoDiff.gradient (fun x -> x[0] * exp x[1]) [| 2.0; 0.0 |]}"
    /// </code>
    /// </example>
    let gradient (f: VarVector -> Var) (point: float[]) : float[] =
        Require.notNull (nameof point) point
        let slopes = Array.zeroCreate point.Length
        valueAndGradient f point slopes |> ignore
        slopes
