namespace MonteCarlo

open System
open System.Numerics
open MonteCarlo.FSharp

/// The components of a mixture that have weight, and what every kind of mixture does with them.
[<Sealed>]
type internal MixtureComponents<'Distribution>(logWeights: float[], distributions: 'Distribution[]) =
    let weights = Array.map exp logWeights
    let sums = Weights.runningSums weights

    member _.Distributions: 'Distribution[] = distributions
    member _.LogWeights: float[] = logWeights

    member _.Pick(rng: byref<Rng>) : 'Distribution =
        StackGuard.Check &rng
        let found = Array.BinarySearch(sums, Direct.uniform &rng)
        distributions[Math.Min((if found < 0 then ~~~found else found), distributions.Length - 1)]

    /// The log of the weighted sum of exp(logOf distribution).
    member _.Log(logOf: 'Distribution -> float) : float =
        LogSum.over distributions.Length (fun i -> logWeights[i] + logOf distributions[i])

    member _.Average(valueOf: 'Distribution -> float) : float =
        Array.fold2 (fun sum weight distribution -> sum + weight * valueOf distribution) 0.0 weights distributions

    member this.Tails(tailsOf: 'Distribution -> Tail) : Tail =
        LogSum.tails (this.Log(fun distribution -> (tailsOf distribution).Log Side.Lower)) (fun () ->
            this.Log(fun distribution -> (tailsOf distribution).Log Side.Upper))

    /// A mixture tilts component by component, and each weight grows by its component's moment generating function.
    member _.Tilt<'T>
        (tiltOf: 'Distribution -> Tilt<'T>, mix: MixtureComponents<'Distribution> -> Univariate<'T>)
        : Tilt<'T> =
        let tilts = Array.map tiltOf distributions
        let grown = Array.map2 (fun logWeight (tilt: Tilt<'T>) -> logWeight + tilt.Cumulant) logWeights tilts
        let cumulant = Array.reduce LogSum.add grown

        Tilts.create cumulant (fun () ->
            let tilted = tilts |> Array.map (fun tilt -> unbox<'Distribution>(tilt.Make()))
            mix (MixtureComponents<'Distribution>(grown |> Array.map (fun logWeight -> logWeight - cumulant), tilted)))

    override _.ToString() : string =
        let terms = Seq.map2 (fun weight distribution -> $"{Require.show weight} {distribution}") weights distributions
        let shown = String.Join(", ", Seq.truncate 4 terms) + (if distributions.Length > 4 then ", ..." else "")
        $"Mixture({shown})"

[<Sealed>]
type internal MixtureDist<'T>(mixture: MixtureComponents<Dist<'T>>) =
    inherit Dist<'T>()
    override _.Sample(rng: byref<Rng>) : 'T = mixture.Pick(&rng).Sample &rng
    override _.LogDensity(x: 'T) : float = mixture.Log(fun distribution -> distribution.LogDensity x)
    override _.ToString() : string = mixture.ToString()

[<Sealed>]
type internal MixtureDistribution(mixture: MixtureComponents<ContinuousDistribution>) =
    inherit ContinuousDistribution()
    let least = mixture.Distributions |> Array.map _.Minimum |> Array.min
    let most = mixture.Distributions |> Array.map _.Maximum |> Array.max

    /// The disjoint intervals that the components cover, in order.
    let pieces: Lazy<(float * float)[]> =
        lazy
            (let intervalsOf (distribution: ContinuousDistribution) : (float * float)[] =
                match distribution with
                | :? MixtureDistribution as inner -> inner.Pieces
                | _ -> [| distribution.Minimum, distribution.Maximum |]

             let join (joined: (float * float) list) (lower: float, upper: float) =
                 match joined with
                 | (start, finish) :: rest when lower <= finish -> (start, Math.Max(finish, upper)) :: rest
                 | _ -> (lower, upper) :: joined

             mixture.Distributions
             |> Array.collect intervalsOf
             |> Array.sort
             |> Array.fold join []
             |> List.rev
             |> Array.ofList)

    member private _.Pieces: (float * float)[] = pieces.Value

    /// The tail is level across a gap in the support, so a search may stop anywhere in it or at its far edge. The
    /// quantile is the near edge if that reaches p, within rounding.
    member private this.LeaveGap(side: Side, p: float, x: float) : float =
        let intervals = pieces.Value
        let mutable next = intervals.Length - 1

        while next > 0 && snd intervals[next - 1] >= x do
            next <- next - 1

        if next = 0 then
            x
        else
            let edge = snd intervals[next - 1]
            let excess = (this.Tails edge).Probability side - p
            if (if side.IsLower then excess else -excess) >= -1e-14 * p then
                edge
            else
                Math.Max(x, fst intervals[next])

    override this.Sample(rng: byref<Rng>) : float =
        if rng.IsStructured then this.SampleByInversion &rng else mixture.Pick(&rng).Sample &rng

    override _.TailAt(x: float) : Tail = mixture.Tails(fun distribution -> distribution.Tails x)
    override _.LogDensityAt(x: float) : float = mixture.Log(fun distribution -> distribution.LogDensity x)

    override this.Invert(side: Side, p: float) : float =
        let found =
            NearMedian.invert this side p (fun () ->
                this.Solve(side, p, mixture.Average(fun distribution -> distribution.PointWith(side, p))))

        this.LeaveGap(side, p, found)

    override _.Minimum: float = least
    override _.Maximum: float = most
    override _.Mean: float = mixture.Average _.Mean

    override this.Variance: float =
        let mean = this.Mean
        mixture.Average(fun distribution -> distribution.Variance + pown (distribution.Mean - mean) 2)

    override _.ToString() : string = mixture.ToString()

    interface IClosedFormTilt<float> with
        member _.Tilt(theta: float) : Tilt<float> =
            mixture.Tilt<float>(Tilting.continuous theta, (fun tilted -> MixtureDistribution tilted))

[<Sealed>]
type internal MixtureCountDistribution<'T when 'T :> IBinaryInteger<'T>>
    (mixture: MixtureComponents<CountDistribution<'T>>) =
    inherit CountDistribution<'T>()
    let least = mixture.Distributions |> Array.map _.Least |> Array.min
    let most = mixture.Distributions |> Array.map _.Greatest |> Array.max

    override this.Sample(rng: byref<Rng>) : 'T =
        if rng.IsStructured then
            CountDistribution<'T>.Narrow(this.SampleByInversion &rng)
        else
            mixture.Pick(&rng).Sample &rng

    override _.Least: int64 = least
    override _.Greatest: int64 = most
    override _.TailAt(k: int64) : Tail = mixture.Tails(fun distribution -> distribution.Tails k)

    override _.LogMassAt(k: int64) : float =
        mixture.Log(fun distribution ->
            if k < distribution.Least || k > distribution.Greatest then -infinity else distribution.LogMassAt k)

    override _.Guess(side: Side, p: float) : float = mixture.Average(fun distribution -> distribution.Guess(side, p))
    override _.Mean: float = mixture.Average _.Mean

    override this.Variance: float =
        let mean = this.Mean
        mixture.Average(fun distribution -> distribution.Variance + pown (distribution.Mean - mean) 2)

    override _.ToString() : string = mixture.ToString()

    interface IClosedFormTilt<'T> with
        member _.Tilt(theta: float) : Tilt<'T> =
            mixture.Tilt<'T>(Tilting.count<'T> theta, (fun tilted -> MixtureCountDistribution<'T> tilted))

module internal Mixture =
    let private components
        (weights: seq<float>)
        (laws: seq<'Given>)
        (convert: 'Given -> 'Distribution)
        : MixtureComponents<'Distribution> =
        Require.notNull (nameof weights) weights
        Require.notNull (nameof laws) laws
        let shares, given = Weights.normalize (nameof weights) (Array.ofSeq weights), Array.ofSeq laws
        given |> Array.iter (fun law -> Require.notNull (nameof laws) law)

        if given.Length <> shares.Length then
            Require.fail
                (nameof laws)
                $"have one entry for each of the {shares.Length} weights"
                $"of length {given.Length}"

        let kept = Array.zip shares given |> Array.filter (fun (share, _) -> share > 0.0)
        MixtureComponents(Array.map (fst >> log) kept, Array.map (snd >> convert) kept)

    let ofDists (weights: seq<float>) (distributions: seq<Dist<'T>>) : Dist<'T> =
        MixtureDist(components weights distributions id)

    let private cast<'T, 'Distribution> (distribution: Univariate<'T>) : 'Distribution =
        match box distribution with
        | :? 'Distribution as part -> part
        | _ -> DistributionCast.refuse "laws" distribution

    /// Gathers the point masses of all components into one part, and what is continuous into another.
    let private withAtoms (mixture: MixtureComponents<Univariate<float>>) : Univariate<float> =
        let partsOf (logWeight: float) (distribution: Univariate<float>) =
            match distribution with
            | :? MixedDistribution as mixed ->
                mixed.Parts |> Array.map (fun (share, part) -> exp logWeight * share, part)
            | _ -> [| exp logWeight, distribution |]

        let discrete, continuous =
            Array.map2 partsOf mixture.LogWeights mixture.Distributions
            |> Array.concat
            |> Array.partition (fun (_, part) -> part :? EmpiricalDistribution)

        let massesOf (share: float, part: Univariate<float>) =
            let atoms = part :?> EmpiricalDistribution
            Array.map2 (fun point mass -> point, share * mass) atoms.Points atoms.Masses

        let points, masses = discrete |> Array.collect massesOf |> Array.unzip
        let atoms = EmpiricalDistribution.Merge(points, masses)
        let shares, parts = Array.unzip continuous

        if parts.Length = 0 then
            atoms
        else
            let rest: ContinuousDistribution =
                if parts.Length = 1 then cast parts[0] else MixtureDistribution(components shares parts cast)

            MixedDistribution(Array.sumBy fst discrete, atoms :?> EmpiricalDistribution, Array.sum shares, rest)

    let private ofNumbers (mixture: MixtureComponents<Univariate<float>>) : Univariate<float> =
        if
            mixture.Distributions
            |> Array.exists (fun part -> part :? EmpiricalDistribution || part :? MixedDistribution)
        then
            withAtoms mixture
        else
            MixtureDistribution(MixtureComponents(mixture.LogWeights, Array.map cast mixture.Distributions))

    let create (weights: seq<float>) (distributions: seq<Univariate<'T>>) : Univariate<'T> =
        if typeof<'T> = typeof<int> then
            DistributionCast.toUnivariate (MixtureCountDistribution<int>(components weights distributions cast))
        elif typeof<'T> = typeof<int64> then
            DistributionCast.toUnivariate (MixtureCountDistribution<int64>(components weights distributions cast))
        else
            DistributionCast.toUnivariate (ofNumbers (components weights distributions cast))
