namespace MonteCarlo

open System
open System.Runtime.CompilerServices

/// An interpolation that keeps its table, for its derivative. The slope after the last knot is 0.
[<Sealed>]
type internal InterpolationOperation(inner: Operation, knots: float[], slopes: float[]) =
    inherit Operation()
    member _.Knots: float[] = knots

    /// At a knot it is the mean of the slopes on both sides.
    member _.SlopeAt(x: float) : float =
        let after (j: int) = if j < 0 then 0.0 else slopes[j]
        let found = Array.BinarySearch(knots, x)
        if found >= 0 then 0.5 * (after (found - 1) + after found) else after (~~~found - 1)

    override _.Symbol: string = inner.Symbol
    override _.ReadsAffine: bool = inner.ReadsAffine

    override _.Evaluate(cells: Span<float>, target: int, operands: int[], rng: byref<Rng>) : unit =
        inner.Evaluate(cells, target, operands, &rng)

    override _.Compile(target: int, stride: int, operands: Operand[]) : ColumnStep =
        inner.Compile(target, stride, operands)

/// Linear interpolation in a table, which is constant beyond the table's ends.
module internal Interpolation =
    /// Beyond this many knots a binary search for each row is faster.
    [<Literal>]
    let private ShortTable: int = 24

    let private search (xs: float[]) (ys: float[]) (slopes: float[]) (given: float) : float =
        let x = Math.Clamp(given, xs[0], xs[xs.Length - 1])
        let mutable j = 0
        let mutable length = xs.Length

        while length > 1 do
            let half = length / 2
            j <- j + half * int (Unsafe.BitCast<bool, byte>(xs[j + half] <= x))
            length <- length - half

        fma (x - xs[j]) slopes[j] ys[j]

    let create (xs: seq<float>) (ys: seq<float>) : Operation =
        let knots, values = Dense.vector (nameof xs) xs, Dense.vector (nameof ys) ys
        Dense.requireLength (nameof ys) knots.Length values
        let slopes = Array.zeroCreate knots.Length

        for j in 0 .. knots.Length - 2 do
            let width = knots[j + 1] - knots[j]

            if not (width > 0.0 && width < infinity) then
                Require.fail
                    (nameof xs)
                    "increase in finite steps"
                    $"{Require.show knots[j + 1]} after {Require.show knots[j]}"

            slopes[j] <- (values[j + 1] - values[j]) / width

            if not (Double.IsFinite slopes[j]) then
                Require.fail (nameof ys) "have finite slopes" $"too steep after x = {Require.show knots[j]}"

        let inner: Operation =
            if knots.Length <= ShortTable then
                UnaryOperation("interpolate", InterpolationOperator(knots, values, slopes))
            else
                ScalarOperation("interpolate", (fun x _ -> search knots values slopes x))

        InterpolationOperation(inner, knots, slopes)
