using MonteCarlo;
using MonteCarlo.Fluent;

namespace Gallery.Examples;

internal sealed class EightQueens : IExample
{
    public string Name => "eight-queens";

    public string Summary => "Eight queens that do not attack each other, by annealing and a genetic algorithm";

    public void Run(ExampleRunner runner)
    {
        // A board gives each row's queen a column of her own, which leaves only the diagonals.
        var board = Dist.Permutation(8);
        var solved = Stop.AtTarget(0);

        var evolution = Evolution.Genetic(size: 50, board, Crossover.Order, Mutation.Swap);
        var evolved = runner.Run(evolution.Optimize(Objective.Minimize<int[]>(Attacks), solved));
        Console.WriteLine();
        foreach (var queen in evolved.Best)
            Console.WriteLine("  " + string.Join(' ', Enumerable.Range(0, 8).Select(column => column == queen ? 'Q' : '.')));
        ExampleRunner.Row("attacks", $"{evolved}");

        var cooling = Cooling.Logarithmic(first: 3, steps: 100_000).Until(solved);
        var annealed = board.SelectMany(start => Annealing.Minimize(Attacks, start, Mutation.Swap, cooling));
        var runs = annealed.Array((int)runner.Scaled(2000));
        var boards = runner.Run(runs.Select(all => all.Where(run => run.Value == 0).Select(run => string.Concat(run.Best))));
        ExampleRunner.Row("solutions", $"{boards.Distinct().Count()} different ones in {boards.Count()} runs of annealing");
        ExampleRunner.Row("known answer", "92 in all");

        runner.Chart(() => Plot.Points(evolved.Best.Select((column, row) => new double[] { column + 1, row + 1 }))
            .Titled("The queens that the genetic algorithm placed").Labeled("column", "row"));
    }

    private static double Attacks(int[] columns) =>
        columns.SelectMany((column, row) => columns.Take(row).Where((other, above) => Math.Abs(column - other) == row - above)).Count();
}
