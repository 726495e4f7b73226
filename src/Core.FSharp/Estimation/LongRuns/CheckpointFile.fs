namespace MonteCarlo

open System
open System.Buffers.Binary
open System.Collections.Generic
open System.Globalization
open System.IO
open System.Security.Cryptography
open System.Text

/// Thrown when a checkpoint or a set of shards cannot be used, or a checkpoint cannot be written. The message names the
/// file and the reason. The file is left unchanged.
[<Sealed>]
type CheckpointException internal (message: string, cause: exn) =
    inherit IOException(message, cause)

/// What a file holds of one run of an estimator, of chains or of an optimiser.
[<NoEquality; NoComparison>]
type internal SavedRun =
    {
        Kind: string
        /// The state whose children are the chunks' streams, as text.
        Streams: string
        /// A budget that does not stop before the last saved chunk.
        mutable SavedBudget: Budget
        mutable SavedChunks: int64
        /// The least squares of the relative and the absolute error that were believed before the last saved chunk.
        mutable LeastRelative: float
        mutable LeastAbsolute: float
        /// Hashes of the first chunks' summaries.
        Probe: List<int64>
        /// Pairs of a count of chunks and a hash of their total.
        Totals: List<int64>
        Data: List<int64>
    }

[<NoEquality; NoComparison>]
type internal SavedJob =
    {
        Job: string
        /// The index and the count.
        Shard: (int * int) option
        /// The revision of the samplers that drew the saved work.
        Samplers: int
        Runs: List<SavedRun>
    }

