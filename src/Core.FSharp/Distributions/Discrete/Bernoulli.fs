namespace MonteCarlo

open MonteCarlo.FSharp

[<Sealed>]
type internal BernoulliDistribution(p: float) =
    inherit CountDistribution<int>()
    static member inline Create(p: float) : BernoulliDistribution =
        let p = Rounding.probability (nameof p) p
        BernoulliDistribution p

    override _.Sample(rng: byref<Rng>) : int = if Direct.uniform &rng > 1.0 - p then 1 else 0
    override _.Least: int64 = if p = 1.0 then 1L else 0L
    override _.Greatest: int64 = if p = 0.0 then 0L else 1L
    override _.TailAt(_: int64) : Tail = Tail.Of(Side.Upper, p)
    override _.LogMassAt(k: int64) : float = if k = 1L then log p else log1p (0.0 - p)

    override _.Density(k: int) : float =
        if k = 1 then p
        elif k = 0 then 1.0 - p
        else 0.0

    override _.Mean: float = p
    override _.Variance: float = p * (1.0 - p)
    override _.ToString() : string = $"Bernoulli(p = {Require.show p})"

    interface IClosedFormTilt<int> with
        member _.Tilt(theta: float) : Tilt<int> =
            let cumulant, tilted = BernoulliTrials.tiltOne theta p
            Tilts.create cumulant (fun () -> BernoulliDistribution tilted)
