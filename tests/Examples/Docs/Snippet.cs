using System.Net;
using System.Text.RegularExpressions;

namespace Examples.Docs;

internal enum Language
{
    CSharp,
    FSharp,
}

/// <summary>What a snippet printed, and why it did not compile or finish, if it did not.</summary>
internal sealed record Outcome(string Output, string? Failure);

/// <summary>A whole program whose code starts on the given line of a file, and what it should print.</summary>
internal sealed partial record Snippet(string File, int Line, Language Language, string Code, string? Expected = null)
{
    public string Location => $"{File}:{Line}";

    /// <summary>The C# and F# blocks of a page. A <c>text</c> block right after one is its expected output.</summary>
    public static IEnumerable<Snippet> FromMarkdown(string file, string markdown)
    {
        var blocks = FencedBlock().Matches(markdown);
        for (var i = 0; i < blocks.Count; i++)
        {
            var block = blocks[i];
            if (LanguageOf(block) is not { } language)
                continue;

            var next = i + 1 < blocks.Count ? blocks[i + 1] : null;
            var expected =
                next?.Groups["language"].Value == "text"
                && string.IsNullOrWhiteSpace(markdown[(block.Index + block.Length)..next.Index])
                    ? Body(next)
                    : null;
            var line = 1 + markdown.AsSpan(0, block.Groups["body"].Index).Count('\n');
            yield return new Snippet(file, line, language, Body(block), expected);
        }
    }

    /// <summary>The code in a source file's XML docs, in that file's language. It may leave out the usual namespaces.</summary>
    public static IEnumerable<Snippet> FromXmlDocs(string file, string source)
    {
        var (language, namespaces) = file.EndsWith(".cs", StringComparison.Ordinal)
            ? (Language.CSharp, "using MonteCarlo;\nusing MonteCarlo.Fluent;\n")
            : (Language.FSharp, "open MonteCarlo\nopen MonteCarlo.FSharp\n");

        foreach (var body in XmlCode().Matches(source).Select(block => block.Groups["body"]))
        {
            var code = WebUtility.HtmlDecode(Regex.Replace(body.Value, "(?m)^ */// ?", ""));
            yield return new Snippet(file, source.AsSpan(0, body.Index).Count('\n') - 1, language, namespaces + code);
        }
    }

    /// <summary>What is wrong with an outcome of this snippet, or null if nothing is.</summary>
    public string? Fault(Outcome outcome)
    {
        if (outcome.Failure is not null)
            return $"{Location} failed:\n{outcome.Failure}";
        if (Expected is not null && Trimmed(Expected) != Trimmed(outcome.Output))
            return $"{Location} printed\n{Trimmed(outcome.Output)}\nbut the page shows\n{Trimmed(Expected)}";
        return null;
    }

    private static Language? LanguageOf(Match block) => block.Groups["language"].Value.ToUpperInvariant() switch
    {
        "CSHARP" or "CS" or "C#" => Language.CSharp,
        "FSHARP" or "FS" or "F#" => Language.FSharp,
        _ => null,
    };

    // A block inside a list item is indented as far as its fence.
    private static string Body(Match block) =>
        Regex.Replace(block.Groups["body"].Value, $"(?m)^ {{0,{block.Groups["indent"].Length}}}", "");

    private static string Trimmed(string text) =>
        string.Join('\n', text.TrimEnd().Split('\n').Select(line => line.TrimEnd()));

    [GeneratedRegex(@"(?ms)^(?<indent> *)(?<fence>`{3,}) *(?<language>[^\s`]*)[^\n`]*\n(?<body>.*?)^ *\k<fence> *$")]
    private static partial Regex FencedBlock();

    [GeneratedRegex(@"(?s)/// <code[^>\n]*>\n(?<body>.*?) */// </code>")]
    private static partial Regex XmlCode();
}
