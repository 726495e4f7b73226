using System.Reflection;
using System.Text.RegularExpressions;
using PublicApiGenerator;

namespace Examples.Api;

/// <summary>
/// Shows every change to the public surface. To accept additions, run this test with MONTECARLO_ACCEPT_API=1 and read
/// the difference. <see cref="CompatibilityTests"/> guards what has been released, whatever the snapshots say.
/// </summary>
[Trait("Area", "Api")]
public class SnapshotTests
{
    [Theory]
    [MemberData(nameof(Surface.Packages), MemberType = typeof(Surface))]
    public void The_public_surface_is_the_one_checked_in(string package)
    {
        var file = $"tests/Examples/Api/Snapshots/{package}.txt";
        var surface = Describe(package);
        if (Environment.GetEnvironmentVariable("MONTECARLO_ACCEPT_API") == "1")
            File.WriteAllText(Path.Combine(Repository.Root, file), surface);

        Assert.Equal(Repository.Read(file), surface);
    }

    // One line for each type and member. An F# function's curried groups are part of its contract, so they stay.
    private static string Describe(string package)
    {
        var options = new ApiGeneratorOptions
        {
            IncludeAssemblyAttributes = false,
            IncludeTypes = [.. Surface.Types(package)],
            ExcludeAttributes =
            [
                "Microsoft.FSharp.Core.AbstractClassAttribute",
                "Microsoft.FSharp.Core.CompilationMappingAttribute",
                "Microsoft.FSharp.Core.SealedAttribute",
                "Microsoft.FSharp.Core.StructAttribute",
            ],
        };
        var text = Assembly.Load(package).GeneratePublicApi(options).ReplaceLineEndings("\n");
        text = Regex.Replace(text, @"new \w+\[\] \{([^}]*)\}", list => Regex.Replace(list.Groups[1].Value, @"\s", ""));
        text = Regex.Replace(text, @"(?<!namespace |\w)(?:MonteCarlo|System|Microsoft)(?:\.\w+)*\.(?=\w)", "");
        text = Regex.Replace(text, @"(?m)^ *\[(Serializable|SkipLocalsInit)\]\n", "");
        text = Regex.Replace(text, @"\[CompilationArgumentCounts\((.*)\)\]", "curried($1)]");
        text = Regex.Replace(text, @"(?m)\]\n +", "] ").Replace(")] public", ") public", StringComparison.Ordinal);
        text = Regex.Replace(text, @"(?m)^ *[{}]\n| \{ \}$|public ", "");
        return text.TrimEnd('}', '\n') + "\n";
    }
}
