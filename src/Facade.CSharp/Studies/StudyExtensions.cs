namespace MonteCarlo.Fluent;

/// <summary>
/// Risk analysis of a model: the distribution and drivers of each output, Sobol indices, scenarios, the value of information
/// and the probability of rare failures.
/// </summary>
public static class StudyExtensions
{
    extension(Study)
    {
        /// <summary>
        /// Defines a study of named outputs, which are computed from the same draws of their inputs. Running it gives each
        /// output's mean, percentiles, tail measures and drivers.
        /// </summary>
        /// <param name="outputs">The name and formula of each output.</param>
        /// <exception cref="ArgumentException">
        /// There are no outputs, a name is blank or repeated, or two different inputs have the same name.
        /// </exception>
        /// <example>
        /// <code language="csharp">
        /// Uncertain weeks = Dist.Triangular(4, 6, 12).Input("design") + Dist.Triangular(8, 10, 20).Input("build");
        /// StudyResult result = Study.Of(("weeks", weeks)).WithEvaluations(10_000).WithSeed(1).Run();
        /// Console.WriteLine(result["weeks"].Quantile(0.9));
        /// </code>
        /// </example>
        public static StudySimulation Of(params IEnumerable<(string Name, Uncertain Value)> outputs)
        {
            ArgumentNullException.ThrowIfNull(outputs);
            return new(Core.Study.create(outputs.Select(static output => output.ToTuple())));
        }

        /// <summary>
        /// Defines a study of any model of a number. Unless the model is a formula, the result has no drivers.
        /// </summary>
        /// <param name="name">The name of the output.</param>
        /// <param name="model">The model, without variance reduction.</param>
        /// <exception cref="ArgumentException">
        /// The name is blank, or the model is antithetic, stratified or quasi-random. Such a model gives averages, whose
        /// quantiles are not those of the output.
        /// </exception>
        public static StudySimulation OfModel(string name, Rand<double> model) => new(Core.Study.ofModel(name, model));

        /// <summary>Defines a study of any model of a vector, with one named output for each component.</summary>
        public static StudySimulation OfVector(IEnumerable<string> names, Rand<double[]> model) =>
            new(Core.Study.ofVector(names, model));

        /// <summary>
        /// Estimates the first-order and total Sobol indices of a formula's inputs: the shares of its variance that each
        /// explains. Correlated inputs count as one group, as do the components of a vector.
        /// </summary>
        /// <param name="output">The formula to analyse.</param>
        /// <param name="baseSamples">
        /// The approximate number of base samples, from 2 to 10^9. With d inputs, each costs d + 2 evaluations.
        /// </param>
        /// <exception cref="ArgumentException">
        /// The number of samples is out of range, or the formula has no random input.
        /// </exception>
        /// <example>
        /// <code language="csharp">
        /// Uncertain revenue = Dist.Uniform(8, 10).Input("price") * Dist.Normal(1000, 200).Input("demand");
        /// Console.WriteLine(Study.SobolIndices(revenue).Eval(Rng.FromSeed(1)));
        /// </code>
        /// </example>
        public static Rand<SobolIndices> SobolIndices(Uncertain output, long baseSamples = 16_384) =>
            Core.Study.sobolIndices(baseSamples, output);

        /// <summary>
        /// Estimates the first-order and total Sobol indices of groups of inputs, and of each input that is in no group.
        /// </summary>
        /// <param name="output">The formula to analyse.</param>
        /// <param name="groups">
        /// Each group's name and the names of its inputs, where "x" stands for "x[0]", "x[1]" and so on. The label of an
        /// unnamed draw, such as "given", stands for every draw with that label.
        /// </param>
        /// <param name="baseSamples">The approximate number of base samples, from 2 to 10^9.</param>
        /// <exception cref="ArgumentException">
        /// The number of samples is out of range, or a group names an unknown input or splits correlated inputs.
        /// </exception>
        public static Rand<SobolIndices> SobolIndices(
            Uncertain output, IEnumerable<(string Name, string[] Inputs)> groups, long baseSamples = 16_384) =>
            Core.Study.sobolIndicesOfGroups(baseSamples, AsTuples(groups, nameof(groups)), output);

