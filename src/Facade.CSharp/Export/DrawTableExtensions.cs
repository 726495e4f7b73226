namespace MonteCarlo.Fluent;

/// <summary>Makes tables of draws for export and charts. The quantities' names must be distinct and not blank.</summary>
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

    /// <summary>A table with a column for each named function of the draws.</summary>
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
    /// Adds CmdStan's seven sampler columns, from lp__ to energy__, at the start of a table. The table must have been made
    /// from these draws, which must come from NUTS.
    /// </summary>
    public static DrawTable WithSampler<T>(this DrawTable table, Draws<T> draws) => Core.DrawTable.withSampler(draws, table);
}
