namespace MonteCarlo

open System
open System.Numerics
open MonteCarlo.FSharp

/// Checks the members of a univariate distribution against one another, at its own quantiles from 1e-300 to 1 - 1e-300.
module internal Consistency =
    /// The relative error allowed in a tail probability.
    [<Literal>]
    let private Tolerance: float = 1e-8

    /// Tail probabilities from 1e-300 up to 1/2, evenly spaced in the inverse sinh of their log odds.
    let private levels: float[] = [| for k in 1800..-1..0 -> 1.0 / (1.0 + exp (sinh (0.004 * float k))) |]

    let private isClose (tolerance: float) (a: float) (b: float) : bool =
        a = b || abs (a - b) <= tolerance * Math.Min(abs a, abs b) + 1e-305

    let private isReal<'T> : bool = typeof<'T> = typeof<float>

    let private toFloat<'T when 'T :> INumber<'T>> (x: 'T) : float = Double.CreateSaturating x

    /// Points on either side of a quantile that must bracket its probability, allowing for rounding.
    let private bracket<'T when 'T :> INumber<'T>> (x: 'T) : 'T * 'T =
        let real = toFloat x
        let moved (way: float) = 'T.CreateSaturating(real + way * (1e-11 * abs real + 2e-323))

        if not isReal<'T> then 'T.CreateSaturating(Int128.CreateSaturating x - Int128.One), x
        elif real = infinity then 'T.CreateSaturating 1e308, x
        elif real = -infinity then x, 'T.CreateSaturating -1e308
        else moved -1.0, moved 1.0

    let private tailFaults (dist: Univariate<'T>) (x: 'T) : string list =
        let cdf, survival = dist.Cdf x, dist.Survival x

        let agreesWithLog (value: float) (logValue: float) = isClose Tolerance value (exp logValue)

        [ if not (cdf >= 0.0 && survival >= 0.0 && abs (cdf + survival - 1.0) <= Tolerance) then
              $"Cdf {cdf} and Survival {survival} do not sum to 1"
          if not (agreesWithLog cdf (dist.LogCdf x)) then
              $"Cdf {cdf} and LogCdf {dist.LogCdf x} disagree"
          if not (agreesWithLog survival (dist.LogSurvival x)) then
              $"Survival {survival} and LogSurvival {dist.LogSurvival x} disagree"
          if not (agreesWithLog (dist.Density x) (dist.LogDensity x)) then
              $"Density {dist.Density x} and LogDensity {dist.LogDensity x} disagree" ]

    let private quantileFaults<'T when 'T :> INumber<'T>>
        (dist: Univariate<'T>)
        (isLower: bool)
        (p: float)
        (x: 'T)
        : string list =
        let before, after = bracket x
        let small, large =
            if isLower then dist.Cdf before, dist.Cdf after else dist.Survival after, dist.Survival before
        let name, tail = if isLower then "Quantile", "Cdf" else "InverseSurvival", "Survival"
        let isFirst = before.CompareTo x = 0 && not isReal<'T>
        let isSmallEnough = small <= p * (1.0 + Tolerance) || (isFirst && isLower)
        let isLargeEnough = large >= p * (1.0 - Tolerance) || (isFirst && not isLower)

        [ if 'T.IsNaN x || x.CompareTo dist.Minimum < 0 || x.CompareTo dist.Maximum > 0 then
              $"{name} {p} is outside the support"
          elif not (isSmallEnough && isLargeEnough) then
              $"{name} {p} is this point, but {tail} around it runs from {small} to {large}" ]

    /// The density must be the jump of the tail at x, or else its slope over a step to either side.
    let private densityFaults<'T when 'T :> INumber<'T>>
        (dist: Univariate<'T>)
        (isLower: bool)
        (step: float)
        (x: 'T)
        : string list =
        let tail (point: 'T) = if isLower then dist.Cdf point else -dist.Survival point
        let before, _ = bracket x
        let density, jump, real = dist.Density x, tail x - tail before, toFloat x
        let noise = 1e-11 * (abs (tail x) + abs (tail before)) + 1e-305
        let isMass = abs (jump - density) <= 1e-6 * density + noise

        if not isReal<'T> then
            // The largest value of the type stands for all that lie beyond it.
            [ if not isMass && before.CompareTo x < 0 && x.CompareTo dist.Maximum < 0 then
                  $"the mass is {density}, but the tail jumps by {jump}" ]
        elif isMass || not (step > 1e-9 * abs real + 1e-300 && step < infinity) then
            []
        else
            let left, right = 'T.CreateSaturating(real - step), 'T.CreateSaturating(real + step)
            let mass, width = tail right - tail left, toFloat right - toFloat left
            let heights = [ dist.Density left; density; dist.Density right ]
            let least, most = List.min heights * width, List.max heights * width

            [ if
                  not (mass >= least * (1.0 - 1e-4) - noise && mass <= most * (1.0 + 1e-4) + noise)
                  && List.min heights > 1e-300
              then
                  $"the density is {density}, but the tail's slope is {mass / width}" ]

    /// Bounds on the mean of a function of the quantile that is monotone in each cell, from sums of its least and
    /// greatest values. A bound is infinite where the outermost cell still matters, as in a heavy tail.
    let private meanBounds (halves: float[] list) (f: float -> float) : float * float =
        let mutable lower = 0.0
        let mutable upper = 0.0

        for quantiles in halves do
            for k in 1 .. levels.Length - 1 do
                let a, b = f quantiles[k - 1], f quantiles[k]
                lower <- lower + Math.Min(a, b) * (levels[k] - levels[k - 1])
                upper <- upper + Math.Max(a, b) * (levels[k] - levels[k - 1])

        let size = abs lower + abs upper
        let edges = halves |> List.map (fun quantiles -> f quantiles[0] * levels[0])
        let isOpen (way: float) =
            edges |> List.exists (fun edge -> not (way * edge <= 1e-9 * size && way * edge < infinity))
        let isLost (sum: float) = not (Double.IsFinite sum)
        (if isOpen -1.0 || isLost lower then -infinity else lower),
        (if isOpen 1.0 || isLost upper then infinity else upper)

    let private momentFaults (dist: Univariate<'T>) (isCapped: bool) (halves: float[] list) : string list =
        let median = Array.last halves.Head
        let rounding = 1e-9 * abs median

        let check (name: string) (value: float) (offset: float) (slack: float) (lower: float, upper: float) =
            let upper = if isCapped then infinity else upper
            let slack = slack + 1e-9 * abs value + 1e-290
            let isBounded = Double.IsFinite lower && Double.IsFinite upper

            [ if
                  value < offset + lower - slack
                  || value > offset + upper + slack
                  || (isBounded && not (Double.IsFinite value))
              then
                  $"{name} is {value}, but the quantiles put it between {offset + lower} and {offset + upper}" ]

        let mean = dist.Mean

        [ if Double.IsFinite median then
              yield! check "Mean" mean median rounding (meanBounds halves (fun x -> x - median))
          if Double.IsFinite mean then
              let sd = dist.StandardDeviation
              let slack = (rounding + 1e-9 * abs mean) * (rounding + 2.0 * sd)
              // In the cell that holds the mean, the least square is 0 and not that at either end.
              let part (way: float) = meanBounds halves (fun x -> pown (Math.Max(0.0, way * (x - mean))) 2)
              let (a, b), (c, d) = part -1.0, part 1.0
              yield! check "Variance" dist.Variance 0.0 (if sd < infinity then slack else 0.0) (a + c, b + d)

              if not (isClose Tolerance (sd * sd) dist.Variance) then
                  $"StandardDeviation {sd} is not the root of Variance {dist.Variance}" ]

    let private faults<'T when 'T :> INumber<'T>> (dist: Univariate<'T>) : seq<string> =
        let lower, upper = Array.map dist.Quantile levels, Array.map dist.InverseSurvival levels
        let isEnd (x: 'T) (wanted: 'T) = x.CompareTo wanted = 0

        seq {
            if not (isEnd (dist.Quantile 0.0) dist.Minimum && isEnd (dist.InverseSurvival 0.0) dist.Maximum) then
                "the quantiles at 0 and 1 are not Minimum and Maximum"

            for isLower, points in [ true, lower; false, upper ] do
                for k in levels.Length - 1 .. -15 .. 1 do
                    let x = points[k]
                    let step = 0.01 * abs (toFloat x - toFloat points[k - 1])
                    let toEnd = Math.Min(toFloat x - toFloat dist.Minimum, toFloat dist.Maximum - toFloat x)
                    let density = densityFaults dist isLower (Math.Min(step, 0.001 * toEnd)) x

                    for fault in quantileFaults dist isLower levels[k] x @ tailFaults dist x @ density do
                        $"at {Require.show x}, {fault}"

            let isCapped = not isReal<'T> && isEnd upper[0] ('T.CreateSaturating infinity)
            yield! momentFaults dist isCapped [ Array.map toFloat lower; Array.map toFloat upper ]
        }

    let consistent<'T when 'T :> INumber<'T>> (dist: Univariate<'T>) : Law =
        Require.notNull "law" dist

        let verdict () =
            match Seq.tryHead (faults dist) with
            | Some fault -> LawVerdict(false, $"{dist} is not consistent: {fault}.")
            | None -> LawVerdict(true, $"{dist} is consistent.")

        Law(2 * levels.Length, fun _ _ -> Rand.constant () |> Rand.map verdict)
