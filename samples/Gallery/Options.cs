namespace Gallery;

/// <summary>What the command line asks of an example.</summary>
internal sealed record Options(long Seed, int Threads, bool Quick, string? Html);
