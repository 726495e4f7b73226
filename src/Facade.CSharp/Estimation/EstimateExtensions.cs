namespace MonteCarlo.Fluent;

/// <summary>Makes estimates from data.</summary>
public static class EstimateExtensions
{
    extension(Estimate)
    {
        /// <summary>
        /// Estimates a mean from values that you already have, with Student's t interval and the usual warnings.
        /// </summary>
        /// <param name="values">
        /// Independent values. The draws of a Markov chain and the points of one quasi-random set are not independent.
        /// </param>
        /// <exception cref="ArgumentException">There are fewer than two values, or one is not finite.</exception>
        public static Estimate FromValues(IEnumerable<double> values) => Core.Estimate.ofValues(values);
    }
}
