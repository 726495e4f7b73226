namespace MonteCarlo.Fluent;

/// <summary>
/// Makes the sampling families of cross-entropy optimisation and tuned importance sampling, each with its initial
/// parameters.
/// </summary>
public static class Family
{
    /// <summary>Independent bits. The parameters are their probabilities of being true.</summary>
    public static Family<bool[]> Bernoulli(IEnumerable<double> probabilities) => Core.Family.bernoulli(probabilities);

    /// <summary>
    /// Independent choices, counted from 0, each with a row of weights. The parameters are the rows as probabilities.
    /// </summary>
    public static Family<int[]> Categorical(IEnumerable<IEnumerable<double>> weights) => Core.Family.categorical(weights);

    /// <summary>
    /// Closed tours from city 0, at first all equally likely. The parameters are the rows of a transition matrix.
    /// </summary>
    public static Family<int[]> Tour(int cities) => Core.Family.tour(cities);

    /// <summary>
    /// Independent normal coordinates. The parameters are the means and then the standard deviations.
    /// </summary>
    public static Family<double[]> Normal(IEnumerable<double> means, IEnumerable<double> sds) => Core.Family.normal(means, sds);

    /// <summary>
    /// Independent normal coordinates that never leave a box. A bound may be infinite; equal bounds fix a coordinate.
    /// </summary>
    public static Family<double[]> TruncatedNormal(
        IEnumerable<double> lower, IEnumerable<double> upper, IEnumerable<double> means, IEnumerable<double> sds) =>
        Core.Family.truncatedNormal(lower, upper, means, sds);

    /// <summary>
    /// A normal distribution with a full covariance. The parameters are the mean and then the covariance's rows.
    /// </summary>
    public static Family<double[]> MultivariateNormal(IEnumerable<double> mean, MatrixLike covariance) =>
        MatrixFamilies.Normal(mean, covariance);

    /// <summary>
    /// Independent normal coordinates whose standard deviations stay as they are. The parameters are the means.
    /// </summary>
    public static Family<double[]> ShiftedNormal(IEnumerable<double> means, IEnumerable<double> sds) =>
        Core.Family.shiftedNormal(means, sds);

    /// <summary>Independent exponential coordinates. The parameters are their means.</summary>
    public static Family<double[]> Exponential(IEnumerable<double> means) => Core.Family.exponential(means);

    /// <summary>
    /// Independent Beta(v, 1) coordinates, which are uniform at v = 1. The parameters are the shapes v.
    /// </summary>
    public static Family<double[]> Power(IEnumerable<double> shapes) => Core.Family.power(shapes);

    /// <summary>
    /// The family of the transform likelihood ratio method, which tilts each of the first <c>inputs</c> scalar variates
    /// of any model, from 1 to 10^6 of them. It needs no density. At the initial parameters the model has its original
    /// distribution.
    /// </summary>
    public static Family<ModelRun<T>> FromModel<T>(Rand<T> model, int inputs, InputTransform transform = InputTransform.Exponential) =>
        Core.Family.ofModel(transform, inputs, model);

    /// <summary>
    /// A family of your own. <paramref name="fit"/> takes points and their weights, which are positive and sum to 1,
    /// and gives the parameters of greatest weighted likelihood. Any weighted average of valid parameters must be
    /// valid.
    /// </summary>
    public static Family<T> Create<T>(
        Func<double[], Dist<T>> lawAt, Func<T[], double[], double[]> fit, IEnumerable<double> parameters) =>
        Core.Family.create(Functions.Of(lawAt), Functions.Of(fit), parameters);

    /// <summary>
    /// Fits the family's parameters to weighted points, and returns the family at a weighted average of the old and the
    /// fitted parameters. <c>smoothing</c> is the weight of the fit, above 0 and at most 1. The points' weights may
    /// have any scale.
    /// </summary>
    public static Family<T> Update<T>(this Family<T> family, IEnumerable<T> points, IEnumerable<double> weights, double smoothing = 1) =>
        Core.Family.update(smoothing, points, weights, family);
}
