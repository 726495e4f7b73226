using PuppeteerSharp;
using PuppeteerSharp.Media;

namespace Browser;

/// <summary>Saves charts of the catalogue as pictures. A chart's name is its heading in lower case, with hyphens for spaces.</summary>
internal static class Screenshots
{
    private const string Boxes = """
        Object.fromEntries([...document.querySelectorAll("h2 + figure")].map(figure => {
          const { x, y, width, height } = figure.getBoundingClientRect();
          return [figure.previousElementSibling.textContent.toLowerCase().replaceAll(" ", "-"), { x, y, width, height, scale: 1 }];
        }))
        """;

    /// <summary>Saves the charts named, or all if none is, and gives the exit code.</summary>
    public static async Task<int> SaveAsync(IPage tab, string page, string folder, string[] names)
    {
        await tab.OpenAsync(page);
        await tab.EvaluateExpressionAsync("document.querySelectorAll('.modebar').forEach(bar => bar.remove())");
        var boxes = await tab.EvaluateExpressionAsync<Dictionary<string, Clip>>(Boxes);
        if (names.Except(boxes.Keys).FirstOrDefault() is { } unknown)
        {
            Console.Error.WriteLine($"There is no chart called '{unknown}'. Choose from: {string.Join(", ", boxes.Keys)}.");
            return 2;
        }

        foreach (var name in names.Length > 0 ? names : [.. boxes.Keys])
        {
            var options = new ScreenshotOptions { Clip = boxes[name], CaptureBeyondViewport = true };
            await tab.ScreenshotAsync(Path.Combine(folder, $"{name}.png"), options);
        }

        return 0;
    }
}