/// The file format of docs/checkpoints.md. Every version must stay readable by later releases, which the files in
/// tests/Properties/Checkpoint/Fixtures test.
module internal CheckpointFile =
    [<Literal>]
    let private Mark: string = "MonteCarlo.Checkpoint"

    [<Literal>]
    let private Version: int64 = 2L

    [<Literal>]
    let private WordsPerLine: int = 12

    /// The error for a file; the problem completes "The file ...".
    let refusal (path: string) (problem: string) : exn = CheckpointException($"The file \"{path}\" {problem}", null)

    /// Runs an action on a file, and reports a failure of the system or of the data under the file's name.
    let guarded (path: string) (verb: string) (action: unit -> 'T) : 'T =
        try
            action ()
        with
        | :? InvalidDataException as error ->
            raise (refusal path $"is damaged: {error.Message}. Restore it from a copy, or delete it to start again.")
        | :? IOException
        | :? UnauthorizedAccessException as error when not (error :? CheckpointException) ->
            raise (CheckpointException($"The file \"{path}\" could not be {verb}: {error.Message}", error))

    let private hashLine (hash: IncrementalHash) (line: string) : unit =
        hash.AppendData(Encoding.UTF8.GetBytes(line + "\n"))

    let private wordLines (name: string) (words: List<int64>) : seq<string> =
        let encode (block: int64[]) =
            let bytes = Array.zeroCreate<byte>(8 * block.Length)
            block
            |> Array.iteri (fun i word -> BinaryPrimitives.WriteInt64LittleEndian(bytes.AsSpan(8 * i), word))
            Convert.ToBase64String bytes

        Seq.append [ $"{name} {words.Count}" ] (Seq.chunkBySize WordsPerLine words |> Seq.map encode)

    let private lines (saved: SavedJob) : seq<string> =
        seq {
            $"{Mark} {Version}"
            $"job {Uri.EscapeDataString saved.Job}"

            match saved.Shard with
            | Some(index, count) -> $"shard {index} {count}"
            | None -> "shard none"

            $"samplers {saved.Samplers}"
            $"runs {saved.Runs.Count}"

            for run in saved.Runs do
                let budget = run.SavedBudget
                let targets = $"{Require.show budget.Relative} {Require.show budget.Absolute}"
                $"estimator {run.Kind}"
                $"streams {run.Streams}"
                $"budget {targets} {budget.MinSamples} {budget.MaxSamples}"
                $"chunks {run.SavedChunks}"
                $"least {Require.show run.LeastRelative} {Require.show run.LeastAbsolute}"
                yield! wordLines "probe" run.Probe
                yield! wordLines "totals" run.Totals
                yield! wordLines "data" run.Data
        }

    /// Writes a new file beside the old, forces it to the disk, and only then renames it over the old.
    let write (path: string) (saved: SavedJob) : unit =
        let fill (stream: Stream) =
            use writer = new StreamWriter(stream, UTF8Encoding false, 1 <<< 16, true, NewLine = "\n")
            use hash = IncrementalHash.CreateHash HashAlgorithmName.SHA256

            for line in lines saved do
                hashLine hash line
                writer.WriteLine line

            writer.WriteLine $"sha256 {Convert.ToHexStringLower(hash.GetHashAndReset())}"

        guarded path "saved" (fun () -> WholeFile.writeLocked path fill)

    /// The lines of a file that are not blank, without the white space at their ends.
    [<Sealed>]
    type private Lines(reader: TextReader, hash: IncrementalHash) =
        let mutable number = 0L

        member _.Damaged(problem: string) : exn = InvalidDataException $"line {number} {problem}"

        member _.TryNext() : string option =
            let mutable line = ""

            while not (isNull line) && line.Length = 0 do
                let raw = reader.ReadLine()
                line <- if isNull raw then null else raw.Trim()
                number <- number + 1L

            if not (isNull line) then hashLine hash line
            Option.ofObj line

        member this.Next() : string =
            this.TryNext() |> Option.defaultWith (fun () -> raise (InvalidDataException "it is cut short"))

        member this.Field(name: string) : string =
            let line = this.Next()
            if not (line.StartsWith(name + " ", StringComparison.Ordinal)) then
                raise (this.Damaged $"should start with \"{name}\"")
            line.Substring(name.Length + 1)

        member this.Split(text: string, count: int) : string[] =
            let parts = text.Split ' '
            if parts.Length = count then parts else raise (this.Damaged $"should hold {count} numbers")

        member this.Int(text: string) : int64 =
            match Int64.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture) with
            | true, value -> value
            | _ -> raise (this.Damaged "should hold a count")

        member this.Float(text: string) : float =
            match Double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture) with
            | true, value -> value
            | _ -> raise (this.Damaged "should hold a number")

        member this.Words(name: string) : List<int64> =
            let count = this.Int(this.Field name)
            let words, bytes = List<int64>(), Array.zeroCreate<byte>(8 * WordsPerLine)

            while int64 words.Count < count do
                let wanted = int (Math.Min(count - int64 words.Count, int64 WordsPerLine))
                let mutable length = 0
                if not (Convert.TryFromBase64String(this.Next(), Span bytes, &length)) || length <> 8 * wanted then
                    raise (this.Damaged $"should hold {wanted} words in base 64")

                for i in 0 .. wanted - 1 do
                    words.Add(BinaryPrimitives.ReadInt64LittleEndian(ReadOnlySpan(bytes, 8 * i, 8)))

            words

    let private readRun (version: int64) (text: Lines) : SavedRun =
        let kind, streams = text.Field "estimator", text.Field "streams"
        let parts = text.Split(text.Field "budget", 4)
        let budget = Budget(text.Float parts[0], text.Float parts[1], text.Int parts[2], text.Int parts[3])
        let chunks = text.Int(text.Field "chunks")
        let least = text.Split(text.Field "least", 2) |> Array.map text.Float
        let probe = text.Words "probe"
        let totals = if version = 1L then List() else text.Words "totals"

        { Kind = kind
          Streams = streams
          SavedBudget = budget
          SavedChunks = chunks
          LeastRelative = least[0]
          LeastAbsolute = least[1]
          Probe = probe
          Totals = totals
          Data = text.Words "data" }

    let private readShard (text: Lines) : (int * int) option =
        match text.Field "shard" with
        | "none" -> None
        | field ->
            match text.Split(field, 2) |> Array.map text.Int with
            | [| index; count |] when index < count && count <= int64 Int32.MaxValue -> Some(int index, int count)
            | _ -> raise (text.Damaged "should hold an index below a count")

    let private readVersion (path: string) (text: Lines) : int64 =
        match text.TryNext() with
        | None -> raise (refusal path "is empty, so it is not a checkpoint. Delete it to start a new run there.")
        | Some line when line.StartsWith(Mark + " ", StringComparison.Ordinal) ->
            let version = text.Int(line.Substring(Mark.Length + 1))
            if version > Version then
                raise (refusal path $"is of version {version}, which needs a newer release of this library.")
            if version < 1L then raise (text.Damaged "should hold a version")
            version
        | Some _ -> raise (refusal path $"is not a checkpoint, which starts with \"{Mark}\". Choose another path.")

    let private readSamplers (path: string) (text: Lines) : int =
        match text.Int(text.Field "samplers") with
        | 0L -> raise (text.Damaged "should hold a revision")
        | revision when revision <= int64 SamplerRevision.Latest -> int revision
        | revision ->
            raise (
                refusal
                    path
                    $"was drawn by revision {revision} of the samplers, which needs a newer release of this library."
            )

    /// Reads a whole file, which must be of this job.
    let read (path: string) (job: string) : SavedJob =
        guarded path "read" (fun () ->
            use reader = new StreamReader(path)
            use hash = IncrementalHash.CreateHash HashAlgorithmName.SHA256
            let text = Lines(reader, hash)
            let version = readVersion path text
            let found = Uri.UnescapeDataString(text.Field "job")
            let shard = readShard text
            let samplers = if version = 1L then SamplerRevision.First else readSamplers path text
            let runs = List<SavedRun>()

            for _ in 1L .. text.Int(text.Field "runs") do
                runs.Add(readRun version text)

            let checksum = Convert.ToHexStringLower(hash.GetCurrentHash())
            if text.Field "sha256" <> checksum then
                raise (InvalidDataException "its checksum does not match")
            if text.TryNext().IsSome then raise (text.Damaged "comes after the checksum")
            if found <> job then
                raise (refusal path $"belongs to the job \"{found}\", not \"{job}\".")
            { Job = job; Shard = shard; Samplers = samplers; Runs = runs })
