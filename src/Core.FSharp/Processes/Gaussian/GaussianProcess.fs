namespace MonteCarlo

open System
open MonteCarlo.FSharp

/// Checked calls of a user's mean and covariance functions.
module internal GivenMoments =
    let meanAt (mean: float -> float) (time: float) : float =
        let value = mean time

        if not (Double.IsFinite value) then
            Require.fail (nameof mean) "be finite" $"{Require.show value} at time {Require.show time}"

        value

    /// The error for a covariance function that breaks a rule at two times.
    let badCovariance (rule: string) (found: string) (earlier: float) (later: float) : exn =
        Require.error "covariance" rule $"{found} at times {Require.show earlier} and {Require.show later}"

    let private requireCovariance (s: float) (t: float) (value: float) : unit =
        if not (Double.IsFinite value && (s <> t || value >= 0.0)) then
            raise (badCovariance "be finite, and not negative at equal times" (Require.show value) s t)

    let covarianceAt (covariance: OptimizedClosures.FSharpFunc<float, float, float>) (s: float) (t: float) : float =
        let value = covariance.Invoke(s, t)
        requireCovariance s t value
        value

    /// The covariance matrix of the values at a grid's times.
    let matrixOn (grid: TimeGrid) (covariance: OptimizedClosures.FSharpFunc<float, float, float>) : float[][] =
        let entry (i: int) (j: int) =
            let s, t = grid.At(min i j), grid.At(max i j)
            let value = covariance.Invoke(s, t)
            if not (Double.IsFinite value) then requireCovariance s t value
            value

        let matrix = Array.init grid.Count (entry >> Array.init grid.Count)
        Covariance.clearRounding matrix
        matrix |> Array.iteri (fun i row -> requireCovariance (grid.At i) (grid.At i) row[i])
        matrix

/// A Gaussian process from its moments. `embed` gives a faster map than the factored matrix, on grids that have one.
[<Sealed>]
type internal JointlyGaussianProcess
    (name: string, mean: float -> float, covariance: float -> float -> float, embed: TimeGrid -> GaussianMap option) =
    inherit ProcessDefinition<float>()
    let kernel = OptimizedClosures.FSharpFunc<float, float, float>.Adapt covariance

    override _.On(grid: TimeGrid, construction: PathConstruction) : Rand<SamplePath<float>> =
        let factored () =
            GaussianMap.requireDense 1 grid
            GaussianMap.ofMatrix name construction 1 (GivenMoments.matrixOn grid kernel)

        let map =
            (if construction = PathConstruction.StepByStep then embed grid else None)
            |> Option.defaultWith factored

        GaussianMap.around (Array.map (GivenMoments.meanAt mean) grid.Points) map |> GaussianMap.paths grid

    static member Stationary(mean: float, autocovariance: float -> float) : JointlyGaussianProcess =
        let at (lag: float) =
            let value = autocovariance lag

            if not (Double.IsFinite value && (lag > 0.0 || value >= 0.0)) then
                Require.fail
                    (nameof autocovariance)
                    "be finite, and not negative at lag 0"
                    $"{Require.show value} at lag {Require.show lag}"

            value

        let embed (grid: TimeGrid) =
            Circulant.trySpacing (grid.Count > GaussianMap.MaxDense) grid
            |> Option.bind (fun gap -> Circulant.tryEmbed grid.Count (fun lag -> at (float lag * gap)))

        JointlyGaussianProcess(nameof autocovariance, (fun _ -> mean), (fun s t -> at (t - s)), embed)

    static member Fractional(hurst: float) : JointlyGaussianProcess =
        let power = 2.0 * hurst

        // Half the second difference of lag^power, in a form that does not cancel at long lags.
        let noise (lag: int) =
            let bend (way: float) = expm1 (power * log1p (way / float lag))

            match lag with
            | 0 -> 1.0
            | 1 -> 0.5 * 2.0 ** power - 1.0
            | _ -> 0.5 * float lag ** power * (bend 1.0 + bend -1.0)

        let embed (grid: TimeGrid) =
            let zeros = if grid.At 0 = 0.0 then 1 else 0

            Circulant.trySpacing (grid.Count > GaussianMap.MaxDense) (TimeGrid.withZero grid)
            |> Option.bind (fun gap -> Circulant.tryEmbed (grid.Count - zeros) (fun lag -> gap ** power * noise lag))
            |> Option.map (fun increments -> SummedMap(zeros, increments) :> GaussianMap)

        let covariance (s: float) (t: float) = 0.5 * (s ** power + (t ** power - (t - s) ** power))
        JointlyGaussianProcess("covariance", (fun _ -> 0.0), covariance, embed)

/// A Gaussian process from its moments, which the user knows to be Markov.
[<Sealed>]
type internal DescribedGaussMarkovProcess(mean: float -> float, covariance: float -> float -> float) =
    inherit GaussMarkovProcess()
    let kernel = OptimizedClosures.FSharpFunc<float, float, float>.Adapt covariance
    override _.Mean(time: float) : float = GivenMoments.meanAt mean time
    override _.Variance(time: float) : float = GivenMoments.covarianceAt kernel time time

    override this.Transition(before: float, time: float) : GaussianTransition =
        let earlier, later = this.Variance before, this.Variance time
        let shared = GivenMoments.covarianceAt kernel before time

        if abs shared > (1.0 + Dense.Slack) * sqrt earlier * sqrt later then
            raise (GivenMoments.badCovariance "give correlations between -1 and 1" (Require.show shared) before time)

        let coefficient = if earlier > 0.0 then shared / earlier else 0.0
        GaussianTransition(coefficient, Math.Max(later - coefficient * shared, 0.0))
