namespace MonteCarlo.Fluent;

/// <summary>
/// Makes and simulates processes that change only by jumps. A run throws an <c>InvalidOperationException</c> if it
/// exceeds its limit on jumps, or if one of your functions gives a rate that is negative or not finite.
/// </summary>
public static class JumpProcess
{
    /// <summary>
    /// A Markov jump process on any type of state. <c>rate</c> gives the rate of leaving a state, which may be 0, and
    /// <c>jump</c> gives a model of the next state.
    /// </summary>
    public static JumpProcess<T> Create<T>(T start, Func<T, double> rate, Func<T, Rand<T>> jump) =>
        Core.JumpProcess.create(start, Functions.Of(rate), Functions.Of(jump));

    /// <summary>
    /// A Markov jump process on any type of state. <c>moves</c> lists the transitions out of a state as pairs of a rate
    /// and the next state.
    /// </summary>
    public static JumpProcess<T> FromRates<T>(T start, Func<T, IEnumerable<(double Rate, T Next)>> moves)
    {
        ArgumentNullException.ThrowIfNull(moves);
        return Core.JumpProcess.ofRates<T, IEnumerable<Tuple<double, T>>>(
            start, Functions.Of((T state) => moves(state)?.Select(static move => move.ToTuple())!));
    }

    /// <summary>
    /// The continuous-time Markov chain with this rate matrix, from a given state. Each jump takes constant expected
    /// time.
    /// </summary>
    public static JumpProcess<int> StartingAt(this RateMatrix rates, int start) =>
        Core.JumpProcess.ofRateMatrix(start, rates);

    /// <summary>
    /// The continuous-time Markov chain with this rate matrix, from an initial distribution that gives the probability
    /// of each state.
    /// </summary>
    public static JumpProcess<int> StartingFrom(this RateMatrix rates, IEnumerable<double> initial) =>
        Core.JumpProcess.ofRateMatrixFrom(initial, rates);

    /// <summary>
    /// Gives a process a random start: each run draws its state at time 0 from a model. A count or a sum continues from
    /// that value.
    /// </summary>
    public static JumpProcess<T> WithRandomStart<T>(this JumpProcess<T> source, Rand<T> start) =>
        Core.JumpProcess.randomStart(start, source);

    /// <summary>A birth-death process: a count that rises or falls by 1 at rates that depend on it.</summary>
    /// <param name="start">The count at time 0.</param>
    /// <param name="birth">The rate at which a count rises.</param>
    /// <param name="death">The rate at which a count falls. It is not called for a count of 0.</param>
    /// <exception cref="ArgumentException">The start is negative.</exception>
    public static JumpProcess<int> BirthDeath(int start, Func<int, double> birth, Func<int, double> death) =>
        Core.JumpProcess.birthDeath(start, Functions.Of(birth), Functions.Of(death));

    /// <summary>
    /// The counts of the species in a reaction network, simulated by Gillespie's direct method. Each state is a new
    /// array.
    /// </summary>
    public static JumpProcess<int[]> Reactions(IEnumerable<int> start, IEnumerable<Reaction> network) =>
        Core.JumpProcess.reactions(start, network);

    /// <summary>
    /// A renewal process, which counts events separated by independent times that are not negative. An infinite time
    /// means that there are no more events.
    /// </summary>
    public static JumpProcess<int> Renewal(Rand<double> gaps) => Core.JumpProcess.renewal(gaps);

    /// <summary>
    /// Sets the greatest number of jumps in one run, beyond which the run throws. The default is 10 million.
    /// </summary>
    public static JumpProcess<T> WithMaxJumps<T>(this JumpProcess<T> source, long cap) =>
        Core.JumpProcess.maxJumps(cap, source);

    /// <summary>A model of the process's whole path, with the time and value of every jump.</summary>
    /// <param name="source">The process.</param>
    /// <param name="horizon">The time at which the path ends.</param>
    /// <exception cref="ArgumentException">The horizon is not positive and finite.</exception>
    /// <exception cref="InvalidOperationException">
    /// When the model runs: the limit on jumps is exceeded, or a rate is invalid.
    /// </exception>
    public static Rand<EventPath<T>> Path<T>(this JumpProcess<T> source, double horizon) =>
        Core.JumpProcess.path(horizon, source);

    /// <summary>
    /// A model of a fold over each state and the time spent in it up to the horizon, in constant memory.
    /// </summary>
    public static Rand<TTotal> Fold<T, TTotal>(
        this JumpProcess<T> source, double horizon, TTotal initial, Func<TTotal, T, double, TTotal> folder) =>
        Core.JumpProcess.fold(horizon, Functions.Of(folder), initial, source);

    /// <summary>A model of the state at the horizon, in constant memory.</summary>
    public static Rand<T> Last<T>(this JumpProcess<T> source, double horizon) => Core.JumpProcess.last(horizon, source);

    /// <summary>A model of the time average of a function of the state up to the horizon, in constant memory.</summary>
    public static Rand<double> TimeAverage<T>(this JumpProcess<T> source, double horizon, Func<T, double> quantity) =>
        Core.JumpProcess.timeAverage(horizon, Functions.Of(quantity), source);

    /// <summary>
    /// A model of the first time at which a condition holds, or infinity if it has not held by the horizon. The run
    /// stops at that time.
    /// </summary>
    public static Rand<double> FirstPassage<T>(this JumpProcess<T> source, double horizon, Func<T, bool> reached) =>
        Core.JumpProcess.firstPassage(horizon, Functions.Of(reached), source);
}
