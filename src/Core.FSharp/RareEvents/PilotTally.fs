namespace MonteCarlo

open System

/// Keeps a pilot's draws, each with the value of a function there.
[<Sealed>]
type internal PilotTally<'T>(isUsable: float -> bool) =
    inherit Tally<struct ('T * float), struct ('T * float)[], struct ('T * float)[]>()
    let draws = ResizeArray<struct ('T * float)>()

    override _.Fault(values: Span<struct ('T * float)>) : (int * string) option =
        values.ToArray()
        |> Array.indexed
        |> Array.tryPick (fun (i, struct (_, value)) ->
            if isUsable value then None else Some(i, $"of a pilot gave {Require.show value}."))

    override _.Summarise(values: Span<struct ('T * float)>) : struct ('T * float)[] = values.ToArray()
    override _.Absorb(summary: struct ('T * float)[]) : unit = draws.AddRange summary
    override _.Shortfall(_: Budget) : float = 0.0
    override _.Finish(_: Warning list) : struct ('T * float)[] = draws.ToArray()
