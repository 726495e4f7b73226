namespace MonteCarlo

open MonteCarlo.FSharp

/// Geometric Brownian motion with jumps at the times of a Poisson process. `meanJump` is the mean relative change of
/// the price in one jump.
[<AbstractClass>]
type internal JumpDiffusionProcess(start: float, drift: float, volatility: float, jumpRate: float, meanJump: float) =
    inherit ExponentialLevyProcess(start, drift, 0.5 * volatility * volatility + jumpRate * meanJump)

    /// Checks the parameters that all jump diffusions have.
    static member Check(start: float, drift: float, volatility: float, jumpRate: float) : unit =
        Require.positive (nameof start) start
        Require.finite (nameof drift) drift
        Volatility.require (nameof volatility) volatility
        Require.within (nameof jumpRate) 0.0 1e100 jumpRate

    member _.Volatility: float = volatility
    member _.JumpRate: float = jumpRate

    override _.CheckGrid(grid: TimeGrid) : unit =
        if jumpRate * grid.Horizon > 1e15 then
            Require.fail (nameof grid) $"end by time {Require.show (1e15 / jumpRate)}, when 1e15 jumps are due" grid

/// Merton (1976), "Option pricing when underlying stock returns are discontinuous". Given the number of jumps in a
/// step, the change of the logarithm is normal, so a step takes two uniforms.
[<Sealed>]
type internal MertonProcess
    (start: float, drift: float, volatility: float, jumpRate: float, jumpMean: float, jumpSd: float) =
    inherit JumpDiffusionProcess(start, drift, volatility, jumpRate, expm1 (jumpMean + 0.5 * jumpSd * jumpSd))

    static member Create
        (start: float, drift: float, volatility: float, jumpRate: float, jumpMean: float, jumpSd: float)
        : MertonProcess =
        JumpDiffusionProcess.Check(start, drift, volatility, jumpRate)
        // These bounds keep the mean of a jump, times the rate, from overflowing.
        Require.within (nameof jumpMean) -1e100 200.0 jumpMean
        Require.within (nameof jumpSd) 0.0 20.0 jumpSd
        MertonProcess(start, drift, volatility, jumpRate, jumpMean, jumpSd)

    member _.JumpMean: float = jumpMean
    member _.JumpSd: float = jumpSd

    override _.Increment(gap: float, rng: byref<Rng>) : float =
        let normal = Direct.normal &rng
        let jumps = float (StepVariates.poisson (jumpRate * gap) &rng)
        jumps * jumpMean + sqrt (volatility * gap * volatility + jumps * jumpSd * jumpSd) * normal

/// Kou (2002), "A jump-diffusion model for option pricing". The upward and the downward jumps of a step are
/// independent Poisson numbers of exponentials, and each sum is a gamma variate, so a step takes five uniforms.
[<Sealed>]
type internal KouProcess
    (start: float, drift: float, volatility: float, jumpRate: float, upProbability: float, etaUp: float, etaDown: float)
    =
    inherit
        JumpDiffusionProcess(
            start,
            drift,
            volatility,
            jumpRate,
            upProbability / (etaUp - 1.0) - (1.0 - upProbability) / (etaDown + 1.0)
        )

    /// The sum of a Poisson number of standard exponentials.
    static member private SumOfJumps(mean: float, rng: byref<Rng>) : float =
        let count = StepVariates.poisson mean &rng

        if count > 0L then
            StepVariates.gamma (float count) &rng
        else
            // The unused uniform keeps later steps on their own coordinates.
            if rng.IsStructured then Direct.uniform &rng |> ignore
            0.0

    static member Create
        (
            start: float,
            drift: float,
            volatility: float,
            jumpRate: float,
            upProbability: float,
            etaUp: float,
            etaDown: float
        ) : KouProcess =
        JumpDiffusionProcess.Check(start, drift, volatility, jumpRate)
        Require.probability (nameof upProbability) upProbability

        if not (etaUp > 1.0 && etaUp < infinity) then
            Require.fail (nameof etaUp) "be finite and above 1 for the price to have a mean" etaUp

        Require.positive (nameof etaDown) etaDown
        KouProcess(start, drift, volatility, jumpRate, upProbability, etaUp, etaDown)

    member _.UpProbability: float = upProbability
    member _.EtaUp: float = etaUp
    member _.EtaDown: float = etaDown

    override _.Increment(gap: float, rng: byref<Rng>) : float =
        let diffusion = volatility * sqrt gap * Direct.normal &rng
        let up = KouProcess.SumOfJumps(jumpRate * gap * upProbability, &rng)
        let down = KouProcess.SumOfJumps(jumpRate * gap * (1.0 - upProbability), &rng)
        diffusion + up / etaUp - down / etaDown
