namespace MonteCarlo.Fluent;

/// <summary>
/// Makes and runs processes that change only by jumps. A run that passes its cap on jumps, or is given a bad rate by a
/// function, throws an <see cref="InvalidOperationException"/>.
/// </summary>
public static class JumpProcess
{
    /// <summary>The process that leaves each state at a rate, for a state drawn from a model of the old one.</summary>
    public static JumpProcess<T> Create<T>(T start, Func<T, double> rate, Func<T, Rand<T>> jump) =>
        Core.JumpProcess.create(start, Functions.Of(rate), Functions.Of(jump));

    /// <summary>The process on any type of state, from a function that lists the moves out of a state.</summary>
    public static JumpProcess<T> FromRates<T>(T start, Func<T, IEnumerable<(double Rate, T Next)>> moves)
    {
        ArgumentNullException.ThrowIfNull(moves);
        return Core.JumpProcess.ofRates<T, IEnumerable<Tuple<double, T>>>(
            start, Functions.Of((T state) => moves(state)?.Select(static move => move.ToTuple())!));
    }

    /// <summary>The process of a rate matrix from a state. Each jump takes constant expected time.</summary>
    public static JumpProcess<int> StartingAt(this RateMatrix rates, int start) =>
        Core.JumpProcess.ofRateMatrix(start, rates);

    /// <summary>The process of a rate matrix from an initial distribution: the probability of each state.</summary>
    public static JumpProcess<int> StartingFrom(this RateMatrix rates, IEnumerable<double> initial) =>
        Core.JumpProcess.ofRateMatrixFrom(initial, rates);

    /// <summary>The same process, but each run draws its state at time 0 from a model.</summary>
    public static JumpProcess<T> WithRandomStart<T>(this JumpProcess<T> source, Rand<T> start) =>
        Core.JumpProcess.randomStart(start, source);

    /// <summary>A count that rises at the birth rate and falls at the death rate, which is not asked at 0.</summary>
    public static JumpProcess<int> BirthDeath(int start, Func<int, double> birth, Func<int, double> death) =>
        Core.JumpProcess.birthDeath(start, Functions.Of(birth), Functions.Of(death));

    /// <summary>The counts of the species in a network of reactions. Each state is a new array.</summary>
    public static JumpProcess<int[]> Reactions(IEnumerable<int> start, IEnumerable<Reaction> network) =>
        Core.JumpProcess.reactions(start, network);

    /// <summary>The number of renewals, with independent gaps that are not negative.</summary>
    public static JumpProcess<int> Renewal(Rand<double> gaps) => Core.JumpProcess.renewal(gaps);

    /// <summary>The same process with another cap on the jumps of one run.</summary>
    public static JumpProcess<T> WithMaxJumps<T>(this JumpProcess<T> source, long cap) =>
        Core.JumpProcess.maxJumps(cap, source);

    /// <summary>The model of the whole path up to a horizon.</summary>
    public static Rand<EventPath<T>> Path<T>(this JumpProcess<T> source, double horizon) =>
        Core.JumpProcess.path(horizon, source);

    /// <summary>Folds over each state and the time spent in it before the horizon, in constant memory.</summary>
    public static Rand<TTotal> Fold<T, TTotal>(
        this JumpProcess<T> source, double horizon, TTotal initial, Func<TTotal, T, double, TTotal> folder) =>
        Core.JumpProcess.fold(horizon, Functions.Of(folder), initial, source);

    /// <summary>The state at the horizon, in constant memory.</summary>
    public static Rand<T> Last<T>(this JumpProcess<T> source, double horizon) => Core.JumpProcess.last(horizon, source);

    /// <summary>The average over time of a measure of the state, in constant memory.</summary>
    public static Rand<double> TimeAverage<T>(this JumpProcess<T> source, double horizon, Func<T, double> quantity) =>
        Core.JumpProcess.timeAverage(horizon, Functions.Of(quantity), source);

    /// <summary>The first time at which a condition holds; infinite if it has not by the horizon.</summary>
    public static Rand<double> FirstPassage<T>(this JumpProcess<T> source, double horizon, Func<T, bool> reached) =>
        Core.JumpProcess.firstPassage(horizon, Functions.Of(reached), source);
}
