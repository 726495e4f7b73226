namespace MonteCarlo

open System
open System.Runtime.CompilerServices

/// The vector kernels of elementwise operations, as plain functions.
module internal Elementwise =
    /// Fills the values of a rule at each position, and its partial derivatives by each argument.
    [<MethodImpl(MethodImplOptions.AggressiveInlining)>]
    let binary<'R when 'R: struct and 'R :> IBinaryRule>
        (a: ArraySegment<float>)
        (b: ArraySegment<float>)
        (values: ArraySegment<float>)
        (byA: ArraySegment<float>)
        (byB: ArraySegment<float>)
        : unit =
        let mutable kernel = BinaryKernel<'R>(a, b, byA, byB)
        Lanes.run &kernel (values.AsSpan())

    /// Replaces each value by its exponential.
    let exp (values: Span<float>) : unit = Lanes.map (ExpFunction 1.0) values

    /// Replaces finite values by their softmax, given the largest, and returns the sum of exp(value - largest).
    let softmax (largest: float) (values: Span<float>) : float =
        Lanes.map (AffineFunction(1.0, -largest)) values
        exp values
        let total = VectorSum.sum values
        Lanes.map (AffineFunction(1.0 / total, 0.0)) values
        total

    /// log(exp a + exp b) and its two partial derivatives, with the bits that a vector of them would have.
    let logAddExp (a: float) (b: float) : struct (float * float * float) =
        let mutable byA = Lanes1 0.0
        let mutable byB = Lanes1 0.0
        let sum = LogAddExpRule.Of<Lanes1>(Lanes1 a, Lanes1 b, &byA, &byB)
        struct (sum.V, byA.V, byB.V)
