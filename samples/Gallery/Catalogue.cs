namespace Gallery;

/// <summary>Finds the examples, so that adding one takes a file and nothing else.</summary>
internal static class Catalogue
{
    public static IReadOnlyList<IExample> Examples { get; } =
    [
        .. typeof(IExample).Assembly.GetTypes()
            .Where(type => type.IsClass && type.IsAssignableTo(typeof(IExample)))
            .Select(type => (IExample)Activator.CreateInstance(type)!)
            .OrderBy(example => example.Name, StringComparer.Ordinal),
    ];
}
