using System.Globalization;
using System.Text.RegularExpressions;

namespace Examples.Samples;

[Trait("Area", "Samples")]
public class GalleryTests
{
    /// <summary>Checks of the output of a full run, for examples whose answers have no standard error.</summary>
    private static readonly Dictionary<string, Action<string>> SearchChecks = new()
    {
        ["tour"] = IsShortestTour,
        ["eight-queens"] = SolvesEightQueens,
    };

    /// <summary>A file for each example, named after it: AsianCall.cs is asian-call.</summary>
    public static TheoryData<string> Names =>
    [
        .. Repository.Files("samples/Gallery/Examples", "*.cs")
            .Select(file => Regex.Replace(Path.GetFileNameWithoutExtension(file), "(?<=.)[A-Z]", "-$0"))
            .Select(name => name.ToLowerInvariant()),
    ];

    [Fact]
    public async Task With_no_arguments_it_prices_the_Asian_call_on_every_core_in_plain_text()
    {
        var output = await OutputAsync();

        Assert.Contains($"Seed 42, {Environment.ProcessorCount} thread", output);
        Assert.Matches(@"progress +100%\nMethod .*\ncrude +5\.8[2-5]\d+ (?s:.*)\nSobol +5\.83(?s:.*)known answer +5\.83686;", output);
        Assert.DoesNotContain('\e', output);
    }

    [Fact]
    public async Task List_names_every_example()
    {
        var lines = (await OutputAsync("list")).TrimEnd().Split('\n');

        Assert.Equal(Names.Order<string>(), lines.Select(line => line.Split(' ')[0]).Order());
    }

    [Theory]
    [MemberData(nameof(Names))]
    public async Task An_example_reaches_its_known_answers(string name)
    {
        if (SearchChecks.TryGetValue(name, out var check))
        {
            check(await OutputAsync(name));
            return;
        }

        var answers = Regex.Matches(await OutputAsync(name, "--quick"), @"(?m)^  known answer .*?(?:(\S+) standard errors away)?\r?$");

        Assert.True(
            answers.Count > 0 && answers.All(answer => answer.Groups[1].Success),
            $"Nothing checks a result of {name}. Report it in standard errors, or add a check to {nameof(SearchChecks)}.");
        Assert.All(answers, answer => Assert.InRange(Number(answer.Groups[1].Value), 0, 5));
    }

    [Fact]
    public async Task The_seed_decides_the_answer_and_the_threads_do_not()
    {
        static async Task<string> EstimateAsync(params string[] options) =>
            Regex.Match(await OutputAsync(["bridge", "--quick", .. options]), "estimate .*").Value;

        var first = await EstimateAsync("--seed", "1", "--threads", "1");

        Assert.Equal(first, await EstimateAsync("--seed=1", "--threads=3"));
        Assert.NotEqual(first, await EstimateAsync("--seed", "-2", "--threads", "1"));
    }

    [Theory]
    [InlineData("help")]
    [InlineData("--help")]
    [InlineData("-h")]
    public async Task Help_names_every_command_and_option(string request)
    {
        var output = await OutputAsync(request);

        Assert.All(
            Names.Concat<string>(["list", "charts", "bytes", "--seed", "--threads", "--quick", "--html", "--source"]),
            word => Assert.Contains($"  {word} ", output));
    }

    [Theory]
    [InlineData("brige", "Did you mean one of the following?\nbridge")]
    [InlineData("--sede 1", "Did you mean one of the following?\n--seed")]
    [InlineData("zebra", "Unrecognized command or argument 'zebra'.")]
    [InlineData("--html --quick", "--html needs a file name after it.")]
    [InlineData("--html no-such-folder/page.html", "--html cannot write in '")]
    [InlineData("list --html page.html", "--html goes with an example or with charts, not with list.")]
    [InlineData("charts", "charts needs --html FILE.")]
    [InlineData("--seed", "Required argument missing for option: '--seed'.")]
    [InlineData("--seed 1.5", "--seed needs a 64-bit integer, not '1.5'.")]
    [InlineData("--threads 0", "--threads needs an integer from 1 to 1024, not '0'.")]
    [InlineData("bridge list", "Unrecognized command or argument 'list'.")]
    [InlineData("bytes --source dice", "Argument 'dice' not recognized.")]
    public async Task A_mistake_is_explained_and_exits_with_2(string commandLine, string message)
    {
        var exit = await RunAsync(commandLine.Split(' '));

        Assert.Equal((2, ""), (exit.Code, exit.Output));
        Assert.Contains(message, exit.Error.ReplaceLineEndings("\n"));
        Assert.Contains("Usage:", exit.Error);
    }

    private static void IsShortestTour(string output)
    {
        var cities = Regex.Matches(output, @"(?m)^(?: +(\d+)){10}\r?$")
            .SelectMany((row, y) => row.Groups[1].Captures.Select((visit, x) => (Visit: Number(visit.Value), X: x, Y: y)))
            .OrderBy(city => city.Visit)
            .ToArray();
        var length = cities.Zip([.. cities.Skip(1), cities[0]], (a, b) => double.Hypot(a.X - b.X, a.Y - b.Y)).Sum();

        Assert.Equal(Enumerable.Range(0, 100), cities.Select(city => (int)city.Visit));
        Assert.Equal(100, length);
        Assert.Equal(length, Number(Regex.Match(output, @"(?m)^  length\D+([\d.]*\d)").Groups[1].Value), 1e-9);
    }

    private static void SolvesEightQueens(string output)
    {
        var columns = Regex.Matches(output, @"(?m)^ (?: [Q.]){8}").Select(row => row.Value.Replace(" ", "").IndexOf('Q')).ToArray();

        Assert.Equal(Enumerable.Range(0, 8), columns.Order());
        Assert.Distinct(columns.Select((column, row) => column + row));
        Assert.Distinct(columns.Select((column, row) => column - row));
        Assert.Matches("solutions +92 different ones", output);
    }

    private static double Number(string text) => double.Parse(text, CultureInfo.InvariantCulture);

    private static Task<Dotnet.Exit> RunAsync(string[] arguments) =>
        Dotnet.RunAsync([Path.Combine(AppContext.BaseDirectory, "Gallery.dll"), .. arguments]);

    private static async Task<string> OutputAsync(params string[] arguments)
    {
        var exit = await RunAsync(arguments);
        Assert.Equal((0, ""), (exit.Code, exit.Error));
        return exit.Output;
    }
}
