namespace MonteCarlo

/// One chain's metric, and what warm-up has gathered towards the next.
[<Sealed>]
type internal MetricAdaptation(adaptation: Adaptation, warmup: int, dimension: int) =
    let isDense = adaptation = Adaptation.Covariance
    let covariances = CovarianceWindows(warmup, dimension, isDense, 2.0)
    let gradients = GradientWindows warmup

    let mutable metric =
        if isDense then
            MassMatrix.Cholesky(Metric dimension)
        else
            MassMatrix.LowRank(LowRankMetric(Array.create dimension 1.0))

    /// Shrinks a window's covariance towards its own diagonal, so that it is definite at any scale.
    let ofCovariance (count: int, covariance: float[][]) : MassMatrix voption =
        let weight = float count / (float count + 5.0 + float (Array.last covariance).Length)

        let shrunk =
            covariance
            |> Array.map (fun row ->
                row |> Array.mapi (fun j entry -> if j = row.Length - 1 then entry else weight * entry))

        match Metric.TryOf shrunk with
        | None -> ValueNone
        | Some found when isDense -> ValueSome(MassMatrix.Cholesky found)
        | Some _ -> ValueSome(MassMatrix.LowRank(LowRankMetric(shrunk |> Array.map (Array.last >> sqrt))))

    member _.Metric: MassMatrix = metric

    /// Takes in a state of warm-up with its gradient, and gives whether the metric changed.
    member _.Observe(iteration: int64, state: float[], gradient: float[]) : bool =
        let found =
            match adaptation, metric with
            | Adaptation.Automatic, MassMatrix.LowRank current ->
                gradients.Observe(iteration, state, gradient, current.Scales) |> ValueOption.map MassMatrix.LowRank
            | (Adaptation.Diagonal | Adaptation.Covariance), _ ->
                covariances.Observe(iteration, state) |> ValueOption.bind ofCovariance
            | _ -> ValueNone

        if found.IsSome then metric <- found.Value
        found.IsSome

    member _.Transfer(archive: Archive) : unit =
        covariances.Transfer archive
        gradients.Transfer archive
        metric <- metric.Transfer archive
