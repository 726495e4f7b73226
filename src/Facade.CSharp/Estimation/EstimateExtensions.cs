namespace MonteCarlo.Fluent;

/// <summary>Makes estimates from data.</summary>
public static class EstimateExtensions
{
    extension(Estimate)
    {
        /// <summary>The mean of two or more finite values that you already have, with Student's interval and the usual warnings.</summary>
        /// <remarks>They must be independent: the draws of a Markov chain or the points of one design are not.</remarks>
        public static Estimate FromValues(IEnumerable<double> values) => Core.Estimate.ofValues(values);
    }
}
