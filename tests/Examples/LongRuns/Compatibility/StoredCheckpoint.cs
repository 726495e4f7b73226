using System.Collections.Concurrent;
using System.Globalization;
using MonteCarlo.Fluent;

namespace Examples.LongRuns.Compatibility;

/// <summary>
/// A checkpoint as the release wrote it on cancellation, and the estimate that the release gave for the unbroken run.
/// A stored file holds many, each after a line "# NAME|VALUE|STANDARD ERROR".
/// </summary>
internal sealed record StoredCheckpoint(string Text, double Value, double StandardError)
{
    private const string Mark = "# ";

    private static readonly ConcurrentDictionary<(Release, string), Dictionary<string, StoredCheckpoint>> Stored = new();

    /// <summary>The entries, by name, of a release's files with this extension.</summary>
    public static IReadOnlyDictionary<string, StoredCheckpoint> Of(Release release, string extension = ".checkpoints") =>
        Stored.GetOrAdd((release, extension), _ => release.Names(extension)
            .SelectMany(family => $"\n{release.Read(family + extension)}".Split($"\n{Mark}").Skip(1))
            .Select(entry => entry.Split('\n', 2))
            .Select(entry => (Header: entry[0].Split('|'), Text: entry[1].TrimEnd('\n') + "\n"))
            .ToDictionary(
                entry => entry.Header[0],
                entry => new StoredCheckpoint(entry.Text, Number(entry.Header[1]), Number(entry.Header[2]))));

    /// <summary>The entry for a run, from the library as it is built now.</summary>
    public static string Write(SavedRun run)
    {
        using var folder = new Scratch();
        using var stop = new CancellationTokenSource();
        var (path, drawn) = (folder.File("run"), 0);
        var stopping = run.Observed(() =>
        {
            if (++drawn > run.Saved)
                stop.Cancel();
        });

        var saving = stopping.Simulation.WithThreads(1).WithCheckpoint(path, run.Name);
        Assert.ThrowsAny<OperationCanceledException>(() => saving.Run(stop.Token));
        var whole = run.Simulation.Run();
        return Entry(run.Name, (whole.Value, whole.StandardError), path);
    }

    /// <summary>The entry for a job, whose two figures stand in place of the value and its error.</summary>
    public static string Write(SavedJob job)
    {
        using var folder = new Scratch();
        job.Start(folder.File("part"));
        return Entry(job.Name, job.Finish(folder.File("whole")), folder.File("part"));
    }

    private static string Entry(string name, (double First, double Second) figures, string path) =>
        string.Create(CultureInfo.InvariantCulture, $"{Mark}{name}|{figures.First:R}|{figures.Second:R}\n{File.ReadAllText(path)}");

    private static double Number(string text) => double.Parse(text, CultureInfo.InvariantCulture);
}
