using MonteCarlo;
using MonteCarlo.Fluent;

namespace Gallery.Examples;

internal sealed class Tour : IExample
{
    private const int Side = 10;

    public string Name => "tour";

    public string Summary => "A shortest tour of 100 cities on a grid, by simulated annealing";

    public void Run(ExampleRunner runner)
    {
        var cities = Enumerable.Range(0, Side * Side).Select(i => (X: i % Side, Y: i / Side)).ToArray();
        var distances = Array.ConvertAll(cities, a => Array.ConvertAll(cities, b => double.Hypot(a.X - b.X, a.Y - b.Y)));
        var cooling = Cooling.Automatic(steps: 1000).WithMovesPerStep((int)runner.Scaled(20_000));

        var found = runner.Run(Annealing.ShortestTour(distances, cooling));

        Console.WriteLine("\nThe order in which the tour visits each city:");
        foreach (var row in Enumerable.Range(0, cities.Length).Chunk(Side))
            Console.WriteLine(string.Concat(row.Select(city => $"{Array.IndexOf(found.Best, city),4}")));

        ExampleRunner.Row("length", $"{found}");
        // No edge is shorter than 1, and a grid with an even side has a tour of such edges.
        ExampleRunner.Row("known answer", $"{cities.Length}");

        runner.Chart(() => Plot.Tour(cities.Select(city => new double[] { city.X, city.Y }), found.Best));
        runner.Chart(() => Plot.History(found).Labeled("evaluations", "shortest length so far"));
    }
}
