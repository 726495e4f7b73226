using MonteCarlo;
using MonteCarlo.Fluent;

namespace Examples.LongRuns.Compatibility;

/// <summary>
/// Models as users write them, each with one view or none as its outermost step. They reach the estimator unwrapped,
/// so they meet any path that it keeps for a certain kind of model.
/// </summary>
internal static class SavedModels
{
    private static readonly Univariate<double>[] Costs = [Dist.Pert(10, 14, 30), Dist.Pert(11, 16, 33)];

    private static readonly Rand<double> Schedule =
        from design in Dist.Triangular(4, 6, 12)
        from build in Dist.Triangular(8, 10, 20)
        from delivery in Dist.LogNormal(2.3, 0.3)
        from test in Dist.Uniform(2, 6)
        select design + Math.Max(build, delivery) + test;

    private static readonly Rand<double> Claims =
        from count in Dist.Poisson(3)
        from sizes in Dist.LogNormal(0, 1).Array(count)
        select sizes.Sum();

    private static readonly Rand<double> Cost = Rand.Create((ref Rng rng) => rng.Draw(Costs[0]) + rng.Draw(Costs[1]));

    private static readonly Rand<double> AsianCall = RandomProcess.GeometricBrownian(100, 0.05, 0.2)
        .Sample(TimeGrid.Uniform(1, 64)).Select(path => Math.Max(path.Mean() - 100, 0));

    public static IEnumerable<SavedRun> All => [.. Plain, .. UnderViews, .. OtherForms, .. OtherSources];

    // These runs are long enough for chunks of 128 replications, which could be drawn as arrays.
    private static IEnumerable<SavedRun> Plain => Common.Concat(
    [
        ("a normal", Dist.Normal(1, 3)),
        ("a triangular", Dist.Triangular(4, 6, 13)),
        ("a lognormal", Dist.LogNormal(2.3, 0.3)),
        ("a Weibull", Dist.Weibull(1.5, 3)),
        ("a categorical", Dist.Categorical([-1.5, 0.25, 2], [1, 4, 2])),
        ("a truncated normal", Dist.Normal(1, 3).Truncate(-2, 7)),
    ]).Select(model => new SavedRun($"mean of {model.Name}", model.Model) { Saved = 4096, Samples = 6000 });

    private static IEnumerable<SavedRun> UnderViews =>
    [
        .. from model in Common
           from view in Draws.Views
           select new SavedRun($"{view.Name} on {model.Name}", view.Apply(model.Model, 32)),
        new("large Sobol set on the schedule", Schedule.Sobol(4096)),
        new("large Sobol set on an Asian call", AsianCall.Sobol(1024)),
        new("large Latin hypercube on the cost", Cost.LatinHypercube(1024)),
        new("antithetic on the schedule, at length", Schedule.Antithetic()) { Saved = 4096, Samples = 6000 },
        new("antithetic inside a Latin hypercube", Schedule.Antithetic().LatinHypercube(10)),
        new("Sobol inside antithetic", AsianCall.Sobol(8).Antithetic()),
        new("componentwise Sobol", Draws.Hashed(Dist.Normal(1, 3).Array(3).Componentwise(model => model.Sobol(8)))),
        new("common numbers for several models", Draws.Hashed(VarianceReduction.CommonAll(Schedule, Claims, Cost))),
    ];

    private static IEnumerable<SavedRun> OtherForms =>
    [
        Form("LINQ on uniforms", from a in Dist.Uniform(0, 1) from b in Dist.Uniform(0, 3) select a + b),
        Form("LINQ with let and where",
            from x in Dist.Normal(0, 1) let y = x * x where y < 2 from z in Dist.Normal(x, 1) select y + z),
        Form("SelectMany", Dist.Uniform(1, 3).SelectMany(shape => Dist.Gamma(shape, 1))),
        Form("Zip", Dist.Normal(1, 3).Zip(Dist.Weibull(1.5, 3), (a, b) => a * b)),
        Form("Zip to a pair", Dist.Normal(1, 3).Zip(Dist.Normal(0, 1)).Select(pair => pair.First - pair.Second)),
        Form("Array of a query", Schedule.Array(20)),
        Form("Array of a mapped normal", Dist.Normal(1, 3).Select(x => x * x).Array(20)),
        Form("Fold", Dist.Normal(1, 3).Fold(40, 0.0, (sum, x) => sum + x)),
        Form("Iterate", Rand.Iterate(0.0, 20, x => Dist.Normal(x, 1))),
        Form("Traverse", Rand.Traverse(Enumerable.Range(1, 20), sd => Dist.Normal(0, sd))),
        Form("Fill", Rand.Create((ref Rng rng) =>
        {
            var values = new double[40];
            Dist.LogNormal(0, 1).Fill(ref rng, values);
            return values;
        })),
        new("particle filter from distributions", StateSpace
            .FromLaws(Dist.Normal(0, 1), x => Dist.Normal(0.9 * x, 0.5), x => Dist.Normal(x, 1))
            .LogLikelihood([0.5, -0.3, 1.2], Particles.Of(100))),
    ];

    private static IEnumerable<SavedRun> OtherSources =>
        from source in new[]
        {
            (Name: "inversion", Rng: Rng.FromSeed(1).ByInversion()),
            (Name: "a mirror", Rng: Rng.FromSeed(1).Mirror()),
            (Name: "Philox", Rng: MonteCarlo.FSharp.Rng.philox4x64(1, 0)),
        }
        let models = Rand.Sequence(Common.Select(model => model.Model))
        select new SavedRun($"draws from {source.Name}", Draws.OfVector(models)) { Rng = source.Rng };

    private static IEnumerable<(string Name, Rand<double> Model)> Common =>
    [
        ("a PERT", Costs[0]),
        ("the schedule", Schedule),
        ("the claims", Claims),
        ("the cost", Cost),
        ("an array of normals", Dist.Normal(1, 3).Array(40).Select(values => values.Max())),
        ("an Asian call", AsianCall),
    ];

    private static SavedRun Form<T>(string name, Rand<T> model) => new(name, Draws.OfVector(model));
}
