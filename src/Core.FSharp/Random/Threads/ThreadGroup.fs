namespace MonteCarlo

open System
open System.Collections.Generic
open System.Threading

/// A background thread that is kept for a while between jobs. The thread pool would not do: it adds threads slowly when
/// its own are busy, and a long simulation would starve the rest of the program.
[<Sealed>]
type internal PooledThread private () =
    static let idle: List<PooledThread> = List()
    static let idleTimeout: TimeSpan = TimeSpan.FromSeconds 10.0
    let wake = new SemaphoreSlim(0)
    let mutable job: unit -> unit = ignore

    member private this.Serve() : unit =
        // A worker that has left the idle list has been promised a job, and must wait for it.
        while wake.Wait idleTimeout
              || (not (lock idle (fun () -> idle.Remove this)) && wake.Wait Timeout.Infinite) do
            job ()
            job <- ignore
            lock idle (fun () -> idle.Add this)

    member private _.Assign(work: unit -> unit) : unit =
        job <- work
        wake.Release() |> ignore

    /// Starts work, which must not throw, on an idle thread or a new one.
    static member Start(work: unit -> unit) : unit =
        let take () =
            if idle.Count = 0 then
                let worker = PooledThread()
                Thread(worker.Serve, 8 <<< 20, IsBackground = true, Name = "MonteCarlo").UnsafeStart()
                worker
            else
                let worker = idle[idle.Count - 1]
                idle.RemoveAt(idle.Count - 1)
                worker

        (lock idle take).Assign work

/// The threads that share one job: the caller's, and as many spare ones as the run's context allows.
[<Sealed>]
type internal ThreadGroup(context: RunContext, work: ThreadGroup -> unit) =
    let gate = obj ()
    let mutable working = 0
    let mutable closed = false

    member private this.Join(ambient: ExecutionContext) : unit =
        let enter () =
            if not closed then working <- working + 1
            not closed

        let entered = lock gate enter

        if entered then
            if isNull ambient then work this else ExecutionContext.Run(ambient, (fun _ -> work this), null)

        context.ReturnThread()

        if entered then
            lock gate (fun () ->
                working <- working - 1
                Monitor.Pulse gate)

    /// Brings in one more thread if one is spare. The work calls this whenever it leaves a piece for others to take.
    member this.AddThread() : unit =
        if context.TryTakeThread() then
            let ambient = ExecutionContext.Capture()
            PooledThread.Start(fun () -> this.Join ambient)

    /// Does the work, which must not throw, and waits for the threads that have joined in.
    member this.Run() : unit =
        work this

        lock gate (fun () ->
            closed <- true

            while working > 0 do
                Monitor.Wait gate |> ignore)
