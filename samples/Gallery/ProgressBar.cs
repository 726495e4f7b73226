using MonteCarlo;
using Spectre.Console;

namespace Gallery;

/// <summary>
/// One bar for some runs in turn. Where output is redirected it is a line for each quarter, with no control codes.
/// <see cref="Progress{T}"/> would not do: it posts each report to the thread pool, where it can arrive after the result.
/// </summary>
internal sealed class ProgressBar(int runs, Action<double> draw) : IProgress<RunProgress>
{
    private int finished;

    public static T Show<T>(int runs, Func<IProgress<RunProgress>, T> work)
    {
        if (Console.IsOutputRedirected)
        {
            var quarters = 0;
            return work(new ProgressBar(runs, fraction =>
            {
                while (quarters + 1 <= 4 * fraction)
                    ExampleRunner.Line("progress", $"{25 * ++quarters}%");
            }));
        }

        return AnsiConsole.Progress()
            .AutoClear(true)
            .Columns(new ProgressBarColumn(), new PercentageColumn(), new ElapsedTimeColumn())
            .Start(context =>
            {
                var bar = context.AddTask("Simulating", maxValue: 1);
                return work(new ProgressBar(runs, fraction => bar.Value = fraction));
            });
    }

    public void Report(RunProgress value)
    {
        draw(Math.Min(1, (finished + value.Fraction) / runs));
        if (value.Fraction == 1)
            finished++;
    }
}
