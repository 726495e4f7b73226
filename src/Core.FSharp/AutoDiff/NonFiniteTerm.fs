namespace MonteCarlo

open System

/// Finds the first term of a sum of log densities that is not finite, to explain a start that fails.
[<Sealed; AbstractClass>]
type internal NonFiniteTerm private () =
    [<ThreadStatic; DefaultValue>]
    static val mutable private found: ResizeArray<string>

    /// Whether this thread is inside `Find`, and has not yet met such a term.
    static member IsWanted: bool = not (isNull NonFiniteTerm.found) && NonFiniteTerm.found.Count = 0

    static member Note(value: float, position: int, count: int, arguments: (string * float) list) : unit =
        let entry = if count > 1 then $"entry {position} of {count} in " else ""
        let shown = arguments |> List.filter (fst >> String.IsNullOrEmpty >> not) |> List.distinctBy fst
        let values = String.Join(", ", [ for name, x in shown -> $"{name} = {Require.show x}" ])
        NonFiniteTerm.found.Add $"{entry}the term with {values} is {Require.show value}"

    /// Runs an evaluation, and describes the first such term in it.
    static member Find(evaluate: unit -> unit) : string option =
        let outer, terms = NonFiniteTerm.found, ResizeArray()
        NonFiniteTerm.found <- terms

        try
            evaluate ()
            Seq.tryHead terms
        finally
            NonFiniteTerm.found <- outer
