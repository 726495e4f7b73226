namespace MonteCarlo.Fluent;

/// <summary>The exact answers for linear Gaussian models and finite hidden Markov models.</summary>
public static class ExactFilters
{
    extension(LinearGaussian model)
    {
        /// <summary>
        /// Creates a linear Gaussian state-space model. The next state is transition * state + noise, and an
        /// observation is measurement * state + error. Any covariance may be singular or zero.
        /// </summary>
        /// <param name="first">The distribution of the initial state.</param>
        /// <param name="transition">The state transition matrix.</param>
        /// <param name="noise">The distribution of the process noise.</param>
        /// <param name="measurement">The observation matrix.</param>
        /// <param name="error">The distribution of the observation noise.</param>
        /// <exception cref="ArgumentException">The dimensions do not agree.</exception>
        public static LinearGaussian Create(
            MultivariateNormal first,
            MatrixLike transition,
            MultivariateNormal noise,
            MatrixLike measurement,
            MultivariateNormal error) => LinearGaussian.OfParts(first, transition, noise, measurement, error);

        /// <summary>
        /// Converts a linear Gaussian model to a general state-space model, for simulation or a particle filter. A
        /// filter needs a positive definite observation covariance. An empty observation, or an element that is NaN, is
        /// missing.
        /// </summary>
        public StateSpace<double[], double[]> ToStateSpace() => Core.LinearGaussian.toStateSpace(model);

        /// <summary>
        /// Runs the Kalman filter and smoother. An empty observation, or an element that is NaN, is missing.
        /// </summary>
        /// <exception cref="ArgumentException">An observation has the wrong length or an infinite element.</exception>
        public KalmanRun Kalman(double[][] observations) => Core.Kalman.run(observations, model);
    }

    /// <summary>
    /// Filters and smooths a finite hidden Markov model by the forward-backward algorithm. It works on the log scale,
    /// so probabilities do not underflow. A step costs the square of the number of states.
    /// </summary>
    /// <param name="chain">The Markov chain of the hidden state.</param>
    /// <param name="observations">The observations, in order of time.</param>
    /// <param name="first">The probabilities of the initial state.</param>
    /// <param name="logLikelihood">
    /// The log likelihood of an observation, given the state and the observation. Return 0 for a missing one.
    /// </param>
    /// <exception cref="ArgumentException">
    /// The initial probabilities are not a distribution on the chain's states, or a log likelihood is NaN or positive
    /// infinity.
    /// </exception>
    public static ForwardBackwardRun ForwardBackward<T>(
        this FiniteChain chain, T[] observations, IEnumerable<double> first, Func<int, T, double> logLikelihood) =>
        Core.ForwardBackward.run(observations, first, Functions.Of(logLikelihood), chain);
}
