namespace MonteCarlo

open System
open System.Runtime.CompilerServices
open MonteCarlo.FSharp

[<Sealed>]
type internal NormalDistribution(mean: float, sd: float) =
    inherit ContinuousDistribution()

    // The JIT removes a short-lived distribution only if every call on it is inlined, and filters make one for each
    // particle.
    [<MethodImpl(MethodImplOptions.AggressiveInlining)>]
    override _.Sample(rng: byref<Rng>) : float = mean + sd * Direct.normal &rng

    [<MethodImpl(MethodImplOptions.AggressiveInlining)>]
    override _.LogDensity(x: float) : float = NormalTail.logDensity ((x - mean) / sd) - log sd

    override _.Fill(rng: byref<Rng>, values: Span<float>) : unit = Bulk.normals mean sd &rng values
    override _.TailAt(x: float) : Tail = NormalTail.at ((x - mean) / sd)
    override this.LogDensityAt(x: float) : float = this.LogDensity x
    override _.Invert(side: Side, p: float) : float = mean + sd * NormalTail.invert side p
    override _.Minimum: float = -infinity
    override _.Maximum: float = infinity
    override _.Mean: float = mean
    override _.Variance: float = sd * sd
    override _.StandardDeviation: float = sd
    override _.ToString() : string = $"Normal(mean = {Require.show mean}, sd = {Require.show sd})"

    interface IColumnSampled with
        member _.PrepareColumns() : ColumnFill = ColumnFill(fun rng values -> ColumnNormals.fill mean sd &rng values)
