namespace Gallery;

/// <summary>A worked problem. The gallery offers every class in this assembly that implements it.</summary>
internal interface IExample
{
    /// <summary>The name to type on the command line.</summary>
    string Name { get; }

    /// <summary>The problem, in one short line.</summary>
    string Summary { get; }

    void Run(ExampleRunner runner);
}
