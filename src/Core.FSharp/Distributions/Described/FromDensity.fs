namespace MonteCarlo

open System

/// The integrals of an unnormalised density up to and beyond each of some points inside its support, as logarithms.
[<Sealed>]
type internal DensityTable(logOf: float -> float, lower: float, upper: float, points: float[]) =
    let last = points.Length - 1
    let heights = Array.map logOf points

    let top =
        Seq.init last (fun i -> Math.Min(heights[i], heights[i + 1]) + log (points[i + 1] - points[i]))
        |> Seq.max

    /// An interval with too little mass to show in any probability is taken as exponential between its ends.
    let logIntegral (a: float, atA: float) (b: float, atB: float) =
        let high, fall = Math.Max(atA, atB), abs (atA - atB)

        if high = -infinity then high
        elif not (high + log (b - a) < top - 800.0) then Quadrature.logIntegral logOf a b
        elif fall > 0.0 && fall < infinity then high + log (b - a) + log (-expm1(-fall) / fall)
        else high + log (b - a)

    /// Beyond the outermost points the density is taken as a power of the distance to the end, or from zero.
    let logTailIntegral (edge: float) (x: float) =
        let distance = if Double.IsFinite edge then abs (x - edge) else abs x
        let nearer = if Double.IsFinite edge then x + (x - edge) else 0.5 * x
        let here = logOf x + log distance
        let power = (logOf nearer - logOf x) / log 2.0 + (if Double.IsFinite edge then 1.0 else -1.0)

        if here = -infinity then here
        elif power > 1e-9 && power < infinity then here - log power
        elif here < top - 40.0 || Double.IsInfinity power then here
        else infinity

    let parts = Array.init last (fun i -> logIntegral (points[i], heights[i]) (points[i + 1], heights[i + 1]))
    // Sums are kept relative to top, where their logarithms are small and so round least.
    let below = Array.scan (fun sum part -> LogSum.add sum (part - top)) (logTailIntegral lower points[0] - top) parts
    let above =
        Array.scanBack (fun part sum -> LogSum.add sum (part - top)) parts (logTailIntegral upper points[last] - top)
    let total = LogSum.add below[last] above[last]

    /// The log of the whole integral: not finite if the density has no mass or diverges.
    member _.LogTotal: float = top + total

    member _.LogDensity(x: float) : float = logOf x - top - total

    member _.Tails(x: float) : Tail =
        let found = Array.BinarySearch(points, x)
        let i = if found < 0 then ~~~found - 1 else found

        if i < 0 then
            Tail.OfLog(Side.Lower, Math.Min(below[0], logTailIntegral lower x - top) - total)
        elif i = last then
            Tail.OfLog(Side.Upper, Math.Min(above[last], logTailIntegral upper x - top) - total)
        else
            let here = x, logOf x
            let upperTail () = LogSum.add above[i + 1] (logIntegral here (points[i + 1], heights[i + 1]) - top) - total

            if below[i] > above[i] then
                Tail.OfLog(Side.Upper, upperTail ())
            else
                LogSum.tails (LogSum.add below[i] (logIntegral (points[i], heights[i]) here - top) - total) upperTail

    /// A point near the one whose tail on the given side is p.
    member _.Guess(side: Side, p: float) : float =
        let target = log p + total
        let mutable low, high = 0, last

        while high - low > 1 do
            let middle = (low + high) / 2
            let isShort = if side.IsLower then below[middle] < target else above[middle] > target
            if isShort then low <- middle else high <- middle

        let share = exp (LogSum.subtract target (if side.IsLower then below[low] else above[high]) + top - parts[low])
        let step = (points[high] - points[low]) * (if share < 1.0 then share else 0.5)
        if side.IsLower then points[low] + step else points[high] - step

/// The distribution with a given unnormalised density.
[<Sealed>]
type internal DensityDistribution(name: string, table: DensityTable, lower: float, upper: float) =
    inherit InvertedDistribution()
    override _.TailAt(x: float) : Tail = table.Tails x
    override _.LogDensityAt(x: float) : float = table.LogDensity x
    override this.Invert(side: Side, p: float) : float = this.Solve(side, p, table.Guess(side, p))
    override _.Minimum: float = lower
    override _.Maximum: float = upper
    override _.ToString() : string = name

module internal Density =
    /// Formulas such as x^2 exp(-x) give NaN at extreme points. That counts as zero where the density has already
    /// become negligible, and is an error next to or between points that carry mass.
    let table (name: string) (logOf: float -> float) (lower: float) (upper: float) (hints: float[]) : DensityTable =
        let lenient (x: float) =
            let y = logOf x
            if y < infinity then y else -infinity

        let points = DensityGrid.points lenient lower upper hints

        if points.Length < 3 then
            Require.fail (nameof upper) $"be more than a few rounding errors above lower ({Require.show lower})" upper

        let last = points.Length - 1
        let masses =
            points |> Array.mapi (fun i x -> lenient x + log (points[min (i + 1) last] - points[max (i - 1) 0]))
        let negligible = Array.max masses - 40.0
        let matters (mass: float) = mass >= negligible
        let least = points[max 0 (Array.findIndex matters masses - 1)]
        let most = points[min last (Array.findIndexBack matters masses + 1)]

        let strict (x: float) =
            let y = logOf x

            if y < infinity then y
            elif x < least || x > most then -infinity
            elif y = infinity then y
            else CheckedFunction.refuse name "not be NaN or give a negative density" y x

        DensityTable(strict, lower, upper, points)

    let ofLog (name: string) (lower: float) (upper: float) (logOf: float -> float) : Univariate<float> =
        CheckedFunction.support lower upper
        Require.notNull name logOf
        let integrals = table name logOf lower upper [||]

        if not (Double.IsFinite integrals.LogTotal) then
            let found =
                if integrals.LogTotal = infinity then
                    "divergent"
                else
                    "zero at every point tried (narrow the bounds)"
            Require.fail name "have a positive and finite integral from lower to upper" found

        DensityDistribution($"OfDensity({Require.show lower}, {Require.show upper})", integrals, lower, upper)

    let create (lower: float) (upper: float) (density: float -> float) : Univariate<float> =
        Require.notNull (nameof density) density
        ofLog (nameof density) lower upper (density >> log)
