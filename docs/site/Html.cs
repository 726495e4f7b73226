using System.Net;
using System.Text.RegularExpressions;
using System.Xml.Linq;

namespace Site;

/// <summary>Renders XML docs as HTML with no blank line, which Markdown passes through unchanged.</summary>
internal static partial class Html
{
    public static string Encode(string text) => WebUtility.HtmlEncode(text);

    public static string Code(string language, string code) =>
        $"<pre><code class=\"lang-{language}\">{Encode(code.TrimEnd()).ReplaceLineEndings("&#10;")}</code></pre>";

    /// <summary>The words of some HTML, on one line.</summary>
    public static string Words(string html) =>
        Spaces().Replace(WebUtility.HtmlDecode(Tag().Replace(html.Replace("<p>", " "), "")), " ").Trim();

    public static string Doc(XElement? doc) => doc is null ? "" : string.Concat(
        Paragraphs(doc, "summary"),
        Paragraphs(doc, "remarks"),
        Paragraphs(doc, "value"),
        Titled("Type parameters", Definitions(doc, "typeparam")),
        Titled("Parameters", Definitions(doc, "param")),
        Titled("Returns", Paragraphs(doc, "returns")),
        Titled("Exceptions", Definitions(doc, "exception")),
        Titled("Example", Paragraphs(doc, "example")));

    public static string Paragraphs(XElement? doc, string tag) =>
        string.Concat(doc?.Elements(tag).Select(element => $"<p>{Content(element)}</p>".Replace("<p></p>", "")) ?? []);

    private static string Titled(string title, string html) =>
        html == "" ? "" : $"<p class=\"label\">{title}</p>{html}";

    private static string Definitions(XElement doc, string tag)
    {
        var items = doc.Elements(tag).Select(item => $"<dt>{NameOf(item)}</dt><dd><p>{Content(item)}</p></dd>");
        return doc.Element(tag) is null ? "" : $"<dl>{string.Concat(items)}</dl>";
    }

    private static string Content(XElement element) => string.Concat(element.Nodes().Select(Render)).Trim()
        .Replace(" </p>", "</p>").Replace("<p> ", "<p>");

    private static string Render(XNode node) => node switch
    {
        XText text => Prose(text.Value),
        XElement element => element.Name.LocalName switch
        {
            "c" => $"<code>{Encode(Spaces().Replace(element.Value, " "))}</code>",
            "code" => $"</p>{Code(LanguageOf(element), Unindent(element.Value))}<p>",
            "see" or "paramref" or "typeparamref" => element.IsEmpty ? NameOf(element) : Content(element),
            "para" => $"</p><p>{Content(element)}</p><p>",
            "b" or "i" or "em" => $"<{element.Name}>{Content(element)}</{element.Name}>",
            "br" => "<br>",
            "list" => $"</p><ul>{Content(element)}</ul><p>",
            "item" => $"<li>{Content(element)}</li>",
            "term" or "description" => $"{Content(element)} ",
            var tag => throw new NotSupportedException($"The site cannot show <{tag}>, in {element.Parent}"),
        },
        _ => "",
    };

    /// <summary>An F# doc without tags marks code with backticks, and paragraphs with blank lines.</summary>
    private static string Prose(string text)
    {
        var html = Backticks().Replace(Encode(text), "<code>$1</code>");
        return Spaces().Replace(BlankLine().Replace(html, "</p><p>"), " ");
    }

    private static string LanguageOf(XElement code) =>
        (code.Attribute("lang") ?? code.Attribute("language"))?.Value ?? "text";

    /// <summary>The short name of the parameter, keyword, type or member that a tag refers to.</summary>
    private static string NameOf(XElement element)
    {
        var name = element.Attribute("cref") is { } id
            ? id.Value.Split('(')[0].Split('.', ':').Last(part => part != "#ctor").Split('`')[0]
            : element.FirstAttribute!.Value;
        return $"<code>{Encode(name)}</code>";
    }

    private static string Unindent(string code)
    {
        var lines = code.TrimEnd().Split('\n').SkipWhile(string.IsNullOrWhiteSpace).ToList();
        var indent = lines.Where(line => line.Trim() != "").Min(line => line.Length - line.TrimStart().Length);
        return string.Join('\n', lines.Select(line => line[Math.Min(indent, line.Length)..]));
    }

    [GeneratedRegex("`([^`]+)`")]
    private static partial Regex Backticks();

    [GeneratedRegex(@"\n\s*\n")]
    private static partial Regex BlankLine();

    [GeneratedRegex(@"\s+")]
    private static partial Regex Spaces();

    [GeneratedRegex("<[^>]*>")]
    private static partial Regex Tag();
}
