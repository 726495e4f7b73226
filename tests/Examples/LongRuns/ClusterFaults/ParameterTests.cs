using System.Collections.Immutable;
using System.Numerics;
using System.Text.Json;
using System.Text.Json.Serialization;
using Microsoft.FSharp.Collections;
using Microsoft.FSharp.Core;
using MonteCarlo;
using MonteCarlo.Cluster;
using MonteCarlo.Fluent;
using static Examples.LongRuns.ClusterFaults.FaultModels;

namespace Examples.LongRuns.ClusterFaults;

/// <summary>A model is built from its parameters as they were given, or not at all, also in a local run.</summary>
[Trait("Area", "Cluster")]
public class ParameterTests
{
    private static readonly Policy WithExcess = new() { Share = 0.5, Excess = 2 };

    [Fact]
    public void State_that_JSON_leaves_out_is_refused_by_its_path()
    {
        IsRefused(WithExcess, "parameters.Excess is 2 and comes back as 0");
        IsRefused((1.0, WithExcess), "parameters.Item2.Excess is 2");
        IsRefused<List<Policy>>([new(), WithExcess], "parameters[1].Excess is 2");
        IsRefused(new Dictionary<string, Policy> { ["a"] = WithExcess }, "parameters[0].value.Excess is 2");
        IsRefused(new Ignoring(1) { Cap = 3 }, "parameters.Cap is 3");
        IsRefused(new Scaled { Scale = 2 }, "parameters.Scale is 2");
        IsRefused((1, BigInteger.Pow(10, 30)), "parameters.Item2");
        IsRefused(new Dictionary<string, int>(StringComparer.OrdinalIgnoreCase) { ["a"] = 1 }, "parameters.Comparer");
        IsRefused(new Stack<int>([1, 2]), "parameters[0] is 2");
    }

    [Fact]
    public void A_value_that_comes_back_as_another_type_is_refused()
    {
        IsRefused<Call>(new CappedCall(100, 10), "parameters is a CappedCall and comes back as a Call");
        IsRefused<Call[]>([new(90), new Put(100)], "parameters[1] is a Put");
        IsRefused<List<double>>(new Scaled(), "parameters is a Scaled");
        IsRefused<(int, object)>((1, 2.0), "parameters.Item2 is a Double");
    }

    [Fact]
    public void Plain_data_and_what_a_constructor_derives_from_it_come_through()
    {
        double[] values = [double.NaN, double.NegativeInfinity, 0.1, 5e-324];

        Arrives(values);
        Arrives(new CappedCall(100, 10));
        Arrives<Shape>(new Circle(2));
        Arrives((1m, "a", DayOfWeek.Friday, (int?)null, new DateOnly(2020, 2, 29), DateTime.UnixEpoch, TimeSpan.FromDays(1), Guid.AllBitsSet));
        Arrives((new Uri("a/b", UriKind.Relative), DateTimeOffset.UnixEpoch, JsonElement.Parse("[1]"), values.AsMemory(2)));
        Arrives<IReadOnlyList<double>>(values);
        Arrives<IEnumerable<int>>(Enumerable.Range(1, 3).Select(i => i * i));
        Arrives((new List<int>(100) { 1 }, ImmutableArray.Create(1), new HashSet<string> { "a" }, new SortedSet<string> { "a" }));
        Arrives<IDictionary<string, int>>(new Dictionary<string, int>(StringComparer.Ordinal) { ["a"] = 1 });
        Arrives<IDictionary<int, int>>(new SortedDictionary<int, int> { [1] = 1 });
        Arrives((ListModule.OfArray(values), SetModule.OfArray([1]), MapModule.OfArray([Tuple.Create("a", 1)]), FSharpOption<int>.Some(1)));
        Assert.Equal(4, Arrives(new Squared(2)).Square());
    }

    private static T Arrives<T>(T parameters)
    {
        var found = new List<T>();
        Model<T>(found.Add).Simulate(parameters);

        var options = new JsonSerializerOptions { IncludeFields = true, NumberHandling = JsonNumberHandling.AllowNamedFloatingPointLiterals };
        Assert.Equal(JsonSerializer.Serialize(parameters, options), JsonSerializer.Serialize(Assert.Single(found), options));
        return found[0];
    }

    private static void IsRefused<T>(T given, string reason) =>
        Assert.Contains(reason, Assert.Throws<ArgumentException>("parameters", () => Model<T>(_ => { }).Simulate(given)).Message);

    private static ClusterModel<T, Estimate> Model<T>(Action<T> watch) => ClusterModel.FromSimulation("any", "1", (T parameters) =>
    {
        watch(parameters);
        return Simulation.Of(Rand.Uniform);
    });

    private record Call(double Strike);

    private sealed record CappedCall(double Strike, double Cap) : Call(Strike);

    private sealed record Put(double Strike) : Call(Strike);

    [JsonDerivedType(typeof(Circle), "circle")]
    private abstract record Shape;

    private sealed record Circle(double Radius) : Shape;

    private sealed record Ignoring(double Strike)
    {
        [JsonIgnore]
        public double Cap { get; init; }
    }

    private sealed class Scaled : List<double>
    {
        public double Scale { get; init; }
    }

    private sealed class Squared(double side)
    {
        private readonly Func<double> square = () => side * side;

        public double Side { get; } = side;

        public double Square() => square();
    }
}
