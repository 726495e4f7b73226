using System.Net;
using System.Text.Json;
using System.Text.RegularExpressions;

namespace Site;

/// <summary>Checks the built site: its links, its search index, and that it has the manual and known members.</summary>
internal sealed partial class SiteCheck
{
    /// <summary>Titles in the search, each with a part of the signature that it must lead to.</summary>
    private static readonly (string Title, string Signature)[] Known =
    [
        ("Dist.Normal (C#)", "public static Univariate<double> Normal(double mean"),
        ("Simulation.Of (C#)", "MeanSimulation<Estimate> Of(Rand<double> model"),
        ("Uncertain.Max (C#)", "extension(Uncertain) public static Uncertain Max("),
        ("Study.Of (C#)", "extension(Study) public static StudySimulation Of("),
        ("Dist.normal (F#)", "val normal: mean: float -> "),
        ("Estimate.mean (F#)", "val mean: budget: Budget -> "),
    ];

    /// <summary>Parts of the names of hidden members, and of members that the compilers write.</summary>
    private static readonly string[] Unwanted = ["StackGuard", ".OfParts", ".Tags", ".get_", "<Clone>", "<G>", "@"];

    private readonly string root;
    private readonly Dictionary<string, string> pages;
    private readonly List<SearchEntry> index;

    public SiteCheck(string folder)
    {
        root = Path.GetFullPath(folder);
        pages = Directory.GetFiles(root, "*.html", SearchOption.AllDirectories)
            .ToDictionary(path => path, File.ReadAllText);
        index =
        [
            .. Read<Dictionary<string, SearchEntry>>("index.json").Values,
            .. Language.All.SelectMany(language => Read<SearchEntry[]>($"{language.Folder}/search.json")),
        ];
    }

    public IEnumerable<string> Problems() =>
        [.. BrokenLinks(), .. MissingPages(), .. MissingPackages(), .. WrongMembers()];

    private IEnumerable<string> BrokenLinks()
    {
        foreach (var (path, html) in pages)
        {
            foreach (Match link in Link().Matches(html))
            {
                // A reader may follow a link to another site, but a page must load nothing from one.
                var target = WebUtility.HtmlDecode(link.Groups["target"].Value);
                if (target.Contains(':') ? link.Groups["tag"].Value != "a" : !Exists(path, target))
                    yield return $"{Path.GetRelativePath(root, path)} refers to {target}, which is not in the site.";
            }
        }

        foreach (var entry in index.Where(entry => !Exists(Path.Combine(root, "index.html"), entry.Href)))
            yield return $"The search leads to {entry.Href}, which is not in the site.";
    }

    private bool Exists(string page, string link)
    {
        var parts = Uri.UnescapeDataString(link).Split('#', 2);
        var path = parts[0] == "" ? page : Path.GetFullPath(parts[0], Path.GetDirectoryName(page)!);
        return path.StartsWith(root, StringComparison.Ordinal) && File.Exists(path)
            && (parts is not [_, { Length: > 0 } anchor]
                || pages.GetValueOrDefault(path, "").Contains($" id=\"{anchor}\""));
    }

    private IEnumerable<string> MissingPages()
    {
        var contents = File.ReadAllText(Path.Combine(root, "docs/toc.json"));
        foreach (var page in Manual.Pages)
        {
            var href = Path.ChangeExtension(Manual.PlaceOf(page), "html");
            if (!index.Any(entry => entry.Href == href && entry.Summary != ""))
                yield return $"{page} is not in the search.";
            if (href.Split('/', 2) is ["docs", var name] && !contents.Contains($"\"{name}\""))
                yield return $"{page} is not in the README's table under \"Manual\", which gives the contents.";
        }
    }

    private IEnumerable<string> MissingPackages() =>
        from path in new Library("src").Packages
        let package = Path.GetFileNameWithoutExtension(path)
        where !pages.Values.Any(html => html.Contains($", package {package}."))
        select $"The reference has nothing from {package}.";

    private IEnumerable<string> WrongMembers() =>
    [
        .. Known.Where(known => !index.Any(entry =>
                entry.Title == known.Title && entry.Summary != "" && TextAt(entry.Href).Contains(known.Signature)))
            .Select(known => $"The search does not lead to {known.Title} with a summary and \"{known.Signature}\"."),
        .. index.Where(entry => Unwanted.Any(entry.Title.Contains))
            .Select(entry => $"{entry.Title} should not be in the reference."),
    ];

    /// <summary>The words from a member's heading to the next.</summary>
    private string TextAt(string href) =>
        href.Split('#') is [var page, var anchor]
        && pages.GetValueOrDefault(Path.GetFullPath(page, root), "").Split($"<h3 id=\"{anchor}\"") is [_, var rest]
            ? Html.Words(rest.Split("<h3")[0])
            : "";

    private T Read<T>(string path) =>
        JsonSerializer.Deserialize<T>(File.ReadAllText(Path.Combine(root, path)), JsonSerializerOptions.Web)!;

    [GeneratedRegex("""<(?<tag>a|img|link|script)\b[^>]*?\s(?:href|src)="(?<target>[^"]*)["]""")]
    private static partial Regex Link();
}
