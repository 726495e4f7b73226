namespace MonteCarlo

open System
open System.Collections.Generic

/// Finds the parts of a result by their names.
module internal NamedParts =
    let listed (names: seq<string>) : string =
        let quoted = names |> Seq.map (fun name -> $"\"{name}\"") |> Array.ofSeq
        String.Join(", ", Array.truncate 20 quoted) + (if quoted.Length > 20 then ", ..." else "")

    /// The error for a name that is none of these.
    let unknown (parameter: string) (noun: string) (names: seq<string>) (name: string) : exn =
        Require.error parameter $"name one of the {noun} ({listed names})" $"\"{name}\""

    let find (noun: string) (nameOf: 'T -> string) (parts: 'T[]) (name: string) : 'T =
        Require.notNull (nameof name) name

        match parts |> Array.tryFind (fun part -> nameOf part = name) with
        | Some part -> part
        | None -> raise (unknown (nameof name) noun (Seq.map nameOf parts) name)

    let requireDistinct (parameter: string) (names: seq<string>) : unit =
        let seen = HashSet<string>()

        for name in names do
            if String.IsNullOrWhiteSpace name then
                Require.fail parameter "each have a name" "given one without"
            if not (seen.Add name) then
                Require.fail parameter "have distinct names" $"given \"{name}\" twice"

    /// Each label, with a number after it if it is taken. The labels that are a user's names are kept as they are.
    let distinct (labels: (string * bool)[]) : string[] =
        let taken = HashSet(labels |> Seq.filter snd |> Seq.map fst)
        let repeats = Dictionary<string, int>()

        labels
        |> Array.map (fun (label, isName) ->
            let mutable text = label

            while not (isName || taken.Add text) do
                repeats[label] <- repeats.GetValueOrDefault(label, 1) + 1
                text <- $"{label} #{repeats[label]}"

            text)
