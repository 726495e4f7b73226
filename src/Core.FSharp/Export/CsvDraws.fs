namespace MonteCarlo

open System
open System.Text.RegularExpressions

/// Reads draws from CSV: the layout of R's posterior package, which is also ours, CmdStanPy's and CmdStan's.
module internal CsvDraws =
    /// The columns of the chain, the iteration and the draw, as CmdStanPy's `draws_pd` names them.
    let private stanPlaces: string[] = [| "chain__"; "iter__"; "draw__" |]

    let private isHeader (cells: string[]) : bool =
        cells.Length > 1 && CsvHeader.countNamed [ ".chain"; ".iteration"; "chain__"; "lp__" ] cells > 0

    /// The columns of row names that R and pandas put first, and that gain a heading when they are saved again.
    let private rowNameCount (header: string[]) : int =
        let isRowName (column: int) =
            Regex.IsMatch(header[column], @"^(|Unnamed: [0-9.]+|\.\.\.[0-9]+)$")
            // X is a likely name for a quantity too, but posterior puts no quantity after .draw.
            || (header[column] = "X"
                && header.Length > column + 4
                && header[column + 1 .. column + 3] = DrawTable.Reserved)

        Seq.init header.Length id |> Seq.takeWhile isRowName |> Seq.length

    /// The column of posterior's weights. In a file as `Export` wrote it, every name is a quantity's.
    let private weightColumn (sheet: CsvSheet) : int option =
        let isExport =
            sheet.RawHeader.StartsWith(".chain,.iteration,.draw,\"", StringComparison.Ordinal)
            && sheet.RawHeader.Contains "\".log_weight\""

        if isExport then None else sheet.TryColumn ".log_weight"

    /// Each column's chains, from rows that name their chain and iteration.
    let private readPlaced (sheet: CsvSheet) (chain: int) (iteration: int) (columns: int[]) : float[][][] =
        let places = ResizeArray<struct (int64 * int64)>()
        let values = columns |> Array.map (fun _ -> ResizeArray<float>())

        while sheet.Next() do
            places.Add(struct (sheet.Whole chain, sheet.Whole iteration))

            for j in 0 .. columns.Length - 1 do
                values[j].Add(sheet.Number columns[j])

        // Someone may have sorted the rows by a quantity.
        let sorted, rows = places.ToArray(), Array.init places.Count id
        Array.Sort(sorted, rows)

        for k in 1 .. sorted.Length - 1 do
            if sorted[k].Equals sorted[k - 1] then
                let struct (c, i) = sorted[k]
                FileText.refuse $"Iteration {i} of chain {c} appears twice."

        let chains = rows |> Array.groupBy (fun row -> places[row].ToTuple() |> fst) |> Array.map snd
        values |> Array.map (fun found -> chains |> Array.map (Array.map (fun row -> found[row])))

    let private requireEqualWeights (logWeights: float[][]) : unit =
        if (logWeights |> Array.concat |> Array.distinct).Length > 1 then
            FileText.refuse
                "The draws have unequal weights in the column '.log_weight', and a table of draws has no weights. Resample them first, as posterior::resample_draws does."

    let private parse (sheet: CsvSheet) : DrawTable =
        let has (name: string) = (sheet.TryColumn name).IsSome
        let hasOurPlaces = has ".chain" || has ".iteration"
        let places = if hasOurPlaces then DrawTable.Reserved else stanPlaces
        let columns =
            Array.except
                (Array.choose sheet.TryColumn places)
                [| rowNameCount sheet.Header .. sheet.Header.Length - 1 |]

        let values =
            if hasOurPlaces || has "chain__" then
                readPlaced sheet (sheet.Column places[0]) (sheet.Column places[1]) columns
            else
                StanCsv.read sheet columns |> Array.map Array.singleton

        let weights = weightColumn sheet

        let quantities =
            [| for column, chains in Array.zip columns values do
                   if Some column = weights then
                       requireEqualWeights chains
                   else
                       yield CsvText.read sheet.Header[column], chains |]

        DrawTable.Of(quantities, FileText.breaks "quantities")

    let read (stream: IO.Stream) : DrawTable =
        CsvSheet.Read(stream, isHeader, "the columns '.chain' and '.iteration', or CmdStan's 'lp__'", parse)
