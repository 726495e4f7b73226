namespace MonteCarlo

open System
open System.Buffers.Binary
open System.Collections.Generic
open System.Diagnostics.CodeAnalysis
open System.Reflection
open System.Runtime.CompilerServices
open System.Text
open Microsoft.FSharp.Reflection

/// Marks a class of this library that a checkpoint saves field by field, as it does a record.
[<Sealed; AttributeUsage(AttributeTargets.Class)>]
type internal SavedByFieldsAttribute() =
    inherit Attribute()

/// How the values of one type become words, and back.
[<NoEquality; NoComparison>]
type internal StateFormat = { Write: WordWriter -> obj -> unit; Read: WordReader -> obj }

/// The formats of the states of chains and the points of optimisers. Their layouts are in docs/checkpoints.md.
module internal StateFormats =
    let private typed (write: WordWriter -> 'T -> unit) (read: WordReader -> 'T) : StateFormat =
        { Write = (fun writer value -> write writer (unbox value)); Read = read >> box }

    let private writeBytes (writer: WordWriter) (bytes: byte[]) : unit =
        let padded = Array.append bytes (Array.zeroCreate (-bytes.Length &&& 7))
        let wordAt (i: int) = BinaryPrimitives.ReadInt64LittleEndian(ReadOnlySpan(padded, 8 * i, 8))
        writer.Int bytes.LongLength
        writer.Many(Array.init (padded.Length / 8) wordAt, writer.Int)

    let private readBytes (reader: WordReader) : byte[] =
        let length = int (reader.Int())
        let words = reader.Many reader.Int
        let padded = Array.zeroCreate<byte>(8 * words.Length)
        words
        |> Array.iteri (fun i word -> BinaryPrimitives.WriteInt64LittleEndian(padded.AsSpan(8 * i), word))
        Array.truncate length padded

    let writeText (writer: WordWriter) (text: string) : unit = writeBytes writer (Encoding.UTF8.GetBytes text)
    let readText (reader: WordReader) : string = Encoding.UTF8.GetString(readBytes reader)

    let private orNull (format: StateFormat) : StateFormat =
        { Write =
            fun writer value ->
                writer.Int(if isNull value then 0L else 1L)
                if not (isNull value) then format.Write writer value
          Read = fun reader -> if reader.Int() = 0L then null else format.Read reader }

    /// The format of a caller's pair of functions.
    let ofText (serialize: 'T -> string) (deserialize: string -> 'T) : StateFormat =
        let write (writer: WordWriter) (value: 'T) =
            match serialize value with
            | null -> Require.fail (nameof serialize) "give a text" "null"
            | text -> writeText writer text

        orNull (typed write (readText >> deserialize))

    let private integer (toWord: 'T -> int64) (ofWord: int64 -> 'T) : Type * StateFormat =
        typeof<'T>, typed (fun writer value -> writer.Int(toWord value)) (fun reader -> ofWord (reader.Int()))

    let private simple: IDictionary<Type, StateFormat> =
        dict
            [ integer (fun (x: float) -> BitConverter.DoubleToInt64Bits x) BitConverter.Int64BitsToDouble
              integer (BitConverter.SingleToInt32Bits >> int64) (int >> BitConverter.Int32BitsToSingle)
              integer (fun (x: bool) -> if x then 1L else 0L) ((<>) 0L)
              integer int64 sbyte
              integer int64 byte
              integer int64 int16
              integer int64 uint16
              integer int64 char
              integer int64 int
              integer int64 uint32
              integer id id
              integer int64 uint64
              typeof<Rng>,
              typed (fun writer rng -> writeText writer (SavedState.write rng)) (readText >> SavedState.read)
              typeof<string>, orNull (typed writeText readText)
              typeof<byte[]>, orNull (typed writeBytes readBytes)
              typeof<float[]>, orNull (typed (fun writer values -> writer.Floats values) _.Floats()) ]

    let private arrayOf (element: Type) (format: StateFormat) : StateFormat =
        let write (writer: WordWriter) (items: Array) =
            writer.Int items.LongLength

            for item in items do
                format.Write writer item

        let read (reader: WordReader) =
            let items = Array.CreateInstance(element, int (reader.Int()))

            for i in 0 .. items.Length - 1 do
                items.SetValue(format.Read reader, i)

            items

        orNull (typed write read)

    let private nameOf (kind: Type) : string = kind.ToString()

    /// The error for a type that has no format.
    let missing (kind: Type) : exn =
        InvalidOperationException(
            $"A checkpoint cannot save a value of type {nameOf kind}. Supply a serializer for it or for its parts, "
            + "with Checkpoint.withSerializer in F# or WithSerializer in C#."
        )

    let private instanceMembers: BindingFlags =
        BindingFlags.Instance ||| BindingFlags.Public ||| BindingFlags.NonPublic

    [<Literal>]
    let private RefusedIfTrimmed: string = "A type whose members were trimmed has no format, and is refused by name."

    [<UnconditionalSuppressMessage("Trimming", "IL2070", Justification = RefusedIfTrimmed)>]
    let rec private fieldsOf (kind: Type) : FieldInfo[] =
        if isNull kind then
            [||]
        else
            kind.GetFields(instanceMembers ||| BindingFlags.DeclaredOnly)
            |> Array.sortBy _.Name
            |> Array.append (fieldsOf kind.BaseType)

    /// The C# compiler generates the equality operator of a record.
    [<MethodImpl(MethodImplOptions.NoInlining)>]
    [<UnconditionalSuppressMessage("Trimming", "IL2070", Justification = RefusedIfTrimmed)>]
    let private isCSharpRecord (kind: Type) : bool =
        kind.GetMember("op_Equality") |> Array.exists _.IsDefined(typeof<CompilerGeneratedAttribute>, false)

    [<MethodImpl(MethodImplOptions.NoInlining)>]
    [<UnconditionalSuppressMessage("Trimming", "IL2067", Justification = RefusedIfTrimmed)>]
    let private isSavedByFields (kind: Type) : bool =
        not kind.IsAbstract
        && (kind.IsEnum
            || FSharpType.IsTuple kind
            || FSharpType.IsRecord(kind, true)
            || isCSharpRecord kind
            || kind.IsDefined(typeof<SavedByFieldsAttribute>, false))

    /// NativeAOT hides the fields that a program does not ask it to keep. Without them, a value would be restored as zeros.
    [<MethodImpl(MethodImplOptions.NoInlining)>]
    [<UnconditionalSuppressMessage("Trimming", "IL2067", Justification = RefusedIfTrimmed)>]
    let private showsItsFields (kind: Type) (fields: FieldInfo[]) : bool =
        if FSharpType.IsTuple kind then
            fields.Length = kind.GenericTypeArguments.Length
        else
            fields.Length > 0 || isCSharpRecord kind

    [<MethodImpl(MethodImplOptions.NoInlining)>]
    [<UnconditionalSuppressMessage("Trimming", "IL2067", Justification = "The program itself makes values of the type.")>]
    let private uninitialized (kind: Type) : obj = RuntimeHelpers.GetUninitializedObject kind

    let private byFields (kind: Type) (fields: (FieldInfo * StateFormat)[]) : StateFormat =
        let write (writer: WordWriter) (value: obj) =
            if value.GetType() <> kind then raise (missing kind)

            for field, format in fields do
                format.Write writer (field.GetValue value)

        let read (reader: WordReader) =
            let value = uninitialized kind

            for field, format in fields do
                field.SetValue(value, format.Read reader)

            value

        orNull { Write = write; Read = read }

    /// The format of a type, if it and all its parts have one. A type that holds itself has none.
    /// Chains and optimisers save their warnings as pairs and triples, so NativeAOT must keep the fields of those.
    [<DynamicDependency(DynamicallyAccessedMemberTypes.NonPublicFields, "System.Tuple`2", "System.Private.CoreLib")>]
    [<DynamicDependency(DynamicallyAccessedMemberTypes.NonPublicFields, "System.Tuple`3", "System.Private.CoreLib")>]
    [<DynamicDependency(DynamicallyAccessedMemberTypes.PublicFields, "System.ValueTuple`2", "System.Private.CoreLib")>]
    [<DynamicDependency(DynamicallyAccessedMemberTypes.PublicFields, "System.ValueTuple`3", "System.Private.CoreLib")>]
    let tryFind (given: (Type * StateFormat) list) (wanted: Type) : StateFormat option =
        let rec find (outer: Type list) (kind: Type) : StateFormat option =
            match given |> List.tryFind (fun (other, _) -> other = kind) with
            | Some(_, format) -> Some format
            | None when simple.ContainsKey kind -> Some simple[kind]
            | None when List.contains kind outer -> None
            | None when kind.IsSZArray ->
                find outer (kind.GetElementType()) |> Option.map (arrayOf (kind.GetElementType()))
            | None when isSavedByFields kind ->
                let fields = fieldsOf kind
                let formats = fields |> Array.choose (fun field -> find (kind :: outer) field.FieldType)
                let isWhole = formats.Length = fields.Length && showsItsFields kind fields
                if isWhole then Some(byFields kind (Array.zip fields formats)) else None
            | None -> None

        find [] wanted
