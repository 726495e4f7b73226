namespace MonteCarlo

open System
open System.Collections.Generic
open MonteCarlo.FSharp

/// Walker's alias method, built in linear time as by Vose (1991).
[<Sealed; AllowNullLiteral>]
type internal AliasTable(masses: float[]) =
    let count = masses.Length

    /// The chance that a column gives its own index and not its alias.
    let kept = masses |> Array.map (fun mass -> mass * float count)

    /// A column that rounding leaves unpaired is full, and the sliver that it lacks goes to the likeliest index.
    let aliases = Array.create count (Array.IndexOf(masses, Array.max masses))

    do
        let small, large = Stack<int>(), Stack<int>()

        for i in 0 .. count - 1 do
            (if kept[i] < 1.0 then small else large).Push i

        while small.Count > 0 && large.Count > 0 do
            let column, alias = small.Pop(), large.Peek()
            aliases[column] <- alias
            kept[alias] <- (kept[alias] - 1.0) + kept[column]
            if kept[alias] < 1.0 then small.Push(large.Pop())

    member _.Draw(rng: byref<Rng>) : int =
        let column = int (Direct.below (uint64 count) &rng)
        if Direct.uniform &rng < kept[column] then column else aliases[column]
