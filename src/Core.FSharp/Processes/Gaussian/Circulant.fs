namespace MonteCarlo

open System
open System.Numerics

/// A stationary sequence as the start of a periodic one, whose covariance matrix the transform makes diagonal.
[<Sealed>]
type internal CirculantMap(transform: Hartley, amplitudes: float[]) =
    inherit GaussianMap(amplitudes.Length)

    override _.Apply(normals: Span<float>, values: Span<float>) : unit =
        for k in 0 .. amplitudes.Length - 1 do
            normals[k] <- normals[k] * amplitudes[k]

        transform.Transform normals
        normals.Slice(0, values.Length).CopyTo values

/// The running sums of another map's values, after this many zeros.
[<Sealed>]
type internal SummedMap(zeros: int, increments: GaussianMap) =
    inherit GaussianMap(increments.Inputs)

    override _.Apply(normals: Span<float>, values: Span<float>) : unit =
        values.Slice(0, zeros).Clear()
        increments.Apply(normals, values.Slice zeros)

        for k in 1 .. values.Length - 1 do
            values[k] <- values[k] + values[k - 1]

/// Circulant embedding (Davies and Harte, 1987; Wood and Chan, 1994).
module internal Circulant =
    [<Literal>]
    let private MaxPeriod: int64 = 134217728L

    /// The common gap between the grid's times, if they are evenly spaced but for rounding. Times made by adding steps
    /// drift from their places. They pass only if `mayDrift`, since a grid that is short enough to be factored exactly
    /// must keep its draws.
    let trySpacing (mayDrift: bool) (grid: TimeGrid) : float option =
        let gap = (grid.Horizon - grid.At 0) / float (grid.Count - 1)
        let slack = 16.0 * Roundoff * grid.Horizon
        let isInPlace (k: int) = abs (grid.At k - grid.At 0 - float k * gap) <= slack
        let isOneStepOn (k: int) = k = 0 || abs (grid.At k - grid.Before k - gap) <= slack
        let everywhere (holds: int -> bool) = Seq.forall holds (seq { 0 .. grid.Count - 1 })
        if grid.Count > 1 && (everywhere isInPlace || (mayDrift && everywhere isOneStepOn)) then
            Some gap
        else
            None

    let private tryPeriod (autocovariance: int -> float) (period: int) : GaussianMap option =
        let transform = Hartley period
        let spectrum = Array.init period (fun k -> autocovariance (min k (period - k)) / float period)
        transform.Transform(Span spectrum)

        // Dropping the negative part of the spectrum moves no covariance by more than its sum.
        if spectrum |> Array.sumBy (fun power -> max -power 0.0) <= 1e-10 * autocovariance 0 then
            Some(CirculantMap(transform, spectrum |> Array.map (fun power -> sqrt (max power 0.0))))
        else
            None

    /// The map for `count` values with this covariance at each lag, unless the shortest period and its first four
    /// doublings all have negative eigenvalues.
    let tryEmbed (count: int) (autocovariance: int -> float) : GaussianMap option =
        let shortest = int64 (BitOperations.RoundUpToPowerOf2(2UL * uint64 (max 1 (count - 1))))

        [ for doubling in 0..4 -> shortest <<< doubling ]
        |> List.filter (fun period -> period <= MaxPeriod)
        |> List.tryPick (int >> tryPeriod autocovariance)
