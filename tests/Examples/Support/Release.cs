using System.Security.Cryptography;
using System.Text;

namespace Examples.Support;

/// <summary>The files that version 0.1.0 wrote. Each is pinned by its hash, so none can be edited or written again.</summary>
internal static class Release
{
    private const string Folder = "tests/Examples/Released/0.1.0";

    // No entry may change or go. A failing guard is cured in the library.
    private static readonly Dictionary<string, string> Hashes = new()
    {
        ["MonteCarlo.Cluster.api"] = "4d0a51170214967b4b0e0ee2987eba640dba291df8bc915b54946535cd296fbe",
        ["MonteCarlo.Core.api"] = "72cee538d0fb79b3ec0a86346d116284de644f8220077cc8c1ea9c019b0ff042",
        ["MonteCarlo.Fluent.api"] = "1f52ab66cbcd0c494a6b98c5e60e9efa7852400f6a0bea0cbd8ca2662f15810f",
        ["MonteCarlo.Laws.api"] = "203db8fcff2868292e94a606a96e8d264e78bb1b2dc9ff55fd8027a871b2b02e",
        ["MonteCarlo.Plots.api"] = "f0bb50ec59de70682bb93a439f04c9cca2ad8004a4b79caed9ea171989f10de1",
        ["distributions.checkpoints"] = "ebb77e4d9345313fa010fb8d21b8482d0382f48b1fdfb6885d800a953c6f7970",
        ["processes.checkpoints"] = "316d4c23855a009eec0639205618b84c5d3680b4148d9db1fc0293271b198318",
        ["models.checkpoints"] = "4f2f138bcba110fdf6fafec048096806c8c5abfa01ff8401f12f3304ab11c4f1",
    };

    /// <summary>The names, without the extension, of the files that have it.</summary>
    public static IEnumerable<string> Names(string extension) =>
        Hashes.Keys.Where(file => Path.GetExtension(file) == extension).Select(file => Path.GetFileNameWithoutExtension(file));

    public static string Read(string file) => Verified(file, Repository.Read($"{Folder}/{file}"));

    public static string Verified(string file, string text) =>
        Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(text))) == Hashes[file]
            ? text
            : throw new InvalidDataException($"{Folder}/{file} is not the file that the release wrote. Restore it.");
}
