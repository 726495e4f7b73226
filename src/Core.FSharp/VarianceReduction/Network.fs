namespace MonteCarlo

open System
open MonteCarlo.FSharp

[<Struct; NoEquality; NoComparison>]
type internal NetworkLink = { First: int; Second: int; Rate: float }

/// Permutation Monte Carlo with merging (Elperin, Gertsbakh and Lomonosov, 1991). A link that fails with probability q
/// is born after an exponential time of rate -log q, and works if it is born by time 1. Only the order of the births is
/// drawn. Given that, the time at which the terminals join is a sum of exponentials, whose distribution is computed.
[<Sealed>]
type internal PermutationModel(groups: int[], terminals: int[], links: NetworkLink[], wantsFailure: bool) =
    inherit Rand<float>()
    let total = links |> Array.sumBy _.Rate

    /// The distribution of the number of ticks by time 1 of a clock of the total rate, as far as a double can show it.
    let masses =
        if total = 0.0 then
            [| 1.0 |]
        else
            Array.init (int (total + 40.0 * sqrt total) + 200) (Dist.poisson total).Density

    let tails = Array.scanBack (+) masses 0.0

    let isJoined (group: int[]) : bool = terminals |> Array.forall (fun node -> group[node] = group[terminals[0]])

    /// Uniformisation: at each tick, stage j ends with probability moves[j] and goes on with probability stays[j].
    /// Every term is positive, so nothing cancels, as it does in the closed form's alternating sum.
    let chance (stages: int) (moves: float[]) (stays: float[]) : float =
        let occupied = Array.zeroCreate<float> stages
        occupied[0] <- 1.0
        let mutable apart = 1.0
        let mutable joined = 0.0
        let mutable sum = 0.0
        let mutable ticks = 0

        while ticks < masses.Length && tails[ticks] * (if wantsFailure then apart else 1.0) > Roundoff * sum do
            sum <- sum + masses[ticks] * (if wantsFailure then apart else joined)
            let mutable arriving = 0.0
            apart <- 0.0

            for j in 0 .. stages - 1 do
                let next = occupied[j] * stays[j] + arriving
                arriving <- occupied[j] * moves[j]
                occupied[j] <- if next < SmallestNormal then 0.0 else next
                apart <- apart + next

            joined <- joined + arriving
            ticks <- ticks + 1

        Math.Min(sum, 1.0)

    override _.Sample(rng: byref<Rng>) : float =
        let group, live = Array.copy groups, Array.copy links
        let moves, stays = Array.zeroCreate<float> group.Length, Array.zeroCreate<float> group.Length
        let mutable count = live.Length
        let mutable rate = total
        let mutable spent = 0.0
        let mutable stages = 0

        while count > 0 && not (isJoined group) do
            moves[stages] <- rate / total
            stays[stages] <- spent / total
            stages <- stages + 1
            let mutable rest = rate * Direct.uniform &rng
            let mutable born = 0

            while born < count - 1 && rest >= live[born].Rate do
                rest <- rest - live[born].Rate
                born <- born + 1

            MemoryExtensions.Replace(Span group, group[live[born].First], group[live[born].Second])

            // A link inside a group no longer matters.
            let before = count
            count <- 0
            rate <- 0.0

            for i in 0 .. before - 1 do
                let link = live[i]

                if group[link.First] = group[link.Second] then
                    spent <- spent + link.Rate
                else
                    live[count] <- link
                    count <- count + 1
                    rate <- rate + link.Rate

        if stages > 0 && isJoined group then chance stages moves stays
        elif isJoined group = wantsFailure then 0.0
        else 1.0

namespace MonteCarlo.FSharp

open System
open MonteCarlo

