namespace MonteCarlo

open System
open System.Collections.Generic
open System.Text

/// The rule for the names of things that are written to a file.
module internal Labels =
    let private isWhole (name: string) : bool = Encoding.UTF8.GetString(Encoding.UTF8.GetBytes name) = name

    /// The first rule that the names break, as the end of "must ...", with the offending name.
    let fault (names: string[]) : (string * string) option =
        let seen = HashSet<string>()

        names
        |> Array.tryPick (fun name ->
            if String.IsNullOrWhiteSpace name then Some("have names that are not blank", $"'{name}'")
            elif not (isWhole name) then Some("have names of valid Unicode", $"'{name}'")
            elif not (seen.Add name) then Some("have distinct names", $"'{name}' twice")
            else None)

    let require (parameter: string) (names: string[]) : unit =
        fault names |> Option.iter (fun (rule, name) -> Require.fail parameter rule name)
