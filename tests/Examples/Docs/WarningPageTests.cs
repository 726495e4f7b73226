using System.Text.RegularExpressions;
using MonteCarlo;

namespace Examples.Docs;

[Trait("Area", "Docs")]
public class WarningPageTests
{
    [Fact]
    public void Every_kind_of_warning_has_one_row_with_its_cause_and_its_cure()
    {
        var rows = Regex.Matches(Repository.Read("docs/warnings.md"), @"(?m)^\| `([A-Z]\w+)` \| [^|]+ \| [^|]+ \|$");

        Assert.Equal(Enum.GetNames<WarningKind>().Order(), rows.Select(row => row.Groups[1].Value).Order());
    }
}
