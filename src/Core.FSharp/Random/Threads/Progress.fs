namespace MonteCarlo

open System
open System.Diagnostics

/// Lets progress reports through about twenty times a second. The caller uses it from one thread at a time.
[<Sealed>]
type internal ProgressThrottle(receiver: IProgress<RunProgress>) =
    let mutable lastReport = Stopwatch.GetTimestamp()

    /// Whether to report now. A run's last report is always due, and none is where nobody listens.
    member _.IsDue(isLast: bool) : bool =
        not (isNull receiver) && (isLast || Stopwatch.GetElapsedTime(lastReport).TotalSeconds >= 0.05)

    member _.Report(completed: int64, fraction: float) : unit =
        receiver.Report(RunProgress(completed, Math.Min(1.0, fraction)))
        lastReport <- Stopwatch.GetTimestamp()

/// Reports the progress of a known amount of work, from any thread.
[<Sealed>]
type internal ProgressCounter(context: RunContext, total: int64) =
    let receiver = (RunContext.Unless context).Execution.Progress
    let throttle = ProgressThrottle receiver
    let mutable completed = 0L

    do (RunContext.Unless context).RefuseSupervisor "A filter, tempering or splitting run"

    member _.Advance(amount: int64) : unit =
        if not (isNull receiver) && amount > 0L then
            lock throttle (fun () ->
                completed <- completed + amount
                if throttle.IsDue((completed = total)) then
                    throttle.Report(completed, float completed / float total))
