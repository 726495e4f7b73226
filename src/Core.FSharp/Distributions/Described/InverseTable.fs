namespace MonteCarlo

open System
open MonteCarlo.FSharp

/// A slow quantile function on one side of the median, as polynomials in the tail probability p: the idea of
/// Derflinger, Hörmann and Leydold (2010). Each piece is checked to miss p by under 1e-10 p, or x by a few rounding
/// errors. Where none does, and beyond the last, the slow function is used.
[<Sealed>]
type internal InverseTable(distribution: ContinuousDistribution, side: Side) =
    static let degree = 8
    static let nodes = Array.init (degree + 1) (fun k -> pown (Double.SinPi(float k / float (2 * degree))) 2)
    let starts = ResizeArray<float>()
    let pieces = ResizeArray<float[]>()

    /// Newton's form, at a share t of the way across a piece.
    static let evaluate (coefficients: float[]) (t: float) =
        let mutable x = coefficients[degree]

        for k in degree - 1 .. -1 .. 0 do
            x <- fma x (t - nodes[k]) coefficients[k]

        x

    let rec cover (splits: int) (lower: float) (upper: float) =
        let level (t: float) = lower + (upper - lower) * t
        let coefficients = nodes |> Array.map (fun t -> distribution.PointWith(side, level t))

        for order in 1..degree do
            for k in degree .. -1 .. order do
                coefficients[k] <- (coefficients[k] - coefficients[k - 1]) / (nodes[k] - nodes[k - order])

        let fits (k: int) =
            let t = 0.5 * (nodes[k - 1] + nodes[k])
            let x = evaluate coefficients t
            let miss = abs (distribution.Tails(x).Probability side - level t)
            miss <= 1e-10 * lower + 1e-15
            || miss <= 8.0 * Roundoff * abs x * Math.Min(distribution.Density x, Double.MaxValue)

        let isGood = Seq.forall fits (seq { 1..degree })

        if isGood || splits = 0 then
            starts.Add lower
            pieces.Add(if isGood then coefficients else null)
        else
            cover (splits - 1) lower (level 0.5)
            cover (splits - 1) (level 0.5) upper

    do
        for exponent in -16 .. -2 do
            cover (Math.Clamp(exponent + 12, 2, 7)) (Math.ScaleB(1.0, exponent)) (Math.ScaleB(2.0, exponent))

        starts.Add 0.5

    /// The point whose tail is p, for p in (0, 1/2].
    member _.At(p: float) : float =
        let found = starts.BinarySearch p
        let i = Math.Min((if found < 0 then ~~~found - 1 else found), pieces.Count - 1)

        if i < 0 || isNull pieces[i] then
            distribution.PointWith(side, p)
        else
            Math.Clamp(
                evaluate pieces[i] ((p - starts[i]) / (starts[i + 1] - starts[i])),
                distribution.Minimum,
                distribution.Maximum
            )

/// A distribution that draws from a numerical inverse, built at its first draw.
[<AbstractClass>]
type internal InvertedDistribution() =
    inherit IntegratedDistribution()
    // Threads that race here store equal tables.
    let mutable tables: InverseTable[] = null

    override this.Sample(rng: byref<Rng>) : float =
        if isNull tables then
            tables <- [| InverseTable(this, Side.Lower); InverseTable(this, Side.Upper) |]
        let u = Direct.uniform &rng
        if u <= 0.5 then tables[0].At u else tables[1].At(1.0 - u)
