namespace MonteCarlo

open System

/// Positive masses at distinct points in increasing order.
[<Sealed>]
type internal EmpiricalDistribution(points: float[], masses: float[]) =
    inherit Univariate<float>()
    let index = WeightedIndexDistribution(masses, null)

    /// A function of the index of the last point at or under x, which is -1 where there is none.
    let atOrUnder (x: float) (f: int -> float) : float =
        let found = Array.BinarySearch(points, x)
        if Double.IsNaN x then nan else f (if found >= 0 then found else ~~~found - 1)

    /// Sorts both arrays in place, drops the points of no weight and merges equal ones.
    static member Merge(points: float[], weights: float[]) : Univariate<float> =
        Array.Sort(points, weights)
        let mutable count = 0

        for i in 0 .. points.Length - 1 do
            if count > 0 && points[i] = points[count - 1] then
                weights[count - 1] <- weights[count - 1] + weights[i]
            elif weights[i] > 0.0 then
                points[count] <- points[i]
                weights[count] <- weights[i]
                count <- count + 1

        EmpiricalDistribution(Array.take count points, Weights.normalize (nameof weights) (Array.take count weights))

    member _.Points: float[] = points
    member _.Masses: float[] = masses
    override _.Sample(rng: byref<Rng>) : float = points[index.Sample &rng]
    override _.Density(x: float) : float = atOrUnder x (fun i -> if i >= 0 && points[i] = x then masses[i] else 0.0)
    override this.LogDensity(x: float) : float = log (this.Density x)
    override _.Cdf(x: float) : float = atOrUnder x index.Cdf
    override _.LogCdf(x: float) : float = atOrUnder x index.LogCdf
    override _.Survival(x: float) : float = atOrUnder x index.Survival
    override _.LogSurvival(x: float) : float = atOrUnder x index.LogSurvival
    override _.Quantile(p: float) : float = points[index.Quantile p]
    override _.InverseSurvival(p: float) : float = points[index.InverseSurvival p]
    override _.Minimum: float = points[0]
    override _.Maximum: float = Array.last points

    override this.Mean: float =
        let part (way: float) = index.Expect(fun i -> Math.Max(0.0, way * points[i]))
        Math.Clamp(part 1.0 - part -1.0, this.Minimum, this.Maximum)

    /// Deviations are scaled first, so that their squares neither overflow nor underflow.
    override this.StandardDeviation: float =
        let exponent = Math.ILogB(Math.Max(SmallestNormal, Math.Max(-this.Minimum, this.Maximum)))
        let mean = Math.ScaleB(this.Mean, -exponent)
        Math.ScaleB(sqrt (index.Expect(fun i -> pown (Math.ScaleB(points[i], -exponent) - mean) 2)), exponent)

    override this.Variance: float = pown this.StandardDeviation 2
    override _.ToString() : string =
        if points.Length = 1 then
            $"PointMass({Require.show points[0]})"
        else
            $"Empirical({points.Length} distinct values)"

    interface IClosedFormTilt<float> with
        member _.Tilt(theta: float) : Tilt<float> =
            let logs = Array.map2 (fun x mass -> theta * x + log mass) points masses
            let cumulant = Array.reduce LogSum.add logs

            Tilts.create cumulant (fun () ->
                let weights = logs |> Array.map (fun y -> exp (y - cumulant))
                EmpiricalDistribution.Merge(Array.copy points, WeightedIndex.massesFor points.Length weights))

module internal EmpiricalDistributions =
    let private copy (values: seq<float>) : float[] =
        Require.notNull (nameof values) values
        let points = Array.ofSeq values

        if points.Length = 0 then
            Require.fail (nameof values) "hold at least one value" "empty"

        for point in points do
            Require.finite (nameof values) point

        points

    let pointMass (value: float) : Univariate<float> =
        Require.finite (nameof value) value
        EmpiricalDistribution([| value |], [| 1.0 |])

    let unweighted (values: seq<float>) : Univariate<float> =
        let points = copy values
        EmpiricalDistribution.Merge(points, Array.create points.Length 1.0)

    let weighted (values: seq<float>) (weights: seq<float>) : Univariate<float> =
        let points = copy values
        EmpiricalDistribution.Merge(points, WeightedIndex.massesFor points.Length weights)
