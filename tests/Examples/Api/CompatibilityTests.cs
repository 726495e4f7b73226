using System.Reflection;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace Examples.Api;

/// <summary>Nothing that was released goes or changes. Unlike a difference from a snapshot, this cannot be accepted.</summary>
[Trait("Area", "Api")]
public class CompatibilityTests
{
    private const string Library = """
        namespace Sampling
        {
            public class Normal : System.IDisposable
            {
                public double Quantile(double p) => p;
                public double Mean { get; set; }
                public void Fill(ref long state, int count = 16) { }
                public (double Lower, double Upper) Support() => default;
                public string Describe(string? format) => "";
                public void Dispose() { }
            }
            public class Gamma { }
            public abstract class Model { public abstract double Sample(); protected virtual void Reset() { } }
            public abstract class Closed { internal Closed() { } }
            public interface ISource { double Next(); }
            public enum Side { Lower, Upper }
            public static class Query
            {
                public static T First<T>(this T[] items) => items[0];
                extension(Gamma) { public static Gamma? Standard() => null; }
            }
            [AutoOpen, CompilationMapping(SourceConstructFlags.Module)]
            public static class Functions { [CompilationArgumentCounts(new[] { 1, 1 })] public static int add(int a, int b) => a; }
        }
        """;

    private static readonly CSharpCompilation EmptyLibrary = CSharpCompilation.Create(
        "Library",
        [CSharpSyntaxTree.ParseText("global using Microsoft.FSharp.Core;")],
        new[] { "System.Private.CoreLib", "System.Runtime", "netstandard", "FSharp.Core" }
            .Select(name => MetadataReference.CreateFromFile(Assembly.Load(name).Location)),
        new CSharpCompilationOptions(OutputKind.DynamicallyLinkedLibrary, nullableContextOptions: NullableContextOptions.Enable));

    private static readonly Lazy<string> LibraryContract = new(() => Contract.Write(Compile(Library)));

    public static TheoryData<string> ReleasedPackages => [.. Release.All.SelectMany(release => release.Names(".api")).Distinct()];

    [Theory]
    [MemberData(nameof(ReleasedPackages))]
    public void Every_released_type_member_and_parameter_is_unchanged(string package)
    {
        var broken = Release.All.Where(release => release.Names(".api").Contains(package))
            .SelectMany(release => Contract.Broken(release.Read($"{package}.api"), Surface.Types(package)))
            .Distinct()
            .ToList();

        Assert.True(broken.Count == 0, $"These were released, and have gone or changed:\n{string.Join('\n', broken)}");
    }

    // The assembly alone proves nothing, since an old build of it may be left in the output folder.
    [Theory]
    [MemberData(nameof(ReleasedPackages))]
    public void Every_released_package_still_has_a_project(string package) =>
        Assert.Contains(Repository.Files("src", "*.?sproj").Select(Repository.Read), project =>
            project.Contains($"<PackageId>{package}</PackageId>", StringComparison.Ordinal)
            && project.Contains($"<AssemblyName>{package}</AssemblyName>", StringComparison.Ordinal));

    [Fact]
    public void A_released_file_that_has_lost_a_line_is_refused()
    {
        var lines = Release.First.Read("MonteCarlo.Core.api").Split('\n');
        var edited = lines.Where(line => !line.Contains(" normal(", StringComparison.Ordinal));

        Assert.Throws<InvalidDataException>(() => Release.First.Verified("MonteCarlo.Core.api", string.Join('\n', edited)));
    }

    [Fact]
    public void A_type_that_leaves_the_core_is_found()
    {
        var rest = Surface.Types("MonteCarlo.Core").Where(type => type != typeof(MonteCarlo.FSharp.Estimate));
        var broken = Contract.Broken(Release.First.Read("MonteCarlo.Core.api"), rest);

        Assert.Contains("MonteCarlo.FSharp.Estimate", broken.Select(fact => fact.Type));
    }

