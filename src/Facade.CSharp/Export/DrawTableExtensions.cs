namespace MonteCarlo.Fluent;

/// <summary>Gathers draws under names, which must be distinct and not blank.</summary>
public static class DrawTableExtensions
{
    extension(DrawTable)
    {
        /// <summary>A table of each quantity's chains, all of one length. Independent draws are a single chain.</summary>
        public static DrawTable FromChains(params IEnumerable<(string Name, double[][] Chains)> quantities)
        {
            ArgumentNullException.ThrowIfNull(quantities);
            return Core.DrawTable.ofChains(quantities.Select(named => named.ToTuple()));
        }
    }

    /// <summary>A table of these quantities of each draw.</summary>
    public static DrawTable ToTable<T>(
        this Draws<T> draws, params IEnumerable<(string Name, Func<T, double> Quantity)> quantities)
    {
        ArgumentNullException.ThrowIfNull(quantities);
        return Core.DrawTable.ofDraws(
            quantities.Select(named => Tuple.Create(named.Name, Functions.Of(named.Quantity, nameof(quantities)))),
            draws);
    }

    /// <summary>A table of every parameter and derived quantity of a posterior.</summary>
    public static DrawTable ToTable(this Draws<PosteriorPoint> draws) => Core.DrawTable.ofPosterior(draws);

    /// <summary>
    /// Puts CmdStan's seven sampler columns, from lp__ to energy__, before a table that was made from these draws of NUTS.
    /// </summary>
    public static DrawTable WithSampler<T>(this DrawTable table, Draws<T> draws) => Core.DrawTable.withSampler(draws, table);
}
