namespace MonteCarlo

open System
open System.Runtime.CompilerServices
open System.Runtime.InteropServices
open MathNet.Numerics
open MonteCarlo.FSharp

/// The modified ziggurat of McFarland (2016). Its layers lie wholly under the half normal density, each with 1/1024 of
/// the area, so a point across a layer needs no test. Three draws in 1,024 come from the area that the layers leave.
[<Sealed>]
type internal ModifiedZiggurat() =
    [<Literal>]
    let Cells: int = 1024

    /// The right edge of each layer from the base up, and then 0.
    let edges: float[] =
        let area = Constants.Sqrt2Pi / 2.0 / float Cells

        // A layer's area x (bell x - floor) rises to a peak and falls again. The edge is the root after the peak.
        let next (floor: float) : (float * float) option =
            let isLeftOfRoot (x: float) =
                let height = Ziggurat.bell x
                height * (1.0 - x * x) > floor || x * (height - floor) >= area

            let edge = lastHolding isLeftOfRoot 0.0 8.0
            if edge * (Ziggurat.bell edge - floor) >= area then Some(edge, Ziggurat.bell edge) else None

        Array.append (Array.unfold next 0.0) [| 0.0 |]

    let heights: float[] = Array.map Ziggurat.bell edges
    let beyond (x: float) : float = (NormalTail.at x).Probability Side.Upper

    /// The cdf over the areas left: the tail, the overhang beside each higher layer, and the cap.
    let leftOver: float[] =
        let area (j: int) =
            if j = 0 then
                Constants.Sqrt2Pi * beyond edges[0]
            else
                Constants.Sqrt2Pi * (beyond edges[j] - beyond edges[j - 1])
                - heights[j - 1] * (edges[j - 1] - edges[j])

        let sums = Weights.runningSums (Array.init edges.Length area)
        sums |> Array.map (fun sum -> sum / Array.last sums)

    let guide: int[] = Array.zeroCreate (GuideTable.length Cells)
    do GuideTable.build (ReadOnlySpan leftOver) (Span guide)

    /// Each edge over 2^63, which turns a signed word into a point across the layer.
    let scales: float[] = Array.init (edges.Length - 1) (fun j -> Math.ScaleB(edges[j], -63))

    /// A draw from the area left over, with the word's sign.
    [<MethodImpl(MethodImplOptions.NoInlining)>]
    member _.OutsideLayers(word: int64, rng: byref<Rng>) : float =
        optimiseAtOnce ()
        let j = GuideTable.find (ReadOnlySpan leftOver) (ReadOnlySpan guide) (Direct.uniform &rng)
        let mutable size = if j = 0 then -NormalTail.quantile(beyond edges[0] * Direct.uniform &rng) else nan
        let mutable tries = 0

        while Double.IsNaN size do
            let x = edges[j] + Direct.uniform &rng * (edges[j - 1] - edges[j])
            let y = heights[j - 1] + Direct.uniform &rng * (heights[j] - heights[j - 1])
            if y < Ziggurat.bell x then size <- x else tries <- Direct.countTry tries

        Math.CopySign(size, float word)

    /// Converts a word that chooses a layer, and says whether it did.
    member inline private _.TryConvert(cell: byref<float>, table: byref<float>, layers: int64) : bool =
        let word = Unsafe.As<float, int64>(&cell)
        let layer = word &&& int64 (Cells - 1)

        if layer < layers then
            cell <- float word * Unsafe.Add(&table, nativeint layer)
            true
        else
            false

    /// Converts words up to the first that chooses no layer, and counts them. The loop is scalar because gathering from
    /// the table into lanes is slower, and it makes no call so that its variables stay in registers.
    [<MethodImpl(MethodImplOptions.NoInlining)>]
    member private this.InsideLayers(words: Span<float>) : int =
        optimiseAtOnce ()
        let first = &MemoryMarshal.GetReference words
        let table = &MemoryMarshal.GetArrayDataReference scales
        let layers, length = int64 scales.Length, nativeint words.Length
        let mutable i = 0n
        let mutable stop = length - 3n

        while i < stop do
            let cell = &Unsafe.Add(&first, i)

            if not (this.TryConvert(&cell, &table, layers)) then
                stop <- 0n
            elif not (this.TryConvert(&Unsafe.Add(&cell, 1), &table, layers)) then
                i <- i + 1n
                stop <- 0n
            elif not (this.TryConvert(&Unsafe.Add(&cell, 2), &table, layers)) then
                i <- i + 2n
                stop <- 0n
            elif not (this.TryConvert(&Unsafe.Add(&cell, 3), &table, layers)) then
                i <- i + 3n
                stop <- 0n
            else
                i <- i + 4n

        while i < length && this.TryConvert(&Unsafe.Add(&first, i), &table, layers) do
            i <- i + 1n

        int i

    /// Replaces words of random bits by standard normals. The low ten bits choose the layer.
    member this.Convert(words: Span<float>, rng: byref<Rng>) : unit =
        optimiseAtOnce ()
        let mutable i = this.InsideLayers words

        while i < words.Length do
            words[i] <- this.OutsideLayers(BitConverter.DoubleToInt64Bits words[i], &rng)
            i <- i + 1 + this.InsideLayers(words.Slice(i + 1))
