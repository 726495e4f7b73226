namespace MonteCarlo

open System
open System.Numerics

/// Finds the exponential tilt that gives a distribution a wanted mean.
module internal TiltSearch =
    [<Literal>]
    let private MaxSteps: int = 200

    /// The tilted mean and variance. A tilt that the distribution refuses lies beyond every mean that can be reached.
    let private momentsAt (theta: float) (law: Univariate<'T>) : float * float =
        try
            let tilted = Tilting.tilt theta law
            tilted.Mean, tilted.Variance
        with :? ArgumentException as error when error.ParamName = nameof theta ->
            Math.CopySign(infinity, theta), nan

    /// Newton's method inside a bracket: the tilted mean rises with theta, and its slope is the tilted variance.
    let private newtonSearch (mean: float) (subject: obj) (moments: float -> float * float) : float =
        let rec search (steps: int) (low: float) (high: float) (theta: float) : float =
            let found, variance = moments theta
            let gap = mean - found

            if abs gap <= 1e-14 * abs mean || (variance < infinity && abs gap <= 1e-9 * sqrt variance) then
                theta
            elif steps = MaxSteps || Double.IsNaN gap then
                raise (
                    Require.error (nameof mean) $"be the mean of some tilt of {subject} (a heavy tail has none)" mean
                )
            else
                let low, high = if gap > 0.0 then theta, high else low, theta
                let newton = theta + gap / variance

                if newton > low && newton < high then newton
                elif high - low < infinity then 0.5 * (low + high)
                else theta + Math.CopySign(1.0 + abs theta, gap)
                |> search (steps + 1) low high

        search 0 -infinity infinity 0.0

    let solve<'T when 'T :> INumber<'T>> (mean: float) (law: Univariate<'T>) : float =
        Require.notNull (nameof law) law
        let least, greatest = Double.CreateChecked law.Minimum, Double.CreateChecked law.Maximum

        if not (mean > least && mean < greatest) then
            Require.fail (nameof mean) $"lie strictly inside the support of {law}" mean

        newtonSearch mean law (fun theta -> momentsAt theta law)

    /// The theta that gives a linear combination of independent terms this mean, if term i is tilted by theta times its
    /// coefficient.
    let solveSum<'T when 'T :> INumber<'T>> (mean: float) (coefficients: float[]) (terms: Univariate<'T>[]) : float =
        let parts = Array.zip coefficients terms |> Array.filter (fun (coefficient, _) -> coefficient <> 0.0)

        let bound (pick: float -> float -> float) =
            parts
            |> Array.sumBy (fun (coefficient, term) ->
                pick
                    (coefficient * Double.CreateChecked term.Minimum)
                    (coefficient * Double.CreateChecked term.Maximum))

        let least, greatest = bound min, bound max

        if not (mean > least && mean < greatest) then
            let range = $"{Require.show least} and {Require.show greatest}"
            Require.fail (nameof mean) $"lie strictly between the ends of the sum's support, {range}" mean

        let add (theta: float) (total: float, spread: float) (coefficient: float, term: Univariate<'T>) =
            let found, variance = momentsAt (theta * coefficient) term
            total + coefficient * found, spread + coefficient * coefficient * variance

        newtonSearch mean "the sum" (fun theta -> Array.fold (add theta) (0.0, 0.0) parts)
