[<Xunit.Trait("Area", "Processes")>]
module Properties.EventSystemLaws

open System
open Xunit
open MonteCarlo
open MonteCarlo.FSharp

type private QueueEvent =
    | Arrival
    | Departure of station: int

/// M/M/c with a service rate of 1. The state is the number of customers.
let private queue (rate: float) (servers: int) : EventSystem<int, QueueEvent> =
    let gap, service = Dist.exponential rate, Dist.exponential 1.0

    EventSystem.create 0 Arrival (fun now event ->
        match event with
        | Arrival ->
            now
            |> EventStep.withState (now.State + 1)
            |> EventStep.schedule gap Arrival
            |> EventStep.scheduleIf (now.State < servers) service (Departure 0)
        | Departure _ ->
            now
            |> EventStep.withState (now.State - 1)
            |> EventStep.scheduleIf (now.State > servers) service (Departure 0))

/// Erlang's delay formula: the chance that every server is busy.
let private erlangC (load: float) (servers: int) : float =
    let blocking = [ 1..servers ] |> List.fold (fun b k -> load * b / (float k + load * b)) 1.0
    blocking / (1.0 - load / float servers * (1.0 - blocking))

let private longRun (quantity: 'S -> float) (system: EventSystem<'S, 'E>) : Estimate =
    EventSystem.toJumpProcess system
    |> SteadyState.ofJumpProcess 200.0 60_000.0 30 quantity
    |> Seeded.eval 1L

let private misses (wrong: float) (estimate: Estimate) : unit =
    Assert.False(Expect.isWithinFiveErrors wrong estimate.StandardError estimate.Value)

[<Theory>]
[<InlineData(0.6, 1)>]
[<InlineData(2.0, 3)>]
let ``M/M/c has Erlang's mean length and chance of waiting`` (load: float, servers: int) =
    let length (c: int) = load + erlangC load c * load / (float c - load)
    let found = longRun float (queue load servers)
    Expect.estimates (length servers) found
    misses (length (servers + 1)) found

    let waits (now: EventStep<int, QueueEvent>) (event: QueueEvent) =
        if event = Arrival then Some(if now.State >= servers then 1.0 else 0.0) else None

    let waiting = queue load servers |> EventSystem.batchMeans 500L 60_000L 30 waits |> Seeded.eval 2L
    Expect.estimates (erlangC load servers) waiting
    misses (erlangC load (servers + 1)) waiting

[<Fact>]
let ``a tandem queue has Jackson's product form`` () =
    let gap, first, second = Dist.exponential 1.0, Dist.exponential 2.0, Dist.exponential 1.5

    let tandem =
        EventSystem.create (0, 0) Arrival (fun now event ->
            let a, b = now.State

            match event with
            | Arrival ->
                now
                |> EventStep.withState (a + 1, b)
                |> EventStep.schedule gap Arrival
                |> EventStep.scheduleIf (a = 0) first (Departure 0)
            | Departure 0 ->
                now
                |> EventStep.withState (a - 1, b + 1)
                |> EventStep.scheduleIf (a > 1) first (Departure 0)
                |> EventStep.scheduleIf (b = 0) second (Departure 1)
            | Departure _ -> now |> EventStep.withState (a, b - 1) |> EventStep.scheduleIf (b > 1) second (Departure 1))

    Expect.estimates 1.0 (longRun (fst >> float) tandem)
    Expect.estimates 2.0 (longRun (snd >> float) tandem)
    let empty = longRun (fun state -> if state = (0, 0) then 1.0 else 0.0) tandem
    Expect.estimates (1.0 / 6.0) empty
    misses 0.25 empty

type private StockEvent =
    | Demand
    | Delivery of int

[<Fact>]
let ``an (s, S) inventory has the mean net stock of renewal theory`` () =
    let low, high, lead = 3, 10, 1.5
    let gap, size = Dist.exponential 1.0, Rand.intBelow 2 |> Rand.map ((+) 1)

    // The state is the net stock and the position, which also counts what is on order.
    let inventory =
        EventSystem.createRandom (high, high) Demand (fun now event ->
            rand {
                let net, position = now.State

                match event with
                | Delivery amount -> return EventStep.withState (net + amount, position) now
                | Demand ->
                    let! taken = size
                    let next = EventStep.schedule gap Demand now

                    if position - taken > low then
                        return EventStep.withState (net - taken, position - taken) next
                    else
                        return
                            next
                            |> EventStep.withState (net - taken, high)
                            |> EventStep.scheduleAfter lead (Delivery(high - position + taken))
            })

    // The position is S - j in proportion to the chance that the demands ever sum to j.
    let visits = List.init (high - low) (fun j -> (2.0 + pown -0.5 j) / 3.0)
    let position = (visits |> List.mapi (fun j v -> float (high - j) * v) |> List.sum) / List.sum visits
    let net = longRun (fst >> float) inventory
    Expect.estimates position (longRun (snd >> float) inventory)
    Expect.estimates (position - 1.5 * lead) net
    misses (position - lead) net

/// The events after event 0, which makes the given changes.
let private handled (changes: EventStep<unit, int> -> EventStep<unit, int>) : float[] =
    EventSystem.create () 0 (fun now event -> if event = 0 then changes now else now)
    |> EventSystem.observe 2.0 (fun _ event -> if event = 0 then None else Some(float event))
    |> Seeded.eval 1L

[<Fact>]
let ``events come by time, ties as scheduled, and none beyond the horizon`` () =
    let delays = [ for i in 1..200 -> i, float (i * 7 % 4) ]
    let all (now: EventStep<unit, int>) =
        delays |> List.fold (fun step (i, delay) -> EventStep.scheduleAfter delay i step) now
    let expected = delays |> List.filter (fun (_, delay) -> delay <= 2.0) |> List.sortBy snd |> List.map fst
    Expect.equal [| for i in expected -> float i |] (handled all)

    Expect.equal
        [| yield! expected |> List.filter (fun i -> i % 3 > 0) |> List.map float; 3.0 |]
        (handled (all >> EventStep.cancel (fun i -> i % 3 = 0) >> EventStep.scheduleAfter 2.0 3))

    Expect.equal [||] (handled (EventStep.scheduleAfter infinity 1))

[<Fact>]
let ``a run is pure, and every way to read it sees the same events`` () =
    let system = queue 2.0 3
    let path = EventSystem.toJumpProcess system |> JumpProcess.path 500.0 |> Seeded.eval 3L
    let seen (measure: EventStep<int, QueueEvent> -> float) =
        system |> EventSystem.observe 500.0 (fun now _ -> Some(measure now)) |> Seeded.eval 3L
    Expect.equal (Array.ofSeq path.JumpTimes) (seen _.Time)
    let states = seen (fun now -> float now.State)
    Expect.equal (path.Values |> Seq.take path.JumpCount |> Seq.map float |> Array.ofSeq) states

    let means = system |> EventSystem.batchMeans 100L 800L 10 (fun now _ -> Some(float now.State))
    Expect.close 1e-12 (Array.average states[100..899]) (Seeded.eval 3L means).Value
    let model = means |> Rand.map _.Value |> Estimate.mean (Budget.samples 40L)
    let on (threads: int) = Rand.evalWith (Execution.defaults |> Execution.threads threads) (Rng.ofSeed 1L) model
    Expect.equal (on 1).Value (on 4).Value

[<Fact>]
let ``endless runs, bad delays and a system that stops are explained`` () =
    let message (model: Rand<'T>) =
        (Expect.raises<InvalidOperationException>(fun () -> Seeded.eval 1L model |> ignore)).Message
    let repeating (delay: float) =
        EventSystem.create () 0 (fun now _ -> EventStep.schedule (Rand.constant delay) 0 now)
        |> EventSystem.maxEvents 1000L
    let last (delay: float) = repeating delay |> EventSystem.toJumpProcess |> JumpProcess.last 1.0
    let means (delay: float) = repeating delay |> EventSystem.batchMeans 0L 80L 10 (fun _ _ -> None)
    Assert.Contains("cap of 1,000 events at time 0", message (last 0.0))
    Assert.Contains("cap of 1,000 events", message (means 1.0))
    Assert.Contains("-1 was drawn", message (last -1.0))
    Assert.Contains("NaN was drawn", message (last nan))
    Assert.Contains("event list was empty", message (means infinity))
    Expect.refused "delay" (fun () -> handled (EventStep.scheduleAfter -1.0 1))
    Expect.refused "horizon" (fun () -> EventSystem.observe nan (fun _ _ -> None) (repeating 1.0))
    Expect.refused "steps" (fun () -> EventSystem.batchMeans 0L 79L 10 (fun _ _ -> None) (repeating 1.0))
