using System.Net;
using System.Runtime.InteropServices;
using System.Xml.Linq;

namespace Site;

/// <summary>The Release build of the packages, with their XML docs.</summary>
internal sealed class Library
{
    private readonly ILookup<string, XElement> docs;

    public Library(string folder)
    {
        Packages = [.. Directory.GetFiles(folder, "*.?sproj", SearchOption.AllDirectories).Order().Select(AssemblyOf)];
        var runtime = ((string)AppContext.GetData("TRUSTED_PLATFORM_ASSEMBLIES")!).Split(Path.PathSeparator)
            .Where(path => path.StartsWith(RuntimeEnvironment.GetRuntimeDirectory(), StringComparison.Ordinal));
        var dependencies = Packages.SelectMany(path => Directory.GetFiles(Path.GetDirectoryName(path)!, "*.dll"));
        References = [.. Packages.Concat(runtime).Concat(dependencies).DistinctBy(Path.GetFileName)];
        docs = Packages
            .Select(path => XDocument.Load(Path.ChangeExtension(path, "xml"), LoadOptions.PreserveWhitespace))
            .SelectMany(file => file.Descendants("member"))
            .ToLookup(member => Key((string)member.Attribute("name")!));
    }

    /// <summary>The path of each package's assembly.</summary>
    public IReadOnlyList<string> Packages { get; }

    /// <summary>The packages and all the assemblies that they need.</summary>
    public IReadOnlyList<string> References { get; }

    /// <summary>The doc with an ID such as <c>T:MonteCarlo.Estimate</c>, or the one that it inherits.</summary>
    public XElement? Doc(string id)
    {
        var doc = docs[Key(id)].FirstOrDefault();
        return doc?.Element("inheritdoc")?.Attribute("cref") is { } inherited ? Doc(inherited.Value) : doc;
    }

    /// <summary>The compilers write the IDs of conversions and of rectangular arrays differently.</summary>
    private static string Key(string id) => WebUtility.HtmlDecode(id).Split('~')[0].Replace("[0:,0:]", "[0:]");

    private static string AssemblyOf(string project)
    {
        var name = XDocument.Load(project).Descendants("AssemblyName").Single().Value;
        return Path.GetFullPath(Path.Combine(Path.GetDirectoryName(project)!, "bin/Release/net10.0", $"{name}.dll"));
    }
}
