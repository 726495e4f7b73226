using System.Text.RegularExpressions;

namespace Site;

/// <summary>Copies the Markdown pages, with the images and source files that they link to.</summary>
internal static partial class Manual
{
    private const string Readme = "README.md";

    /// <summary>Every page, as a path from the root of the repository.</summary>
    public static IEnumerable<string> Pages =>
        Directory.GetFiles(".", "*.md").Concat(Directory.GetFiles("docs", "*.md", SearchOption.AllDirectories))
            .Select(path => Relative(".", path));

    /// <summary>Where a page stands in the site.</summary>
    public static string PlaceOf(string page) => page == Readme ? "index.md" : page;

    public static void Write(SourceFolder source)
    {
        foreach (var page in Pages)
        {
            var text = Link().Replace(File.ReadAllText(page), link => Redirect(source, page, link));
            source.Write(PlaceOf(page), text);
        }

        source.WriteJson("docs/toc.yml", Contents());
        source.WriteJson<TocItem[]>("toc.yml", [
            new("Manual", "docs/"),
            .. Language.All.Select(each => new TocItem($"{each.Name} reference", $"{each.Folder}/index.md")),
            new("Changelog", "CHANGELOG.md"),
            new("Contributing", "CONTRIBUTING.md"),
        ]);
    }

    /// <summary>The table under "## Manual" in the README is the only list of the pages.</summary>
    private static IEnumerable<TocItem> Contents() =>
        from line in File.ReadLines(Readme).SkipWhile(line => line != "## Manual").Skip(1)
            .TakeWhile(line => !line.StartsWith('#'))
        where line.StartsWith('|')
        let pages = Link().Matches(line)
            .Select(link => new TocItem(link.Groups["text"].Value, Relative("docs", link.Groups["path"].Value)))
            .ToList()
        where pages.Count > 0
        select new TocItem(line.Split('|')[1].Trim(), Items: pages);

    /// <summary>Brings a link's target into the site. A broken link stays, for the check to find.</summary>
    private static string Redirect(SourceFolder source, string page, Match link)
    {
        var folder = Path.GetDirectoryName($"./{page}")!;
        var target = Relative(".", Path.Combine(folder, link.Groups["path"].Value)).TrimEnd('/');
        if (!Path.Exists(target) || target.StartsWith("..", StringComparison.Ordinal))
            return link.Value;

        if (Path.GetExtension(target) is ".png" or ".svg" or ".jpg")
        {
            source.Copy(target);
            return link.Value;
        }

        var place = Pages.Contains(target) ? PlaceOf(target) : WriteListing(source, target);
        return $"[{link.Groups["text"]}]({Relative(folder, place)}";
    }

    /// <summary>Writes a page that shows a source file, or the names in a folder.</summary>
    private static string WriteListing(SourceFolder source, string path)
    {
        var text = File.Exists(path)
            ? File.ReadAllText(path)
            : string.Join('\n', Directory.GetFileSystemEntries(path).Select(Path.GetFileName).Order());
        var language = Path.GetExtension(path) switch
        {
            ".cs" => "csharp",
            ".fs" or ".fsx" => "fsharp",
            ".props" or ".csproj" or ".fsproj" => "xml",
            _ => "text",
        };

        // docfx passes over a folder whose name starts with a dot.
        var place = $"source/{path.Replace('.', '-')}.md";
        var heading = $"# {Path.GetFileName(path)}\n\nThis is `{path}` in the repository.";
        source.Write(place, $"{heading}\n\n{Html.Code(language, text)}\n");
        return place;
    }

    private static string Relative(string folder, string path) => Path.GetRelativePath(folder, path).Replace('\\', '/');

    /// <summary>A Markdown link, up to its anchor or closing bracket.</summary>
    [GeneratedRegex(@"\[(?<text>[^\[\]]*)\]\((?<path>[^\s#:()]+)(?=[#)])")]
    private static partial Regex Link();
}
