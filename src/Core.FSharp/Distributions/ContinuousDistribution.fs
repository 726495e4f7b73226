namespace MonteCarlo

open System
open MonteCarlo.FSharp

/// What all continuous distributions share. A distribution supplies its tails and log density inside its support; this
/// class deals with the ends, NaN and the choice of tail. The constructor does nothing, so the JIT can remove a
/// short-lived distribution.
[<AbstractClass>]
type internal ContinuousDistribution() =
    inherit Univariate<float>()

    /// The tails at a point strictly inside the support.
    abstract TailAt: x: float -> Tail

    /// The log density at a finite point of the support, its ends included.
    abstract LogDensityAt: x: float -> float

    /// The point whose tail on the given side is p, for p in (0, 1/2]. Without a closed form, use Solve.
    abstract Invert: side: Side * p: float -> float

    member this.Tails(x: float) : Tail =
        if x <= this.Minimum then Tail.Below
        elif x >= this.Maximum then Tail.Above
        elif Double.IsNaN x then Tail.Of(Side.Lower, nan)
        else this.TailAt x

    /// Inverts the tail numerically. A good guess saves time, and any guess will do.
    member this.Solve(side: Side, p: float, guess: float) : float =
        TailInverse.solve this.TailAt this.LogDensityAt (this.Minimum, this.Maximum) guess side p

    /// The point whose tail on the given side is p, for p from 0 to 1.
    member this.PointWith(side: Side, p: float) : float =
        let p = Rounding.probability (nameof p) p

        if p > 0.5 then this.PointWith(side.Opposite, 1.0 - p)
        elif p > 0.0 then Math.Clamp(this.Invert(side, p), this.Minimum, this.Maximum)
        elif side.IsLower then this.Minimum
        else this.Maximum

    /// What identifies the quantile function. A family with a closed form gives QuantileKey.None.
    abstract Key: QuantileKey

    default this.Key: QuantileKey = QuantileKey(this, 0.0, 0.0, 0.0)

    /// A draw by inversion. A distribution with a faster sampler must still draw in this way where rng.IsStructured.
    member this.SampleByInversion(rng: byref<Rng>) : float =
        let u = Direct.uniform &rng

        match rng.TableFor(this.Key, this) with
        | null -> this.PointWith(Side.Lower, u)
        | table -> table.At u

    override this.Sample(rng: byref<Rng>) : float = this.SampleByInversion &rng

    override this.LogDensity(x: float) : float =
        if Double.IsNaN x then nan
        elif x < this.Minimum || x > this.Maximum || Double.IsInfinity x then -infinity
        else this.LogDensityAt x

    override this.Cdf(x: float) : float = this.Tails(x).Probability Side.Lower
    override this.LogCdf(x: float) : float = this.Tails(x).Log Side.Lower
    override this.Survival(x: float) : float = this.Tails(x).Probability Side.Upper
    override this.LogSurvival(x: float) : float = this.Tails(x).Log Side.Upper
    override this.Quantile(p: float) : float = this.PointWith(Side.Lower, p)
    override this.InverseSurvival(p: float) : float = this.PointWith(Side.Upper, p)

    interface ITabulated with
        member this.Key: QuantileKey = this.Key
        member this.CreateTable() : QuantileTable = PolynomialQuantile(fun side p -> this.PointWith(side, p))

/// A distribution that is an increasing function of a standard normal.
type internal INormalTransform =
    /// Replaces standard normals by draws from the distribution.
    abstract FromNormals: values: Span<float> -> unit

/// A distribution whose quantile is cheaper in vector form than from a table.
type internal IUniformTransform =
    /// Replaces probabilities by their quantiles.
    abstract FromUniforms: values: Span<float> -> unit

/// A continuous distribution that can improve on the general method of truncation.
type internal ISpecialTruncation =
    /// A distribution with the same truncation to this interval, in the form that is most accurate there.
    abstract AccurateOn: lower: float * upper: float -> ContinuousDistribution

    /// Fills a formula's columns from the interval, which has this log probability, by a vector quantile function.
    abstract ColumnsByInversion: lower: float * upper: float * logMass: float -> ColumnFill
