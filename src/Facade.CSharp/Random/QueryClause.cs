namespace MonteCarlo.Fluent;

/// <summary>
/// A <c>from</c> clause of a query. The JIT shares one compiled method, and so one profile, among all reference types, such
/// as those of a query's range variables. A clause therefore has a value type that stands for its place, which gives it code
/// of its own, where the JIT can inline its delegates and the clause before it.
/// </summary>
internal abstract class QueryClause<TResult>(int place) : Rand<TResult>
{
    private readonly int place = place;

    public static Rand<TResult> Of<T, TNext>(Rand<T> model, Func<T, Rand<TNext>> selector, Func<T, TNext, TResult> resultSelector)
    {
        int place = model is QueryClause<T> earlier ? (earlier.place + 1) % 6 : 0;
        return place switch
        {
            0 => At<byte>(),
            1 => At<sbyte>(),
            2 => At<short>(),
            3 => At<ushort>(),
            4 => At<int>(),
            _ => At<uint>(),
        };

        Rand<TResult> At<TPlace>()
            where TPlace : struct => new Bound<TPlace, T, TNext>(place, model, selector, resultSelector);
    }

    private sealed class Bound<TPlace, T, TNext>(
        int place, Rand<T> model, Func<T, Rand<TNext>> selector, Func<T, TNext, TResult> resultSelector) : QueryClause<TResult>(place)
        where TPlace : struct
    {
        public override TResult Sample(ref Rng rng)
        {
            StackGuard.Check(ref rng);
            var first = model.Sample(ref rng);
            return resultSelector(first, selector(first).Sample(ref rng));
        }
    }
}
