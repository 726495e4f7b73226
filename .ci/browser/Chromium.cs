using PuppeteerSharp;

namespace Browser;

/// <summary>Starts the machine's own Chromium, headless. No browser is ever downloaded.</summary>
internal static class Chromium
{
    private const int TimeoutMilliseconds = 60_000;

    private static readonly string[] Flags =
    [
        "--disable-gpu",
        "--disable-lcd-text",
        // One renderer serves every page, and so compiles plotly.js once.
        "--process-per-site",
        "--disable-features=BackForwardCache,RenderDocument,SpareRendererForSitePerProcess",
        // The browser itself stays off the network.
        "--disable-background-networking",
        "--disable-component-update",
        "--disable-sync",
        "--disable-quic",
        "--host-resolver-rules=\"MAP * ~NOTFOUND\"",
    ];

    /// <summary>The program that the variable CHROMIUM names, or else chromium, as a path or on the PATH.</summary>
    public static string? Find()
    {
        var name = Environment.GetEnvironmentVariable("CHROMIUM") is { Length: > 0 } given ? given : "chromium";
        var folders = Path.GetFileName(name) == name
            ? (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator)
            : [Environment.CurrentDirectory];
        return folders.Select(folder => Path.Combine(folder, name)).FirstOrDefault(File.Exists);
    }

    public static Task<IBrowser> LaunchAsync(string program) => Puppeteer.LaunchAsync(new LaunchOptions
    {
        ExecutablePath = program,
        // Chromium will not start as root with its sandbox.
        Args = Environment.IsPrivilegedProcess && !OperatingSystem.IsWindows() ? [.. Flags, "--no-sandbox"] : Flags,
        // A debugging port would be open to the machine's other users.
        Pipe = true,
        DefaultViewport = new ViewPortOptions { Width = 800, Height = 700 },
        Timeout = TimeoutMilliseconds,
    });

    public static string AddressOf(string file) => new Uri(Path.GetFullPath(file)).AbsoluteUri;

    /// <summary>Loads a file and lets it draw.</summary>
    public static async Task OpenAsync(this IPage tab, string file)
    {
        await tab.GoToAsync(AddressOf(file), TimeoutMilliseconds, [WaitUntilNavigation.Load]);
        await tab.EvaluateExpressionAsync("new Promise(drawn => requestAnimationFrame(() => setTimeout(drawn, 50)))");
    }
}
