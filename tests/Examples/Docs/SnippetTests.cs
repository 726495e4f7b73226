using System.Text.RegularExpressions;

namespace Examples.Docs;

/// <summary>Runs the code of the README, the manual, the XML docs and the sample scripts, and checks that a bad snippet fails.</summary>
[Trait("Area", "Docs")]
public class SnippetTests
{
    private const string FaultyPage = """
        ```csharp
        int count = "three";
        ```
        ```fsharp
        let count: int = "three"
        ```
        ```csharp
        throw new InvalidOperationException("thrown by the snippet");
        ```
        ```fsharp
        do invalidOp "thrown by the snippet"
        ```
        ```csharp
        Console.WriteLine(1 + 1);
        ```

        ```text
        3
        ```
        - In a list:
          ```fsharp
          #r "nuget: MonteCarlo.Core"
          let two = 1 + 1
          printfn "%d" two
          ```
          ```text
          3
          ```
        ```fsharp
        printfn "%d" two
        ```
        """;

    // MONTECARLO_PAGES, a regular expression, narrows a run to the pages being written.
    private static readonly Regex Chosen = new(Environment.GetEnvironmentVariable("MONTECARLO_PAGES") ?? "");

    private static readonly Snippet[] Published =
    [
        .. Repository.Files("docs", "*.md").Concat(["README.md", "src/README.md"]).Where(page => Chosen.IsMatch(page))
            .SelectMany(page => Snippet.FromMarkdown(page, Repository.Read(page))),
        .. Repository.Files("samples/scripts", "*.fsx").Where(script => Chosen.IsMatch(script))
            .Select(script => new Snippet(script, 1, Language.FSharp, Repository.Read(script))),
        .. Repository.Files("src", "*.?s").Where(file => Chosen.IsMatch(file) && !file.Contains("/obj/", StringComparison.Ordinal))
            .SelectMany(file => Snippet.FromXmlDocs(file, Repository.Read(file))),
    ];

    private static readonly Snippet[] All = [.. Published, .. Snippet.FromMarkdown("faulty.md", FaultyPage)];

    private static readonly Lazy<Task<Dictionary<Snippet, Outcome>>> FSharpOutcomes = new(async () =>
    {
        var snippets = All.Where(snippet => snippet.Language == Language.FSharp).ToList();
        return snippets.Zip(await FSharpRunner.RunAsync(snippets)).ToDictionary();
    });

    public static TheoryData<string> Locations => [.. Published.Select(snippet => snippet.Location)];

    public static TheoryData<string> Scripts => [.. Repository.Files("samples/scripts", "*.fsx")];

    [Theory]
    [MemberData(nameof(Locations))]
    public async Task Published_code_compiles_runs_and_prints_what_its_page_shows(string location)
    {
        if (await FaultAsync(location) is { } fault)
            Assert.Fail(fault);
    }

    [Theory]
    [InlineData("faulty.md:2", "faulty.md(2,13): error CS0029")]
    [InlineData("faulty.md:5", "faulty.md(5,18): error FS0001")]
    [InlineData("faulty.md:8", "InvalidOperationException: thrown by the snippet")]
    [InlineData("faulty.md:11", "InvalidOperationException: thrown by the snippet")]
    [InlineData("faulty.md:14", "printed\n2\nbut the page shows\n3")]
    [InlineData("faulty.md:22", "printed\n2\nbut the page shows\n3")]
    [InlineData("faulty.md:30", "faulty.md(30,14): error FS0039")]
    public async Task A_faulty_snippet_is_reported_with_its_file_and_line(string location, string reason)
    {
        var fault = await FaultAsync(location);

        Assert.StartsWith(location, fault);
        Assert.Contains(reason, fault);
    }

    [Fact]
    public async Task An_example_in_the_XML_docs_is_compiled_with_the_usual_namespaces()
    {
        var example = Assert.Single(Snippet.FromXmlDocs("Faulty.cs", """
            /// <example>
            /// <code language="csharp">
            /// Rand&lt;double&gt; model = Dist.Normal(0, 1);
            /// int count = model;
            /// </code>
            /// </example>
            """));

        Assert.Matches(@"^Faulty\.cs\(4,13\): error CS0029[^\n]*$", (await CSharpRunner.RunAsync(example)).Failure);
    }

    // The runner replaces a script's #I and #r lines, so they are checked here. Only with #I does F# Interactive find
    // the assemblies that ours depend on.
    [Theory]
    [MemberData(nameof(Scripts))]
    public void A_script_references_assemblies_that_the_build_makes(string script)
    {
        var configuration = new DirectoryInfo(AppContext.BaseDirectory).Parent!.Name;
        var included = Regex.Match(Repository.Read(script), "(?m)^#I \"(.+)\"").Groups[1].Value;
        var folder = Path.GetFullPath(Path.Combine(Repository.Root, script, "..", included.Replace("/Release/", $"/{configuration}/")));
        var assemblies = Regex.Matches(Repository.Read(script), "(?m)^#r \"(.+\\.dll)\"")
            .Select(match => match.Groups[1].Value)
            .ToList();

        Assert.NotEmpty(included);
        Assert.NotEmpty(assemblies);
        Assert.All(assemblies, path => Assert.True(File.Exists(Path.Combine(folder, path)), $"{path} was not built."));
    }

    private static async Task<string?> FaultAsync(string location)
    {
        var snippet = All.Single(snippet => snippet.Location == location);
        return snippet.Fault(snippet.Language == Language.CSharp
            ? await CSharpRunner.RunAsync(snippet)
            : (await FSharpOutcomes.Value)[snippet]);
    }
}
