using System.Numerics;

namespace MonteCarlo.Fluent;

/// <summary>Combines uncertain quantities. The operators and the functions of <see cref="Math"/> are on the type itself.</summary>
public static class UncertainExtensions
{
    extension(Uncertain)
    {
        /// <summary>A fixed, finite number with a name, by which it is printed.</summary>
        public static Uncertain Parameter(string name, double value) => Core.Uncertain.parameter(name, value);

        /// <summary>Named inputs with this matrix of Spearman's rank correlations, by a Gaussian copula.</summary>
        /// <remarks>A matrix that is not positive semi-definite is refused. For counts, use <c>WithSpearman</c>.</remarks>
        public static Uncertain[] Correlated(
            double[][] spearman, params IEnumerable<(string Name, Univariate<double> Distribution)> inputs)
        {
            ArgumentNullException.ThrowIfNull(inputs);
            return Core.Uncertain.correlated(spearman, inputs.Select(input => input.ToTuple()));
        }

        /// <summary>New inputs like these, of numbers or counts, with this matrix of Spearman's rank correlations.</summary>
        /// <remarks>Use them in place of the originals, whose names they take. Ties weaken a count's correlations.</remarks>
        public static Uncertain[] WithSpearman(double[][] spearman, params IEnumerable<Uncertain> inputs) =>
            Core.Uncertain.withSpearman(spearman, inputs);

        /// <summary>New inputs like these, of numbers or counts, with this matrix of Kendall's tau.</summary>
        public static Uncertain[] WithKendall(double[][] kendall, params IEnumerable<Uncertain> inputs) =>
            Core.Uncertain.withKendall(kendall, inputs);

        /// <summary>New inputs like these, of numbers or counts, joined by a copula that is drawn row by row.</summary>
        public static Uncertain[] WithCopula(Copula copula, params IEnumerable<Uncertain> inputs) =>
            Core.Uncertain.withCopula(copula, inputs);

        /// <summary>If, then, else. Both branches are computed in every run, and NaN in the one not taken does no harm.</summary>
        public static Uncertain If(Condition condition, Uncertain whenTrue, Uncertain whenFalse) =>
            Core.Uncertain.choose(condition, whenTrue, whenFalse);

        /// <summary>1 where the condition holds, and 0 where it does not.</summary>
        public static Uncertain Indicator(Condition condition) => Core.Uncertain.indicator(condition);

        /// <summary>The greatest of one or more.</summary>
        public static Uncertain Max(params IEnumerable<Uncertain> quantities) => Core.Uncertain.maximum(quantities);

        /// <summary>The least of one or more.</summary>
        public static Uncertain Min(params IEnumerable<Uncertain> quantities) => Core.Uncertain.minimum(quantities);

        /// <summary>The sum, which is 0 for none.</summary>
        public static Uncertain Sum(params IEnumerable<Uncertain> quantities) => Core.Uncertain.sum(quantities);

        /// <summary>The arithmetic mean of one or more, within each run. <c>Simulation.Of</c> gives the mean over runs.</summary>
        public static Uncertain Mean(params IEnumerable<Uncertain> quantities) => Core.Uncertain.mean(quantities);

        /// <summary>The nearest value from <paramref name="lower"/> to <paramref name="upper"/>. Either may be infinite.</summary>
        public static Uncertain Clamp(Uncertain x, double lower, double upper) => Core.Uncertain.clamp(lower, upper, x);

        /// <summary>The sum of cash flow k over (1 + rate)^k, for k from 0. The first flow is therefore not discounted.</summary>
        public static Uncertain NetPresentValue(Uncertain rate, params IEnumerable<Uncertain> cashFlows) =>
            Core.Uncertain.netPresentValue(rate, cashFlows);

        /// <summary>Linear interpolation in a table whose xs increase. Beyond its ends it keeps the first or the last y.</summary>
        public static Uncertain Interpolate(Uncertain x, IEnumerable<double> xs, IEnumerable<double> ys) =>
            Core.Uncertain.interpolate(xs, ys, x);

        /// <summary>The cdf of the standard normal distribution.</summary>
        public static Uncertain NormalCdf(Uncertain x) => Core.Uncertain.normalCdf(x);

        /// <summary>The quantile function of the standard normal distribution.</summary>
        public static Uncertain NormalQuantile(Uncertain x) => Core.Uncertain.normalQuantile(x);

        /// <summary>The sum of a random number of independent draws, such as a year's claims.</summary>
        /// <remarks>A term that is a formula has all of its inputs drawn anew each time, so apply a shared factor to the sum.</remarks>
        public static Uncertain Compound(Univariate<int> count, Rand<double> term) => Core.Uncertain.compound(count, term);

        /// <summary>The sum of as many independent draws as an uncertain count says.</summary>
        public static Uncertain Compound(Uncertain count, Rand<double> term) => Core.Uncertain.compoundOf(count, term);

        /// <summary>A draw from the distribution that a parameter selects: <c>Uncertain.Given(rate, Dist.Poisson)</c>.</summary>
        public static Uncertain Given<T>(Uncertain x, Func<double, Rand<T>> distributionOf) where T : INumberBase<T> =>
            Core.Uncertain.given<T, Rand<T>>(Functions.Of(distributionOf), x);

        /// <summary>A draw from the distribution that two parameters select: <c>Uncertain.Given(mean, sd, Dist.Normal)</c>.</summary>
        public static Uncertain Given<T>(Uncertain x, Uncertain y, Func<double, double, Rand<T>> distributionOf)
            where T : INumberBase<T> =>
            Core.Uncertain.given2<T, Rand<T>>(Functions.Of(distributionOf), x, y);

        /// <summary>A draw from the distribution that several parameters select. The function must not keep its array.</summary>
        public static Uncertain Given<T>(IEnumerable<Uncertain> parameters, Func<double[], Rand<T>> distributionOf)
            where T : INumberBase<T> =>
            Core.Uncertain.givenAll<T, Rand<T>>(Functions.Of(distributionOf), parameters);

        /// <summary>Any pure function of a number as a step. It is called for each row.</summary>
        public static Uncertain Map(Uncertain x, Func<double, double> mapping) => Core.Uncertain.map(Functions.Of(mapping), x);

        /// <summary>Any pure function of two numbers as a step. It is called for each row.</summary>
        public static Uncertain Map(Uncertain x, Uncertain y, Func<double, double, double> mapping) =>
            Core.Uncertain.map2(Functions.Of(mapping), x, y);

        /// <summary>Any pure function of several numbers as a step. It must not keep its array.</summary>
        public static Uncertain Map(IEnumerable<Uncertain> quantities, Func<double[], double> mapping) =>
            Core.Uncertain.mapAll(Functions.Of(mapping), quantities);

        /// <summary>The values of one or more quantities from the same draws of their inputs.</summary>
        public static Rand<double[]> Together(params IEnumerable<Uncertain> quantities) => Core.Uncertain.together(quantities);

        /// <summary>Two quantities from the same draws of their inputs. <c>Zip</c> would draw each on its own.</summary>
        public static Rand<(double First, double Second)> Pair(Uncertain x, Uncertain y) =>
            Core.Uncertain.combine(Functions.Of(static (double first, double second) => (first, second)), x, y);
    }
}
