namespace MonteCarlo.Fluent;

/// <summary>Describes the scenarios that a study compares. A later change to a name replaces an earlier one.</summary>
public static class ScenarioExtensions
{
    extension(Scenario scenario)
    {
        /// <summary>Starts a named scenario with no changes. Add them with <c>With</c>.</summary>
        public static Scenario Create(string name) => Core.Scenario.create(name);

        /// <summary>
        /// Returns a scenario that also sets a parameter or an input to a fixed value. Inputs that are correlated with it
        /// keep their distributions.
        /// </summary>
        /// <param name="name">The name of a parameter or input of the formula.</param>
        /// <param name="value">The value that it takes.</param>
        /// <exception cref="ArgumentException">The name is blank, or the value is not finite.</exception>
        public Scenario With(string name, double value) => Core.Scenario.value(name, value, scenario);

        /// <summary>
        /// Returns a scenario that also gives an input or a parameter another distribution. An input keeps its percentile in
        /// each replication, and therefore its rank correlations.
        /// </summary>
        public Scenario With(string name, Univariate<double> distribution) =>
            Core.Scenario.distribution(name, distribution, scenario);

        /// <summary>
        /// Returns a scenario that also gives an input another distribution of counts. Use a Bernoulli distribution to
        /// change the probability of an event made by <c>Condition.Chance</c>.
        /// </summary>
        public Scenario With(string name, Univariate<int> distribution) =>
            Core.Scenario.countDistribution(name, distribution, scenario);
    }
}
