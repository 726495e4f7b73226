using System.Collections.Concurrent;
using PuppeteerSharp;

namespace Browser;

/// <summary>
/// Each page must draw its charts with no console error and no request. To test the check itself, a copy of the last page
/// is then given every fault that it looks for, and all must be found.
/// </summary>
internal sealed class PageCheck
{
    // The image is a file beside the page, so even the faulty page asks nothing of a network.
    private const string FaultyHtml = """
        <img src="beside.svg">
        <figure></figure>
        <figure><div id="bad"></div></figure>
        <script>
          console.error("planted");
          console.assert(false, "asserted");
          Plotly.newPlot("bad", [{ y: [1, 2], name: "a" }, { y: [2, 1], name: "b" }], { title: { text: "<b>a</b>" }, showlegend: false });
          throw new Error("planted");
        </script>
        """;

    private static readonly string[] PlantedFaults =
    [
        "console error: planted",
        "console error: asserted",
        "exception: Error: planted",
        "request: file:",
        "browser error:",
        "nothing drawn",
        "no title",
        "a title read as markup",
        "no label on the x axis",
        "no label on the y axis",
        "no legend",
    ];

    private static readonly string ChartFaults = File.ReadAllText(Path.Combine(AppContext.BaseDirectory, "charts.js"));

    private readonly IPage tab;
    private readonly ConcurrentQueue<string> eventFaults = new();
    private volatile string address = "";

    public PageCheck(IPage tab)
    {
        this.tab = tab;
        tab.PageError += (_, thrown) => eventFaults.Enqueue($"exception: {thrown.Message}");
        tab.Console += (_, logged) =>
        {
            // The browser's own messages, such as a failure to load, have no arguments.
            if (logged.Message is { Type: ConsoleType.Error or ConsoleType.Assert } message)
                eventFaults.Enqueue($"{(message.Args is { Count: > 0 } ? "console" : "browser")} error: {message.Text}");
        };
        tab.Request += (_, sent) =>
        {
            var url = sent.Request.Url;
            if (url != address && url.Split(':')[0] is not ("data" or "blob"))
                eventFaults.Enqueue($"request: {url}");
        };
    }

    /// <summary>Checks each page as soon as its name arrives, and gives the exit code.</summary>
    public async Task<int> RunAsync(TextReader names)
    {
        List<string> pages = [], problems = [];
        while (await names.ReadLineAsync() is { } page)
        {
            pages.Add(page);
            problems.AddRange((await FaultsAsync(page)).Select(fault => $"{Path.GetFileName(page)}: {fault}"));
        }

        if (pages.Count == 0)
            problems.Add("No page was named. Give their names on standard input, one a line.");
        else
            problems.AddRange((await MissedAsync(pages[^1])).Select(fault => $"The check missed a planted fault: {fault}"));

        Console.WriteLine(problems.Count > 0
            ? string.Join('\n', problems)
            : $"Found no fault in {pages.Count} pages, and all {PlantedFaults.Length} that were planted in another.");
        return problems.Count > 0 ? 1 : 0;
    }

    private async Task<string[]> FaultsAsync(string page)
    {
        eventFaults.Clear();
        address = Chromium.AddressOf(page);
        await tab.OpenAsync(page);
        var ofCharts = await tab.EvaluateExpressionAsync<string[]>(ChartFaults);
        return [.. eventFaults, .. ofCharts];
    }

    private async Task<string[]> MissedAsync(string page)
    {
        var folder = Directory.CreateTempSubdirectory();
        try
        {
            var faulty = Path.Combine(folder.FullName, "faulty.html");
            await File.WriteAllTextAsync(faulty, await File.ReadAllTextAsync(page) + FaultyHtml);
            var found = await FaultsAsync(faulty);
            return [.. PlantedFaults.Where(planted => !found.Any(fault => fault.Contains(planted, StringComparison.Ordinal)))];
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }
}
