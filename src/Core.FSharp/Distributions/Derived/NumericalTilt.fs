namespace MonteCarlo

open System
open System.Numerics

/// A tilted distribution on the integers, summed over the window that holds all of its mass that a double can show. The
/// arrays hold the logs of the sums up to and from each point, and logOf is on their scale.
[<Sealed>]
type internal TiltedCountDistribution<'T when 'T :> IBinaryInteger<'T>>
    (name: string, parent: CountDistribution<'T>, logOf: int64 -> float, start: int64, below: float[], above: float[]) =
    inherit SummedDistribution<'T>()
    let last = start + int64 (below.Length - 1)

    /// Outside the window the masses are taken to fall geometrically.
    let outside (side: Side) (k: int64) (next: int64) =
        let fall = if next < parent.Least || next > parent.Greatest then -infinity else logOf next - logOf k
        Tail.OfLog(side, logOf k - above[0] - (if fall < 0.0 then log1mexp fall else 0.0))

    override _.Least: int64 = parent.Least
    override _.Greatest: int64 = parent.Greatest
    override _.LogMassAt(k: int64) : float = logOf k - above[0]

    override _.TailAt(k: int64) : Tail =
        if k < start then
            outside Side.Lower k (k - 1L)
        elif k >= last then
            outside Side.Upper (k + 1L) (k + 2L)
        else
            LogSum.tails (below[int (k - start)] - above[0]) (fun () -> above[int (k - start) + 1] - above[0])

    override _.Guess(side: Side, p: float) : float =
        let found = Array.BinarySearch(below, above[0] + (if side.IsLower then log p else log1p -p))
        float start + float (if found < 0 then ~~~found else found)

    override _.ToString() : string = name

/// Tilts a distribution that has no closed form, by integrating or summing exp(theta x) times its density.
module internal NumericalTilt =
    /// The most points that the window of a tilted distribution on the integers may hold.
    [<Literal>]
    let private MaxWindow: float = 4194304.0

    /// Whether the tilt outweighs the tail at a very distant point.
    let private outweighs (gain: float) (logTail: float) : bool = gain + logTail > -1e-12 * gain

    let continuous (theta: float) (law: ContinuousDistribution) : Tilt<float> =
        let side = if theta > 0.0 then Side.Upper else Side.Lower
        let isUnbounded = Double.IsInfinity(law.PointWith(side, 0.0))

        // Stop short of where a distribution's own formulas overflow and so hide its tail.
        let lastSeen =
            [ 1e300; 1e150; 1e75; 1e30 ]
            |> Seq.map (fun size -> Math.CopySign(size / Math.Max(1.0, abs theta), theta))
            |> Seq.map (fun x -> theta * x, law.Tails(x).Log side)
            |> Seq.tryFind (fun (_, logTail) -> logTail > -infinity)

        if
            isUnbounded
            && lastSeen |> Option.exists (fun (gain, logTail) -> gain > 1.0 && outweighs gain logTail)
        then
            Tilts.divergent theta law
        else
            let hints = [| for k in 1..63 -> law.Quantile(float k / 64.0) |]
            let centre = hints[31]
            let logOf (x: float) = theta * (x - centre) + law.LogDensity x
            let table = Density.table (nameof law) logOf law.Minimum law.Maximum hints

            if Double.IsFinite table.LogTotal then
                { Cumulant = theta * centre + table.LogTotal
                  Make =
                    fun () ->
                        DensityDistribution($"Tilted({Require.show theta}, {law})", table, law.Minimum, law.Maximum) }
            else
                Tilts.divergent theta law

    let count<'T when 'T :> IBinaryInteger<'T>> (theta: float) (distribution: CountDistribution<'T>) : Tilt<'T> =
        let centre = distribution.PointWith(Side.Lower, 0.5)
        let logOf (k: int64) = theta * (float k - float centre) + distribution.LogMassAt k
        let far = Int64.MaxValue / 2L

        if
            theta > 0.0
            && distribution.Greatest = Int64.MaxValue
            && outweighs (theta * float far) (distribution.LogMassAt far)
        then
            Tilts.divergent theta distribution
        else
            let at (x: float) = Math.Clamp(int64 (round x), distribution.Least, distribution.Greatest)
            let hints = [| for k in 1..63 -> float (distribution.PointWith(Side.Lower, float k / 64.0)) |]
            let points =
                DensityGrid.points
                    (at >> logOf)
                    (float distribution.Least - 1.0)
                    (float distribution.Greatest + 1.0)
                    hints
            let probes = points |> Array.map at |> Array.distinct
            let heights = Array.map logOf probes
            let top = Array.max heights
            let matters (height: float) = height > top - 800.0
            let start = probes[max 0 (Array.findIndex matters heights - 1)]
            let finish = probes[min (probes.Length - 1) (Array.findIndexBack matters heights + 1)]

            if float finish - float start > MaxWindow then
                Require.fail (nameof theta) $"leave {distribution} within {MaxWindow} points (truncate it first)" theta

            if finish > Int64.CreateTruncating(CountDistribution<'T>.Narrow Int64.MaxValue) then
                Require.fail (nameof theta) $"keep {distribution} within 32-bit counts (tilt its 64-bit form)" theta

            let scaled (k: int64) = logOf k - top
            let masses = Array.init (int (finish - start) + 1) (fun i -> scaled (start + int64 i))
            let above = Array.scanBack LogSum.add masses -infinity

            { Cumulant = theta * float centre + top + above[0]
              Make =
                fun () ->
                    let below = Array.scan LogSum.add -infinity masses |> Array.tail
                    TiltedCountDistribution(
                        $"Tilted({Require.show theta}, {distribution})",
                        distribution,
                        scaled,
                        start,
                        below,
                        above
                    ) }
