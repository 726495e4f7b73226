using System.Xml.Linq;

namespace Site;

/// <summary>One of the two references. Its folder is also the highlighter's name for the language.</summary>
internal sealed record Language(string Name, string Folder, string Introduction)
{
    public static readonly Language CSharp = new("C#", "csharp", """
        Start with `using MonteCarlo;` and `using MonteCarlo.Fluent;`. An extension member is listed with the
        type that it extends, so `Uncertain.Max` is on the page [Uncertain](Uncertain.md).
        """);

    public static readonly Language FSharp = new("F#", "fsharp", """
        Start with `open MonteCarlo` and `open MonteCarlo.FSharp`. A module shares a page with the type of the same
        name, so `Estimate.mean` is on the page [Estimate](Estimate.md). The packages for clusters and Excel are
        written in C#, and the [C# reference](../csharp/index.md) describes them.
        """);

    public static IReadOnlyList<Language> All => [CSharp, FSharp];
}

/// <summary>The parts of a reference page, in order.</summary>
internal enum Section
{
    Declarations,
    Cases,
    Constructors,
    Functions,
    StaticMembers,
    Properties,
    Methods,
    Operators,
}

/// <summary>A type, a module or a member, as one language sees it.</summary>
internal sealed record Entry(
    string Page, Section Section, string Name, string Signature, string Namespace, string Package, XElement? Doc);
