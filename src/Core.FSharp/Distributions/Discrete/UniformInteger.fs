namespace MonteCarlo

open System
open System.Numerics
open MonteCarlo.FSharp

[<Sealed>]
type internal UniformIntegerDistribution<'T when 'T :> IBinaryInteger<'T>>(lower: int64, upper: int64) =
    inherit CountDistribution<'T>()

    /// One less than the number of values, which may itself be 2^64.
    let span = uint64 (upper - lower)

    member private _.Count: float = float span + 1.0

    override this.Sample(rng: byref<Rng>) : 'T =
        if rng.IsStructured then CountDistribution<'T>.Narrow(this.SampleByInversion &rng)
        elif span = UInt64.MaxValue then CountDistribution<'T>.Narrow(int64 (Direct.bits &rng))
        else CountDistribution<'T>.Narrow(lower + int64 (Direct.below (span + 1UL) &rng))

    override _.Least: int64 = lower
    override _.Greatest: int64 = upper

    /// Never as much as the mass of one value.
    override this.Tolerance: float = Math.Min(1e-14, 0.01 / this.Count)

    override this.TailAt(k: int64) : Tail =
        let below, above = uint64 (k - lower) + 1UL, uint64 (upper - k)

        if below <= above then
            Tail.Of(Side.Lower, float below / this.Count)
        else
            Tail.Of(Side.Upper, float above / this.Count)

    override this.LogMassAt(_: int64) : float = 0.0 - log this.Count

    override this.Guess(side: Side, p: float) : float =
        floor (if side.IsLower then float lower + p * this.Count else float upper + 1.0 - p * this.Count)

    override _.Mean: float = float (lower + int64 (span / 2UL)) + 0.5 * float (span % 2UL)
    override _.Variance: float = float span * (float span + 2.0) / 12.0
    override _.Key: QuantileKey = QuantileKey.None
    override _.ToString() : string = $"UniformInteger(lower = {Require.show lower}, upper = {Require.show upper})"

module internal UniformInteger =
    let create<'T when 'T :> IBinaryInteger<'T>> (lower: int64) (upper: int64) : Univariate<'T> =
        Require.atLeast (nameof upper) lower upper
        UniformIntegerDistribution<'T>(lower, upper)
