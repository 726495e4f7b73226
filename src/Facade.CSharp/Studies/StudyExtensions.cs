namespace MonteCarlo.Fluent;

/// <summary>Starts studies, which describe every named output of a model from one run, and sensitivity and what-if analyses.</summary>
public static class StudyExtensions
{
    extension(Study)
    {
        /// <summary>A study of one or more outputs with distinct names, from the same draws of their inputs.</summary>
        public static StudySimulation Of(params IEnumerable<(string Name, Uncertain Value)> outputs)
        {
            ArgumentNullException.ThrowIfNull(outputs);
            return new(Core.Study.create(outputs.Select(static output => output.ToTuple())));
        }

        /// <summary>A study of any model of a number, as one output with this name.</summary>
        public static StudySimulation OfModel(string name, Rand<double> model) => new(Core.Study.ofModel(name, model));

        /// <summary>A study of any model of a vector, whose components are outputs with these names.</summary>
        public static StudySimulation OfVector(IEnumerable<string> names, Rand<double[]> model) =>
            new(Core.Study.ofVector(names, model));

        /// <summary>
        /// The first-order and total Sobol indices of a formula's inputs. Each base sample costs two more evaluations than
        /// there are inputs. Correlated inputs count as one group, as do the components of a vector.
        /// </summary>
        public static Rand<SobolIndices> SobolIndices(Uncertain output, long baseSamples = 16_384) =>
            Core.Study.sobolIndices(baseSamples, output);

        /// <summary>
        /// The Sobol indices of groups, each a name and the names of its inputs, and of each input that is in no group. A
        /// group that splits correlated inputs is refused.
        /// </summary>
        public static Rand<SobolIndices> SobolIndices(
            Uncertain output, IEnumerable<(string Name, string[] Inputs)> groups, long baseSamples = 16_384) =>
            Core.Study.sobolIndicesOfGroups(baseSamples, AsTuples(groups, nameof(groups)), output);

        /// <summary>
        /// A formula as it is and under each scenario, on common random numbers, with about this many evaluations of each.
        /// </summary>
        public static Rand<ScenarioComparison> Scenarios(
            Uncertain output, IEnumerable<Scenario> scenarios, long evaluations = 100_000) =>
            Core.Study.scenarios(evaluations, scenarios, output);

        /// <summary>Scenarios in which a parameter or an input takes each of these values in turn.</summary>
        public static Rand<ScenarioComparison> Sweep(
            Uncertain output, string name, IEnumerable<double> values, long evaluations = 100_000) =>
            Core.Study.sweep(evaluations, name, values, output);

        /// <summary>
        /// The expected value of partial perfect information (EVPPI): the gain from learning these inputs before choosing the
        /// option with the greatest expected payoff. Give costs as negative payoffs, and correlated inputs all together.
        /// </summary>
        public static Rand<ValueOfInformationResult> ValueOfInformation(
            IEnumerable<(string Name, Uncertain Payoff)> options, IEnumerable<string> inputs, long evaluations = 1_000_000) =>
            Core.Study.valueOfInformation(evaluations, inputs, AsTuples(options, nameof(options)));

        /// <summary>The expected value of perfect information (EVPI): the gain from learning everything before choosing.</summary>
        public static Rand<ValueOfInformationResult> ValueOfPerfectInformation(
            IEnumerable<(string Name, Uncertain Payoff)> options, long evaluations = 100_000) =>
            Core.Study.valueOfPerfectInformation(evaluations, AsTuples(options, nameof(options)));

        /// <summary>The probability of a rare condition and its design point, by tuned importance sampling.</summary>
        /// <param name="condition">The event. If the pilots cannot reach it, a run throws an <see cref="InvalidOperationException"/>.</param>
        /// <param name="budget">The draws after the pilots; 100,000 by default.</param>
        /// <param name="tuning">The pilots' settings; by default they fit a mixture of eight routes.</param>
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
