namespace MonteCarlo

open System
open System.Runtime.CompilerServices
open MonteCarlo.FSharp

[<Sealed>]
type internal NormalDistribution(mean: float, sd: float) =
    inherit ContinuousDistribution()

    static member inline Create(mean: float, sd: float) : NormalDistribution =
        Require.finite (nameof mean) mean
        Require.positive (nameof sd) sd
        NormalDistribution(mean, sd)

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

    interface INormalTransform with
        member _.FromNormals(values: Span<float>) : unit =
            if mean <> 0.0 || sd <> 1.0 then Lanes.map (AffineFunction(sd, mean)) values

    interface IColumnSampled with
        member _.PrepareColumns() : ColumnFill = ColumnFill(fun rng values -> ColumnNormals.fill mean sd &rng values)

    interface IClosedFormTilt<float> with
        member _.Tilt(theta: float) : Tilt<float> =
            let shift = theta * sd * sd
            Tilts.create (theta * (mean + 0.5 * shift)) (fun () -> NormalDistribution(mean + shift, sd))

    interface ISpecialTruncation with
        member this.AccurateOn(lower: float, upper: float) : ContinuousDistribution =
            let edge = Math.Clamp(mean, lower, upper)
            let z = (edge - mean) / sd
            // Starting a little short of the interval keeps the tails at its end away from 0 and 1.
            if abs z > 30.0 && abs z < infinity then
                NormalFarTailDistribution(mean, sd, edge - sd / z)
            else
                this

        member this.ColumnsByInversion(lower: float, upper: float, logMass: float) : ColumnFill =
            TruncatedColumns.normalByInversion this lower upper logMass

/// The first and second derivatives of the normal log density in each parameter.
module internal NormalScore =
    let inMean (sd: float) (mean: float) : (float -> float) * (float -> float) =
        (fun x -> (x - mean) / sd / sd), (fun _ -> -1.0 / sd / sd)

    let inSd (mean: float) (sd: float) : (float -> float) * (float -> float) =
        let square (x: float) = pown ((x - mean) / sd) 2
        (fun x -> (square x - 1.0) / sd), (fun x -> (1.0 - 3.0 * square x) / sd / sd)
