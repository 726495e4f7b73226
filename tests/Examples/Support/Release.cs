using System.Security.Cryptography;
using System.Text;

namespace Examples.Support;

/// <summary>
/// The files that a released version wrote. Each is pinned by its hash, so none can be edited or written again. No entry
/// may change or go: a failing guard is cured in the library.
/// </summary>
internal sealed class Release(string version, Dictionary<string, string> hashes)
{
    public static Release First { get; } = new("0.1.0", new()
    {
        ["MonteCarlo.Cluster.api"] = "4d0a51170214967b4b0e0ee2987eba640dba291df8bc915b54946535cd296fbe",
        ["MonteCarlo.Core.api"] = "72cee538d0fb79b3ec0a86346d116284de644f8220077cc8c1ea9c019b0ff042",
        ["MonteCarlo.Fluent.api"] = "1f52ab66cbcd0c494a6b98c5e60e9efa7852400f6a0bea0cbd8ca2662f15810f",
        ["MonteCarlo.Laws.api"] = "203db8fcff2868292e94a606a96e8d264e78bb1b2dc9ff55fd8027a871b2b02e",
        ["MonteCarlo.Plots.api"] = "f0bb50ec59de70682bb93a439f04c9cca2ad8004a4b79caed9ea171989f10de1",
        ["distributions.checkpoints"] = "ebb77e4d9345313fa010fb8d21b8482d0382f48b1fdfb6885d800a953c6f7970",
        ["processes.checkpoints"] = "316d4c23855a009eec0639205618b84c5d3680b4148d9db1fc0293271b198318",
        ["models.checkpoints"] = "4f2f138bcba110fdf6fafec048096806c8c5abfa01ff8401f12f3304ab11c4f1",
    });

    public static Release Latest { get; } = new("0.2.0", new()
    {
        ["MonteCarlo.Cluster.api"] = "4d0a51170214967b4b0e0ee2987eba640dba291df8bc915b54946535cd296fbe",
        ["MonteCarlo.Core.api"] = "dac3e84b41973bec83c584023808180c31dc986f68d9d45e13b88fbf660bcca3",
        ["MonteCarlo.Excel.api"] = "6bc2b0918974c6aaa21aa927c45f916d04dfd1734a101dae7aac564f11cca2cf",
        ["MonteCarlo.Fluent.api"] = "6110769c08fbbb92679d7e10f1300eacd72eb022c757284bc38b0ab9874f0f74",
        ["MonteCarlo.Laws.api"] = "197b4d8ebf82c5299fc9f5e154d4a293c9a0ab3216c200b27bc2b07b26e3316a",
        ["MonteCarlo.Plots.api"] = "dc21802553bbf4b6938d7b0e6c02f8828fa1bd56178e057a6316bbbea003e060",
        ["additions.checkpoints"] = "20156507950fef95238263f55e0e4c57d268c4aaa12b9c0c2d298650c7a7c313",
        ["distributions.checkpoints"] = "cae134f5b212aab50898c9c155d5818960e1733aacd854c557ad46b9a61c4054",
        ["methods.jobs"] = "38cdb0af46bbbeb84eb769fe2e205f6b3285f191ea8bf182b2bc5f3acdcc1e8d",
        ["models.checkpoints"] = "96e9466cdd5d463ca58c01bb9f837295a5e6dfd79f402ffe9e3a4e15812e131c",
        ["processes.checkpoints"] = "c57ee945e4bda03dc1e2350ec9e02a2886ab8421f6f3dd4fc3f5e2156c24ed38",
    });

    public static IEnumerable<Release> All => [First, Latest];

    public string Version => version;

    private string Folder => $"tests/Examples/Released/{version}";

    public static Release Of(string version) => All.Single(release => release.Version == version);

    /// <summary>The names, without the extension, of the files that have it.</summary>
    public IEnumerable<string> Names(string extension) =>
        hashes.Keys.Where(file => Path.GetExtension(file) == extension).Select(file => Path.GetFileNameWithoutExtension(file));

    public string Read(string file) => Verified(file, Repository.Read($"{Folder}/{file}"));

    public string Verified(string file, string text) =>
        Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(text))) == hashes[file]
            ? text
            : throw new InvalidDataException($"{Folder}/{file} is not the file that the release wrote. Restore it.");
}
