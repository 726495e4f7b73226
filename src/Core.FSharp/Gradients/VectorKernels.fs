namespace MonteCarlo

open System.Runtime.CompilerServices

/// c times the derivative of max(a, b) by a, which is taken as a half at a tie.
[<Struct; NoEquality; NoComparison>]
type internal WhereAboveOperator =
    interface IShortOperator with
        [<MethodImpl(MethodImplOptions.AggressiveInlining)>]
        member _.Apply<'V when Lanes<'V>>(a: 'V, b: 'V, c: 'V) : 'V =
            'V.AndOr('V.Less(b, a), c, 'V.Equal(a, b) &&& 'V.Multiply(c, 'V.Of 0.5))
