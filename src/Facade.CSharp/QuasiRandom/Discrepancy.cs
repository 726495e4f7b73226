namespace MonteCarlo.Fluent;

/// <summary>
/// Measures how far points in the unit cube are from uniform, by comparing the volumes of boxes with the fractions of
/// the points that they contain.
/// </summary>
public static class Discrepancy
{
    /// <summary>
    /// The exact star discrepancy: the largest difference between the volume of a box with a corner at the origin and
    /// the fraction of the points in it. For n points in d dimensions the work is (n + 1)^d, which may be at most 2^30:
    /// 32,767 points in two dimensions, 1,023 in three, 180 in four.
    /// </summary>
    public static double Star(IEnumerable<double[]> points) => Core.Discrepancy.star(points);

    /// <summary>
    /// The exact extreme (ordinary) discrepancy: the largest difference between the volume of any axis-parallel box and
    /// the fraction of the points in it. For n points in d dimensions the work is n ((n + 2)^2 / 2)^(d - 1), which may
    /// be at most 2^30: 1,288 points in two dimensions, 82 in three, 24 in four.
    /// </summary>
    public static double Extreme(IEnumerable<double[]> points) => Core.Discrepancy.extreme(points);

    /// <summary>
    /// The L2-star discrepancy, by the formula of Warnock (1972), in n^2 d steps for n points in d dimensions. Its
    /// terms cancel, so values near 1e-8 times 3^(-d/2) are lost to rounding, and they underflow beyond about 600
    /// dimensions.
    /// </summary>
    public static double L2(IEnumerable<double[]> points) => Core.Discrepancy.l2(points);
}
