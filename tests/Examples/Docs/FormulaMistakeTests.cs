namespace Examples.Docs;

/// <summary>What would mean something else on a formula than on a number must not compile.</summary>
[Trait("Area", "Formulas")]
public class FormulaMistakeTests
{
    private const string CSharpStart = """
        using MonteCarlo;
        using MonteCarlo.Fluent;
        Uncertain x = Rand.Uniform.Input("x"), y = Rand.Uniform.Input("y");

        """;

    private const string FSharpStart = """
        open MonteCarlo
        open MonteCarlo.FSharp
        let x, y = Uncertain.draw Rand.uniform, Uncertain.draw Rand.uniform

        """;

    [Theory]
    [InlineData("if (x > 3) return;", "CS0029")]
    [InlineData("if (x == y) return;", "CS0029")]
    [InlineData("bool differ = x != y;", "CS0029")]
    [InlineData("bool same = (x > 0) == (y > 0);", "CS0029")]
    [InlineData("_ = x == y ? x : y;", "CS0029")]
    [InlineData("_ = x > 0 && y > 0;", "CS0218")]
    [InlineData("_ = Math.Max(x, y);", "CS1503")]
    public async Task A_condition_is_no_bool_in_CSharp(string mistake, string error) =>
        Assert.Contains(error, (await CSharpRunner.RunAsync(new Snippet("mistake.cs", 1, Language.CSharp, CSharpStart + mistake))).Failure);

    [Fact]
    public async Task A_quantity_has_no_equality_or_order_in_FSharp()
    {
        string[] lines = ["x .> y", "x > y", "x = y", "x <> y", "max x y", "(x .> y) = (y .> x)", "if x .> 3.0 then x else y"];

        var outcomes = await FSharpRunner.RunAsync(
            [.. lines.Select(line => new Snippet("mistake.fsx", 1, Language.FSharp, $"{FSharpStart}ignore ({line})"))]);

        Assert.Null(outcomes[0].Failure);
        Assert.All(outcomes.Skip(1), outcome => Assert.Matches(@"'(comparison|equality)' constraint|'bool'", outcome.Failure));
    }
}
