namespace MonteCarlo

open System
open System.Numerics
open MonteCarlo.FSharp

/// What all distributions on the integers share. A distribution does its mathematics in 64 bits and serves int and
/// int64 through 'T.
[<AbstractClass>]
type internal CountDistribution<'T when 'T :> IBinaryInteger<'T>>() =
    inherit Univariate<'T>()

    /// The relative error allowed for in a tail, so that the quantile at an exact jump of the cdf is not one too high.
    abstract Tolerance: float

    default _.Tolerance: float = 1e-14

    /// The lower end of the support.
    abstract Least: int64

    /// The upper end of the support, or Int64.MaxValue where it has none.
    abstract Greatest: int64

    /// The tails at a point from Least to Greatest - 1.
    abstract TailAt: k: int64 -> Tail

    /// The log mass at a point from Least to Greatest.
    abstract LogMassAt: k: int64 -> float

    /// The mass at k + 1 over that at k, for k from Least to Greatest - 1. A distribution that fills spans from a table
    /// gives its closed form.
    abstract MassRatio: k: int64 -> float

    default this.MassRatio(k: int64) : float = exp (this.LogMassAt(k + 1L) - this.LogMassAt k)

    /// Where the search for a quantile starts. It costs the log of the distance from here.
    abstract Guess: side: Side * p: float -> float

    default this.Guess(side: Side, p: float) : float = this.Mean + this.StandardDeviation * NormalTail.invert side p

    static member inline Is32Bit: bool = Type.op_Equality (typeof<'T>, typeof<int>)

    static member inline Narrow(k: int64) : 'T = 'T.CreateSaturating k

    /// A point of the support near x.
    member this.PointNear(x: float) : int64 = Math.Clamp(int64 x, this.Least, this.Greatest)

    member this.Tails(k: int64) : Tail =
        if k < this.Least then Tail.Below
        elif k >= this.Greatest then Tail.Above
        else this.TailAt k

    /// Whether the cdf at k has risen to p (Lower), or the survival function has fallen to p (Upper).
    member private this.Reaches(k: int64, side: Side, p: float) : bool =
        let tails = this.Tails k
        let value = tails.Probability side
        let small, bound = if p <= 0.5 then side, p else side.Opposite, 1.0 - p

        (if side.IsLower then value >= p else value <= p)
        || (if small.IsLower then
                tails.Probability small >= bound * (1.0 - this.Tolerance)
            else
                tails.Probability small <= bound * (1.0 + this.Tolerance))

    /// The first point that reaches p: strides that double from the guess, then bisection. At most 128 steps.
    member private this.Search(side: Side, p: float) : int64 =
        let mutable low = this.Least // nothing below this reaches p
        let mutable high = this.Greatest // this reaches p
        let mutable k = this.PointNear(this.Guess(side, p))
        let mutable stride = 1UL

        while low < high do
            k <- Math.Min(k, high - 1L)
            let reached = this.Reaches(k, side, p)
            if reached then high <- k else low <- k + 1L
            let half = uint64 (high - low) / 2UL

            if stride > half then
                k <- low + int64 half
            else
                k <- if reached then high - int64 stride else low + int64 stride - 1L
                stride <- 2UL * stride

        low

    /// The quantile (Lower) or the inverse survival function (Upper), for p from 0 to 1.
    member this.PointWith(side: Side, p: float) : int64 =
        let p = Rounding.probability (nameof p) p

        if p > 0.0 && p < 1.0 then this.Search(side, p)
        elif (p = 0.0) = side.IsLower then this.Least
        else this.Greatest

    /// What identifies the quantile function. A family with a closed form gives QuantileKey.None.
    abstract Key: QuantileKey

    default this.Key: QuantileKey = QuantileKey(this, 0.0, 0.0, 0.0)

    /// A draw by inversion. A distribution with a faster sampler must still draw in this way where rng.IsStructured.
    member this.SampleByInversion(rng: byref<Rng>) : int64 =
        let u = Direct.uniform &rng

        match rng.TableFor(this.Key, this) with
        | :? CountQuantile as table -> table.CountAt u
        | _ -> this.PointWith(Side.Lower, u)

    override this.Sample(rng: byref<Rng>) : 'T = CountDistribution<'T>.Narrow(this.SampleByInversion &rng)

    override this.LogDensity(x: 'T) : float =
        let k = Int64.CreateTruncating x
        if k < this.Least || k > this.Greatest then -infinity else this.LogMassAt k

    override this.Cdf(x: 'T) : float = this.Tails(Int64.CreateTruncating x).Probability Side.Lower
    override this.LogCdf(x: 'T) : float = this.Tails(Int64.CreateTruncating x).Log Side.Lower
    override this.Survival(x: 'T) : float = this.Tails(Int64.CreateTruncating x).Probability Side.Upper
    override this.LogSurvival(x: 'T) : float = this.Tails(Int64.CreateTruncating x).Log Side.Upper
    override this.Quantile(p: float) : 'T = CountDistribution<'T>.Narrow(this.PointWith(Side.Lower, p))
    override this.InverseSurvival(p: float) : 'T = CountDistribution<'T>.Narrow(this.PointWith(Side.Upper, p))
    override this.Minimum: 'T = CountDistribution<'T>.Narrow this.Least
    override this.Maximum: 'T = CountDistribution<'T>.Narrow this.Greatest

    interface ITabulated with
        member this.Key: QuantileKey = this.Key

        member this.CreateTable() : QuantileTable =
            CountQuantile((fun side p -> this.PointWith(side, p)), (fun k -> this.Tails(k).Probability Side.Lower))
