using System.Collections.Immutable;
using MonteCarlo;
using MonteCarlo.Fluent;

namespace Examples.Problems;

[Trait("Area", "Processes")]
public class DiscreteEventProblems
{
    private enum Kind { Arrival, Departure, Abandonment }

    [Fact]
    public void Customers_of_a_fixed_service_time_wait_as_Pollaczek_and_Khinchine_say()
    {
        var gap = Dist.Exponential(rate: 0.5);

        // The state holds the arrival time of each customer who is present.
        var queue = EventSystem.Create(ImmutableQueue<double>.Empty, Kind.Arrival, (now, kind) =>
        {
            var next = kind == Kind.Arrival
                ? now.WithState(now.State.Enqueue(now.Time)).Schedule(gap, Kind.Arrival)
                : now.WithState(now.State.Dequeue());
            var startsService = kind == Kind.Arrival ? now.State.IsEmpty : !next.State.IsEmpty;
            return startsService ? next.ScheduleAfter(1, Kind.Departure) : next;
        });

        var stay = queue
            .BatchMeans((now, kind) => kind == Kind.Departure ? now.Time - now.State.Peek() : null, warmup: 1000, steps: 60_000)
            .Eval(Rng.FromSeed(1));

        Assert.InRange(Distance(stay, 1.5), 0, 5);
        Assert.True(Distance(stay, 2) > 5, "Exponential service would give 2.");
    }

    [Fact]
    public void Customers_who_give_up_at_the_rate_of_service_make_a_Poisson_queue()
    {
        Rand<double> gap = Dist.Exponential(rate: 2), unit = Dist.Exponential(rate: 1);

        // The state lists the customers by their arrival times. The first is in service, and no longer gives up.
        var queue = EventSystem.Create(ImmutableList<double>.Empty, (Kind: Kind.Arrival, Customer: 0.0), (now, e) =>
        {
            if (e.Kind == Kind.Arrival)
            {
                return now.WithState(now.State.Add(now.Time))
                    .Schedule(gap, e)
                    .Schedule(unit, (now.State.IsEmpty ? Kind.Departure : Kind.Abandonment, now.Time));
            }

            var next = now.WithState(now.State.Remove(e.Customer));
            return e.Kind == Kind.Departure && next.State is [var served, ..]
                ? next.Cancel(pending => pending == (Kind.Abandonment, served)).Schedule(unit, (Kind.Departure, served))
                : next;
        });

        var length = queue.ToJumpProcess().BatchMeans(present => present.Count, warmup: 20, duration: 10_000).Eval(Rng.FromSeed(1));

        Assert.InRange(Distance(length, 2), 0, 5);
        Assert.True(Distance(length, 2.2) > 5);
    }

    [Fact]
    public void A_day_of_random_orders_has_the_compound_Poisson_mean()
    {
        var shop = EventSystem.CreateRandom(start: 0, first: 0, (now, size) =>
            from next in Dist.Poisson(3)
            select now.WithState(now.State + size).Schedule(Dist.Exponential(rate: 2), next));

        var sold = shop.WithMaxEvents(1000).Observe(horizon: 8, (_, size) => size).Select(sizes => sizes.Sum());

        Assert.InRange(Distance(Simulation.Of(sold).WithSamples(4000).WithSeed(1).Run(), 2 * 8 * 3), 0, 5);
    }

    private static double Distance(Estimate estimate, double known) => Math.Abs(estimate.Value - known) / estimate.StandardError;
}
