namespace MonteCarlo

open MonteCarlo.FSharp

/// Unrolls diffusions into formulas of the normals of their steps.
module internal DiffusionPaths =
    let runningSums (terms: Uncertain[]) : Uncertain[] = Array.scan (+) terms[0] terms[1..]

    /// trend(t) + volatility W(t); with a scale, that times its exponential. The parameters stay outside the running
    /// sum, so a derivative by them need not pass through it.
    let brownian
        (scale: Uncertain option)
        (trend: float -> Uncertain)
        (volatility: Uncertain)
        (grid: TimeGrid)
        (normals: Uncertain[])
        : AdditivePath =
        let spreads = grid |> PathArguments.byStep (sqrt >> Uncertain.constant)
        let wiener = runningSums (Array.map2 (*) spreads normals)

        { Scale = scale
          Origin = trend 0.0
          Values = wiener |> Array.mapi (fun k value -> volatility * value + trend (grid.At k))
          Variances = Some(grid |> PathArguments.byStep (fun length -> volatility * volatility * length)) }

    let geometricBrownian
        (start: Uncertain)
        (drift: Uncertain)
        (volatility: Uncertain)
        (grid: TimeGrid)
        (normals: Uncertain[])
        : AdditivePath =
        let logDrift = drift - 0.5 * volatility * volatility
        brownian (Some start) (fun time -> logDrift * time) volatility grid normals

    let correlatedGeometricBrownian
        (starts: Uncertain[], drifts: Uncertain[], volatilities: Uncertain[])
        (grid: TimeGrid)
        (normals: Uncertain[][])
        : UncertainPath[] =
        normals
        |> Array.mapi (fun i own -> UncertainPath(grid, geometricBrownian starts[i] drifts[i] volatilities[i] grid own))

    /// A Gaussian Markov process with these means and transitions.
    let gaussMarkov (means: float[]) (transitions: GaussianTransition[]) (normals: Uncertain[]) : Uncertain[] =
        let step (deviation: Uncertain) (transition: GaussianTransition, normal: Uncertain) =
            transition.Coefficient * deviation + sqrt transition.Variance * normal

        Array.zip transitions normals
        |> Array.scan step Uncertain.Zero
        |> Array.tail
        |> Array.mapi (fun k deviation -> deviation + means[k])

    /// The probability that a Brownian bridge stays on its side of a level in every step. `distance` gives how far a
    /// value is from the level, and is positive on that side. See `BridgeCrossing.survival`.
    let survival (distance: Uncertain -> Uncertain) (path: AdditivePath) (variances: Uncertain[]) : Uncertain =
        let clearances =
            Array.append [| path.Origin |] path.Values
            |> Array.map (fun value -> Uncertain.max (distance value) Uncertain.Zero)

        // The addition keeps a step with no variance from giving 0 / 0.
        variances
        |> Array.mapi (fun k variance -> 1.0 - exp (-2.0 / (variance + 1e-100) * clearances[k] * clearances[k + 1]))
        |> Array.reduce (*)

    /// Euler's scheme. Between two times its continuous form is Brownian motion, with the diffusion of the step's start.
    let euler
        (start: Uncertain)
        (drift: float -> Uncertain -> Uncertain)
        (diffusion: float -> Uncertain -> Uncertain)
        (grid: TimeGrid)
        : AdditivePath =
        let step (value: Uncertain, _: Uncertain) (k: int) =
            let coefficient (name: string) (given: float -> Uncertain -> Uncertain) =
                let result = given (grid.Before k) value
                if isNull (box result) then Require.fail name "give a quantity" "null"
                result

            match grid.At k - grid.Before k with
            | 0.0 -> value, Uncertain.Zero
            | length ->
                let rate, spread = coefficient (nameof drift) drift, coefficient (nameof diffusion) diffusion
                value + rate * length + spread * (sqrt length * StepNormals.draw ()), spread * spread * length

        let values, variances =
            Array.scan step (start, Uncertain.Zero) [| 0 .. grid.Count - 1 |] |> Array.tail |> Array.unzip
        { Scale = None; Origin = start; Values = values; Variances = Some variances }
