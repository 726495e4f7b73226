namespace MonteCarlo.Fluent;

/// <summary>Describes the scenarios that a study compares. A later change to a name replaces an earlier one.</summary>
public static class ScenarioExtensions
{
    extension(Scenario scenario)
    {
        /// <summary>A scenario that changes nothing yet.</summary>
        public static Scenario Create(string name) => Core.Scenario.create(name);

        /// <summary>
        /// Gives a parameter another value, or fixes an input at one. Inputs that are correlated with it do not change.
        /// </summary>
        public Scenario With(string name, double value) => Core.Scenario.value(name, value, scenario);

        /// <summary>
        /// Gives an input or a parameter another distribution. An input keeps its percentile in each run, and so its rank
        /// correlations.
        /// </summary>
        public Scenario With(string name, Univariate<double> distribution) =>
            Core.Scenario.distribution(name, distribution, scenario);

        /// <summary>Gives a count another distribution, or an event another Bernoulli distribution.</summary>
        public Scenario With(string name, Univariate<int> distribution) =>
            Core.Scenario.countDistribution(name, distribution, scenario);
    }
}
