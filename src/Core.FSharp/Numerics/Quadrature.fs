namespace MonteCarlo

open System
open System.Collections.Generic

/// Adaptive integrals and long sums.
module internal Quadrature =
    /// The most times that one integral splits a panel. An integrand too noisy for the tolerance gets the sum so far.
    [<Literal>]
    let private MaxSplits: int = 120

    /// A relative tolerance that an integrand good to a few rounding errors can meet.
    [<Literal>]
    let Tight: float = 1e-13

    /// The weights of the Clenshaw-Curtis rule with n + 1 points on [0, 1], for even n.
    let private ruleWeights (n: int) : float[] =
        Array.init (n + 1) (fun k ->
            let term (j: int) =
                (if 2 * j = n then 1.0 else 2.0) * Double.CosPi(float (2 * j * k) / float n) / float (4 * j * j - 1)

            (if k = 0 || k = n then 0.5 else 1.0) / float n * (1.0 - List.sumBy term [ 1 .. n / 2 ]))

    let private nodes: float[] = Array.init 33 (fun k -> pown (Double.SinPi(float k / 64.0)) 2)
    let private fine: float[] = ruleWeights 32
    let private coarse: float[] = ruleWeights 16

    [<Struct; NoEquality; NoComparison>]
    type private Panel = { Lower: float; Upper: float; Value: float; Error: float }

    /// The rule includes both ends, so that a jump close to one cannot hide. A pole at a node counts as zero.
    let private panel (f: float -> float) (lower: float) (upper: float) : Panel =
        let width = upper - lower
        let mutable value = 0.0
        let mutable check = 0.0

        for k in 0..32 do
            let y = f (if k = 32 then upper else lower + width * nodes[k])

            if not (Double.IsInfinity y) then
                value <- value + fine[k] * y
                if k % 2 = 0 then check <- check + coarse[k / 2] * y

        { Lower = lower; Upper = upper; Value = value * width; Error = abs (value - check) * width }

    /// `integrate` with a limit of its own on the number of splits.
    let integrateUpTo
        (splits: int)
        (relative: float)
        (absolute: float)
        (f: float -> float)
        (lower: float)
        (upper: float)
        : float =
        let whole = panel f lower upper
        let mutable value = whole.Value
        let mutable error = whole.Error

        if error > absolute + relative * abs value then
            let panels = PriorityQueue<Panel, float>()
            panels.Enqueue(whole, 0.0)

            while panels.Count <= splits && error > absolute + relative * abs value do
                let worst = panels.Dequeue()
                let middle = 0.5 * worst.Lower + 0.5 * worst.Upper
                let left, right = panel f worst.Lower middle, panel f middle worst.Upper
                panels.Enqueue(left, -left.Error)
                panels.Enqueue(right, -right.Error)
                value <- value + (left.Value + right.Value - worst.Value)
                error <- error + (left.Error + right.Error - worst.Error)

            value <- 0.0

            while panels.Count > 0 do
                value <- value + panels.Dequeue().Value

        value

    /// The integral of f over a finite range, to an error of absolute + relative * |integral|. The panel with the
    /// largest error is halved until the errors sum to that. NaN from f gives NaN.
    let integrate (relative: float) (absolute: float) (f: float -> float) (lower: float) (upper: float) : float =
        integrateUpTo MaxSplits relative absolute f lower upper

    /// The log of the integral of exp(logOf x) over a finite range whose middle or ends are near the integrand's peak.
    let logIntegral (logOf: float -> float) (lower: float) (upper: float) : float =
        let finiteAt (x: float) =
            let y = logOf x
            if y = infinity then -infinity else y

        let width = upper - lower
        let top = Math.Max(finiteAt (lower + 0.5 * width), Math.Max(finiteAt lower, finiteAt upper))
        let scale = if top = -infinity then 0.0 else top
        // Both a large logarithm and the rounding of x put noise in the integrand.
        let noise = 8.0 * Roundoff * (abs scale + Math.Min(1e6, Math.Max(abs lower, abs upper) / width))
        let scaled (t: float) = exp (logOf (if t = 1.0 then upper else lower + width * t) - scale)
        if width > 0.0 then
            scale + log width + log (integrate (Tight + noise) 0.0 scaled 0.0 1.0)
        else
            -infinity

    /// The integral of a positive f from start to finish, which may be infinite, over panels that grow fourfold from
    /// the given width. It stops early where a panel adds nothing and isSpent holds at its end. A power tail is summed
    /// as a geometric series, so one that diverges gives infinity.
    let outward (f: float -> float) (isSpent: float -> bool) (width: float) (start: float) (finish: float) : float =
        let mutable sum = 0.0
        let mutable edge = start
        let mutable step = Math.Max(width, Math.Max(SmallestNormal, 1e-15 * abs start))
        let mutable last = nan
        let mutable ratio = nan
        let mutable steady = 0

        while edge < finish do
            let next = Math.Min(edge + step, Math.Min(finish, 1e308))
            let part = integrate 1e-12 (1e-14 * sum) f edge next
            steady <- if abs (part / last - ratio) < 1e-9 * ratio then steady + 1 else 0
            ratio <- part / last
            last <- part
            sum <- sum + part
            step <- 4.0 * step
            edge <- next

            if steady >= 25 && finish = infinity then
                sum <- if ratio < 1.0 - 1e-9 then sum + part * ratio / (1.0 - ratio) else infinity
                edge <- finish
            elif next >= 1e308 then
                if finish = infinity && part > 1e-6 * sum then sum <- infinity
                edge <- finish
            elif not (sum < infinity) || (part <= Roundoff * sum && isSpent next) then
                edge <- finish

        sum

    /// The sum of positive terms from 0 to last. The first `direct` are added one by one, and the rest are integrated
    /// along the straight lines that join them. It stops early where a term adds nothing and isSpent holds.
    let series (direct: int64) (term: int64 -> float) (isSpent: int64 -> bool) (last: int64) : float =
        let mutable sum = 0.0
        let mutable k = 0L
        let mutable spent = false

        while k <= last && k < direct && not spent do
            let part = term k
            sum <- sum + part
            spent <- part <= Roundoff * sum && isSpent k
            k <- k + 1L

        let joined (t: float) =
            let whole = Math.Min(int64 t, last - 1L)
            let share = Math.Min(1.0, t - float whole)
            (1.0 - share) * term whole + share * term (whole + 1L)

        if spent || k > last then
            sum
        else
            let rest = outward joined (fun t -> isSpent (Math.Min(int64 t, last))) (float k) (float k) (float last)
            sum + 0.5 * (term k + term last) + rest
