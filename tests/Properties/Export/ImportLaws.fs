[<Xunit.Trait("Area", "Export")>]
module Properties.ImportLaws

open System.IO
open System.Text
open Xunit
open MonteCarlo
open MonteCarlo.FSharp

let private stream (encoding: Encoding) (text: string) : Stream =
    new MemoryStream(Array.append (encoding.GetPreamble()) (encoding.GetBytes text))

let private utf8 = stream (UTF8Encoding false)

let private refusal (read: unit -> 'T) = (Expect.raises<InvalidDataException>(read >> ignore)).Message

[<Theory>]
[<InlineData(".chain,.iteration,é\r\n1,1,1.5\r\n1,2,-Inf\r\n\r\n,,\r\n")>]
[<InlineData(" .Chain , .iteration , é ,,\n1, 1, 1.5 ,,\n1,2,-inf,,")>]
[<InlineData("é,.iteration,.chain\n-Infinity,1e+05,0\n\"1.5\",99999,0\n")>]
[<InlineData("\"\",\"é\",\".chain\",\".iteration\",\".draw\"\n\"1\",1.5,1,1,1\n\"2\",-Inf,1,2,2\n")>]
[<InlineData("\"\";\"é\";\".chain\";\".iteration\";\".draw\"\n\"1\";1,5;1;1;1\n\"2\";-Inf;1;2;2\n")>]
[<InlineData("sep=;\r\nThe \"best\" run, 2;;\r\n;;\r\n.chain;.iteration;é\r\n1;1;1.5\r\n1;2;-Inf\r\n")>]
[<InlineData("# Saved today\n.chain\t.iteration\té\n1\t1\t1,5\n# A remark\n1\t2\t\u2212inf\n")>]
[<InlineData(",Unnamed: 0,.chain,.iteration,.draw,é\n0,0,1,1,1,1.5\n1,1,1,2,2,-inf\n")>]
[<InlineData(",X,.chain,.iteration,.draw,é\n1,1,1,1,1,1.5\n2,2,1,2,2,-inf\n")>]
[<InlineData("é,.log_weight,.chain,.iteration\n1.5,-0.7,1,1\n-Inf,-0.7,1,2\n")>]
[<InlineData("chain__,iter__,draw__,é\n1.0,1.0,1.0,1.5\n1.0,2.0,2.0,-inf\n")>]
let ``draws may be saved again by R or a spreadsheet`` (text: string) =
    for encoding in [ UTF8Encoding false :> Encoding; Encoding.UTF8; Encoding.Unicode ] do
        let table = Import.drawsFrom ExportFormat.Csv (stream encoding text)
        Expect.equal ([ "é" ], [| [| 1.5; -infinity |] |]) (List.ofSeq table.Names, table["é"])

[<Theory>]
[<InlineData("1,1,\"1,5\"", "Line 2, column 'x': '1,5' is not a number")>]
[<InlineData("1,1,1,5", "Line 2 has 4 cells, but the header has 3")>]
[<InlineData("1,1,2\n1,2", "Line 3 has 2 cells")>]
[<InlineData("1,1,\"1,234.5\"", "without thousands marks")>]
[<InlineData("1,1,#NAME?", "a spreadsheet's error value")>]
[<InlineData("1,1,2\n.chain,.iteration,x", "Line 3 repeats the header")>]
[<InlineData("1,1,1e999", "is not a number")>]
[<InlineData("1,,2", "the empty cell is not a whole number")>]
[<InlineData("1,1.5,2", "column '.iteration': '1.5' is not a whole number")>]
[<InlineData("1,1,2\"3", "Line 2 has a quote out of place")>]
[<InlineData("1,1,2\n1,1,3", "Iteration 1 of chain 1 appears twice")>]
[<InlineData("1,1,2\n1,2,3\n2,1,4", "must have 2 draws in every chain")>]
[<InlineData("", "must hold draws")>]
let ``a bad row is named and never guessed at`` (rows: string) (reason: string) =
    Assert.Contains(
        reason,
        refusal (fun () -> Import.drawsFrom ExportFormat.Csv (utf8 (".chain,.iteration,x\n" + rows)))
    )

[<Fact>]
let ``another separator or encoding is named`` () =
    let read (source: Stream) = refusal (fun () -> Import.drawsFrom ExportFormat.Csv source)
    Assert.Contains("commas, semicolons or tabs", read (utf8 ".chain .iteration x\n1 1 1,5"))
    Assert.Contains("UTF-16", read (stream (UnicodeEncoding(false, false)) ".chain,.iteration,x\n1,1,1"))
    Assert.Contains("not UTF-8", read (stream Encoding.Latin1 "\u00EF\u00BB\u00BF.chain,.iteration,é\n1,1,1"))
    Assert.Contains("not UTF-8", read (stream Encoding.Latin1 ".chain,.iteration,é\n1,1,1"))
    Assert.Contains("empty", read (utf8 ""))

[<Theory>]
[<InlineData("{'format':'montecarlo.paths','version':2,'paths':[]}", "version 2, and this release reads version 1")>]
[<InlineData("{'format':'montecarlo.draws','version':1}", "holds montecarlo.draws, not montecarlo.paths")>]
[<InlineData("{'format':'montecarlo.paths','version':1,'paths':[{'times':[1]}]}", "$.paths[0] has no field 'values'")>]
[<InlineData("{'format':'montecarlo.paths','version':1,'paths':[{'times':[1],'values':[null]}]}",
             "values must be numeric")>]
[<InlineData("{'format':'montecarlo.paths','version':1,'paths':[{'times':[1],'values':[]}]}", "1 times and 0 values")>]
[<InlineData("{'format':'montecarlo.paths','version':1,'paths':[{'times':[1,1],'values':[1,2]}]}", "In path 1, times")>]
[<InlineData("{'format':'montecarlo.paths','version':1,'paths':[", "not valid JSON")>]
[<InlineData("{'format':'\\ud800'}", "not valid JSON")>]
[<InlineData("[]", "$ must be an object")>]
let ``bad JSON is refused with its place`` (text: string) (reason: string) =
    Assert.Contains(reason, refusal (fun () -> Import.pathsFrom ExportFormat.Json (utf8 (text.Replace('\'', '"')))))

[<Fact>]
let ``what a later release may add is read`` () =
    let text = "name,value,standard_error,lower,upper,samples,warnings,later\na,1,1,0,2,5,Unheard: Take care.,x\n"
    let saved = Import.estimatesFrom ExportFormat.Csv (utf8 text) |> Array.exactlyOne
    Expect.equal [ Warning(enum 0, "Take care.") ] (List.ofSeq saved.Warnings)
    let json =
        """{"format":"montecarlo.paths","version":1,"later":0,"paths":[{"times":[1],"values":[2],"later":0}]}"""
    Expect.equal 2.0 (Import.pathsFrom ExportFormat.Json (utf8 json)).[0].[0]

let private draws (text: string) : DrawTable = Import.drawsFrom ExportFormat.Csv (utf8 text)

[<Fact>]
let ``the usual spellings of NaN and infinity are read`` () =
    for cell in [ ""; "NA"; "-nan"; "-nan(ind)"; "#N/A"; "<NA>" ] do
        Assert.True(System.Double.IsNaN((draws $".chain,.iteration,x\n1,1,{cell}").["x"].[0].[0]), cell)

    for cell in [ "+inf"; "+Infinity"; "INF" ] do
        Expect.equal [| [| infinity |] |] (draws $".chain,.iteration,x\n1,1,{cell}").["x"]

[<Theory>]
[<InlineData(".chain;.iteration;x\n1;1;1.234\n1;2;0,5", "differ in their decimal mark")>]
[<InlineData(".chain;.iteration;x\n1;1;1.234\n1;2;987", "Line 2, column 'x': '1.234' may have")>]
[<InlineData(".chain\t.iteration\tx\n1\t1\t1,234", "a decimal mark or a thousands mark")>]
[<InlineData(".chain;.iteration;x\n1;1.000;0.5", "without thousands marks")>]
[<InlineData(".chain;.iteration;x\n1;1;1.234,5", "without thousands marks")>]
[<InlineData("1,1,2\n.chain,.iteration,x\n1,2,3", "Line 1 has numbers, but is above the header")>]
[<InlineData(".chain,x\n1,2", "must name a column '.iteration'")>]
[<InlineData(".chain,.iteration,.draw,x,.log_weight\n1,1,1,2,0\n1,2,2,3,-30", "unequal weights")>]
[<InlineData("lp__,x\n1,2", "neither CmdStan's comments")>]
[<InlineData("# method = variational\nlp__,x\n0,2", "method 'variational'")>]
[<InlineData("# save_warmup = 1\nlp__,x\n0,2", "warm-up")>]
[<InlineData("# num_samples = 5\n# thin = 2\nlp__,x\n0,2\n0,3", "2 of the 3 draws")>]
let ``draws that could be misread are refused with the cause`` (text: string) (reason: string) =
    Assert.Contains(reason, refusal (fun () -> draws text))

[<Fact>]
let ``one certain decimal mark settles the others`` () =
    Expect.equal [| [| 1.234; 0.5 |] |] (draws ".chain\t.iteration\tx\n1\t1\t1,234\n1\t2\t0,5").["x"]

[<Fact>]
let ``names that other programs reserve come back from an export`` () =
    let names = [ "Unnamed: 0"; "X"; ".log_weight"; "lp__"; "chain__"; " .chain"; "# jobs"; "a;.chain;b" ]
    use file = new MemoryStream()
    Export.drawsTo ExportFormat.Csv file (DrawTable.ofChains [ for name in names -> name, [| [| 1.0; 2.0 |] |] ])
    Expect.equal names (List.ofSeq (draws (Encoding.UTF8.GetString(file.ToArray()))).Names)

[<Fact>]
let ``a long file with semicolons is read whole`` () =
    let rows = String.concat "" [ for i in 1..20_000 -> $"1;{i};{i},5\r\n" ]
    Expect.equal [| [| for i in 1..20_000 -> float i + 0.5 |] |] (draws (".chain;.iteration;x\r\n" + rows)).["x"]

[<Fact>]
let ``CmdStan's output is one chain without its warm-up`` () =
    let table =
        draws
            "# method = sample (Default)\n#   save_warmup = true\nlp__,theta.1\n-9,7\n# Adaptation terminated\n# 0.5, 2\n-6,0.25\n-7,0.5\n# \n"

    Expect.equal ([ "lp__"; "theta.1" ], [| [| 0.25; 0.5 |] |]) (List.ofSeq table.Names, table["theta.1"])

[<ReferenceTheory; InlineData("schools"); InlineData("schools_warmup")>]
let ``real output of CmdStan has the means that R finds`` (run: string) =
    let chains = [ for chain in 1..2 -> Import.draws (Reference.path $"cmdstan/{run}_{chain}.csv") ]

    for row in Reference.rows $"cmdstan/{run}_posterior.csv" do
        let pooled = Array.concat [ for table in chains -> table[row.Text "column"].[0] ]
        Expect.equal (row.Int "draws") pooled.Length
        // The reference has 12 digits.
        Assert.Equal(row.Float "mean", Array.average pooled, 1e-11 * max 1.0 (abs (row.Float "mean")))

[<Fact>]
let ``one column of numbers is found under its titles`` () =
    let isNumber (cells: string[]) = cells.Length = 1 && CsvNumbers.IsNumber cells[0]
    use rows = CsvRows.Open(new StringReader("Waiting times\n\nminutes\n2\n1,5\n"), isNumber, "a number")
    let numbers = CsvNumbers(rows.Separator, fun _ -> $"Line {rows.Line}")

    let found =
        [ numbers.Number(0, rows.Cells[0])
          while rows.Next() do
              numbers.Number(0, rows.Cells[0]) ]

    Expect.equal ([ "Waiting times"; "minutes" ], [ 2.0; 1.5 ]) (List.ofSeq rows.Titles, found)

let private estimates (rows: string) : SavedEstimate[] =
    Import.estimatesFrom ExportFormat.Csv (utf8 ("Name,Value,Standard Error,Lower,Upper,Samples,Warnings\r\n" + rows))

[<Fact>]
let ``estimates may be saved again by R or a spreadsheet`` () =
    let found = estimates "# of jobs,1,1,0,2,1e+05,NA\r\nNA,1,1,0,2,5,\"NoHits: Two\r\n lines.\"\r\n"

    Expect.equal
        [ "# of jobs", 100_000L, []; "NA", 5L, [ Warning(WarningKind.NoHits, "Two\nlines.") ] ]
        [ for saved in found -> saved.Name, saved.Samples, List.ofSeq saved.Warnings ]

[<Fact>]
let ``a row of totals is not taken for an estimate`` () =
    let parts = "a,1,3,0,2,5,\nb,2,4,1,3,5,\n"
    Assert.Contains("row of totals", refusal (fun () -> estimates (parts + "Total,3,7,1,5,10,")))
    Expect.equal 3 (estimates (parts + "Total,3,5,1,5,10,")).Length

[<Theory>]
[<InlineData("a", 1, 0, "distinct names")>]
[<InlineData(" ", 1, 0, "not blank")>]
[<InlineData("b", -1, 0, "standard errors of 0 or more")>]
[<InlineData("b", 1, 3, "lower end")>]
let ``estimates that could not have been written are refused``
    (name: string)
    (error: int)
    (lower: int)
    (reason: string)
    =
    Assert.Contains(reason, refusal (fun () -> estimates $"a,1,1,0,2,5,\n{name},1,{error},{lower},2,5,"))

    let item (name: string) (error: int) (lower: int) =
        $"{{'name':'{name}','value':1,'standard_error':{error},'lower':{lower},'upper':2,'samples':5,'warnings':[]}}"

    let items = item "a" 1 0 + "," + item name error lower
    let json = "{'format':'montecarlo.estimates','version':1,'estimates':[" + items + "]}"
    Assert.Contains(reason, refusal (fun () -> Import.estimatesFrom ExportFormat.Json (utf8 (json.Replace('\'', '"')))))

[<Theory>]
[<InlineData("paid,capped\n10.5,TRUE\n20,false\n7,True\n", 1)>]
[<InlineData("claim;capped\nA;TRUE\nB;FALSE\nC;TRUE\n", 1)>]
[<InlineData("claim,capped\nA,TRUE\nB,FALSE\nC,TRUE\n", 1)>]
[<InlineData("capped\nTRUE\nFALSE\nTRUE\n", 0)>]
[<InlineData("true,capped\n5,TRUE\n6,0\n8,TRUE\n", 1)>]
let ``a chosen column of true and false is read as 1 and 0`` (text: string) (index: int) =
    for column in [ CsvColumn.named "capped"; CsvColumn.at index ] do
        Expect.equal [| 1.0; 0.0; 1.0 |] (Import.columnFrom column (utf8 text))

[<Fact>]
let ``true and false are not headings, and do not make a column numeric`` () =
    let read (column: CsvColumn) (text: string) = Import.columnFrom column (utf8 text)
    Expect.equal "[|1.0; nan; 0.0|]" (sprintf "%A" (read (CsvColumn.at 0) "TRUE\nNA\nFALSE\n"))
    Expect.equal [| 10.5; 20.0 |] (read CsvColumn.onlyNumeric "paid,capped\n10.5,TRUE\n20,FALSE\n")
    Assert.Contains("No column holds numbers", refusal (fun () -> read CsvColumn.onlyNumeric "capped\nTRUE\nFALSE\n"))
    Assert.Contains("'TRUE' is not a number", refusal (fun () -> read (CsvColumn.at 0) "paid\n10.5\nTRUE\n"))
    Assert.Contains("'maybe' is not a number", refusal (fun () -> read (CsvColumn.at 0) "capped\nTRUE\nmaybe\n"))
