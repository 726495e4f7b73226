namespace MonteCarlo

open System

/// A point, with directions such that the sum of their outer products is the inverse of minus the Hessian there.
[<NoEquality; NoComparison>]
type internal LocalMaximum = { Point: float[]; Axes: float[][] }

/// Maximises a log likelihood by L-BFGS and then by Newton's method, which also gives the observed information. Every
/// step is measured in standard errors, so the units of the data and the correlation of the parameters do not matter.
type internal Maximizer(value: float[] -> float, gradient: (float[] -> float[]) option) =
    static let move (point: float[]) (length: float) (axis: float[]) : float[] =
        Array.map2 (fun x d -> x + length * d) point axis

    static let along (point: float[]) (lengths: float[]) (axes: float[][]) : float[] =
        Array.fold2 move point lengths axes

    let slopes (step: float) (axes: float[][]) (point: float[]) : float[] =
        match gradient with
        | Some exact -> axes |> Array.map (Dense.dot point.Length (exact point))
        | None -> axes |> Array.map (fun a -> (value (move point step a) - value (move point -step a)) / (2.0 * step))

    /// An axis for each coordinate, over which the second difference is of the order of 1.
    let coordinateAxes (point: float[]) : float[][] =
        let center = value point

        Array.init point.Length (fun i ->
            let axis (length: float) = Array.init point.Length (fun j -> if i = j then length else 0.0)

            let rec search (triesLeft: int) (short: float) (long: float) (length: float) =
                let bend =
                    abs (value (move point 1.0 (axis length)) + value (move point -1.0 (axis length)) - 2.0 * center)
                let short, long = if bend < 0.1 then length, long else short, length

                if bend >= 0.1 && bend <= 10.0 then
                    length
                elif triesLeft = 0 || long < 1.5 * short then
                    (if short > 0.0 then short else length)
                elif long = infinity then
                    search (triesLeft - 1) short long (length * Math.Min(1e3, 1.0 / sqrt bend))
                elif short = 0.0 then
                    search (triesLeft - 1) short long (length * Math.Max(1e-2, 1.0 / sqrt bend))
                else
                    search (triesLeft - 1) short long (sqrt short * sqrt long)

            axis (search 60 0.0 infinity (if point[i] = 0.0 then 0.01 else 0.01 * abs point[i])))

    /// The best point that L-BFGS sees within a cap on its work.
    let approach (start: float[]) : float[] =
        let axes, origin = coordinateAxes start, value start
        let best, evaluations = ref (start, origin), ref 0

        let objective (lengths: float[]) (result: float[]) =
            let point = along start lengths axes
            let height = value point
            evaluations.Value <- evaluations.Value + 1
            if height > snd best.Value then best.Value <- point, height
            let found = if height > -infinity then slopes 1e-4 axes point else Array.create result.Length nan
            // Newton's method does the rest, so a small gradient ends the search.
            if Dense.norm found < 1e-3 then Array.Clear result else found.CopyTo(result, 0)
            height - origin

        let cap () =
            if evaluations.Value > 200 then
                invalidOp "The optimiser has reached its limit on evaluations."

        try
            Lbfgs.maximize objective cap (Array.zeroCreate start.Length) |> ignore
        with :? InvalidOperationException when evaluations.Value > 0 ->
            ()

        fst best.Value

    /// The gradient and minus the Hessian along the axes, by central differences.
    let derivatives (h: float) (center: float) (point: float[]) (axes: float[][]) : float[] * float[][] =
        let n = axes.Length
        let sides (f: float[] -> 'R) = axes |> Array.map (fun a -> f (move point h a), f (move point -h a))

        if gradient.IsSome then
            let rows = sides (slopes h axes) |> Array.map (fun (up, down) -> Array.map2 (-) down up)
            slopes h axes point, Array.init n (fun i -> Array.init n (fun j -> (rows[i][j] + rows[j][i]) / (4.0 * h)))
        else
            let bend (up: float, down: float) = ((center - up) + (center - down)) / (h * h)
            let ends, information = sides value, Array.init n (fun _ -> Array.zeroCreate n)

            for i in 0 .. n - 1 do
                information[i][i] <- bend ends[i]

                for j in 0 .. i - 1 do
                    let both = move axes[i] 1.0 axes[j]
                    let joint = bend (value (move point h both), value (move point -h both))
                    information[i][j] <- 0.5 * (joint - bend ends[i] - bend ends[j])
                    information[j][i] <- information[i][j]

            ends |> Array.map (fun (up, down) -> (up - down) / (2.0 * h)), information

    let rec newton (stepsLeft: int) (h: float) (center: float) (from: LocalMaximum) : LocalMaximum option =
        let slope, information = derivatives h center from.Point from.Axes
        let n = slope.Length
        let isFinite = Array.forall Double.IsFinite slope && Array.forall (Array.forall Double.IsFinite) information

        match (if isFinite then Some(Covariance.factorStrictly information) else None) with
        | _ when stepsLeft = 0 -> None
        | Some factor when factor.IsDefinite ->
            // With information A A', the columns of inverse(A A') A are axes along which it is the identity.
            let columns = Array.init n (fun j -> factor.Solve(factor.Column j))
            let axes = columns |> Array.map (fun column -> along (Array.zeroCreate n) column from.Axes)
            let step = factor.Solve slope
            let distance = sqrt (abs (Dense.dot n step slope))
            let reach (share: float) = along from.Point (Array.map ((*) share) step) from.Axes
            let isScaled = columns |> Array.forall (fun column -> abs (log (Dense.norm column)) < 0.5)

            if distance < 1e-3 && isScaled then
                Some { Point = reach 1.0; Axes = axes }
            else
                Seq.init 12 (fun k -> reach (pown 0.5 k))
                |> Seq.map (fun point -> point, value point)
                |> Seq.tryFind (fun (_, height) -> height >= center - 1e-7 - 1e-14 * abs center)
                |> Option.bind (fun (point, height) -> newton (stepsLeft - 1) h height { Point = point; Axes = axes })
        | _ -> None

    /// Newton's method from a point near the maximum. Shorter differences serve near an end of the support.
    member _.Refine(from: LocalMaximum) : LocalMaximum option =
        [ 5e-3; 2e-4 ] |> List.tryPick (fun h -> newton 25 h (value from.Point) from)

    /// A local maximum, from a start at which the value is finite.
    member this.Search(start: float[]) : LocalMaximum option =
        let rec attempt (triesLeft: int) (from: float[]) =
            let near = approach from

            match this.Refine { Point = near; Axes = coordinateAxes near } with
            | None when triesLeft > 0 && value near > value from + 1e-3 -> attempt (triesLeft - 1) near
            | found -> found

        if start.Length = 0 then Some { Point = start; Axes = [||] } else attempt 4 start
