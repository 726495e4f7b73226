using System.Text.Json;
using MonteCarlo;
using MonteCarlo.Fluent;

namespace Examples.LongRuns;

[Trait("Area", "Checkpoint")]
public class ChainCheckpointTests
{
    private sealed record Walk(double Place, int Steps);

    /// <summary>The posterior of a normal mean and scale, which calls <paramref name="evaluated"/> at each gradient.</summary>
    private static Rand<Draws<PosteriorPoint>> Fit(Action evaluated) =>
        Posterior.Create(unknowns =>
        {
            evaluated();
            var (mu, sigma) = (unknowns.Real("mu"), unknowns.Positive("sigma"));
            return -0.5 * (mu - 3.0) * (mu - 3.0) - sigma;
        }).Sample(Schedule.Of(chains: 2, warmup: 300, draws: 300));

    /// <summary>It saves every millisecond, and hangs in the middle of a step after this many gradients.</summary>
    internal static void RunUntilKilled(string path, int gradients)
    {
        var count = 0;
        Fit(() =>
        {
            if (Interlocked.Increment(ref count) < gradients)
                return;
            Console.WriteLine("working");
            Thread.Sleep(Timeout.Infinite);
        }).EvalWithCheckpoint(Rng.FromSeed(1), path, "fit", TimeSpan.FromMilliseconds(1), threads: 2);
    }

    private static double[] Numbers(Draws<PosteriorPoint> draws) =>
        [.. draws.Chains.SelectMany(chain => chain).SelectMany(point => new[] { point["mu"], point["sigma"] })];

    [Fact]
    public async Task A_posterior_whose_process_is_killed_resumes_to_the_identical_draws()
    {
        using var folder = new Scratch();
        var (path, whole, rest) = (folder.File("fit"), 0, 0);
        var expected = Fit(() => Interlocked.Increment(ref whole)).Eval(Rng.FromSeed(1));

        using (var child = new Child("chains", path, $"{whole * 3 / 4}"))
            await child.SaysAsync("working");

        var resumed = Fit(() => Interlocked.Increment(ref rest)).EvalWithCheckpoint(Rng.FromSeed(1), path, "fit", threads: 1);

        Assert.Equal(Numbers(expected), Numbers(resumed));
        Assert.Equal(expected.ToString(), resumed.ToString());
        Assert.InRange(rest, whole / 4, whole * 2 / 3);
    }

    [Fact]
    public void A_record_needs_nothing_and_a_list_takes_a_pair_of_functions()
    {
        using var folder = new Scratch();
        var records = Kernel.FromStep((Walk walk) => Rand.Uniform.Select(u => new Walk(walk.Place / 2 + u, walk.Steps + 1)))
            .Sample(Rand.Constant(new Walk(0, 0)));
        var lists = Kernel.FromStep((List<double> last) => Rand.Uniform.Select(u => new List<double> { last[^1], u }))
            .Sample(Rand.Constant(new List<double> { 0 }));
        var serialized = lists.WithSerializer(
            (List<double> list) => JsonSerializer.Serialize(list), text => JsonSerializer.Deserialize<List<double>>(text)!);
        var rng = Rng.FromSeed(1);

        var refusal = Assert.Throws<InvalidOperationException>(() => lists.EvalWithCheckpoint(rng, folder.File("lists"), "job"));
        Assert.Contains("WithSerializer", refusal.Message);

        // The second pass reads what the first saved.
        for (var pass = 0; pass < 2; pass++)
        {
            Assert.Equal(records.Eval(rng).Chains, records.EvalWithCheckpoint(rng, folder.File("records"), "job").Chains);
            Assert.Equal(lists.Eval(rng).Chains, serialized.EvalWithCheckpoint(rng, folder.File("lists"), "job").Chains);
        }
    }
}
