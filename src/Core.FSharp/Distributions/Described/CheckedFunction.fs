namespace MonteCarlo

open System

/// Wraps a caller's function so that a value it must not give stops the run, naming the function and the point.
module internal CheckedFunction =
    let refuse (name: string) (rule: string) (value: float) (point: 'T) : float =
        raise (Require.error name rule $"{Require.show value} at {Require.show point}")

    let inline private requiring (name: string) (rule: string) (holds: float -> bool) (f: 'T -> float) : 'T -> float =
        Require.notNull name f

        fun x ->
            let value = f x
            if holds value then value else refuse name rule value x

    let number (name: string) (f: 'T -> float) : 'T -> float = requiring name "give a number" (Double.IsNaN >> not) f
    let nonNegative (name: string) (f: 'T -> float) : 'T -> float =
        requiring name "not be negative" (fun y -> y >= 0.0) f

    let probability (name: string) (f: 'T -> float) : 'T -> float =
        requiring name "be between 0 and 1" (fun y -> y >= 0.0 && y <= 1.0) f

    /// Checks the ends of a support, either of which may be infinite.
    let support (lower: float) (upper: float) : unit =
        if Double.IsNaN lower then Require.fail (nameof lower) "be a number" lower
        if not (upper > lower) then
            Require.fail (nameof upper) $"be above lower ({Require.show lower})" upper
