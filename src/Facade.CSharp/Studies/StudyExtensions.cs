namespace MonteCarlo.Fluent;

/// <summary>Starts studies, which describe every named output of a model from one run.</summary>
public static partial class StudyExtensions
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
    }
}
