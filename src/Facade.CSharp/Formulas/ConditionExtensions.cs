namespace MonteCarlo.Fluent;

/// <summary>Makes and combines uncertain events. They also take &amp; for "and", | for "or" and ! for "not".</summary>
public static class ConditionExtensions
{
    extension(Condition)
    {
        /// <summary>A named event that happens with a given probability, independently of every other input.</summary>
        /// <param name="name">The name shown in results.</param>
        /// <param name="p">The probability, from 0 to 1.</param>
        /// <exception cref="ArgumentException">The name is blank, or p is not a probability.</exception>
        public static Condition Chance(string name, double p) => Core.Condition.chance(name, p);

        /// <summary>
        /// A named event whose probability is itself uncertain. Events that are given the same probability share its value in
        /// each replication, and are otherwise independent.
        /// </summary>
        /// <remarks>
        /// For <c>Study.RareEvent</c>, or for a gradient where p can be exactly 0 or 1, write the event as
        /// <c>Dist.Uniform(0, 1).Input(name) &lt; p</c> instead.
        /// </remarks>
        /// <param name="name">The name shown in results.</param>
        /// <param name="p">The probability. A value outside the range from 0 to 1 stops the run.</param>
        /// <exception cref="ArgumentException">The name is blank.</exception>
        public static Condition Chance(string name, Uncertain p) => Core.Condition.chanceGiven(name, p);

        /// <summary>The event that every condition holds.</summary>
        public static Condition All(params IEnumerable<Condition> conditions) => Core.Condition.all(conditions);

        /// <summary>The event that at least one condition holds.</summary>
        public static Condition Any(params IEnumerable<Condition> conditions) => Core.Condition.any(conditions);
    }
}
