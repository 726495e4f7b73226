namespace MonteCarlo

open System
open MonteCarlo.FSharp

/// Variates whose parameters change from one step of a path to the next. On a structured source each takes exactly one
/// uniform. On a plain engine they call the samplers directly, since a distribution would be an object for each step.
module internal StepVariates =
    /// A gamma variate of rate 1. A shape of 0 gives 0.
    let gamma (shape: float) (rng: byref<Rng>) : float =
        if rng.IsStructured then GammaDistribution(Math.Max(shape, SmallestNormal), 1.0).Sample &rng
        elif shape >= 1.0 then StandardGamma.byRejection shape &rng
        elif shape > 0.0 then exp (StandardGamma.sampleLog shape &rng)
        else 0.0

    /// A Poisson variate, for a mean from 0 to 1e15.
    let poisson (mean: float) (rng: byref<Rng>) : int64 =
        if mean < TransformedRejection.LargeMean then
            let u = Direct.uniform &rng
            // The mass at zero is at least 1 - mean, which settles most short steps without an exponential.
            let count = if u < 1.0 - mean then 0L else PoissonSampler.search (exp -mean) mean u
            if count >= 0L then count else PoissonDistribution<int64>(mean).Quantile u
        elif rng.IsStructured then
            PoissonDistribution<int64>(mean).Sample &rng
        else
            PoissonSampler.reject mean &rng
