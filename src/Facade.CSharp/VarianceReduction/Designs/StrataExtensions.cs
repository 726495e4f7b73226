namespace MonteCarlo.Fluent;

/// <summary>Stratified sampling: cut a model into strata, then allocate runs to them. One run of the result is a sweep.</summary>
public static class StrataExtensions
{
    extension(Strata strata)
    {
        /// <summary>Cuts the range of each of the model's leading uniforms into so many equal parts.</summary>
        public static Strata FromUniforms(Rand<double> model, params IEnumerable<int> cuts) =>
            Core.Strata.ofUniforms(cuts, model);

        /// <summary>Your own strata: each one's probability, and the model of the value given that stratum.</summary>
        public static Strata FromModels(params IEnumerable<(double Probability, Rand<double> Model)> models) =>
            Core.Strata.ofModels(models?.Select(static part => part.ToTuple()));

        /// <summary>A sweep with the given number of runs, at least 1, in each stratum.</summary>
        public Rand<double> Allocate(params IEnumerable<int> counts) => Core.Strata.allocate(counts, strata);

        /// <summary>A sweep of <paramref name="size"/> runs, in proportion to the probabilities and at least one in each.</summary>
        public Rand<double> Proportional(int size) => Core.Strata.proportional(size, strata);

        /// <summary>
        /// Makes <paramref name="pilot"/> runs in each stratum, and gives a sweep of <paramref name="size"/> runs in
        /// Neyman's allocation. Pass the result to <c>Simulation.Of</c>.
        /// </summary>
        public Rand<Rand<double>> Optimal(int size, int pilot = 1000) => Core.Strata.optimal(pilot, size, strata);
    }
}
