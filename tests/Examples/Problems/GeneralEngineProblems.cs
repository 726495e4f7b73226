using MonteCarlo;
using MonteCarlo.Fluent;

namespace Examples.Problems;

[Trait("Area", "RandomnessTests")]
public class GeneralEngineProblems
{
    [Fact]
    public void Two_recurrences_of_full_period_combine_into_MRG32k3a()
    {
        long[] first = [0, 1403580, -810728], second = [527612, 0, -1370589];
        var combined = Rng.CombinedRecursive(
            [1, -1],
            [Rng.MultipleRecursive(first, 4294967087, [1, 2, 3]), Rng.MultipleRecursive(second, 4294944443, [4, 5, 6])]);

        Assert.True(EngineTheory.HasFullRecursivePeriod(first, 4294967087));
        Assert.Empty(EngineTheory.RecursivePeriodFaults(second, 4294944443));
        Assert.Equal(Rand.Output.Array(100).Eval(Rng.Mrg32k3a([1, 2, 3, 4, 5, 6])), Rand.Output.Array(100).Eval(combined));
    }

    [Fact]
    public void A_combination_has_the_least_common_multiple_of_the_periods()
    {
        var combined = Rng.CombinedModulo1([1, 1], [Rng.LinearCongruential(6, 0, 11, seed: 1), Rng.LinearCongruential(3, 0, 7, seed: 1)]);

        Assert.Equal(30, (int)EngineTheory.Period(combined, maxSteps: 1000));
    }

    [Fact]
    public void A_shift_register_of_full_period_gives_a_grid_with_one_gap()
    {
        var register = Rng.LinearModulo2([[1], [2], [3], [0, 1]], [[0], [1], [2], [3]], [true, false, false, false]);
        var points = Rand.Uniform.Select(u => new[] { u }).Array(15).Eval(register);

        Assert.Equal(15, (int)EngineTheory.Period(register, maxSteps: 100));
        Assert.Equal(1 - (14.0 / 16), Discrepancy.Extreme(points), 1e-12);
    }
}
