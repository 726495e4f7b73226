using System.Reflection;
using Examples.Api;

namespace Examples.Inputs;

/// <summary>
/// Bad input fails at once, by name. Builders are found by reflection, so a new one is covered without being listed.
/// </summary>
[Trait("Area", "Inputs")]
[Collection("Inputs")]
public class InputTests
{
    private const long Seed = 13;

    [Theory]
    [MemberData(nameof(Surface.Packages), MemberType = typeof(Surface))]
    public void Every_builder_works_or_names_the_bad_parameter_at_once(string package)
    {
        var builders = BuilderMethod.All.Where(builder => builder.Module.Assembly.GetName().Name == package).ToList();
        var faults = builders.SelectMany(Faults).ToList();

        // That package only writes files, and ExcelProblems gives it bad input.
        Assert.Equal(package == "MonteCarlo.Excel", builders.Count == 0);
        Assert.False(faults.Count > 0, string.Join("\n", faults));
    }

    internal static IEnumerable<string> Faults(MethodBase builder) =>
        ValidCall.Find(builder, null, out var failure) is { } validCall
            ? BadInputCheck.Faults(validCall, Seed)
            : [$"{BuilderMethod.NameOf(builder)} has no valid call; add one to SpecialCases. The first try: {failure}"];
}
