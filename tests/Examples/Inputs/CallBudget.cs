using System.Runtime;

namespace Examples.Inputs;

/// <summary>Measures a piece of work in calls and bytes, which do not depend on the machine, and cuts it short.</summary>
internal static class CallBudget
{
    // Only a loop that neither draws nor calls back gets this far.
    private static readonly TimeSpan Watchdog = TimeSpan.FromSeconds(60);

    [ThreadStatic]
    private static long? left;

    public static T Count<T>(T value) => --left < 0 ? throw new ExhaustedException() : value;

    public static Outcome Run(long maxCalls, Func<object?> work)
    {
        using var watchdog = new CancellationTokenSource(Watchdog);
        var (outer, before) = (left, GC.GetAllocatedBytesForCurrentThread());
        object? value = null;
        Exception? error = null;
        left = maxCalls;
        try
        {
            // An abort may leave state corrupt, but the test has then failed anyway. Watchdogs do not nest.
#pragma warning disable SYSLIB0046
            if (outer is null)
                ControlledExecution.Run(() => value = work(), watchdog.Token);
            else
                value = work();
#pragma warning restore SYSLIB0046
        }
        catch (Exception thrown)
        {
            error = watchdog.IsCancellationRequested ? new TimeoutException("It hangs.") : thrown;
        }

        var outcome = new Outcome(value, error, left < 0, GC.GetAllocatedBytesForCurrentThread() - before);
        left = outer;
        return outcome;
    }

    private sealed class ExhaustedException : Exception;
}

internal sealed record Outcome(object? Value, Exception? Error, bool RanOut, long Bytes);
