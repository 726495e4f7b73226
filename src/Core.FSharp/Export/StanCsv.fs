namespace MonteCarlo

open System
open System.Globalization

/// CmdStan's output: one chain, with the run's settings in comments above the header, and more comments after warm-up
/// and at the end.
module internal StanCsv =
    /// The value in a comment such as "#   thin = 1 (Default)".
    let private setting (sheet: CsvSheet) (name: string) : string option =
        sheet.Titles
        |> Seq.tryPick (fun title ->
            match title.TrimStart('#').Split('=', 2, StringSplitOptions.TrimEntries) with
            | [| key; value |] when key = name -> Some(value.Split(' ')[0])
            | _ -> None)

    let private count (sheet: CsvSheet) (name: string) : int option =
        match Int32.TryParse(defaultArg (setting sheet name) "", NumberStyles.None, CultureInfo.InvariantCulture) with
        | true, n -> Some n
        | _ -> None

    let private requireSampler (sheet: CsvSheet) : unit =
        if not (sheet.Titles |> Seq.exists _.StartsWith('#')) then
            FileText.refuse
                "The file has Stan's column 'lp__', but neither CmdStan's comments nor the columns '.chain' and '.iteration', so its chains and warm-up cannot be told apart."

        match setting sheet "method" with
        | Some method when method <> "sample" ->
            FileText.refuse $"The file is from CmdStan's method '{method}'. Only the method 'sample' writes a chain."
        | _ -> ()

    let private savesWarmUp (sheet: CsvSheet) : bool =
        List.contains (setting sheet "save_warmup") [ Some "true"; Some "1" ]
        && count sheet "num_warmup" <> Some 0
        && setting sheet "algorithm" <> Some "fixed_param"

    /// The draws after warm-up in each of these columns.
    let read (sheet: CsvSheet) (columns: int[]) : float[][] =
        requireSampler sheet
        let values = columns |> Array.map (fun _ -> ResizeArray<float>())
        let isWarmUpOver, isFinished = ref (not (savesWarmUp sheet)), ref false

        let note (comment: string) =
            if comment.Contains "Adaptation terminated" then
                values |> Array.iter _.Clear()
                isWarmUpOver.Value <- true
            elif comment.Contains "Elapsed Time" then
                isFinished.Value <- true

        while sheet.Next note do
            for j in 0 .. columns.Length - 1 do
                values[j].Add(sheet.Number columns[j])

        if not isWarmUpOver.Value then
            FileText.refuse
                "The file holds CmdStan's warm-up, and no comment 'Adaptation terminated' says where that ends."

        match count sheet "num_samples" with
        | Some iterations when not isFinished.Value ->
            let expected = (iterations - 1) / max 1 (defaultArg (count sheet "thin") 1) + 1

            if values[0].Count < expected then
                FileText.refuse
                    $"The file is cut short: it has {values[0].Count} of the {expected} draws that CmdStan was to write."
        | _ -> ()

        values |> Array.map _.ToArray()
