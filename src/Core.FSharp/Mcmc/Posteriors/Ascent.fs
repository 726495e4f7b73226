namespace MonteCarlo

open System

/// A point with the value and gradient of a function there.
[<NoEquality; NoComparison>]
type internal Foothold = { At: float[]; Height: float; Slope: float[] }

/// Climbs to a local maximum by limited-memory BFGS (Nocedal, 1980).
module internal Ascent =
    [<Literal>]
    let private MaxSteps: int = 10_000

    [<Literal>]
    let private Memory: int = 10

    let private dot (a: float[]) (b: float[]) : float = Dense.dot a.Length a b
    let private plus (scale: float) (a: float[]) (b: float[]) : float[] = Array.map2 (fun x y -> fma scale x y) a b

    /// The inverse curvature times the gradient, from the latest moves and the falls of the gradient along them.
    let rec private direction (scale: float) (history: (float[] * float[]) list) (slope: float[]) : float[] =
        match history with
        | [] -> slope |> Array.map (fun x -> scale * x)
        | (move, fall) :: earlier ->
            let curvature = dot move fall
            let along = dot move slope / curvature
            let rest = direction scale earlier (plus -along fall slope)
            plus (along - dot fall rest / curvature) move rest

    /// A point along a direction that meets the weak Wolfe conditions, by doubling and bisection.
    let private search (visit: float[] -> Foothold) (from: Foothold) (way: float[]) : Foothold option =
        let rise = dot from.Slope way

        let rec attempt (left: int) (short: float) (long: float) =
            let step = if long < infinity then 0.5 * (short + long) else max 1.0 (2.0 * short)
            let next = visit (plus step way from.At)
            let onward, gain = dot next.Slope way, next.Height - from.Height
            // Near the top, gains are lost in rounding and only the slope can tell.
            let isLevel = abs gain <= 1e-14 * abs from.Height && onward >= -0.9 * rise

            if left = 0 then
                None
            elif not (Double.IsFinite(gain + onward) && (gain >= 1e-4 * step * rise || isLevel)) then
                attempt (left - 1) short step
            elif onward > 0.9 * rise then
                attempt (left - 1) step long
            else
                Some next

        if rise > 0.0 then attempt 100 0.0 infinity else None

    let climb (f: float[] -> float[] -> float) (cancel: unit -> unit) (start: float[]) : float[] =
        let visit (point: float[]) =
            let slope = Array.zeroCreate point.Length
            { At = point; Height = f point slope; Slope = slope }

        let mutable here = visit start
        let mutable history = []
        let mutable steps = 0
        let mutable flatSteps = 0

        while steps < MaxSteps && flatSteps < 20 && Dense.norm here.Slope > 1e-10 do
            cancel ()
            steps <- steps + 1

            let scale =
                match history with
                | (move, fall) :: _ -> dot move fall / dot fall fall
                | [] -> 1.0 / Dense.norm here.Slope

            match search visit here (direction scale history here.Slope) with
            | Some next ->
                let change = plus -1.0 here.At next.At, plus -1.0 next.Slope here.Slope
                history <- List.truncate Memory (change :: history)
                flatSteps <- if next.Height > here.Height then flatSteps else flatSteps + 1
                here <- next
            | None when history.IsEmpty -> steps <- MaxSteps
            | None -> history <- []

        if not (Dense.norm here.Slope <= 1e-5 * Math.Clamp(abs here.Height, 1.0, 1e4)) then
            invalidOp (
                $"No mode was found in at most {MaxSteps} steps: the gradient still has length {Digits.significant 3 (Dense.norm here.Slope)}. "
                + "The density may be unbounded, as a hierarchical one is where its scale goes to zero, or not smooth. "
                + "Use a proper prior, rescale the parameters, or sample instead."
            )

        here.At
