using System.CommandLine;
using System.CommandLine.Parsing;

namespace Gallery;

/// <summary>The gallery's commands and options.</summary>
internal static class CommandLine
{
    private const string DefaultExample = "asian-call";

    private static readonly Option<long> Seed = new("--seed")
    {
        Description = "Seed of the random numbers",
        HelpName = "N",
        Recursive = true,
        DefaultValueFactory = _ => 42,
        CustomParser = result => Integer(result, long.MinValue, long.MaxValue, "--seed needs a 64-bit integer"),
    };

    private static readonly Option<int> Threads = new("--threads")
    {
        Description = "Threads to use; the answer does not depend on it",
        HelpName = "N",
        Recursive = true,
        DefaultValueFactory = _ => Environment.ProcessorCount,
        CustomParser = result => (int)Integer(result, 1, 1024, "--threads needs an integer from 1 to 1024"),
    };

    private static readonly Option<bool> Quick = new("--quick")
    {
        Description = "Do a hundredth of the work",
        Recursive = true,
    };

    private static readonly Option<string?> Html = new("--html")
    {
        Description = "Also write the results and their charts as a page that needs no network",
        HelpName = "FILE",
        Recursive = true,
        CustomParser = PageFile,
    };

    private static readonly Option<string> Source = new Option<string>("--source")
    {
        Description = "For bytes: single words, bulk uniforms, or 64 sibling streams in turn",
        Recursive = true,
        DefaultValueFactory = _ => "scalar",
    }.AcceptOnlyFromAmong("scalar", "lanes", "streams");

    public static RootCommand Create(CancellationToken cancellation)
    {
        var root = new RootCommand($"Worked Monte Carlo problems. With no command, it runs {DefaultExample}.")
        {
            Seed, Threads, Quick, Html, Source,
        };
        root.Options.Remove(root.Options.OfType<VersionOption>().Single());

        Command Add(string name, string description, Action<ParseResult> action)
        {
            var command = new Command(name, description);
            command.SetAction(action);
            root.Subcommands.Add(command);
            return command;
        }

        foreach (var example in Catalogue.Examples)
            Add(example.Name, example.Summary, parsed => new ExampleRunner(OptionsOf(parsed), cancellation).RunExample(example));
        root.Action = root.Subcommands.Single(command => command.Name == DefaultExample).Action;

        Add("list", "List the examples", _ => ListExamples()).Validators.Add(RefuseHtml);
        Add("charts", "Draw one chart of each kind; needs --html", DrawCharts).Validators.Add(RequireHtml);
        Add(
            "bytes",
            "Write raw random bytes to standard output until the pipe closes",
            parsed => RawBytes.Write(parsed.GetRequiredValue(Source), parsed.GetValue(Seed), cancellation)).Validators.Add(RefuseHtml);
        Add("help", "Show this help", _ => root.Parse("--help").Invoke());
        return root;
    }

    private static Options OptionsOf(ParseResult parsed) =>
        new(parsed.GetValue(Seed), parsed.GetValue(Threads), parsed.GetValue(Quick), parsed.GetValue(Html));

    private static void ListExamples()
    {
        var width = Catalogue.Examples.Max(example => example.Name.Length);
        foreach (var example in Catalogue.Examples)
            Console.WriteLine($"{example.Name.PadRight(width)}  {example.Summary}");
    }

    private static void DrawCharts(ParseResult parsed) => Page.Save(ChartCatalogue.Draw(parsed.GetValue(Seed)), parsed.GetValue(Html)!);

    private static void RequireHtml(CommandResult result)
    {
        if (result.GetResult(Html) is null)
            result.AddError("charts needs --html FILE.");
    }

    private static void RefuseHtml(CommandResult result)
    {
        if (result.GetResult(Html) is not null)
            result.AddError($"--html goes with an example or with charts, not with {result.Command.Name}.");
    }

    // Checked now, so that a long run does not end with nowhere to write.
    private static string PageFile(ArgumentResult result)
    {
        var file = result.Tokens[0].Value;
        if (string.IsNullOrWhiteSpace(file) || file.StartsWith('-'))
            result.AddError("--html needs a file name after it.");
        else if (Directory.Exists(file))
            result.AddError($"--html needs a file name, but '{file}' is a folder.");
        else if (Path.GetDirectoryName(Path.GetFullPath(file)) is var folder && !Directory.Exists(folder))
            result.AddError($"--html cannot write in '{folder}': there is no such folder.");
        return file;
    }

    private static long Integer(ArgumentResult result, long least, long most, string rule)
    {
        var text = result.Tokens[0].Value;
        if (!long.TryParse(text, out var value) || value < least || value > most)
            result.AddError($"{rule}, not '{text}'.");
        return value;
    }
}
