namespace MonteCarlo

open System.Collections.Generic

/// The steps of one run of an optimiser: the last, an even selection of all, and whether the rule to stop holds.
[<Sealed>]
type internal SearchTrace(stop: Stop, sign: float, isSaved: bool) =
    [<Literal>]
    let HistoryLength = 1024

    let history = List<SearchStep>()
    let mutable check = stop.NewCheck sign
    let mutable stride = 1L
    let mutable last = SearchStep()

    /// The steps that bettered all before them. No other changes what a rule remembers, so these restore it.
    let records = List<SearchStep>()

    member _.Last: SearchStep = last
    member val Reason: StopReason voption = ValueNone with get, set

    member this.Add(evaluations: int64, value: float, spread: float) : unit =
        last <- SearchStep(last.Step + 1L, evaluations, value, spread)
        this.Reason <- check last
        if last.Step &&& (stride - 1L) = 0L then history.Add last

        if history.Count > HistoryLength then
            let wider = 2L * stride
            history.RemoveAll(fun step -> step.Step % wider <> 0L) |> ignore
            stride <- wider

        if
            isSaved
            && sign * value < (if records.Count = 0 then infinity else sign * records[records.Count - 1].Value)
        then
            records.Add last

    /// The selection of steps, ending with the last.
    member _.History() : SearchStep[] = [| yield! history; if history[history.Count - 1].Step < last.Step then last |]

    member this.Transfer(archive: Archive) : unit =
        let transfer (step: SearchStep) =
            SearchStep(
                archive.Long step.Step,
                archive.Long step.Evaluations,
                archive.Float step.Value,
                archive.Float step.Spread
            )

        for steps in [ history; records ] do
            let found =
                Array.init (archive.Int steps.Count) (fun i -> transfer (if archive.IsReading then last else steps[i]))
            steps.Clear()
            steps.AddRange found

        archive.Settings stop.Tolerances
        last <- transfer last
        stride <- archive.Long stride

        match archive.Int(this.Reason |> ValueOption.fold (fun _ reason -> int reason) 0) with
        | 0 -> this.Reason <- ValueNone
        | reason -> this.Reason <- ValueSome(enum reason)

        if archive.IsReading then
            check <- stop.NewCheck sign

            for step in records do
                check step |> ignore
