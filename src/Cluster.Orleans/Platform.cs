namespace MonteCarlo.Cluster;

/// <summary>Samplers call the platform's exp, log and the like, whose last bits vary between platforms.</summary>
internal static class Platform
{
    private const double Tolerance = 1e-6;

    /// <summary>A hash of how this process rounds those functions.</summary>
    public static long Fingerprint { get; } = Measure();

    /// <summary>Whether two summaries are the same, apart from rounding in the words that are floating-point numbers.</summary>
    public static bool AgreeUpToRounding(ReadOnlySpan<long> first, ReadOnlySpan<long> second)
    {
        if (first.Length != second.Length)
            return false;

        for (var i = 0; i < first.Length; i++)
        {
            var (x, y) = (BitConverter.Int64BitsToDouble(first[i]), BitConverter.Int64BitsToDouble(second[i]));
            if (first[i] != second[i] && !(double.IsNormal(x) && Math.Abs(x - y) <= Tolerance * Math.Abs(x)))
                return false;
        }

        return true;
    }

    private static long Measure()
    {
        Func<double, double>[] functions = [Math.Exp, Math.Log, Math.Sin, Math.Cos, Math.Tan, Math.Atan, x => Math.Pow(x, 0.7)];
        var hash = 0L;
        foreach (var function in functions)
        {
            for (var i = 1; i <= 20_000; i++)
                hash = unchecked(hash * 1_000_003 + BitConverter.DoubleToInt64Bits(function(i / 997.0)));
        }

        return hash;
    }
}
