using System.Text.Json;

namespace Site;

/// <summary>A line of a table of contents.</summary>
internal sealed record TocItem(string Name, string? Href = null, IReadOnlyList<TocItem>? Items = null);

/// <summary>The folder that docfx reads.</summary>
internal sealed class SourceFolder(string root)
{
    private static readonly JsonSerializerOptions Options = new(JsonSerializerDefaults.Web)
    {
        DefaultIgnoreCondition = System.Text.Json.Serialization.JsonIgnoreCondition.WhenWritingNull,
    };

    public void Write(string path, string text) => File.WriteAllText(Prepare(path), text);

    /// <summary>Writes JSON, which is also valid YAML.</summary>
    public void WriteJson<T>(string path, T value) => Write(path, JsonSerializer.Serialize(value, Options));

    public void Copy(string path) => File.Copy(path, Prepare(path), overwrite: true);

    private string Prepare(string path)
    {
        var file = new FileInfo(Path.Combine(root, path));
        file.Directory!.Create();
        return file.FullName;
    }
}
