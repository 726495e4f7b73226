namespace MonteCarlo.Fluent;

/// <summary>
/// How far points in the unit cube are from uniform, by the gap between the volume of a box and its share of the
/// points. The boxes have a corner at the origin, except for the extreme discrepancy.
/// </summary>
public static class Discrepancy
{
    /// <summary>The largest gap, exactly. For n points in d dimensions, (n + 1)^d may be at most 2^30.</summary>
    public static double Star(IEnumerable<double[]> points) => Core.Discrepancy.star(points);

    /// <summary>
    /// The largest gap over all boxes with sides parallel to the axes (the ordinary, or extreme, discrepancy), exactly.
    /// It takes up to 1,288 points in two dimensions, 82 in three and 24 in four.
    /// </summary>
    public static double Extreme(IEnumerable<double[]> points) => Core.Discrepancy.extreme(points);

    /// <summary>The root mean square gap (the L2-star discrepancy), in n^2 d steps.</summary>
    public static double L2(IEnumerable<double[]> points) => Core.Discrepancy.l2(points);
}
