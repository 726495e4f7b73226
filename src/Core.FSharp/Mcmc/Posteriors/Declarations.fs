namespace MonteCarlo

open System
open System.Collections.Generic

/// A named parameter or derived quantity: where its numbers start in a point, and how many there are (-1 for a number).
/// A matrix is stored row after row, and anything else has 0 columns.
[<Struct; NoEquality; NoComparison>]
type internal Declaration = { Label: string; Start: int; Length: int; Columns: int }

/// What a posterior's function declares, in order. It is filled in the first call, and only read afterwards.
[<Sealed>]
type internal Declarations() =
    member val InOrder: ResizeArray<Declaration> = ResizeArray()
    member val ByName: Dictionary<string, Declaration> = Dictionary()

    /// A name for each number, such as "theta[2]".
    member val Names: ResizeArray<string> = ResizeArray()

    /// The places of the entries that a constraint fixes or repeats, which a summary leaves out.
    member val Redundant: HashSet<int> = HashSet()

    /// The number of unconstrained coordinates.
    member val Dimension: int = 0 with get, set

    member this.Add(name: string, length: int, columns: int) : unit =
        Require.notNull (nameof name) name

        if String.IsNullOrWhiteSpace name || name.Contains '[' then
            Require.fail (nameof name) "be neither blank nor hold '['" $"'{name}'"

        let declared = { Label = name; Start = this.Names.Count; Length = length; Columns = columns }
        if not (this.ByName.TryAdd(name, declared)) then
            Require.fail (nameof name) "be declared once" $"{name} twice"
        this.InOrder.Add declared
        if length < 0 then this.Names.Add name

        for i in 0 .. length - 1 do
            let entry = if columns = 0 then $"{name}[{i}]" else $"{name}[{i / columns},{i % columns}]"
            this.ByName[entry] <- { declared with Start = this.Names.Count; Length = -1; Columns = 0 }
            this.Names.Add entry
