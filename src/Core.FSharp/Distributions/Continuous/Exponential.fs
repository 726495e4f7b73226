namespace MonteCarlo

open System
open MonteCarlo.FSharp

[<Sealed>]
type internal ExponentialDistribution(rate: float) =
    inherit ContinuousDistribution()

    static member inline Create(rate: float) : ExponentialDistribution =
        Require.positive (nameof rate) rate
        ExponentialDistribution rate

    override _.Sample(rng: byref<Rng>) : float = Direct.exponential &rng / rate
    override _.Fill(rng: byref<Rng>, values: Span<float>) : unit = Bulk.exponentials rate &rng values

    override _.TailAt(x: float) : Tail =
        if rate * x >= SmallestNormal then
            Tail.OfLog(Side.Upper, -rate * x)
        else
            Tail.OfLog(Side.Lower, log rate + log x)

    override _.LogDensityAt(x: float) : float = log rate - rate * x
    override _.Invert(side: Side, p: float) : float = -(if side.IsLower then log1p -p else log p) / rate
    override _.Minimum: float = 0.0
    override _.Maximum: float = infinity
    override _.Mean: float = 1.0 / rate
    override _.Variance: float = 1.0 / rate / rate
    override _.StandardDeviation: float = 1.0 / rate
    override _.ToString() : string = $"Exponential(rate = {Require.show rate})"

    interface IClosedFormTilt<float> with
        member this.Tilt(theta: float) : Tilt<float> =
            GammaTilt.create this 1.0 rate theta (fun tilted -> ExponentialDistribution tilted)
