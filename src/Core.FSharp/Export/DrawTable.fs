namespace MonteCarlo

open System
open System.Collections.Generic

/// A table of draws of named quantities, in chains of equal length, for writing to a file or as read from one.
[<Sealed>]
type DrawTable private (names: string[], values: float[][][]) =
    /// The columns that place a draw, as R's posterior package names them.
    static member internal Reserved: string[] = [| ".chain"; ".iteration"; ".draw" |]

    /// A table that takes over these arrays. A broken rule goes to `fail`, with what was found.
    static member internal Of(quantities: (string * float[][])[], fail: string -> string -> unit) : DrawTable =
        let names, values = Array.unzip quantities
        if names.Length = 0 then fail "hold at least one quantity" "empty"
        Labels.fault names |> Option.iter (fun (rule, name) -> fail rule name)

        for name, chains in quantities do
            if Array.contains (name.ToLowerInvariant()) DrawTable.Reserved then
                fail "have names other than .chain, .iteration and .draw" $"'{name}'"
            if chains.Length = 0 || chains[0].Length = 0 then
                fail "hold draws" $"empty for '{name}'"
            if chains.Length <> values[0].Length then
                fail $"have {values[0].Length} chains each" $"{chains.Length} for '{name}'"

            for index, chain in Array.indexed chains do
                if chain.Length <> values[0].[0].Length then
                    fail
                        $"have {values[0].[0].Length} draws in every chain, as in the first"
                        $"{chain.Length} in chain {index + 1} of '{name}'"

        DrawTable(names, values)

    /// By quantity, chain and iteration. Never changed.
    member internal _.Values: float[][][] = values

    /// The quantities' names, in order.
    member _.Names: IReadOnlyList<string> = Array.AsReadOnly names

    /// The number of chains.
    member _.ChainCount: int = values[0].Length

    /// The number of draws in each chain.
    member _.DrawsPerChain: int = values[0].[0].Length

    /// New arrays of the named quantity's draws, chain by chain, as the `Convergence` functions take them.
    member _.Item
        with get (name: string): float[][] =
            Require.notNull (nameof name) name

            match Array.IndexOf(names, name) with
            | -1 -> raise (Require.error (nameof name) $"""be one of {String.Join(", ", names)}""" name)
            | index -> Array.map Array.copy values[index]

    /// The table's shape and names.
    override this.ToString() : string =
        let shape = $"{Digits.count (int64 this.ChainCount)} chains of {Digits.count (int64 this.DrawsPerChain)} draws"
        $"""{shape}: {String.Join(", ", names)}"""

namespace MonteCarlo.FSharp

open MonteCarlo

/// Makes tables of draws for export and charts. The quantities' names must be distinct and not blank.
[<RequireQualifiedAccess>]
module DrawTable =
    let private gather (chainsOf: 'T -> float[][]) (quantities: seq<string * 'T>) : DrawTable =
        Require.notNull (nameof quantities) quantities

        let columns =
            [| for named in quantities do
                   Require.notNull (nameof quantities) named
                   let name, quantity = named
                   Require.notNull (nameof quantities) quantity
                   name, chainsOf quantity |]

        DrawTable.Of(columns, Require.fail (nameof quantities))

    /// A table of each quantity's chains, which must all be of one length. Independent draws are a single chain.
    let ofChains (quantities: seq<string * float[][]>) : DrawTable =
        let copy (chain: float[]) =
            Require.notNull (nameof quantities) chain
            Array.copy chain

        gather (Array.map copy) quantities

    /// A table with a column for each named function of the draws.
    let ofDraws (quantities: seq<string * ('S -> float)>) (draws: Draws<'S>) : DrawTable =
        Require.notNull (nameof draws) draws
        gather (fun quantity -> Draws.chains quantity draws) quantities

    /// A table of every parameter and derived quantity of a posterior.
    let ofPosterior (draws: Draws<PosteriorPoint>) : DrawTable =
        Require.notNull (nameof draws) draws
        let names = draws.States[0].[0].Names
        ofDraws (names |> Seq.mapi (fun i name -> name, (fun (point: PosteriorPoint) -> point.Values[i]))) draws

    /// Adds CmdStan's seven sampler columns, from lp__ to energy__, at the start of a table. The table must have been
    /// made from these draws, which must come from NUTS.
    let withSampler (draws: Draws<'S>) (table: DrawTable) : DrawTable =
        Require.notNull (nameof draws) draws
        Require.notNull (nameof table) table
        let rows = [| for chain in draws.Transitions -> [| for transition in chain -> transition.Row |] |]

        if rows.Length = 0 then
            Require.fail (nameof draws) "come from NUTS alone" "from another kernel"

        let sampler =
            NutsTransition.Columns |> Array.mapi (fun k name -> name, Array.map (Array.map (Array.item k)) rows)
        DrawTable.Of(
            Array.append sampler (Array.zip (Array.ofSeq table.Names) table.Values),
            Require.fail (nameof table)
        )