        /// <summary>Compares a formula under several scenarios with its baseline, on common random numbers.</summary>
        /// <param name="output">The formula to compare.</param>
        /// <param name="scenarios">One or more scenarios with distinct names, none of which is "baseline".</param>
        /// <param name="evaluations">The approximate number of evaluations of each scenario, from 2 to 10^9.</param>
        /// <exception cref="ArgumentException">
        /// The number of evaluations is out of range, a scenario's name is repeated, or a scenario changes a name that is
        /// not in the formula.
        /// </exception>
        /// <example>
        /// <code language="csharp">
        /// Uncertain revenue = Uncertain.Parameter("price", 9) * Dist.Normal(1000, 200).Input("demand");
        /// Scenario higher = Scenario.Create("higher price").With("price", 10);
        /// Console.WriteLine(Study.Scenarios(revenue, [higher]).Eval(Rng.FromSeed(1)));
        /// </code>
        /// </example>
        public static Rand<ScenarioComparison> Scenarios(
            Uncertain output, IEnumerable<Scenario> scenarios, long evaluations = 100_000) =>
            Core.Study.scenarios(evaluations, scenarios, output);

        /// <summary>
        /// Evaluates a formula with one parameter or input fixed at each of several values, on common random numbers.
        /// </summary>
        /// <param name="output">The formula to compare.</param>
        /// <param name="name">The name of the parameter or input to vary.</param>
        /// <param name="values">The distinct, finite values that it takes.</param>
        /// <param name="evaluations">The approximate number of evaluations at each value, from 2 to 10^9.</param>
        /// <exception cref="ArgumentException">
        /// The number of evaluations is out of range, the name is not in the formula, or a value is repeated or not finite.
        /// </exception>
        public static Rand<ScenarioComparison> Sweep(
            Uncertain output, string name, IEnumerable<double> values, long evaluations = 100_000) =>
            Core.Study.sweep(evaluations, name, values, output);

        /// <summary>
        /// Estimates the expected value of partial perfect information (EVPPI): the gain from learning some inputs before
        /// choosing the option with the greatest expected payoff.
        /// </summary>
        /// <param name="options">The name and payoff of each option. Give costs as negative payoffs.</param>
        /// <param name="inputs">The names of the inputs to learn. Correlated inputs must be named together.</param>
        /// <param name="evaluations">The approximate number of evaluations in the nested simulation, from 2 to 10^9.</param>
        /// <exception cref="ArgumentException">
        /// The number of evaluations is out of range, there are fewer than two options, an input is unknown, or only some of
        /// a correlated group are named.
        /// </exception>
        public static Rand<ValueOfInformationResult> ValueOfInformation(
            IEnumerable<(string Name, Uncertain Payoff)> options, IEnumerable<string> inputs, long evaluations = 1_000_000) =>
            Core.Study.valueOfInformation(evaluations, inputs, AsTuples(options, nameof(options)));

        /// <summary>
        /// Estimates the expected value of perfect information (EVPI): the gain from learning every input before choosing
        /// the option with the greatest expected payoff.
        /// </summary>
        /// <param name="options">The name and payoff of each option. Give costs as negative payoffs.</param>
        /// <param name="evaluations">The approximate number of evaluations, from 2 to 10^9.</param>
        /// <exception cref="ArgumentException">
        /// The number of evaluations is out of range, there are fewer than two options, or an option's name is repeated.
        /// </exception>
        public static Rand<ValueOfInformationResult> ValueOfPerfectInformation(
            IEnumerable<(string Name, Uncertain Payoff)> options, long evaluations = 100_000) =>
            Core.Study.valueOfPerfectInformation(evaluations, AsTuples(options, nameof(options)));

        /// <summary>
        /// Estimates the probability of a rare condition and its design point, by importance sampling. Pilot runs tune the
        /// sampler by the cross-entropy method.
        /// </summary>
        /// <param name="condition">The event, written as comparisons of quantities that vary smoothly.</param>
        /// <param name="budget">The budget for the draws after the pilot runs; 100,000 samples by default.</param>
        /// <param name="tuning">
        /// The pilot runs' settings. By default they fit a mixture of eight components, to allow for several failure modes.
        /// </param>
        /// <exception cref="InvalidOperationException">
        /// Thrown during the run if the pilot runs cannot reach the event.
        /// </exception>
        public static Rand<RareEventEstimate> RareEvent(Condition condition, Budget? budget = null, Tuning? tuning = null) =>
            tuning is null
                ? Core.Study.rareEvent(budget ?? Core.Budget.defaults, condition)
                : Core.Study.rareEventWith(tuning, budget ?? Core.Budget.defaults, condition);
    }

    private static IEnumerable<Tuple<string, T>> AsTuples<T>(IEnumerable<(string, T)> pairs, string name)
    {
        ArgumentNullException.ThrowIfNull(pairs, name);
        return pairs.Select(pair => pair.ToTuple());
    }
}
