namespace MonteCarlo.FSharp

open System
open MonteCarlo

/// Derivatives of ordinary code, exact up to rounding.
[<RequireQualifiedAccess>]
module AutoDiff =
    /// The derivative of a function of one number, by forward mode.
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

    /// The value of a function at a point. It fills `gradient`, which must be as long as the point, by reverse mode.
    let valueAndGradient (f: VarVector -> Var) (point: float[]) (gradient: float[]) : float =
        Require.notNull (nameof f) f
        Require.notNull (nameof point) point
        Dense.requireLength (nameof gradient) point.Length gradient

        for x in point do
            Require.finite (nameof point) x

        record f point gradient

    /// The gradient of a function at a point, by reverse mode.
    let gradient (f: VarVector -> Var) (point: float[]) : float[] =
        Require.notNull (nameof point) point
        let slopes = Array.zeroCreate point.Length
        valueAndGradient f point slopes |> ignore
        slopes
