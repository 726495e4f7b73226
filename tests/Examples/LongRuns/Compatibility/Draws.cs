using System.Globalization;
using MonteCarlo;
using MonteCarlo.Fluent;

namespace Examples.LongRuns.Compatibility;

/// <summary>Models that draw from a sampler in each way that may have a code path of its own.</summary>
internal static class Draws
{
    /// <summary>Each view, for a number of points that is a power of two.</summary>
    public static (string Name, Func<Rand<double>, int, Rand<double>> Apply)[] Views { get; } =
    [
        ("antithetic", (model, _) => model.Antithetic()),
        ("stratified", (model, points) => model.Stratified(2, points / 2)),
        ("Latin hypercube", (model, points) => model.LatinHypercube(points)),
        ("Sobol", (model, points) => model.Sobol(points)),
        ("Halton", (model, points) => model.Halton(points)),
        ("lattice", (model, points) => model.Lattice(points)),
        ("common numbers", (model, _) => model.Difference(model.Select(value => 0.5 * value))),
    ];

    /// <summary>
    /// Single draws and arrays, plain and under each view. Some replications also draw arrays longer than a tile of the
    /// vector kernels, and a large point set, since a sampler may choose its algorithm by the amount of work.
    /// </summary>
    public static Rand<double> OfScalar<T>(Rand<T> sampler)
    {
        var single = Hashed(sampler);
        return Combined(
        [
            Sometimes(Combined(Hashed(sampler.Array(2100)), Hashed(sampler.Array(256)).LatinHypercube(1), single.Sobol(1024))),
            single, Hashed(sampler.Array(3)), Hashed(sampler.Array(100)),
            .. Views.Select(view => view.Apply(Combined(single, Hashed(sampler.Array(2))), 2)),
            Hashed(sampler.Array(17)).Antithetic(),
        ]);
    }

    /// <summary>Single draws of a vector or a path, plain and under each view, and arrays of them.</summary>
    public static Rand<double> OfVector<T>(Rand<T> sampler)
    {
        var single = Hashed(sampler);
        return Combined(
        [
            Sometimes(Combined(Hashed(sampler.Array(20)), single.Sobol(64))),
            single, .. Views.Select(view => view.Apply(single, 2)),
        ]);
    }

    /// <summary>
    /// A number from 0 to 1 that depends on every bit of a draw. A sum of the draws themselves could round away a change
    /// in a last bit, for which a user's checkpoint would still be refused.
    /// </summary>
    public static Rand<double> Hashed<T>(Rand<T> sampler) => sampler.Select(value => (Hash(0, value) >> 32) / 4294967296.0);

    private static Rand<double> Combined(params Rand<double>[] parts) => Hashed(Rand.Sequence(parts));

    // One replication in twenty runs the model. As the first draw from seed 1, this picks replication 0, which a resumed
    // run always checks, and replication 78, which is not in the file.
    private static Rand<double> Sometimes(Rand<double> model) =>
        Rand.Uniform.SelectMany(u => u is > 0.3 and < 0.35 ? model : Rand.Constant(0.0));

    private static ulong Hash(ulong state, object? value) => value switch
    {
        double number => Mix(state, number),
        double[] numbers => numbers.Aggregate(state, Mix),
        SamplePath<double> path => path.Aggregate(state, Mix),
        IConvertible number => Mix(state, number.ToDouble(CultureInfo.InvariantCulture)),
        System.Collections.IEnumerable items => items.Cast<object>().Aggregate(state, Hash),
        _ => throw new ArgumentException($"{value} is neither a number nor a sequence.", nameof(value)),
    };

    private static ulong Mix(ulong state, double number)
    {
        const ulong golden = 0x9E3779B97F4A7C15;
        var word = (state + BitConverter.DoubleToUInt64Bits(number) + 1) * golden;
        return (word ^ (word >> 32)) * golden;
    }
}
