using System.Diagnostics;
using MonteCarlo;
using MonteCarlo.Fluent;
using Plotly.NET;
using Spectre.Console;

namespace Gallery;

/// <summary>Runs an example: it applies the command line, draws the progress bar and prints the results.</summary>
internal sealed class ExampleRunner(Options options, CancellationToken cancellation)
{
    private StudyReport? ownPage;

    public void RunExample(IExample example)
    {
        Heading(example.Summary);
        Console.WriteLine($"Seed {options.Seed}, {options.Threads} {(options.Threads == 1 ? "thread" : "threads")}");
        example.Run(this);
        if (options.Html is { } file)
            Page.Save(ownPage?.ToHtmlReport() ?? Page.Report(example.Summary, options.Seed), file);
    }

    /// <summary>Adds a chart to the page. Without --html, nothing is drawn or simulated for it.</summary>
    public void Chart(Func<GenericChart> draw)
    {
        if (options.Html is not null)
            Page.Add(draw());
    }

    /// <summary>Makes a study's report the page that --html writes.</summary>
    public void Publish(StudyReport report) => ownPage = report;

    /// <summary>Runs a small model for a chart, with no progress bar.</summary>
    public T Draw<T>(Rand<T> model) => model.Eval(Rng.FromSeed(options.Seed), options.Threads, null, cancellation);

    /// <summary>Estimates a mean and prints it beside the known answer.</summary>
    public Estimate Estimate(string title, Simulation<Estimate> simulation, long samples, double known)
    {
        Console.WriteLine();
        Heading(title);
        var clock = Stopwatch.StartNew();
        var estimate = ProgressBar.Show(runs: 1, progress => simulation
            .WithSamples(Scaled(samples))
            .WithSeed(options.Seed)
            .WithThreads(options.Threads)
            .WithProgress(progress)
            .Run(cancellation));
        var seconds = clock.Elapsed.TotalSeconds;

        ShowBeside(estimate, known, knownError: 0);
        Row("time", $"{seconds:F2} s, {estimate.Samples / seconds / 1e6:F1} million replications a second");
        return estimate;
    }

    /// <summary>Runs methods for one quantity side by side, and prints how far the worst is from the known answer.</summary>
    public void Compare(
        double known, double knownError, params (string Name, Simulation<Estimate> Simulation, long Samples)[] methods)
    {
        Console.WriteLine();
        var estimators = methods.Select(method => (method.Name, method.Simulation.WithSamples(Scaled(method.Samples)).ToRand()));
        var comparison = ProgressBar.Show(methods.Length, progress => MethodComparison.Run(
            estimators, Rng.FromSeed(options.Seed), options.Threads, progress, cancellation));

        var distance = comparison.Results.Max(result => Distance(result.Estimate, known, knownError));
        Print($"{comparison}\n\nGain is how many times longer the first method needs for the same error.");
        Chart(() => Plot.Estimates(comparison.Results.Select(result => (result.Name, result.Estimate)))
            .Labeled("method", "estimate").WithLevel("known answer", known));
        Row("known answer", $"{known:G7}; the furthest is {distance:F1} standard errors away");
    }

    /// <summary>Runs any model from the command line's seed, under a progress bar.</summary>
    public T Run<T>(Rand<T> model) =>
        ProgressBar.Show(runs: 1, progress => model.Eval(Rng.FromSeed(options.Seed), options.Threads, progress, cancellation));

    /// <summary>Prints an estimate beside the known answer, which may have an error of its own.</summary>
    public static void Report(string title, Estimate estimate, double known, double knownError = 0)
    {
        Console.WriteLine();
        Heading(title);
        ShowBeside(estimate, known, knownError);
    }

    /// <summary>A count of work, cut to a hundredth by --quick.</summary>
    public long Scaled(long work) => options.Quick ? Math.Max(Math.Min(work, 20), work / 100) : work;

    /// <summary>Prints a line of results, which also goes in the page's table.</summary>
    public static void Row(string label, string text)
    {
        Line(label, text);
        Page.Add(label, text);
    }

    public static void Line(string label, string text) => Console.WriteLine($"  {label,-14}{text}");

    /// <summary>Prints a block of text, which also goes on the page.</summary>
    public static void Print(string text)
    {
        Console.WriteLine(text);
        Page.Add(text);
    }

    private static void ShowBeside(Estimate estimate, double known, double knownError)
    {
        Row("estimate", $"{estimate}");
        Row("known answer", $"{known:G7}, {Distance(estimate, known, knownError):F1} standard errors away");
    }

    private static double Distance(Estimate estimate, double known, double knownError) =>
        Math.Abs(estimate.Value - known) / double.Hypot(estimate.StandardError, knownError);

    private static void Heading(string text)
    {
        Page.Start(text);
        if (!Console.IsOutputRedirected)
            AnsiConsole.MarkupLineInterpolated($"[bold]{text}[/]");
        else
            Console.WriteLine(text);
    }
}
