namespace MonteCarlo

open System
open MonteCarlo.FSharp

/// A sampler that draws proposals until it accepts one. It throws `InvalidOperationException` if a proposal shows
/// that its bound is too low, or if it rejects ten million in a row.
[<Sealed>]
type RejectionSampler<'T> internal (trial: Rand<struct ('T * float)>) =
    inherit Rand<'T>()

    /// Proposes until a value is accepted.
    override _.Sample(rng: byref<Rng>) : 'T =
        StackGuard.Check &rng
        let mutable result = Unchecked.defaultof<'T>
        let mutable tries = 0

        while tries >= 0 do
            if tries = 10_000_000 then
                invalidOp
                    "Ten million proposals in a row were rejected. Lower the bound, or use a proposal closer to the target."

            Rand.poll tries &rng
            let struct (x, chance) = trial.Sample &rng
            result <- x
            tries <- if chance >= 1.0 || (chance > 0.0 && Direct.uniform &rng < chance) then -1 else tries + 1

        result

    /// The probability that one random proposal is accepted, as a model. Its mean is the acceptance rate, which
    /// `Estimate.mean` or `Simulation.Of` estimates with a standard error.
    member _.Acceptance: Rand<float> = trial |> Rand.map (fun (struct (_, chance)) -> chance)

module internal Rejection =
    /// The relative excess over a bound that is put down to rounding.
    [<Literal>]
    let private Tolerance: float = 1e-9

    let private violated (name: string) (bound: float) (needed: float) (point: 'T) : unit =
        let place =
            match box point with
            | :? (float[]) as vector -> "(" + String.Join(", ", Array.map Require.show vector) + ")"
            | _ -> Require.show point

        invalidOp
            $"The bound is violated: {name} is {Require.show bound}, but must reach {Require.show needed} at {place}."

    let create (logBound: float) (proposal: Dist<'T>) (logTarget: 'T -> float) : RejectionSampler<'T> =
        Require.finite (nameof logBound) logBound
        Require.notNull (nameof proposal) proposal
        let logTarget = CheckedFunction.number (nameof logTarget) logTarget

        let withAcceptance (x: 'T) =
            let target = logTarget x
            let excess = if target = -infinity then target else target - proposal.LogDensity x
            let rounding = Tolerance + 8.0 * Roundoff * Math.Min(abs target, 1e12)
            if not (excess <= logBound + rounding) then
                violated (nameof logBound) logBound excess x
            struct (x, Math.Min(1.0, exp (excess - logBound)))

        RejectionSampler<'T>(Rand.map withAcceptance proposal)

    let ratioOfUniforms (uMax: float) (vMin: float) (vMax: float) (density: float -> float) : RejectionSampler<float> =
        Require.positive (nameof uMax) uMax
        Require.within (nameof vMin) Double.MinValue 0.0 vMin
        Require.nonNegative (nameof vMax) vMax
        if not (vMax > vMin && vMax - vMin < infinity) then
            Require.fail (nameof vMax) "exceed vMin by a finite amount" vMax
        let density = CheckedFunction.nonNegative (nameof density) density

        let withAcceptance (first: float) (second: float) =
            let u = uMax * first
            let x = (vMin + (vMax - vMin) * second) / u
            let root = sqrt (density x)
            if root > uMax * (1.0 + Tolerance) then violated (nameof uMax) uMax root x
            if x * root > vMax * (1.0 + Tolerance) then
                violated (nameof vMax) vMax (x * root) x
            if x * root < vMin * (1.0 + Tolerance) then
                violated (nameof vMin) vMin (x * root) x
            struct (x, (if u <= root then 1.0 else 0.0))

        RejectionSampler<float>(Rand.map2 withAcceptance Rand.uniform Rand.uniform)

    /// The thinning method of Lewis and Shedler (1979), stopped at the first point that it keeps.
    let ofHazard (bound: float) (hazard: float -> float) : Rand<float> =
        Require.positive (nameof bound) bound
        let hazard = CheckedFunction.nonNegative (nameof hazard) hazard

        { new Rand<float>() with
            member _.Sample(rng: byref<Rng>) : float =
                let mutable time = 0.0
                let mutable tries = 0

                while tries >= 0 do
                    if tries = 10_000_000 then
                        invalidOp
                            "Thinning rejected ten million events in a row. Lower the bound, and check that the hazard's integral diverges."

                    Rand.poll tries &rng
                    time <- time + Direct.exponential &rng / bound
                    let rate = hazard time
                    if rate > bound * (1.0 + Tolerance) then violated (nameof bound) bound rate time
                    tries <- if Direct.uniform &rng * bound < rate then -1 else tries + 1

                time }
