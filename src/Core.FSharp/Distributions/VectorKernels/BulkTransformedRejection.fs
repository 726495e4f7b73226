namespace MonteCarlo

open System
open System.Numerics
open System.Runtime.CompilerServices
open System.Runtime.InteropServices
open MathNet.Numerics
open Microsoft.FSharp.NativeInterop
open MonteCarlo.FSharp

/// Turns the uniforms in the two halves of a span into candidates k and their scores: the log of the height under the
/// hat, plus log sqrt k, plus log sqrt(trials - k) if the trials are finite. The test is split between this kernel and
/// the next so that each stays small enough for the JIT to inline all of its operations.
[<Struct; NoEquality; NoComparison>]
type internal CandidateKernel(hat: RejectionHat, trials: float) =
    interface ISpanKernel with
        member _.Run<'V when Lanes<'V>>(values: Span<float>) : unit =
            optimiseAtOnce ()
            let first = &MemoryMarshal.GetReference values
            let half = values.Length / 2
            let a, b, shift, whole, scale = hat.A, hat.B, hat.Shift - 0.5, hat.Whole, hat.Scale
            let slope, intercept = if trials < infinity then -1.0, trials else 0.0, 1.0
            let mutable i = 0

            while i < half do
                let u = 'V.Load(&first, i) -. 'V.Of 0.5
                let inverse = 'V.Of 1.0 /. ('V.Of 0.5 -. LaneMath.magnitude u)
                let offset = 'V.Fma(LaneMath.line inverse (2.0 * a) b, u, 'V.Of shift)
                let k = ((offset +. 'V.Of LaneMath.Rounder) -. 'V.Of LaneMath.Rounder) +. 'V.Of whole
                let height = 'V.Load(&first, half + i) *. 'V.Of scale /. LaneMath.line (inverse *. inverse) a b
                // This is positive just where k is strictly inside the support.
                let square = height *. height *. k *. LaneMath.line k slope intercept
                let score = 'V.Of 0.5 *. LaneMath.logPositive square
                'V.Store(k, &first, i)
                'V.Store('V.Select('V.Less('V.Of 0.0, square), score, 'V.Of infinity), &first, half + i)
                i <- i + 'V.Count

/// Takes from each score the log of the Poisson mass at origin + way * k, without its term log sqrt(2 pi k). Stirling's
/// series is cut where it is good to a rounding error from 500 on; smaller counts are far from being accepted.
[<Struct; NoEquality; NoComparison>]
type internal PoissonScoreKernel(mean: float, origin: float, way: float) =
    interface ISpanKernel with
        member _.Run<'V when Lanes<'V>>(values: Span<float>) : unit =
            optimiseAtOnce ()
            let first = &MemoryMarshal.GetReference values
            let half = values.Length / 2
            let centre, inverseMean, slope, intercept = 'V.Of mean, 1.0 / mean, way, origin
            let mutable i = 0

            while i < half do
                let k = LaneMath.line ('V.Load(&first, i)) slope intercept
                let ratio = k *. 'V.Of inverseMean
                // What the rounding of the ratio takes from k log(k / mean).
                let lost = 'V.Fma(ratio, 'V.Of 0.0 -. centre, k)
                let inverse = 'V.Of 1.0 /. k
                let series = inverse *. LaneMath.line (inverse *. inverse) (-1.0 / 360.0) (1.0 / 12.0)
                let deviance = 'V.Fma(k, LaneMath.logPositive ratio, centre -. k) +. lost
                'V.Store('V.Load(&first, half + i) +. deviance +. series, &first, half + i)
                i <- i + 'V.Count

/// The method of `TransformedRejection`, a span at a time.
module internal BulkTransformedRejection =
    /// The variance from which the vector kernel is valid, and faster than a table.
    [<Literal>]
    let private LargeVariance: float = 2500.0

    /// The doubles that the vector kernel fills at a time: two for each try.
    [<Literal>]
    let private Batch: int = 2048

    /// Whether a span of this length is filled by the vector kernel.
    let applies (variance: float) (rng: byref<Rng>) (length: int) : bool =
        variance >= LargeVariance && Bulk.applies &rng length

    /// Writes origin + way * k for the candidates with a negative score, while there is room, and gives their number.
    let private keep<'T when 'T :> IBinaryInteger<'T>>
        (tries: Span<float>)
        (origin: int64)
        (way: int64)
        (values: Span<'T>)
        : int =
        optimiseAtOnce ()
        let half = tries.Length / 2
        let mutable kept = 0
        let mutable i = 0

        // A rejected candidate is overwritten by the next, so acceptance takes no branch.
        while i < half && uint32 kept < uint32 values.Length do
            values[kept] <- 'T.CreateTruncating(origin + way * Double.ConvertToIntegerNative<int64> tries[i])
            kept <- kept + int (Unsafe.BitCast<bool, byte>(tries[half + i] < 0.0))
            i <- i + 1

        kept

    /// A binomial mass is in proportion to the product of Poisson masses for its hits and its misses. Infinite trials
    /// give a Poisson count.
    let private fill<'T when 'T :> IBinaryInteger<'T>>
        (hat: RejectionHat)
        (mean: float)
        (trials: float)
        (countsMisses: bool)
        (rng: byref<Rng>)
        (values: Span<'T>)
        : unit =
        // A block holds eight tries, of which about seven are accepted.
        let room (wanted: int) = Bulk.Block * Math.Min(Batch / Bulk.Block, wanted / 6 + 1)
        let buffer = NativePtr.toVoidPtr (NativePtr.stackalloc<float>(room values.Length))
        let origin, way = if countsMisses then int64 trials, -1L else 0L, 1L
        let mutable candidates = CandidateKernel(hat, trials)
        let mutable hits = PoissonScoreKernel(mean, 0.0, 1.0)
        let mutable misses = PoissonScoreKernel(trials - mean, trials, -1.0)
        let mutable filled = 0
        let mutable idle = 0

        while filled < values.Length do
            let tries = Span<float>(buffer, room (values.Length - filled))
            Bulk.uniforms &rng tries
            Lanes.run &candidates tries
            Lanes.run &hits tries
            if trials < infinity then Lanes.run &misses tries
            let kept = keep tries origin way (values.Slice filled)
            filled <- filled + kept
            idle <- if kept > 0 then 0 else Direct.countTry idle

    let fillPoisson<'T when 'T :> IBinaryInteger<'T>> (mean: float) (rng: byref<Rng>) (values: Span<'T>) : unit =
        let hat = TransformedRejection.poissonHat mean
        fill { hat with Scale = hat.Scale * Constants.Sqrt2Pi } mean infinity false &rng values

    /// The trials must be at most 2^53, and logModeMass is that of the rarer outcome's most likely count.
    let fillBinomial<'T when 'T :> IBinaryInteger<'T>>
        (trials: int64)
        (p: float)
        (logModeMass: float)
        (rng: byref<Rng>)
        (values: Span<'T>)
        : unit =
        let n, rare = float trials, Math.Min(p, 1.0 - p)
        let hat = TransformedRejection.binomialHat n rare
        let scale = hat.Scale * Constants.Sqrt2Pi * exp (logModeMass - Stirling.error n) / sqrt n
        fill { hat with Scale = scale } (n * rare) n (p > 0.5) &rng values
