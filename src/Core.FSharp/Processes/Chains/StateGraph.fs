namespace MonteCarlo

open System.Collections.Generic

/// Which states of a finite chain lead to which: the graph of the positive entries of a matrix.
[<Sealed>]
type internal StateGraph(weights: float[][]) =
    let count = weights.Length
    let states = Array.init count id
    let successors = Array.init count (fun i -> states |> Array.filter (fun j -> weights[i][j] > 0.0))
    let predecessors = Array.init count (fun j -> states |> Array.filter (fun i -> weights[i][j] > 0.0))

    /// The steps from the sources to each state, entering only allowed states; -1 if there is no way.
    let distances (links: int[][]) (allowed: int -> bool) (sources: int[]) : int[] =
        let steps = Array.create count -1
        let queue = Queue<int>(sources)

        for source in sources do
            steps[source] <- 0

        while queue.Count > 0 do
            let i = queue.Dequeue()

            for j in links[i] do
                if steps[j] < 0 && allowed j then
                    steps[j] <- steps[i] + 1
                    queue.Enqueue j

        steps

    let marked (steps: int[]) : int[] = states |> Array.filter (fun i -> steps[i] >= 0)

    /// The states by when a depth-first search leaves them, last first.
    let finishingOrder () : int[] =
        let tried = Array.create count -1
        let trail, finished = Stack<int>(), Stack<int>()

        let enter (state: int) =
            if tried[state] < 0 then
                tried[state] <- 0
                trail.Push state

        for root in states do
            enter root

            while trail.Count > 0 do
                let i = trail.Peek()

                if tried[i] = successors[i].Length then
                    finished.Push(trail.Pop())
                else
                    tried[i] <- tried[i] + 1
                    enter (successors[i][tried[i] - 1])

        finished.ToArray()

    /// Kosaraju's algorithm.
    let classes: int[][] =
        let taken = Array.create count false
        let found = List<int[]>()

        for root in finishingOrder () do
            if not taken[root] then
                let members = marked (distances predecessors (fun j -> not taken[j]) [| root |])
                found.Add members

                for i in members do
                    taken[i] <- true

        found.ToArray() |> Array.sortBy Array.head

    let classOf = Array.zeroCreate<int> count
    do classes |> Array.iteri (fun c members -> members |> Array.iter (fun i -> classOf[i] <- c))

    let isClosed =
        classes
        |> Array.map (Array.forall (fun i -> successors[i] |> Array.forall (fun j -> classOf[j] = classOf[i])))

    member _.Classes: int[][] = classes
    member _.ClosedClasses: int[][] = classes |> Array.filter (fun members -> isClosed[classOf[members[0]]])
    member _.IsRecurrent(state: int) : bool = isClosed[classOf[state]]

    /// The states with a way to a target through allowed states, and the targets themselves.
    member _.Reaching(targets: int[], allowed: int -> bool) : int[] = marked (distances predecessors allowed targets)

    /// Each link within a class closes a cycle, up to the difference of the depths of its ends.
    member _.Period(state: int) : int =
        let depth = distances successors (fun j -> classOf[j] = classOf[state]) [| state |]
        let rec gcd (a: int) (b: int) = if b = 0 then a else gcd b (a % b)
        let mutable period = 0

        for i in classes[classOf[state]] do
            for j in successors[i] do
                if depth[j] >= 0 then period <- gcd period (depth[i] + 1 - depth[j])

        period
