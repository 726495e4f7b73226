namespace MonteCarlo

open System
open System.Numerics
open MonteCarlo.FSharp

/// The parts of a mixture that have weight, and what every kind of mixture does with them.
[<Sealed>]
type internal Blend<'Law>(logWeights: float[], laws: 'Law[]) =
    let weights = Array.map exp logWeights
    let sums = Weights.runningSums weights

    member _.Laws: 'Law[] = laws
    member _.LogWeights: float[] = logWeights

    member _.Pick(rng: byref<Rng>) : 'Law =
        StackGuard.Check &rng
        let found = Array.BinarySearch(sums, Direct.uniform &rng)
        laws[Math.Min((if found < 0 then ~~~found else found), laws.Length - 1)]

    /// The log of the weighted sum of exp(logOf distribution).
    member _.Log(logOf: 'Law -> float) : float = LogSum.over laws.Length (fun i -> logWeights[i] + logOf laws[i])

    member _.Average(valueOf: 'Law -> float) : float =
        Array.fold2 (fun sum weight law -> sum + weight * valueOf law) 0.0 weights laws

    member this.Tails(tailsOf: 'Law -> Tail) : Tail =
        LogSum.tails (this.Log(fun law -> (tailsOf law).Log Side.Lower)) (fun () ->
            this.Log(fun law -> (tailsOf law).Log Side.Upper))

    override _.ToString() : string =
        let parts = Seq.map2 (fun weight law -> $"{Require.show weight} {law}") weights laws
        let shown = String.Join(", ", Seq.truncate 4 parts) + (if laws.Length > 4 then ", ..." else "")
        $"Mixture({shown})"

[<Sealed>]
type internal MixtureDist<'T>(parts: Blend<Dist<'T>>) =
    inherit Dist<'T>()
    override _.Sample(rng: byref<Rng>) : 'T = parts.Pick(&rng).Sample &rng
    override _.LogDensity(x: 'T) : float = parts.Log(fun law -> law.LogDensity x)
    override _.ToString() : string = parts.ToString()

[<Sealed>]
type internal MixtureDistribution(parts: Blend<ContinuousDistribution>) =
    inherit ContinuousDistribution()
    let least = parts.Laws |> Array.map _.Minimum |> Array.min
    let most = parts.Laws |> Array.map _.Maximum |> Array.max

    member _.Parts: Blend<ContinuousDistribution> = parts

    override this.Sample(rng: byref<Rng>) : float =
        if rng.IsStructured then this.SampleByInversion &rng else parts.Pick(&rng).Sample &rng

    override _.TailAt(x: float) : Tail = parts.Tails(fun law -> law.Tails x)
    override _.LogDensityAt(x: float) : float = parts.Log(fun law -> law.LogDensity x)

    override this.Invert(side: Side, p: float) : float =
        this.Solve(side, p, parts.Average(fun law -> law.PointWith(side, p)))

    override _.Minimum: float = least
    override _.Maximum: float = most
    override _.Mean: float = parts.Average _.Mean

    override this.Variance: float =
        let mean = this.Mean
        parts.Average(fun law -> law.Variance + pown (law.Mean - mean) 2)

    override _.ToString() : string = parts.ToString()

[<Sealed>]
type internal MixtureCountDistribution<'T when 'T :> IBinaryInteger<'T>>(parts: Blend<CountDistribution<'T>>) =
    inherit CountDistribution<'T>()
    let least = parts.Laws |> Array.map _.Least |> Array.min
    let most = parts.Laws |> Array.map _.Greatest |> Array.max

    member _.Parts: Blend<CountDistribution<'T>> = parts

    override this.Sample(rng: byref<Rng>) : 'T =
        if rng.IsStructured then
            CountDistribution<'T>.Narrow(this.SampleByInversion &rng)
        else
            parts.Pick(&rng).Sample &rng

    override _.Least: int64 = least
    override _.Greatest: int64 = most
    override _.TailAt(k: int64) : Tail = parts.Tails(fun law -> law.Tails k)

    override _.LogMassAt(k: int64) : float =
        parts.Log(fun law -> if k < law.Least || k > law.Greatest then -infinity else law.LogMassAt k)

    override _.Guess(side: Side, p: float) : float = parts.Average(fun law -> law.Guess(side, p))
    override _.Mean: float = parts.Average _.Mean

    override this.Variance: float =
        let mean = this.Mean
        parts.Average(fun law -> law.Variance + pown (law.Mean - mean) 2)

    override _.ToString() : string = parts.ToString()

module internal Mixture =
    let private blend (weights: seq<float>) (laws: seq<'Given>) (convert: 'Given -> 'Law) : Blend<'Law> =
        Require.notNull (nameof weights) weights
        Require.notNull (nameof laws) laws
        let shares, parts = Weights.normalize (nameof weights) (Array.ofSeq weights), Array.ofSeq laws
        parts |> Array.iter (fun law -> Require.notNull (nameof laws) law)

        if parts.Length <> shares.Length then
            Require.fail (nameof laws) $"number as many as the weights ({shares.Length})" parts.Length

        let kept = Array.zip shares parts |> Array.filter (fun (share, _) -> share > 0.0)
        Blend(Array.map (fst >> log) kept, Array.map (snd >> convert) kept)

    let ofDists (weights: seq<float>) (laws: seq<Dist<'T>>) : Dist<'T> = MixtureDist(blend weights laws id)

    let private narrow<'T, 'Law> (law: Univariate<'T>) : 'Law =
        match box law with
        | :? 'Law as part -> part
        | _ -> Parent.refuse "laws" law

    let create (weights: seq<float>) (laws: seq<Univariate<'T>>) : Univariate<'T> =
        if typeof<'T> = typeof<int> then
            Parent.retype (MixtureCountDistribution<int>(blend weights laws narrow))
        elif typeof<'T> = typeof<int64> then
            Parent.retype (MixtureCountDistribution<int64>(blend weights laws narrow))
        else
            Parent.retype (MixtureDistribution(blend weights laws narrow))
