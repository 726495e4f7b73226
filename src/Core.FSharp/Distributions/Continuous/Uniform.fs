namespace MonteCarlo

open System
open System.Runtime.CompilerServices
open MonteCarlo.FSharp

[<Sealed>]
type internal UniformDistribution(lower: float, upper: float) =
    inherit ContinuousDistribution()

    /// Says which rule a pair of ends breaks. Out of line, so that a valid pair costs one test.
    [<MethodImpl(MethodImplOptions.NoInlining)>]
    static member Refuse(lower: float, upper: float) : unit =
        Require.finite (nameof lower) lower
        Require.finite (nameof upper) upper
        Require.fail (nameof upper) $"be above lower ({Require.show lower}) by a finite distance" upper

    static member inline Check(lower: float, upper: float) : unit =
        if not (upper - lower > 0.0 && upper - lower < infinity) then
            UniformDistribution.Refuse(lower, upper)

    static member inline Create(lower: float, upper: float) : UniformDistribution =
        UniformDistribution.Check(lower, upper)
        UniformDistribution(lower, upper)

    [<MethodImpl(MethodImplOptions.AggressiveInlining)>]
    override _.Sample(rng: byref<Rng>) : float =
        // Rounding can carry a uniform just under 1 up to the excluded end.
        let x = lower + (upper - lower) * Direct.uniform &rng
        if x < upper then x else Math.BitDecrement upper

    override _.Fill(rng: byref<Rng>, values: Span<float>) : unit =
        if Bulk.applies &rng values.Length then
            Bulk.words (ScaledUniformVariate(lower, upper - lower, Math.BitDecrement upper)) &rng values
        else
            base.Fill(&rng, values)

    override _.TailAt(x: float) : Tail =
        if x - lower <= upper - x then
            Tail.Of(Side.Lower, (x - lower) / (upper - lower))
        else
            Tail.Of(Side.Upper, (upper - x) / (upper - lower))

    override _.LogDensityAt(_: float) : float = 0.0 - log (upper - lower)

    override this.Invert(side: Side, p: float) : float =
        NearMedian.invert this side p (fun () ->
            if side.IsLower then lower + (upper - lower) * p else upper - (upper - lower) * p)

    override _.Minimum: float = lower
    override _.Maximum: float = upper
    override _.Mean: float = lower + 0.5 * (upper - lower)
    override _.Variance: float = (upper - lower) / 12.0 * (upper - lower)
    override _.StandardDeviation: float = (upper - lower) / sqrt 12.0
    override _.ToString() : string = $"Uniform(lower = {Require.show lower}, upper = {Require.show upper})"

    interface IUniformTransform with
        member _.FromUniforms(values: Span<float>) : unit = Lanes.map (AffineFunction(upper - lower, lower)) values