/// The reliability of a network whose links fail independently, by permutation Monte Carlo or from its minimal cut or
/// path sets. A link is undirected, and is given as two integer nodes and its probability of failure. The network works
/// if working links connect all the terminals.
[<RequireQualifiedAccess>]
module Network =
    /// The number of nodes, and the terminals and links with their nodes numbered from 0.
    let private read (terminals: seq<int>) (links: seq<int * int * float>) : int * int[] * (int * int * float)[] =
        Require.notNull (nameof terminals) terminals
        let given, ends = Require.items (nameof links) links, terminals |> Seq.distinct |> Array.ofSeq
        let nodes = given |> Array.collect (fun (a, b, _) -> [| a; b |]) |> Array.distinct
        let index = nodes |> Array.mapi (fun i node -> node, i) |> dict

        if ends.Length < 2 then
            Require.fail (nameof terminals) "number at least 2 different nodes" ends.Length

        for node in ends do
            if not (index.ContainsKey node) then
                Require.fail (nameof terminals) "each be an end of some link" node

        for _, _, failure in given do
            if not (failure >= 0.0 && failure <= 1.0) then
                Require.fail (nameof links) "each have a failure probability between 0 and 1" failure

        let numbered = given |> Array.map (fun (a, b, failure) -> index[a], index[b], failure)
        nodes.Length, ends |> Array.map (fun node -> index[node]), numbered

    let private model (wantsFailure: bool) (terminals: seq<int>) (links: seq<int * int * float>) : Rand<float> =
        let nodeCount, ends, given = read terminals links
        let groups = Array.init nodeCount id

        for a, b, failure in given do
            if failure = 0.0 then
                MemoryExtensions.Replace(Span groups, groups[a], groups[b])

        let uncertain =
            [| for a, b, failure in given do
                   if failure < 1.0 && groups[a] <> groups[b] then
                       { First = a; Second = b; Rate = -(log failure) } |]

        PermutationModel(groups, ends, uncertain, wantsFailure)

    /// <summary>
    /// A model whose mean is the probability that a network fails, by permutation Monte Carlo. Its relative error stays
    /// bounded as all the links become more reliable, and its values are accurate down to about 1e-290.
    /// </summary>
    /// <param name="terminals">The nodes that must be connected.</param>
    /// <param name="links">The two nodes and the failure probability of each undirected link.</param>
    /// <exception cref="T:System.ArgumentException">
    /// There are fewer than two distinct terminals, a terminal is on no link, or a probability is not between 0 and 1.
    /// </exception>
    let unreliability (terminals: seq<int>) (links: seq<int * int * float>) : Rand<float> = model true terminals links

    /// A model whose mean is the probability that a network works, by permutation Monte Carlo. It is computed directly,
    /// so it is accurate even when very small.
    let reliability (terminals: seq<int>) (links: seq<int * int * float>) : Rand<float> = model false terminals links

    let private minimalSets (terminals: seq<int>) (links: seq<int * int * float>) : MinimalSets =
        let nodeCount, ends, given = read terminals links
        MinimalSets(nodeCount, ends, given |> Array.map (fun (a, b, _) -> a, b))

    /// The minimal cut sets, shortest first: the sets of links whose failure disconnects the terminals, and from which
    /// no link can be removed. Each link is given by its index in `links`. There may be at most 500 links and 100,000
    /// sets.
    let minimalCuts (terminals: seq<int>) (links: seq<int * int * float>) : int[][] =
        (minimalSets terminals links).Cuts()

    /// The minimal path sets, shortest first: the sets of links that connect the terminals, and from which no link can
    /// be removed. Each link is given by its index in `links`. There may be at most 500 links and 100,000 sets.
    let minimalPaths (terminals: seq<int>) (links: seq<int * int * float>) : int[][] =
        (minimalSets terminals links).Paths()

    let private bySets
        (name: string)
        (sets: seq<#seq<int>>)
        (failures: seq<float>)
        (chance: float -> float)
        : Rand<float> =
        let members = Require.items name sets |> Array.map (Seq.distinct >> Array.ofSeq)
        let given = Dense.vector (nameof failures) failures

        for failure in given do
            Require.probability (nameof failures) failure

        for index in Seq.concat members do
            if index < 0 || index >= given.Length then
                Require.fail name $"hold indices of the failure probabilities, from 0 to {given.Length - 1}" index

        IndicatorSum.anySet members (Array.map chance given)

    /// A model whose mean is the probability that all the components of some cut set fail, by `Importance.union`.
    /// Component i fails independently with the i-th probability. It serves any system whose minimal cut sets are
    /// known, and is best when failure is rare.
    let unreliabilityByCuts (cuts: seq<#seq<int>>) (failures: seq<float>) : Rand<float> =
        bySets (nameof cuts) cuts failures id

    /// A model whose mean is the probability that all the components of some path set work, by `Importance.union`.
    /// Component i fails independently with the i-th probability. It is best when the system rarely works.
    let reliabilityByPaths (paths: seq<#seq<int>>) (failures: seq<float>) : Rand<float> =
        bySets (nameof paths) paths failures (fun failure -> 1.0 - failure)