    [Theory]
    [InlineData("a removed member", "public double Quantile(double p) => p;", "", "Normal: Double Quantile(Double p)")]
    [InlineData("a renamed parameter", "(double p) => p", "(double level) => level", "Normal: Double Quantile(Double p)")]
    [InlineData("another return type", "double Quantile", "object Quantile", "Normal: Double Quantile(Double p)")]
    [InlineData("a new optional parameter", "(double p)", "(double p, int digits = 0)", "Normal: Double Quantile(Double p)")]
    [InlineData("a member made static", "double Quantile", "static double Quantile", "Normal: Double Quantile(Double p)")]
    [InlineData("a member made an error", "public double Quantile", "[System.Obsolete(\"\", true)] public double Quantile", "Quantile")]
    [InlineData("another default", "count = 16", "count = 32", "Int32 count = 16")]
    [InlineData("another way of passing", "ref long", "in long", "ref Int64 state")]
    [InlineData("a setter made init", "set;", "init;", "set_Mean")]
    [InlineData("a renamed tuple element", "double Lower", "double Least", "Support()")]
    [InlineData("null no longer allowed", "string? format", "string format", "String? format")]
    [InlineData("a removed interface", " : System.IDisposable", "", "Normal: is a subtype of IDisposable")]
    [InlineData("a hidden type", "public enum", "internal enum", "Side: is enum")]
    [InlineData("another namespace", "namespace Sampling", "namespace Drawing", "Sampling.Gamma: is class")]
    [InlineData("a class made sealed", "class Gamma", "sealed class Gamma", "Gamma: asks a subtype")]
    [InlineData("a class made abstract", "class Gamma", "abstract class Gamma", "Gamma: is class")]
    [InlineData("a new abstract member", "class Model {", "class Model { public abstract void Skip();", "Model: asks a subtype")]
    [InlineData("a new interface member", "double Next();", "double Next(); void Skip();", "ISource: asks a subtype")]
    [InlineData("a member no longer virtual", "protected virtual", "protected", "override protected Void Reset()")]
    [InlineData("a renumbered enum", "Lower, Upper }", "Upper, Lower }", "Lower = 0")]
    [InlineData("a new constraint", "items) =>", "items) where T : struct =>", "First<M0>")]
    [InlineData("an extension made plain", "this T[]", "T[]", "First<M0>")]
    [InlineData("another extended type", "extension(Gamma)", "extension(Normal)", "extension(Sampling.Gamma)")]
    [InlineData("curried arguments made a tuple", "new[] { 1, 1 }", "new[] { 2 }", "add(")]
    [InlineData("a module made a class", "Flags.Module", "Flags.ObjectType", "Functions: is module")]
    [InlineData("a module no longer opened", "AutoOpen, ", "", "Functions: has [AutoOpen]")]
    [InlineData("a module that must be named", "AutoOpen, ", "AutoOpen, RequireQualifiedAccess, ", "Functions: is module")]
    [InlineData("equality withdrawn", "public class Gamma", "[NoEquality] public class Gamma", "Gamma: has F# equality")]
    public void A_breaking_change_is_found(string change, string before, string after, string expected)
    {
        var broken = string.Join('\n', BrokenBy((before, after)));

        Assert.True(broken.Contains(expected, StringComparison.Ordinal), $"After {change}, the guard found only:\n{broken}");
    }

    [Fact]
    public void A_member_moved_to_another_type_is_found()
    {
        const string member = "public double Quantile(double p) => p;";

        Assert.Equal(
            ["Sampling.Normal: Double Quantile(Double p)"],
            BrokenBy((member, ""), ("class Gamma {", $"class Gamma {{ {member}")));
    }

    [Theory]
    [InlineData("public class Gamma", "public class Beta { } public class Gamma")]
    [InlineData("public double Mean", "public double Quantile(float p) => p; public double Mean")]
    [InlineData("class Gamma {", "class Gamma : System.ICloneable { public object Clone() => this;")]
    [InlineData("public class Gamma", "public class Family { } public class Gamma : Family")]
    [InlineData("class Model {", "class Model { public virtual void Skip() { }")]
    [InlineData("class Closed {", "class Closed { public abstract void Skip();")]
    [InlineData("Lower, Upper }", "Lower, Upper, Both }")]
    [InlineData("T First<T>(this T[]", "TItem First<TItem>(this TItem[]")]
    public void A_compatible_change_passes(string before, string after) => Assert.Empty(BrokenBy((before, after)));

    private static IEnumerable<string> BrokenBy(params (string Before, string After)[] edits)
    {
        Assert.All(edits, edit => Assert.Contains(edit.Before, Library));
        var source = edits.Aggregate(Library, (text, edit) => text.Replace(edit.Before, edit.After, StringComparison.Ordinal));
        return Contract.Broken(LibraryContract.Value, Compile(source)).Select(fact => fact.ToString());
    }

    private static IEnumerable<Type> Compile(string source)
    {
        using var image = new MemoryStream();
        var result = EmptyLibrary.AddSyntaxTrees(CSharpSyntaxTree.ParseText(source)).Emit(image);
        Assert.True(result.Success, string.Join('\n', result.Diagnostics));
        return Assembly.Load(image.ToArray()).GetExportedTypes().Where(type => !type.Name.Contains('<'));
    }
}
