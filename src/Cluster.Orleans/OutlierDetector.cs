namespace MonteCarlo.Cluster;

/// <summary>
/// Finds the chunks whose summaries lie far from those before them, as that of a chunk with a rare event does. It needs
/// no knowledge of the estimator: each word is read as a double, and a count read so is a subnormal number.
/// </summary>
internal sealed class OutlierDetector
{
    private const int LeadingWords = 16, MinChunks = 8;

    /// <summary>In standard deviations. An event that is in fewer than one chunk in 26 lies farther out than this.</summary>
    private const double Threshold = 5;

    /// <summary>For the leading words, and for the least and the greatest of the rest, which may be the values themselves.</summary>
    private readonly (double Mean, double SumOfSquares)[] moments = new (double, double)[LeadingWords + 2];

    private long size, count;

    /// <summary>Takes a chunk's size and summary, as in a journal. Only chunks of one size are compared.</summary>
    public bool Observe(ReadOnlySpan<long> chunk)
    {
        if (chunk[0] != size)
        {
            (size, count) = (chunk[0], 0);
            Array.Clear(moments);
        }

        count++;
        var (isOutlier, least, greatest) = (false, double.MaxValue, double.MinValue);
        for (var i = 1; i < chunk.Length; i++)
        {
            var value = BitConverter.Int64BitsToDouble(chunk[i]);
            value = double.IsNormal(value) ? value : chunk[i];
            if (i <= LeadingWords)
                isOutlier |= Observe(i - 1, value);
            else
                (least, greatest) = (Math.Min(least, value), Math.Max(greatest, value));
        }

        return isOutlier | (least <= greatest && Observe(LeadingWords, least) | Observe(LeadingWords + 1, greatest));
    }

    // Welford's update.
    private bool Observe(int position, double value)
    {
        ref var moment = ref moments[position];
        var deviation = value - moment.Mean;
        var isOutlier = count > MinChunks && deviation * deviation * (count - 1) > Threshold * Threshold * moment.SumOfSquares;
        moment.Mean += deviation / count;
        moment.SumOfSquares += deviation * (value - moment.Mean);
        return isOutlier;
    }
}
