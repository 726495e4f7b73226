[<Xunit.Trait("Area", "Export")>]
module Properties.ColumnLaws

open System
open System.Globalization
open System.IO
open System.Text
open Xunit
open MonteCarlo
open MonteCarlo.FSharp

let private ofBytes (column: CsvColumn) (bytes: byte[]) = Import.columnFrom column (new MemoryStream(bytes))
let private read (column: CsvColumn) (text: string) = ofBytes column (Encoding.UTF8.GetBytes text)
let private paid = CsvColumn.named "paid"

let private refusal (column: CsvColumn) (text: string) =
    (Expect.raises<InvalidDataException>(fun () -> read column text |> ignore)).Message

[<Theory>]
[<InlineData("paid\n1234.5\n-20\n")>]
[<InlineData("Paid\r\n1234,5\r\n\r\n-20,0\r\n")>]
[<InlineData("Paid\n\npaid\n1,234.50\n(20.00)")>]
[<InlineData("who,paid\nA,\"$1,234.50\"\nB,-$20\nSource: our books\n")>]
[<InlineData("sep=;\nClaims, 2024;\n;\nwho;PAID\nA, B;1.234,50 €\nC, D;-20,00 €\n")>]
[<InlineData("Year;2024\n\nwho;day;paid\nA;01.02.2024;1\u00A0234,5\nB;02.02.2024;\u221220\n")>]
[<InlineData("# Saved today\npaid\twho\nCHF 1'234.50\tA\n# A remark\nCHF -20\tB\n")>]
[<InlineData("who | paid\nA | 1.2345E3\nB | 20-\n")>]
[<InlineData("\"\",\"paid\"\n\"1\",1234.5\n\"2\",-20\n")>]
[<InlineData("tags,paid,\na;b,123450%,\nc;d,-2000%,\n")>]
let ``a column is read as people save it, by name or as the only one`` (text: string) =
    for column in [ paid; CsvColumn.onlyNumeric ] do
        Expect.equal [| 1234.5; -20.0 |] (read column text)

[<Fact>]
let ``numbers come back from any convention of marks`` () =
    let values = Dist.logNormal 6.0 4.0 |> Rand.map (fun x -> Math.Round(x, 2)) |> Rand.array 50 |> Seeded.eval 1L

    for decimalMark, thousands in [ ".", ","; ",", "."; ",", "\u202F"; ".", "\u2019"; ",", "" ] do
        let format = NumberFormatInfo(NumberDecimalSeparator = decimalMark, NumberGroupSeparator = thousands)

        for separator, quote in [ ",", "\""; ";", ""; "\t", "" ] do
            let rows = values |> Array.mapi (fun i x -> string i + separator + quote + x.ToString("N2", format) + quote)
            Expect.equal values (read (CsvColumn.at 1) (String.Join('\n', rows)))

[<Fact>]
let ``the encoding is found`` () =
    let legacy = CodePagesEncodingProvider.Instance.GetEncoding 1252

    for encoding in [ Encoding.UTF8; Encoding.Unicode; Encoding.BigEndianUnicode; legacy ] do
        for mark in [ [||]; encoding.GetPreamble() ] do
            let bytes = Array.append mark (encoding.GetBytes "Schäden\n1,5 €\n")
            Expect.equal [| 1.5 |] (ofBytes (CsvColumn.named "schäden") bytes)

[<Fact>]
let ``missing values keep their rows, and a column ends at its last value`` () =
    Assert.Equal<float>([| 1.0; nan; nan; 4.0 |], read paid "id,paid\n1,1\n2,\n3,NA\n4,4\n5,\n")

[<Theory>]
[<InlineData("paid\n1,234\n", 1234.0, 1.234)>]
[<InlineData("who;paid\nA;1.234\n", 1.234, 1234.0)>]
[<InlineData("who,paid\nA,\"1,234\"\n", 1234.0, 1.234)>]
[<InlineData("1,234\n", 1234.0, 1.234)>]
let ``an ambiguous number is refused until the decimal mark is given`` (text: string) (point: float) (comma: float) =
    Assert.Contains("ive the decimal mark", refusal CsvColumn.onlyNumeric text)
    Expect.equal [| point |] (read (CsvColumn.decimalMark '.' CsvColumn.onlyNumeric) text)
    Expect.equal [| comma |] (read (CsvColumn.decimalMark ',' CsvColumn.onlyNumeric) text)

[<Theory>]
[<InlineData("", "The file is empty")>]
[<InlineData("paid\n", "No column holds numbers")>]
[<InlineData("id,paid\n1,2.5\n", "Several columns hold numbers: 'id', 'paid'")>]
[<InlineData("paid\n<100\n200\n300\n", "Line 2, column 'paid': '<100' is not a number")>]
[<InlineData("paid\nabout 100\n200\n", "'about 100' is not a number")>]
[<InlineData("paid\n#REF!\n200\n", "'#REF!' is not a number")>]
[<InlineData("paid\n1\n12,34,5\n3\n", "'12,34,5' is not a number")>]
[<InlineData("who;paid\nA;1.5\nB;2,5\n", "differ in their decimal mark")>]
[<InlineData("paid\n$1\n£2\n", "differ in their unit")>]
[<InlineData("who,paid\nA,5\nB,1,234\nC,6\n", "Line 3 has 3 cells")>]
[<InlineData("who,paid\nA,5\nB,7\nTotal,12\n", "Line 4 looks like a total")>]
[<InlineData("paid\n1.25\n2.5\n3.75\n", "Line 4 looks like a total")>]
[<InlineData("PK\u0003\u0004", "workbook")>]
let ``what cannot be read is refused with its cause`` (text: string) (cause: string) =
    Assert.Contains(cause, refusal CsvColumn.onlyNumeric text)

[<Fact>]
let ``a column that is not there is refused with those that are`` () =
    Assert.Contains("are 'id', 'cost'", refusal paid "id,cost\n1,2.5\n")
    Assert.Contains("twice", refusal paid "paid,paid\n1,2.5\n")
    Assert.Contains("from 0 to 1", refusal (CsvColumn.at 2) "id,cost\n1,2.5\n")
    Assert.Contains("which was asked for", refusal (CsvColumn.decimalMark ',' paid) "paid\n2.5\n")
    Expect.equal [| 1.0; 2.0; 3.0 |] (read (CsvColumn.named "2024") "who,2024\nA,1\nB,2\nC,3\n")

[<Fact>]
let ``a bad choice of column is refused by name`` () =
    let blamed (choose: unit -> CsvColumn) =
        (Assert.ThrowsAny<ArgumentException>(fun () -> choose () |> ignore)).ParamName
    Expect.equal "name" (blamed (fun () -> CsvColumn.named " "))
    Expect.equal "index" (blamed (fun () -> CsvColumn.at -1))
    Expect.equal "decimalMark" (blamed (fun () -> CsvColumn.decimalMark ';' paid))
