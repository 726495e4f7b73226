namespace MonteCarlo

open System
open System.Globalization
open System.Numerics
open System.Security.Cryptography
open System.Text

/// A state as one line of text: "MonteCarlo.Rng", the version, the engine, how it is read, the engine's numbers in
/// decimal, and a checksum of all those. Version 1 must stay readable for good.
module internal SavedState =
    [<Literal>]
    let private Mark: string = "MonteCarlo.Rng"

    [<Literal>]
    let private Version: uint64 = 1UL

    let private views () : (string * View) list =
        [ "plain", null; "inversion", InversionView.Instance; "mirrored", InversionView.Instance.Mirror ]

    let private checksum (fields: string[]) : string =
        "#"
        + Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(String.Join(' ', fields))), 0, 4)

    let write (rng: Rng) : string =
        let view =
            match
                views ()
                |> List.tryFind (fun (_, view) ->
                    obj.ReferenceEquals(view, (if rng.IsStructured then rng.View.Underlying else null)))
            with
            | Some(name, _) -> name
            | None ->
                raise (
                    Require.error
                        (nameof rng)
                        "be plain, mirrored or by inversion"
                        "in use by stratified or quasi-random sampling, or by a formula"
                )

        let numbers = if isNull rng.Engine then [| rng.S0; rng.S1; rng.S2; rng.S3 |] else rng.Engine.Save rng
        let fields =
            Array.append [| Mark; Require.show Version; rng.EngineName; view |] (Array.map Require.show numbers)
        String.Join(' ', fields) + " " + checksum fields

    let private number (field: string) : uint64 option =
        match UInt64.TryParse(field, NumberStyles.None, CultureInfo.InvariantCulture) with
        | true, value -> Some value
        | _ -> None

    let private areBelow (modulus: uint64) (numbers: uint64[]) : bool = Array.max numbers <= modulus - 1UL

    let private twister (twist: Twist) (n: uint64[]) : Rng option =
        if n.Length = twist.Size + 1 && n[0] < uint64 twist.Size then
            Some(TwisterEngine(twist, Residues.seeds (twist.Mask + 1UL) twist.Size n[1..]).At(n[0], 0UL, 0UL, 0UL))
        else
            None

    let private philox (bits: int) (n: uint64[]) : Rng =
        PhiloxEngine.Create(bits, Modular.ofWords bits n[1..2], Modular.ofWords bits n[3..])
        |> fun start -> start.Engine.Jump(start, BigInteger n[0])

    /// A degenerate engine can decay to zero, which is no seed but is still a state to restore.
    let private congruential (a: uint64) (c: uint64) (m: uint64) (x: uint64) : Rng =
        Congruential.requireParameters a c m
        Congruential.at a c m x

    let private matrix (modulus: uint64) (size: int) (index: uint64) (n: uint64[]) : Rng option =
        if index < uint64 size && int64 n.Length = int64 size * (int64 size + 1L) && areBelow modulus n then
            Some(MatrixEngine(modulus, Array.chunkBySize size n[size..], n[.. size - 1]).At(index, 0UL, 0UL, 0UL))
        else
            None

    let private engine (name: string) (n: uint64[]) : Rng option =
        let small (i: int) = Checked.int n[i]
        let word (i: int) = Checked.uint32 n[i]
        let pcg (engine: PcgEngine) = engine.Create(Modular.ofWords 64 n[..1], Modular.ofWords 64 n[2..])

        match name, n.Length with
        | "xoshiro256++", 4 -> Some(Xoshiro.create n[0] n[1] n[2] n[3])
        | "linear-congruential", 4 when areBelow n[2] n[3..] -> Some(congruential n[0] n[1] n[2] n[3])
        | "multiple-recursive", count when count >= 3 && count % 2 = 1 && n[0] <> 1UL && areBelow n[0] n[1..] ->
            Some(RecursiveEngine(n[0], n[1 .. count / 2], n[count / 2 + 1 ..]).At(0UL, 0UL, 0UL, 0UL))
        | "matrix-congruential", count when count >= 5 && n[0] <> 1UL -> matrix n[0] (small 1) n[2] n[3..]
        | "tausworthe", count when count >= 5 && n[2] < uint64 (count - 3) ->
            let lags = Array.init (small 2) (fun i -> small (3 + i))
            Some(Tausworthe.create lags (small 0) (small 1) (n[3 + lags.Length ..] |> Array.map ((<>) 0UL)))
        | "linear-modulo-2", _ -> Some(LinearModulo2.restore n)
        | "combined-recursive", _ -> Some(CombinedRecursive.restore false n)
        | "combined-modulo-1", _ -> Some(CombinedRecursive.restore true n)
        | "wichmann-hill", 3 -> Some(WichmannHillEngine.Create(small 0, small 1, small 2))
        | "mrg32k3a", 6 -> Some(Mrg32k3aEngine.Create n)
        | "kiss99", 4 -> Some(Kiss99Engine.Create(word 0, word 1, word 2, word 3))
        | "mt19937", _ -> twister Twist.Narrow n
        | "mt19937-64", _ -> twister Twist.Wide n
        | "pcg64", 4 -> Some(pcg PcgEngine.XslRr)
        | "pcg64dxsm", 4 -> Some(pcg PcgEngine.Dxsm)
        | "philox4x32", 7 -> Some(philox 32 n)
        | "philox4x64", 7 -> Some(philox 64 n)
        | "splitmix64", 2 -> Some(SplitMixEngine.Create(n[0], n[1]))
        | _ -> None

    let read (text: string) : Rng =
        Require.notNull (nameof text) text
        let refuse (rule: string) (found: string) : 'T = raise (Require.error (nameof text) rule found)
        let fields = text.Replace('\uFEFF', ' ').Split(Array.empty<char>, StringSplitOptions.RemoveEmptyEntries)

        if fields.Length = 0 || fields[0] <> Mark then
            let found = if fields.Length = 0 then "empty" else $"a text that starts with \"{fields[0][..39]}\""
            refuse $"be a saved state, which starts with \"{Mark}\"" found

        match Array.tryItem 1 fields |> Option.bind number with
        | Some version when version > Version ->
            refuse $"be of version {Version}" $"of version {version}, which needs a newer release of this library"
        | _ -> ()

        let body = fields[.. fields.Length - 2]

        if body.Length < 5 || number fields[1] <> Some Version || checksum body <> Array.last fields then
            refuse "be one whole saved state" "damaged or cut short: its checksum does not match"

        let numbers = Array.choose number body[4..]

        let restored =
            try
                if numbers.Length = body.Length - 4 then engine fields[2] numbers else None
            with
            | :? ArgumentException
            | :? OverflowException -> None

        match restored, views () |> List.tryFind (fun (name, _) -> name = fields[3]) with
        | Some plain, Some(_, view) ->
            let mutable rng = plain
            rng.View <- view
            rng
        | _ ->
            refuse
                "hold a valid state of an engine that this release knows"
                $"an invalid {fields[3]} \"{fields[2]}\" state"
