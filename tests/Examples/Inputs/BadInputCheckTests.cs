using MonteCarlo;
using MonteCarlo.Fluent;

namespace Examples.Inputs;

/// <summary>The property fails on each kind of carelessness.</summary>
[Trait("Area", "Inputs")]
[Collection("Inputs")]
public class BadInputCheckTests
{
    [Theory]
    [InlineData(nameof(FaultyBuilders.LetsNaNPass), "(scale = NaN) is accepted")]
    [InlineData(nameof(FaultyBuilders.KeepsNull), "(model = null) is accepted")]
    [InlineData(nameof(FaultyBuilders.UsesAnotherName), "blames 'sd'")]
    [InlineData(nameof(FaultyBuilders.ReadsTheFirst), "(values = empty) throws IndexOutOfRangeException")]
    [InlineData(nameof(FaultyBuilders.IgnoresLengths), "(second = empty) is accepted, and a draw throws IndexOutOfRangeException")]
    [InlineData(nameof(FaultyBuilders.Allocates), "allocates too much")]
    [InlineData(nameof(FaultyBuilders.Loops), "does not return at once")]
    [InlineData(nameof(FaultyBuilders.DrawsNaN), "draws NaN")]
    [InlineData(nameof(FaultyBuilders.FailsOnlyOnBoth), "(first = 'False', second = 'False') throws")]
    [InlineData(nameof(FaultyBuilders.NeverWorks), "has no valid call")]
    public void The_property_catches_a_careless_function(string name, string fault)
    {
        var builder = BuilderMethod.BuildersOf(typeof(FaultyBuilders)).Single(method => method.Name == name);

        Assert.Contains(InputTests.Faults(builder), found => found.Contains(fault, StringComparison.Ordinal));
    }

    private static class FaultyBuilders
    {
        public static Rand<double> LetsNaNPass(double scale) =>
            scale <= 0 ? throw new ArgumentException("Not positive.", nameof(scale)) : Rand.Uniform;

        public static Rand<double> KeepsNull(Rand<double> model) => Rand.Uniform.SelectMany(_ => model);

        public static Rand<double> UsesAnotherName(double scale) => Dist.Normal(0, scale);

        public static Rand<double> ReadsTheFirst(double[] values) => Rand.Constant(values[0]);

        public static Rand<double> IgnoresLengths(double[] first, double[] second) =>
            Rand.Uniform.Select(_ => second[first.Length - 1]);

        // It is bounded, and leaves its pages untouched, so that this test is cheap.
        public static Rand<int> Allocates(int count) =>
            Rand.Constant(GC.AllocateUninitializedArray<byte>(count == int.MaxValue ? 300 << 20 : 0).Length);

        public static Rand<double> Loops(Func<double> term, bool once) =>
            Rand.Constant(Enumerable.Range(0, once ? 1 : int.MaxValue).Sum(_ => term()));

        public static Rand<double> DrawsNaN(int count) => Rand.Constant(Math.Sqrt(count));

        public static Rand<int> FailsOnlyOnBoth(bool first, bool second) => Rand.Constant(1 / (first || second ? 1 : 0));

        public static Rand<double> NeverWorks(int count) => throw new ArgumentException("Never.", nameof(count));
    }
}
