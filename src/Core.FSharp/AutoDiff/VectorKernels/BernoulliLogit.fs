namespace MonteCarlo

open System
open System.Runtime.CompilerServices
open System.Runtime.InteropServices
open System.Runtime.Intrinsics

/// Sums the log probabilities of outcomes given their logits, and fills the slopes by the logits. With t the logit of
/// what happened, a term is min(t, 0) - log(1 + exp -|t|), and a run of terms needs only the log of their product.
/// An outcome that is neither 0 nor 1 gives NaN.
[<Struct; NoEquality; NoComparison>]
type internal BernoulliLogitKernel =
    val Outcomes: ArraySegment<float>
    val Logits: ArraySegment<float>
    val mutable Result: float

    new(outcomes: ArraySegment<float>, logits: ArraySegment<float>) =
        { Outcomes = outcomes; Logits = logits; Result = 0.0 }

    /// Each lane's sum over the positions from `start` to `finish`, `stride` apart.
    [<MethodImpl(MethodImplOptions.AggressiveOptimization)>]
    member this.LaneSums<'V when Lanes<'V>>(start: int, finish: int, stride: int, slopes: Span<float>) : 'V =
        let outcomes = &MemoryMarshal.GetReference(this.Outcomes.AsSpan(0, slopes.Length))
        let logits = &MemoryMarshal.GetReference(this.Logits.AsSpan(0, slopes.Length))
        let results = &MemoryMarshal.GetReference slopes
        let mutable linear = 'V.Of 0.0
        // The product less one, which keeps the digits of factors that are close to one.
        let mutable excess = 'V.Of 0.0
        let mutable i = start

        while i < finish do
            let y = 'V.Load(&outcomes, i)
            let sign = 'V.Fma(y, 'V.Of 2.0, 'V.Of -1.0)
            let t = sign *. 'V.Load(&logits, i)
            let small = LaneMath.exp (t ||| 'V.OfBits LaneMath.SignBit)
            let factor = 'V.Of 1.0 +. small
            let isOutcome = 'V.Less(LaneMath.magnitude (y *. ('V.Of 1.0 -. y)), 'V.Of SmallestNormal)
            linear <- linear +. 'V.Select(isOutcome, LaneMath.lesser t ('V.Of 0.0), 'V.Of nan)
            excess <- 'V.Fma(excess, factor, small)
            'V.Store(sign *. 'V.Select('V.Less(t, 'V.Of 0.0), 'V.Of 1.0, small) /. factor, &results, i)
            i <- i + stride

        let product = 'V.Of 1.0 +. excess
        linear -. LaneMath.logPositive product -. (excess -. (product -. 'V.Of 1.0)) /. product

    interface ISpanKernel with
        member this.Run<'V when Lanes<'V>>(slopes: Span<float>) : unit =
            let whole = slopes.Length &&& -Lanes.Logical
            let mutable buffer = Vector512<float>.Zero
            let lanes = MemoryMarshal.CreateSpan(&Unsafe.As<Vector512<float>, float>(&buffer), Lanes.Logical)
            let mutable sum = this.LaneSums<Lanes1>(whole, slopes.Length, 1, slopes).V
            let mutable start = 0

            while start < whole do
                // No factor is above 2, so a lane's product of 512 cannot overflow.
                let finish = start + Math.Min(whole - start, 512 * Lanes.Logical)
                let mutable lane = 0

                while lane < Lanes.Logical do
                    'V.Store(this.LaneSums<'V>(start + lane, finish, Lanes.Logical, slopes), &lanes[0], lane)
                    lane <- lane + 'V.Count

                sum <- sum + VectorSum.sum lanes
                start <- finish

            this.Result <- sum

module internal BernoulliLogit =
    /// The sum of the outcomes' log probabilities. It fills the partial derivatives by the logits.
    let logLikelihood (outcomes: ArraySegment<float>) (logits: ArraySegment<float>) (slopes: Span<float>) : float =
        let mutable kernel = BernoulliLogitKernel(outcomes, logits)
        Lanes.run &kernel slopes
        kernel.Result
