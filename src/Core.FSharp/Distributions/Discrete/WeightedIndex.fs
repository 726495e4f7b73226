namespace MonteCarlo

open System
open MonteCarlo.FSharp

/// The index of a mass, for masses that sum to 1. It is drawn from the alias table if there is one and the source
/// allows, and otherwise by a guided search of the cdf.
[<Sealed>]
type internal WeightedIndexDistribution(masses: float[], alias: AliasTable) =
    inherit CountDistribution<int>()
    let least = Array.findIndex (fun mass -> mass > 0.0) masses
    let greatest = Array.findIndexBack (fun mass -> mass > 0.0) masses
    let cdf = Weights.runningSums masses

    /// Entry j is the sum of the last j + 1 masses. Sampling does not need it.
    let fromTop = lazy (Weights.runningSums (Array.rev masses))

    let guide = Array.zeroCreate<int>(GuideTable.length (Math.Min(masses.Length, 1 <<< 24)))

    do
        cdf.AsSpan(greatest).Fill 1.0
        GuideTable.build (ReadOnlySpan cdf) (Span guide)

    /// The first index with a positive mass at which the cdf reaches u, for u from 0 to 1.
    member _.Find(u: float) : int = Math.Max(least, GuideTable.find (ReadOnlySpan cdf) (ReadOnlySpan guide) u)

    /// The mean of a function of the index.
    member _.Expect(f: int -> float) : float =
        masses |> Array.mapi (fun i mass -> mass * f i) |> Weights.runningSums |> Array.last

    override this.Sample(rng: byref<Rng>) : int =
        if isNull alias || rng.IsStructured then this.Find(Direct.uniform &rng) else alias.Draw &rng

    override _.Least: int64 = int64 least
    override _.Greatest: int64 = int64 greatest

    override _.TailAt(k: int64) : Tail =
        if cdf[int k] <= 0.5 then
            Tail.Of(Side.Lower, cdf[int k])
        else
            Tail.Of(Side.Upper, fromTop.Value[masses.Length - 2 - int k])

    override _.LogMassAt(k: int64) : float = log masses[int k]
    override _.Density(k: int) : float = if k < least || k > greatest then 0.0 else masses[k]
    override this.Guess(side: Side, p: float) : float = float (this.Find(if side.IsLower then p else 1.0 - p))
    override this.Mean: float = this.Expect float

    override this.Variance: float =
        let mean = this.Mean
        this.Expect(fun i -> pown (float i - mean) 2)

    override _.ToString() : string =
        let name = if isNull alias then "TableLookup" else "Alias"
        $"{name}({masses.Length} weights)"

module internal WeightedIndex =
    let private masses (weights: seq<float>) : float[] =
        Require.notNull (nameof weights) weights
        Weights.normalize (nameof weights) (Array.ofSeq weights)

    /// The masses of so many values, from a weight for each.
    let massesFor (count: int) (weights: seq<float>) : float[] =
        let result = masses weights

        if result.Length <> count then
            Require.fail (nameof weights) $"have one entry for each of the {count} values" $"of length {result.Length}"

        result

    let tableLookup (weights: seq<float>) : Univariate<int> = WeightedIndexDistribution(masses weights, null)

    let alias (weights: seq<float>) : Univariate<int> =
        let normalized = masses weights
        WeightedIndexDistribution(normalized, AliasTable normalized)
