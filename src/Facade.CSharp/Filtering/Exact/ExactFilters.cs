namespace MonteCarlo.Fluent;

/// <summary>The exact answers for linear Gaussian models and finite hidden Markov models.</summary>
public static class ExactFilters
{
    extension(LinearGaussian model)
    {
        /// <summary>
        /// The model with this first state, in which the next is transition * state + noise and an observation is
        /// measurement * state + error. Any of the covariances may be singular, or zero.
        /// </summary>
        public static LinearGaussian Create(
            MultivariateNormal first,
            MatrixLike transition,
            MultivariateNormal noise,
            MatrixLike measurement,
            MultivariateNormal error) => LinearGaussian.OfParts(first, transition, noise, measurement, error);

        /// <summary>The same model for a particle filter, or to simulate. An empty observation is missing, as is an entry that is NaN.</summary>
        public StateSpace<double[], double[]> ToStateSpace() => Core.LinearGaussian.toStateSpace(model);

        /// <summary>The Kalman filter and smoother. An empty observation is missing, as is an entry that is NaN.</summary>
        public KalmanRun Kalman(double[][] observations) => Core.Kalman.run(observations, model);
    }

    /// <summary>
    /// Filters and smooths a chain that starts from the distribution <paramref name="first"/>. logLikelihood(state,
    /// observation) should be 0 for a missing observation, and may not be NaN or plus infinity.
    /// </summary>
    public static ForwardBackwardRun ForwardBackward<T>(
        this FiniteChain chain, T[] observations, IEnumerable<double> first, Func<int, T, double> logLikelihood) =>
        Core.ForwardBackward.run(observations, first, Functions.Of(logLikelihood), chain);
}
