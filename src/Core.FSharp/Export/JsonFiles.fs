namespace MonteCarlo

open System
open System.IO
open System.Text.Json

/// The JSON layouts, which docs/export.md fixes: an object with a format, a version and one list.
module internal JsonFiles =
    [<Literal>]
    let private Version: int = 1

    let private writeNumber (json: Utf8JsonWriter) (x: float) : unit =
        if Double.IsFinite x then
            json.WriteRawValue(FileText.number x, true)
        else
            json.WriteStringValue(FileText.number x)

        if json.BytesPending > 65536 then json.Flush()

    let private writeList (json: Utf8JsonWriter) (writeItem: 'T -> unit) (items: seq<'T>) : unit =
        json.WriteStartArray()
        Seq.iter writeItem items
        json.WriteEndArray()

    let private writeObject (json: Utf8JsonWriter) (writeFields: 'T -> unit) (item: 'T) : unit =
        json.WriteStartObject()
        writeFields item
        json.WriteEndObject()

    let private write
        (kind: string)
        (writeFields: Utf8JsonWriter -> 'T -> unit)
        (items: seq<'T>)
        (stream: Stream)
        : unit =
        use json = new Utf8JsonWriter(stream)
        json.WriteStartObject()
        json.WriteString("format", $"montecarlo.{kind}")
        json.WriteNumber("version", Version)
        json.WritePropertyName kind
        writeList json (writeObject json (writeFields json)) items
        json.WriteEndObject()
        json.Flush()
        stream.WriteByte '\n'B

    /// A value of the file, with the way to it for messages.
    [<Struct; NoComparison; NoEquality>]
    type private Node(element: JsonElement, place: string) =
        member private _.Refuse<'T>(wanted: string, found: JsonElement) : 'T =
            let text = found.GetRawText()
            FileText.refuse $"{place} must be {wanted}, but has {text.Substring(0, min 40 text.Length)}."

        member private this.Of(kind: JsonValueKind, wanted: string) : JsonElement =
            if element.ValueKind = kind then element else this.Refuse(wanted, element)

        member private this.NumberIn(found: JsonElement) : float =
            let isText = found.ValueKind = JsonValueKind.String

            match FileText.tryNumber (if isText then found.GetString() else found.GetRawText()) with
            | ValueSome x -> x
            | ValueNone -> this.Refuse("numeric, or \"NaN\", \"Inf\" or \"-Inf\"", found)

        member this.Field(name: string) : Node =
            match this.Of(JsonValueKind.Object, "an object").TryGetProperty name with
            | true, found -> Node(found, $"{place}.{name}")
            | _ -> FileText.refuse $"{place} has no field '{name}'."

        member this.Items: Node[] =
            let parent = place

            this.Of(JsonValueKind.Array, "an array").EnumerateArray()
            |> Array.ofSeq
            |> Array.mapi (fun index item -> Node(item, $"{parent}[{index}]"))

        member this.Text: string = this.Of(JsonValueKind.String, "a string").GetString()
        member this.Number: float = this.NumberIn element

        member this.Numbers: float[] =
            let numbers = ResizeArray()

            for item in this.Of(JsonValueKind.Array, "an array").EnumerateArray() do
                numbers.Add(this.NumberIn item)

            numbers.ToArray()

        member this.Whole: int64 =
            match this.Of(JsonValueKind.Number, "a whole number").TryGetDecimal() with
            | true, n when Decimal.IsInteger n && n >= 0M && n <= decimal Int64.MaxValue -> int64 n
            | _ -> this.Refuse("a whole number", element)

    let private read (kind: string) (parse: int -> Node -> 'T) (stream: Stream) : 'T[] =
        let text = FileText.read (fun reader -> reader.ReadToEnd()) stream
        if String.IsNullOrWhiteSpace text then FileText.refuse "The file is empty."
        FileText.requireNoNul (FileText.excerpt text)

        let options =
            JsonDocumentOptions(
                AllowDuplicateProperties = false,
                AllowTrailingCommas = true,
                CommentHandling = JsonCommentHandling.Skip
            )

        try
            use document = JsonDocument.Parse(text, options)
            let root = Node(document.RootElement, "$")
            let format, version = root.Field("format").Text, root.Field("version").Whole
            if format <> $"montecarlo.{kind}" then
                FileText.refuse $"The file holds {format}, not montecarlo.{kind}."
            if version <> int64 Version then
                FileText.refuse $"The file is of version {version}, and this release reads version {Version}."
            Array.mapi parse (root.Field(kind).Items)
        with
        // The second is how a string with half a surrogate pair is reported.
        | :? JsonException
        | :? InvalidOperationException as error -> FileText.refuse $"The file is not valid JSON. {error.Message}"

    let writeDraws (table: DrawTable) (stream: Stream) : unit =
        let fields (json: Utf8JsonWriter) (name: string, chains: float[][]) =
            json.WriteString("name", name)
            json.WritePropertyName "chains"
            writeList json (fun (chain: float[]) -> writeList json (writeNumber json) chain) chains

        write "draws" fields (Seq.zip table.Names table.Values) stream

    let readDraws (stream: Stream) : DrawTable =
        let quantity (_: int) (node: Node) =
            node.Field("name").Text, node.Field("chains").Items |> Array.map (fun chain -> chain.Numbers)

        DrawTable.Of(read "draws" quantity stream, FileText.breaks "quantities")

    let writePaths (paths: SamplePath<float>[]) (stream: Stream) : unit =
        let fields (json: Utf8JsonWriter) (path: SamplePath<float>) =
            for name, numbers in [ "times", path.Grid.Points; "values", path.Points ] do
                json.WritePropertyName name
                writeList json (writeNumber json) numbers

        write "paths" fields paths stream

    let readPaths (stream: Stream) : SamplePath<float>[] =
        let path (index: int) (node: Node) =
            FileText.path (string (index + 1)) (node.Field("times").Numbers) (node.Field("values").Numbers)

        read "paths" path stream

    let writeEstimates (estimates: SavedEstimate[]) (stream: Stream) : unit =
        let fields (json: Utf8JsonWriter) (estimate: SavedEstimate) =
            let number (name: string) (x: float) =
                json.WritePropertyName name
                writeNumber json x

            let warning (found: Warning) =
                json.WriteString("kind", string found.Kind)
                json.WriteString("message", found.Message)

            json.WriteString("name", estimate.Name)
            number "value" estimate.Value
            number "standard_error" estimate.StandardError
            number "lower" estimate.Lower
            number "upper" estimate.Upper
            json.WriteNumber("samples", estimate.Samples)
            json.WritePropertyName "warnings"
            writeList json (writeObject json warning) estimate.Warnings

        write "estimates" fields estimates stream

    let readEstimates (stream: Stream) : SavedEstimate[] =
        let warning (node: Node) = SavedEstimate.WarningOf(node.Field("kind").Text, node.Field("message").Text)

        let estimate (_: int) (node: Node) =
            SavedEstimate(
                node.Field("name").Text,
                node.Field("value").Number,
                node.Field("standard_error").Number,
                node.Field("lower").Number,
                node.Field("upper").Number,
                node.Field("samples").Whole,
                Array.map warning (node.Field("warnings").Items)
            )

        read "estimates" estimate stream |> FileText.estimates
