namespace MonteCarlo

open System
open System.IO
open System.Text.RegularExpressions

/// Writes chains in the layout of CmdStan's output.
module internal StanCsvWriter =
    /// CmdStan counts from 1 and writes indices after dots, so theta[0] is theta.1.
    let private columnName (name: string) : string =
        let parts = Regex.Match(name, @"^([^\[\].,#""\s]+)(?:\[([0-9]{1,9})(?:, ?([0-9]{1,9}))*\])?\z")

        if not parts.Success then
            Require.fail "table" "have names such as mu or theta[0], with no space, dot, comma, quote or #" $"'{name}'"

        let indices = Seq.append parts.Groups[2].Captures parts.Groups[3].Captures
        parts.Groups[1].Value + String.Concat(indices |> Seq.map (fun index -> $".{int index.Value + 1}"))

    /// Checks the names, and gives the writer of each chain.
    let writers (table: DrawTable) : (Stream -> unit)[] =
        let header = table.Names |> Seq.map columnName |> Array.ofSeq
        Labels.require (nameof table) header
        let stepSizes = Array.IndexOf(header, "stepsize__")

        Array.init table.ChainCount (fun chain stream ->
            use writer = FileText.writer stream
            let line (text: string) = writer.Write(text + "\n")
            line "# Written by MonteCarlo in the layout of CmdStan"
            line "# method = sample"
            line $"#     num_samples = {table.DrawsPerChain}"
            line "#     num_warmup = 0"
            line "#     save_warmup = 0"
            line "#     thin = 1"
            line $"# id = {chain + 1}"
            line (String.Join(',', header))
            line "# Adaptation terminated"
            if stepSizes >= 0 then
                line $"# Step size = {FileText.number table.Values[stepSizes].[chain].[0]}"

            for i in 0 .. table.DrawsPerChain - 1 do
                line (String.Join(',', table.Values |> Array.map (fun values -> FileText.number values[chain].[i]))))
