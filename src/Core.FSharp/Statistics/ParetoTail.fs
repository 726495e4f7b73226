namespace MonteCarlo

open System
open System.Collections.Generic
open System.Threading

/// The shape k of a generalised Pareto distribution fitted to the largest weights, the check of Vehtari, Simpson,
/// Gelman, Yao and Gabry (2024). Moments of order 1 / k and above are infinite.
module internal ParetoTail =
    /// The most weights that are fitted: the usual 3 sqrt n at a million samples.
    [<Literal>]
    let MaxSize: int = 3000

    [<Literal>]
    let private MinSize: int = 5

    /// The posterior mean of Zhang and Stephens (2009) for ascending excesses, drawn towards 1/2 by ten prior points.
    /// The scale is that of the shape before it is drawn.
    let shapeAndScale (excesses: float[]) : float * float =
        let n = float excesses.Length
        let points = 30 + int (sqrt n)
        let quartile = excesses[int (0.25 * n + 0.5) - 1]
        let shapeAt (theta: float) = excesses |> Array.averageBy (fun x -> log1p (-theta * x))

        let scaleAt (theta: float) (k: float) = if k = 0.0 then Array.average excesses else -k / theta

        let logLikelihood (theta: float) =
            let k = shapeAt theta
            -n * (log (scaleAt theta k) + k + 1.0)

        let thetas =
            Array.init points (fun j ->
                1.0 / Array.last excesses + (1.0 - sqrt (float points / (float j + 0.5))) / (3.0 * quartile))

        let weights = Array.map logLikelihood thetas

        if Array.forall Double.IsFinite weights then
            LogWeights.normalize (ReadOnlySpan weights) (Span weights) |> ignore
            let theta = Dense.dot points thetas weights
            let k = shapeAt theta
            (n * k + 5.0) / (n + 10.0), scaleAt theta k
        else
            // The tail spans more than the range of a double.
            infinity, nan

    /// The shape, from the largest logs in descending order, the number of weights above 0, and their effective size.
    /// It is never NaN: minus infinity stands for no tail, and infinity for one that cannot be fitted.
    let shape (largest: float[]) (positive: int64) (effectiveSize: float) : float =
        if positive = 0L then
            infinity
        else
            let size = int (Math.Min(Math.Min(0.2 * float positive, 3.0 * sqrt (float positive)), float MaxSize))
            let top, cutoff = largest[0], largest[size]
            let rounding = 1e-10 + 1e-14 * abs top
            let tail = largest |> Array.takeWhile (fun logWeight -> logWeight - cutoff > rounding)

            if tail.Length >= MinSize then
                tail
                |> Array.rev
                |> Array.map (fun x -> -(exp (x - top)) * expm1 (cutoff - x))
                |> shapeAndScale
                |> fst
            elif (size >= MinSize && tail.Length = 0) || effectiveSize > 0.9 * float positive then
                -infinity
            else
                infinity

/// What a chunk adds to a WeightRecord.
[<Struct; NoEquality; NoComparison>]
type internal WeightChunk =
    { Sums: WeightSums
      Positive: int64
      Candidates: float[] }

    member this.Write(writer: WordWriter) : unit =
        writer.Int this.Sums.Count
        writer.Float this.Sums.Shift
        writer.Float this.Sums.Sum
        writer.Float this.Sums.Squares
        writer.Int this.Positive
        writer.Floats this.Candidates

    static member Read(reader: WordReader) : WeightChunk =
        let count, shift, sum, squares = reader.Int(), reader.Float(), reader.Float(), reader.Float()
        let positive = reader.Int()

        { Sums = { Count = count; Shift = shift; Sum = sum; Squares = squares }
          Positive = positive
          Candidates = reader.Floats() }

/// The sums of a run's weights and the largest of them, in constant memory.
[<Sealed>]
type internal WeightRecord() =
    let largest = PriorityQueue<float, float>()
    let mutable sums = LogWeights.empty
    let mutable positive = 0L

    /// Logs up to this cannot join the largest. It only rises, so a thread that reads an old value changes no result.
    let mutable bar = -infinity

    member _.Sums: WeightSums = sums

    /// Any thread may call this. It leaves in place of each log its weight over the largest.
    member _.Summarise(logWeights: Span<float>) : WeightChunk =
        let least = Volatile.Read &bar
        let candidates = List<float>()
        let mutable count = 0

        for logWeight in logWeights do
            if logWeight > -infinity then count <- count + 1
            if logWeight > least then candidates.Add logWeight

        let total = LogWeights.scale (Span.op_Implicit logWeights) logWeights
        { Sums = total; Positive = int64 count; Candidates = candidates.ToArray() }

    member _.Absorb(chunk: WeightChunk) : unit =
        sums <- LogWeights.merge sums chunk.Sums
        positive <- positive + chunk.Positive

        for logWeight in chunk.Candidates do
            if largest.Count <= ParetoTail.MaxSize then
                largest.Enqueue(logWeight, logWeight)
            else
                largest.EnqueueDequeue(logWeight, logWeight) |> ignore

        if largest.Count > ParetoTail.MaxSize then Volatile.Write(&bar, largest.Peek())

    /// Everything absorbed, as one chunk whose candidates descend.
    member _.Total: WeightChunk =
        let descending = [| for struct (logWeight, _) in largest.UnorderedItems -> logWeight |] |> Array.sortDescending
        { Sums = sums; Positive = positive; Candidates = descending }

    member this.ParetoShape() : float = ParetoTail.shape this.Total.Candidates positive (LogWeights.effectiveSize sums)
