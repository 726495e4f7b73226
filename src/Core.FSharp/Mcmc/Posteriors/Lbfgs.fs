namespace MonteCarlo

open System

/// A point with the value and gradient of a function there.
[<NoEquality; NoComparison>]
type internal LbfgsIterate = { Point: float[]; Value: float; Gradient: float[] }

/// Finds a local maximum by limited-memory BFGS (L-BFGS; Nocedal, 1980).
///
/// Math.NET 5.0's `LimitedMemoryBfgsMinimizer` cannot serve, because a log density may be NaN or infinite at a trial
/// point. Its line search then throws, as it does when minimising 10 x - log x from 1.5. This one shortens the step.
module internal Lbfgs =
    [<Literal>]
    let private MaxSteps: int = 10_000

    [<Literal>]
    let private Memory: int = 10

    let private dot (a: float[]) (b: float[]) : float = Dense.dot a.Length a b
    let private addScaled (scale: float) (a: float[]) (b: float[]) : float[] = Array.map2 (fun x y -> fma scale x y) a b

    /// The two-loop recursion, which multiplies the gradient by the approximate inverse Hessian of minus the function.
    /// The history holds Nocedal's pairs, latest first: s is a step, and y the decrease in the gradient over it.
    let rec private twoLoopRecursion (scale: float) (history: (float[] * float[]) list) (gradient: float[]) : float[] =
        match history with
        | [] -> gradient |> Array.map (fun x -> scale * x)
        | (s, y) :: earlier ->
            let curvature = dot s y
            let alpha = dot s gradient / curvature
            let rest = twoLoopRecursion scale earlier (addScaled -alpha y gradient)
            addScaled (alpha - dot y rest / curvature) s rest

    /// A point along a direction that meets the weak Wolfe conditions, by doubling and bisection.
    let private lineSearch
        (evaluate: float[] -> LbfgsIterate)
        (from: LbfgsIterate)
        (direction: float[])
        : LbfgsIterate option =
        let initialSlope = dot from.Gradient direction

        let rec attempt (triesLeft: int) (lower: float) (upper: float) =
            let step = if upper < infinity then 0.5 * (lower + upper) else max 1.0 (2.0 * lower)
            let next = evaluate (addScaled step direction from.Point)
            let slope, increase = dot next.Gradient direction, next.Value - from.Value
            // Near the maximum, increases are lost in rounding and only the slope can tell.
            let isFlat = abs increase <= 1e-14 * abs from.Value && slope >= -0.9 * initialSlope

            if triesLeft = 0 then
                None
            elif not (Double.IsFinite(increase + slope) && (increase >= 1e-4 * step * initialSlope || isFlat)) then
                attempt (triesLeft - 1) lower step
            elif slope > 0.9 * initialSlope then
                attempt (triesLeft - 1) step upper
            else
                Some next

        if initialSlope > 0.0 then attempt 100 0.0 infinity else None

    let maximize (f: float[] -> float[] -> float) (cancel: unit -> unit) (start: float[]) : float[] =
        let evaluate (point: float[]) =
            let gradient = Array.zeroCreate point.Length
            { Point = point; Value = f point gradient; Gradient = gradient }

        let mutable current = evaluate start
        let mutable history = []
        let mutable steps = 0
        let mutable flatSteps = 0

        while steps < MaxSteps && flatSteps < 20 && Dense.norm current.Gradient > 1e-10 do
            cancel ()
            steps <- steps + 1

            let scale =
                match history with
                | (s, y) :: _ -> dot s y / dot y y
                | [] -> 1.0 / Dense.norm current.Gradient

            match lineSearch evaluate current (twoLoopRecursion scale history current.Gradient) with
            | Some next ->
                let change = addScaled -1.0 current.Point next.Point, addScaled -1.0 next.Gradient current.Gradient
                history <- List.truncate Memory (change :: history)
                flatSteps <- if next.Value > current.Value then flatSteps else flatSteps + 1
                current <- next
            | None when history.IsEmpty -> steps <- MaxSteps
            | None -> history <- []

        if not (Dense.norm current.Gradient <= 1e-5 * Math.Clamp(abs current.Value, 1.0, 1e4)) then
            invalidOp (
                $"The optimiser did not converge to a mode in at most {MaxSteps} iterations: the gradient's norm is "
                + $"still {Digits.significant 3 (Dense.norm current.Gradient)}. "
                + "The density may be unbounded, as a hierarchical one is where its scale goes to zero, or not smooth. "
                + "Use a proper prior, rescale the parameters, or sample instead."
            )

        current.Point
