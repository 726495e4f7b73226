using System.Numerics;

namespace MonteCarlo.Fluent;

/// <summary>Combines uncertain quantities. The operators and the functions of <see cref="Math"/> are on the type itself.</summary>
public static class UncertainExtensions
{
    extension(Uncertain)
    {
        /// <summary>A named constant, which a scenario can change and by which a gradient differentiates.</summary>
        /// <param name="name">The name shown in results.</param>
        /// <param name="value">The constant's value.</param>
        /// <exception cref="ArgumentException">The name is blank, or the value is not finite.</exception>
        public static Uncertain Parameter(string name, double value) => Core.Uncertain.parameter(name, value);

        /// <summary>
        /// Makes named inputs with given Spearman rank correlations, using a Gaussian copula. For counts, use
        /// <c>WithSpearman</c>.
        /// </summary>
        /// <param name="spearman">The rank correlation matrix, as an array of rows.</param>
        /// <param name="inputs">The name and distribution of each input, in the order of the matrix.</param>
        /// <exception cref="ArgumentException">
        /// The matrix is not a positive semi-definite correlation matrix, or does not have a row for each input.
        /// </exception>
        /// <example>
        /// <code language="csharp">
        /// Uncertain[] costs = Uncertain.Correlated(
        ///     [[1, 0.6], [0.6, 1]], ("labour", Dist.Normal(100, 20)), ("steel", Dist.Triangular(10, 20, 30)));
        /// Console.WriteLine(Simulation.Of(Uncertain.Sum(costs) > 150).WithSeed(1).Run());
        /// </code>
        /// </example>
        public static Uncertain[] Correlated(
            double[][] spearman, params IEnumerable<(string Name, Univariate<double> Distribution)> inputs)
        {
            ArgumentNullException.ThrowIfNull(inputs);
            return Core.Uncertain.correlated(spearman, inputs.Select(input => input.ToTuple()));
        }

        /// <summary>
        /// Makes copies of inputs with given Spearman rank correlations, using a Gaussian copula. The copies keep the names
        /// and distributions, and must be used in place of the originals. Ties weaken the correlations of counts.
        /// </summary>
        /// <param name="spearman">The rank correlation matrix, as an array of rows.</param>
        /// <param name="inputs">Named, independent inputs from univariate distributions, in the order of the matrix.</param>
        /// <exception cref="ArgumentException">
        /// The matrix is not a positive semi-definite correlation matrix with a row for each input, or a quantity is not a
        /// named, independent input.
        /// </exception>
        public static Uncertain[] WithSpearman(double[][] spearman, params IEnumerable<Uncertain> inputs) =>
            Core.Uncertain.withSpearman(spearman, inputs);

        /// <summary>
        /// Makes copies of named inputs with a given matrix of Kendall's tau, using a Gaussian copula. The copies keep the
        /// names and distributions, and must be used in place of the originals.
        /// </summary>
        public static Uncertain[] WithKendall(double[][] kendall, params IEnumerable<Uncertain> inputs) =>
            Core.Uncertain.withKendall(kendall, inputs);

        /// <summary>
        /// Makes copies of named inputs that are joined by a copula, which is drawn one replication at a time. The copies
        /// keep the names and distributions, and must be used in place of the originals.
        /// </summary>
        public static Uncertain[] WithCopula(Copula copula, params IEnumerable<Uncertain> inputs) =>
            Core.Uncertain.withCopula(copula, inputs);

        /// <summary>
        /// Selects one of two quantities by a condition, like a spreadsheet's IF. Both are computed in every replication,
        /// and NaN in the one that is not selected is ignored.
        /// </summary>
        /// <param name="condition">The condition to test.</param>
        /// <param name="whenTrue">The result when the condition holds.</param>
        /// <param name="whenFalse">The result when it does not.</param>
        /// <example>
        /// <code language="csharp">
        /// Uncertain weeks = Dist.Triangular(20, 24, 34).Input("weeks");
        /// Uncertain penalty = Uncertain.If(weeks > 28, 50_000, 0);
        /// Console.WriteLine(Simulation.Of(penalty).WithSeed(1).Run());
        /// </code>
        /// </example>
        public static Uncertain If(Condition condition, Uncertain whenTrue, Uncertain whenFalse) =>
            Core.Uncertain.choose(condition, whenTrue, whenFalse);

        /// <summary>
        /// A quantity that is 1 when the condition holds and 0 otherwise. Its mean is the condition's probability.
        /// </summary>
        public static Uncertain Indicator(Condition condition) => Core.Uncertain.indicator(condition);

        /// <summary>The greatest of one or more quantities in each replication.</summary>
        public static Uncertain Max(params IEnumerable<Uncertain> quantities) => Core.Uncertain.maximum(quantities);

        /// <summary>The least of one or more quantities in each replication.</summary>
        public static Uncertain Min(params IEnumerable<Uncertain> quantities) => Core.Uncertain.minimum(quantities);

        /// <summary>The sum of the quantities in each replication. It is 0 if there are none.</summary>
        public static Uncertain Sum(params IEnumerable<Uncertain> quantities) => Core.Uncertain.sum(quantities);

        /// <summary>
        /// The average of one or more quantities in each replication. For the mean over replications, use
        /// <c>Simulation.Of</c>.
        /// </summary>
        public static Uncertain Mean(params IEnumerable<Uncertain> quantities) => Core.Uncertain.mean(quantities);

        /// <summary>Limits a quantity to a range, as a policy's limit caps a claim.</summary>
        /// <param name="x">The quantity to limit.</param>
        /// <param name="lower">The least result, which may be negative infinity.</param>
        /// <param name="upper">The greatest result, which may be positive infinity.</param>
        /// <exception cref="ArgumentException">A bound is NaN, or the range contains no finite number.</exception>
        public static Uncertain Clamp(Uncertain x, double lower, double upper) => Core.Uncertain.clamp(lower, upper, x);

