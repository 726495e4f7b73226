using System.Runtime.InteropServices;
using System.Security.Cryptography;

namespace Examples.LongRuns.Compatibility;

/// <summary>
/// Samplers call the platform's exp, log and the like, whose last bits vary, and a checkpoint is refused where they
/// differ. The stored ones were written with glibc 2.36 on x64 with FMA. The check uses nothing of the library.
/// </summary>
internal static class ReleasedPlatform
{
    private const string Fingerprint = "9a5a30b77ed82430";

    private static readonly Func<double, double>[] Functions =
    [
        Math.Exp, x => Math.Exp(-x), Math.Log, Math.Sin, Math.Cos, Math.Tan, Math.Atan,
        x => Math.Asin(x % 1), x => Math.Pow(x, 0.7),
    ];

    /// <summary>Why the stored checkpoints cannot be resumed here, or null if they can.</summary>
    public static string? Mismatch { get; } = Measure() is var found && found == Fingerprint
        ? null
        : $"This platform's math library ({found}) rounds otherwise than the one that wrote the checkpoints ({Fingerprint}).";

    private static string Measure()
    {
        double[] values = [.. Functions.SelectMany(function => Enumerable.Range(1, 20_000).Select(i => function(i / 997.0)))];
        return Convert.ToHexStringLower(SHA256.HashData(MemoryMarshal.AsBytes(values.AsSpan())))[..16];
    }
}

internal sealed class ReleasedPlatformTheoryAttribute : TheoryAttribute
{
    public ReleasedPlatformTheoryAttribute() => Skip = ReleasedPlatform.Mismatch;
}
