namespace MonteCarlo

open MonteCarlo.FSharp

/// Subtracts from a value the deviations of controls from their known means.
module internal ControlVariates =
    let private checkedLength (means: float[]) (controls: float[]) : float[] =
        if isNull controls || controls.Length <> means.Length then
            let given = if isNull controls then "null" else $"{controls.Length} controls"
            invalidOp $"The model gave {given}, but there are {means.Length} means. Give one mean for each control."

        controls

    /// The value and then the controls, as one vector.
    let rows (means: float[]) (model: Rand<float * float[]>) : Rand<float[]> =
        model |> Rand.map (fun (value, controls) -> Array.append [| value |] (checkedLength means controls))

    let rowsOfOne (model: Rand<float * float>) : Rand<float[]> =
        model |> Rand.map (fun (value, control) -> [| value; control |])

    let applyOne
        (pilot: VectorEstimate option)
        (coefficient: float)
        (mean: float)
        (model: Rand<float * float>)
        : Rand<float> =
        let stated = StatedMeans([| coefficient |], [| mean |], rowsOfOne model, pilot)
        model |> Controlled.map stated (fun (value, control) -> value - coefficient * (control - mean))

    let apply
        (pilot: VectorEstimate option)
        (coefficients: float[])
        (means: float[])
        (model: Rand<float * float[]>)
        : Rand<float> =
        model
        |> Controlled.map (StatedMeans(coefficients, means, rows means model, pilot)) (fun (value, given) ->
            let controls = checkedLength means given
            let mutable rest = value

            for j in 0 .. means.Length - 1 do
                rest <- rest - coefficients[j] * (controls[j] - means[j])

            rest)

    /// The least-squares coefficients, from a pilot whose first component is the value. The regression is on
    /// correlations, so units do not matter, and a control that is constant or that the others explain gets 0.
    let private regress (pilot: VectorEstimate) : float[] =
        let count = pilot.Count - 1
        let varies (j: int) = pilot[j + 1].StandardError > 1e-14 * abs pilot[j + 1].Value / sqrt (float pilot.Samples)

        let correlations =
            Array.init count (fun i ->
                Array.init count (fun j -> if varies i && varies j then pilot.Correlation(i + 1, j + 1) else 0.0))

        (Covariance.factorAbove 1e-10 correlations).Solve(Array.init count (fun j -> pilot.Correlation(0, j + 1)))
        |> Array.mapi (fun j slope ->
            if slope = 0.0 then 0.0 else slope * (pilot[0].StandardError / pilot[j + 1].StandardError))

    /// The pilot's estimate of some rows, and the coefficients that it gives.
    let fit (pilot: int) (means: float[]) (rows: Rand<float[]>) : Rand<VectorEstimate * float[]> =
        Require.within (nameof means) 1 999 means.Length
        Require.atLeast (nameof pilot) (10 * (means.Length + 1)) pilot

        rows
        |> Estimate.means (Budget.samples (int64 pilot))
        |> Pilot.quiet
        |> Rand.map (fun found -> found, regress found)