        /// <summary>
        /// The net present value: the sum of cash flow k divided by (1 + rate)^k, for k from 0. The first cash flow is not
        /// discounted.
        /// </summary>
        /// <param name="rate">The discount rate for one period, such as 0.05.</param>
        /// <param name="cashFlows">The cash flows at times 0, 1, 2 and so on.</param>
        /// <exception cref="ArgumentException">There are no cash flows, or the rate is a constant of -1 or less.</exception>
        public static Uncertain NetPresentValue(Uncertain rate, params IEnumerable<Uncertain> cashFlows) =>
            Core.Uncertain.netPresentValue(rate, cashFlows);

        /// <summary>Interpolates linearly in a table. Outside the table, the result is the first or the last y.</summary>
        /// <param name="x">The quantity to look up.</param>
        /// <param name="xs">The table's x values, in strictly increasing order.</param>
        /// <param name="ys">The y value at each x.</param>
        /// <exception cref="ArgumentException">The xs do not increase, or the xs and ys differ in length.</exception>
        public static Uncertain Interpolate(Uncertain x, IEnumerable<double> xs, IEnumerable<double> ys) =>
            Core.Uncertain.interpolate(xs, ys, x);

        /// <summary>The cdf of the standard normal distribution.</summary>
        public static Uncertain NormalCdf(Uncertain x) => Core.Uncertain.normalCdf(x);

        /// <summary>The quantile function of the standard normal distribution.</summary>
        public static Uncertain NormalQuantile(Uncertain x) => Core.Uncertain.normalQuantile(x);

        /// <summary>A compound sum: the total of a random number of independent draws, such as a year's claims.</summary>
        /// <param name="count">The distribution of the number of terms.</param>
        /// <param name="term">
        /// The model of one term. If it is a formula, all of its inputs are drawn again for each term, so apply any shared
        /// factor to the sum.
        /// </param>
        /// <exception cref="ArgumentException">The count's distribution allows negative values.</exception>
        /// <example>
        /// <code language="csharp">
        /// Uncertain loss = Uncertain.Compound(Dist.Poisson(3), Dist.LogNormal(0, 1));
        /// Console.WriteLine(Simulation.OfQuantile(loss, 0.99).WithSeed(1).Run());
        /// </code>
        /// </example>
        public static Uncertain Compound(Univariate<int> count, Rand<double> term) => Core.Uncertain.compound(count, term);

        /// <summary>
        /// A compound sum whose number of terms is an uncertain quantity, which must be whole and not negative. If the term
        /// is a formula, all of its inputs are drawn again for each term, so apply any shared factor to the sum.
        /// </summary>
        public static Uncertain Compound(Uncertain count, Rand<double> term) => Core.Uncertain.compoundOf(count, term);

        /// <summary>
        /// A draw from a distribution that depends on an uncertain parameter, as in <c>Uncertain.Given(rate,
        /// Dist.Poisson)</c>.
        /// </summary>
        public static Uncertain Given<T>(Uncertain x, Func<double, Rand<T>> distributionOf) where T : INumberBase<T> =>
            Core.Uncertain.given<T, Rand<T>>(Functions.Of(distributionOf), x);

        /// <summary>
        /// A draw from a distribution that depends on two uncertain parameters, as in <c>Uncertain.Given(mean, sd,
        /// Dist.Normal)</c>.
        /// </summary>
        public static Uncertain Given<T>(Uncertain x, Uncertain y, Func<double, double, Rand<T>> distributionOf)
            where T : INumberBase<T> =>
            Core.Uncertain.given2<T, Rand<T>>(Functions.Of(distributionOf), x, y);

        /// <summary>
        /// A draw from a distribution that depends on several uncertain parameters. The function is called in each
        /// replication with the parameters' values, in an array that it must not keep.
        /// </summary>
        public static Uncertain Given<T>(IEnumerable<Uncertain> parameters, Func<double[], Rand<T>> distributionOf)
            where T : INumberBase<T> =>
            Core.Uncertain.givenAll<T, Rand<T>>(Functions.Of(distributionOf), parameters);

        /// <summary>Applies your own pure function to a quantity. It is called once in each replication.</summary>
        public static Uncertain Map(Uncertain x, Func<double, double> mapping) => Core.Uncertain.map(Functions.Of(mapping), x);

        /// <summary>Applies your own pure function to two quantities. It is called once in each replication.</summary>
        public static Uncertain Map(Uncertain x, Uncertain y, Func<double, double, double> mapping) =>
            Core.Uncertain.map2(Functions.Of(mapping), x, y);

        /// <summary>
        /// Applies your own pure function to several quantities. It is called in each replication with their values, in an
        /// array that it must not keep.
        /// </summary>
        public static Uncertain Map(IEnumerable<Uncertain> quantities, Func<double[], double> mapping) =>
            Core.Uncertain.mapAll(Functions.Of(mapping), quantities);

        /// <summary>
        /// A model of the values of one or more quantities, as an array, computed from the same draws of their inputs.
        /// </summary>
        public static Rand<double[]> Together(params IEnumerable<Uncertain> quantities) => Core.Uncertain.together(quantities);

        /// <summary>
        /// A model of two quantities, computed from the same draws of their inputs, as a ratio or a control variate needs.
        /// <c>Zip</c> would draw the two independently.
        /// </summary>
        public static Rand<(double First, double Second)> Pair(Uncertain x, Uncertain y) =>
            Core.Uncertain.combine(Functions.Of(static (double first, double second) => (first, second)), x, y);
    }
}
