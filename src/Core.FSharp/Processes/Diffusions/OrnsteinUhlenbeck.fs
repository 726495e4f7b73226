namespace MonteCarlo

/// What the Ornstein-Uhlenbeck and Cox-Ingersoll-Ross processes share: the drift speed (level - X).
module internal MeanReversion =
    /// The integral of exp(-rate s) from 0 to the time, also for rates at or near zero.
    let decayIntegral (rate: float) (time: float) : float =
        let x = rate * time
        if abs x < Roundoff then time else -(expm1 -x) / rate

    /// Where a value that is drawn towards a level at this speed is expected to be after a time.
    let expectedValue (level: float) (speed: float) (time: float) (value: float) : float =
        value * exp (-speed * time) - level * expm1 (-speed * time)

[<Sealed>]
type internal OrnsteinUhlenbeckProcess(start: float, speed: float, level: float, volatility: float) =
    inherit GaussMarkovProcess()
    override _.Mean(time: float) : float = MeanReversion.expectedValue level speed time start
    override _.Variance(time: float) : float = volatility * volatility * MeanReversion.decayIntegral (2.0 * speed) time

    override this.Transition(before: float, time: float) : GaussianTransition =
        GaussianTransition(exp (-speed * (time - before)), this.Variance(time - before))
