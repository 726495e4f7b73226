using System.Text;
using System.Text.RegularExpressions;

namespace Site;

/// <summary>What the search shows for a page or a member. docfx's index has the same form.</summary>
internal sealed record SearchEntry(string Href, string Title, string Summary);

/// <summary>Writes one language's reference: a page for each name of a type or module, and a search index.</summary>
internal sealed partial class Reference(Language language, ILookup<string, Entry> pages)
{
    private readonly List<SearchEntry> index = [];

    public static void Write(SourceFolder source, Language language, IEnumerable<Entry> entries)
    {
        var pages = entries.OrderBy(entry => entry.Page, StringComparer.OrdinalIgnoreCase)
            .ToLookup(entry => entry.Page);
        var reference = new Reference(language, pages);
        foreach (var page in pages)
            source.Write($"{language.Folder}/{page.Key}.md", reference.Page(page.Key));

        source.Write($"{language.Folder}/index.md", reference.Overview());
        source.WriteJson($"{language.Folder}/toc.yml", pages.Select(page => new TocItem(page.Key, $"{page.Key}.md")));
        source.WriteJson($"{language.Folder}/search.json", reference.index);
    }

    private string Overview()
    {
        var text = new StringBuilder($"# {language.Name} reference\n\n{language.Introduction}\n");
        var declarations = pages.SelectMany(page => page).Where(entry => entry.Section == Section.Declarations);
        foreach (var package in declarations.GroupBy(entry => entry.Package).OrderByDescending(group => group.Count()))
        {
            var rows = package.GroupBy(entry => entry.Page, entry => Html.Paragraphs(entry.Doc, "summary"))
                .Select(page => $"<tr><td>{LinkTo(page.Key)}</td><td>{string.Concat(page)}</td></tr>");
            text.Append("\n## ").Append(package.Key).Append("\n\n<table>").AppendJoin("", rows).Append("</table>\n");
        }

        return text.ToString();
    }

    private string Page(string page)
    {
        var sections = pages[page].ToLookup(entry => entry.Section);
        List<string> lines = [$"# {page}", "", .. sections[Section.Declarations].Select(Describe)];
        Index($"{page}.html", page, sections[Section.Declarations]);

        var anchors = new HashSet<string>();
        foreach (var section in sections.Where(group => group.Key != Section.Declarations).OrderBy(group => group.Key))
        {
            var title = section.Key == Section.StaticMembers ? "Static members" : $"{section.Key}";
            lines.Add($"<h2 id=\"section-{section.Key}\">{title}</h2>");
            var members = section.OrderBy(entry => entry.Name, StringComparer.OrdinalIgnoreCase);
            foreach (var overloads in members.GroupBy(entry => entry.Name))
            {
                var anchor = Punctuation().Replace(overloads.Key, symbol => $"-{(int)symbol.Value[0]:x}");
                anchor = anchors.Add(anchor) ? anchor : $"{anchor}-{section.Key}";
                lines.Add($"<h3 id=\"{anchor}\">{Html.Encode(overloads.Key)}</h3>");
                lines.AddRange(overloads.Select(Describe));
                var name = section.Key == Section.Constructors ? $"{page} constructor" : $"{page}.{overloads.Key}";
                Index($"{page}.html#{anchor}", name, overloads);
            }
        }

        return string.Join('\n', lines);
    }

    private string Describe(Entry entry)
    {
        var types = string.Join(", ", TypeName().Matches(entry.Signature).Select(name => name.Value).Distinct()
            .Where(name => name != entry.Page && name != entry.Name && pages.Contains(name)).Select(LinkTo));
        var origin = $"Namespace {entry.Namespace}, package {entry.Package}.{(types == "" ? "" : $" See {types}.")}";
        var body = Html.Code(language.Folder, entry.Signature) + Html.Doc(entry.Doc);
        return $"<div class=\"entry\">{body}<p class=\"origin\">{origin}</p></div>";
    }

    private void Index(string href, string title, IEnumerable<Entry> entries)
    {
        var summaries = entries.Select(entry => Html.Words(Html.Paragraphs(entry.Doc, "summary"))).Distinct();
        index.Add(new($"{language.Folder}/{href}", $"{title} ({language.Name})", string.Join(' ', summaries)));
    }

    private static string LinkTo(string page) => $"<a href=\"{page}.md\">{page}</a>";

    [GeneratedRegex(@"\b[A-Z]\w+")]
    private static partial Regex TypeName();

    [GeneratedRegex(@"\W")]
    private static partial Regex Punctuation();
}
