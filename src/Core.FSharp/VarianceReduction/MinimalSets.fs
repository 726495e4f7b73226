namespace MonteCarlo

open System.Collections.Generic

/// Lists the minimal cut sets and minimal path sets of a network whose nodes are numbered from 0. Both searches follow
/// only branches that lead to a set, so their time is in proportion to the number of sets.
[<Sealed>]
type internal MinimalSets(nodeCount: int, terminals: int[], links: (int * int)[]) =
    [<Literal>]
    let MaxLinks = 500

    [<Literal>]
    let MaxSets = 100_000

    do
        if links.Length > MaxLinks then
            Require.fail (nameof links) $"number at most {MaxLinks} for their minimal sets to be listed" links.Length

    /// For each node, its links and their other ends.
    let around: struct (int * int)[][] =
        Array.init nodeCount (fun node ->
            [| for link, (a, b) in Array.indexed links do
                   if a = node then struct (link, b)
                   elif b = node then struct (link, a) |])

    /// The nodes that can be reached from the start without entering a blocked one.
    let reach (blocked: bool[]) (start: int) : bool[] =
        let seen, waiting = Array.zeroCreate<bool> nodeCount, Stack<int>()
        seen[start] <- true
        waiting.Push start

        while waiting.Count > 0 do
            for struct (_, next) in around[waiting.Pop()] do
                if not (seen[next] || blocked[next]) then
                    seen[next] <- true
                    waiting.Push next

        seen

    let isConnected () : bool = terminals |> Array.forall (Array.get (reach (Array.zeroCreate nodeCount) terminals[0]))

    /// The sets that a search reports, shortest first.
    let collect (kind: string) (search: (int[] -> unit) -> unit) : int[][] =
        let found = List<int[]>()

        search (fun set ->
            if found.Count = MaxSets then
                let rule = $"have at most {Digits.count (int64 MaxSets)} minimal {kind} sets"
                Require.fail (nameof links) rule "a network with more"

            found.Add(Array.sort set))

        found.ToArray() |> Array.sortWith compare

    /// A minimal cut parts the nodes into two connected sides, each with a terminal. The search grows the first
    /// terminal's side, and puts each of its neighbours inside or outside in turn.
    member _.Cuts() : int[][] =
        let inside, outside = Array.zeroCreate<bool> nodeCount, Array.zeroCreate<bool> nodeCount

        let canComplete () =
            match Array.tryFindIndex id outside with
            | None -> not (Array.forall (Array.get inside) terminals)
            | Some node ->
                let side = reach inside node
                Array.exists (Array.get side) terminals
                && Array.forall2 (fun out seen -> seen || not out) outside side

        let crosses (a: int, b: int) = inside[a] <> inside[b]

        let rec search (report: int[] -> unit) : unit =
            match links |> Array.tryFind (fun (a, b) -> inside[a] <> inside[b] && not (outside[a] || outside[b])) with
            | None -> report (Array.init links.Length id |> Array.filter (fun link -> crosses links[link]))
            | Some(a, b) ->
                let node = if inside[a] then b else a

                for side in [ inside; outside ] do
                    side[node] <- true
                    if canComplete () then search report
                    side[node] <- false

        inside[terminals[0]] <- true
        if isConnected () then collect "cut" search else [| [||] |]

    /// A minimal path set is a tree whose leaves are terminals. The search joins each terminal in turn to the tree so
    /// far, by every route that visits no node twice.
    member _.Paths() : int[][] =
        let rec join (report: int[] -> unit) (tree: bool[]) (used: int list) : unit =
            let route = Array.zeroCreate<bool> nodeCount

            let rec extend (node: int) (taken: int list) : unit =
                route[node] <- true

                if Array.exists2 (&&) tree (reach route node) then
                    for struct (link, next) in around[node] do
                        if tree[next] then join report (Array.map2 (||) tree route) (link :: taken)
                        elif not route[next] then extend next (link :: taken)

                route[node] <- false

            match terminals |> Array.tryFind (fun node -> not tree[node]) with
            | None -> report (Array.ofList used)
            | Some terminal -> extend terminal used

        let root = Array.init nodeCount ((=) terminals[0])
        if isConnected () then collect "path" (fun report -> join report root []) else [||]
