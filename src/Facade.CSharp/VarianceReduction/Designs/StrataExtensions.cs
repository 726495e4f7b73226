namespace MonteCarlo.Fluent;

/// <summary>
/// Stratified sampling. Divide a model into strata, then allocate runs to them. Each replication of the result is one
/// whole stratified sample.
/// </summary>
public static class StrataExtensions
{
    extension(Strata strata)
    {
        /// <summary>
        /// Stratifies a model on its first uniforms, dividing the range of each into the given number of equal parts.
        /// </summary>
        public static Strata FromUniforms(Rand<double> model, params IEnumerable<int> cuts) =>
            Core.Strata.ofUniforms(cuts, model);

        /// <summary>
        /// Creates strata from the probability of each and the model of the value conditional on it. The probabilities
        /// must be positive and sum to 1.
        /// </summary>
        public static Strata FromModels(params IEnumerable<(double Probability, Rand<double> Model)> models) =>
            Core.Strata.ofModels(models?.Select(static part => part.ToTuple()));

        /// <summary>A stratified sample with the given number of runs, at least 1, in each stratum.</summary>
        public Rand<double> Allocate(params IEnumerable<int> counts) => Core.Strata.allocate(counts, strata);

        /// <summary>
        /// A stratified sample of <c>size</c> runs with proportional allocation, and at least one run in each stratum.
        /// </summary>
        public Rand<double> Proportional(int size) => Core.Strata.proportional(size, strata);

        /// <summary>
        /// A stratified sample of <c>size</c> runs with Neyman allocation, fitted from <c>pilot</c> runs in each
        /// stratum. Pass the result to <c>Simulation.Of</c>.
        /// </summary>
        public Rand<Rand<double>> Optimal(int size, int pilot = 1000) => Core.Strata.optimal(pilot, size, strata);
    }
}
