namespace MonteCarlo

open System
open System.Collections.Generic
open MonteCarlo.FSharp

/// Ordered draws of distinct indices.
module internal WithoutReplacement =
    let private areDistinctBelow (population: int) (x: int[]) : bool =
        let seen = HashSet<int>()
        x |> Array.forall (fun index -> index >= 0 && index < population && seen.Add index)

    /// The first steps of a Fisher-Yates shuffle. Of a large population, only the places that have moved are stored.
    let private shuffleFirst (count: int) (population: int) (rng: byref<Rng>) : int[] =
        let isSparse = count < population / 16
        let places = Array.init (if isSparse then count else population) id
        let moved = if isSparse then Dictionary<int, int> count else null

        for i in 0 .. Math.Min(count, population - 1) - 1 do
            let j = i + int (Direct.below (uint64 (population - i)) &rng)
            let displaced = places[i]

            if j < places.Length then
                places[i] <- places[j]
                places[j] <- displaced
            else
                places[i] <- moved.GetValueOrDefault(j, j)
                moved[j] <- displaced

        if places.Length = count then places else Array.sub places 0 count

    let indices (count: int) (population: int) : Dist<int[]> =
        Require.atLeast (nameof population) 0 population
        Require.within (nameof count) 0 (Math.Min(population, Array.MaxLength)) count

        { new Dist<int[]>() with
            member _.Sample(rng: byref<Rng>) : int[] = shuffleFirst count population &rng

            member _.LogDensity(x: int[]) : float =
                Dense.requireLength (nameof x) count x
                let logChoices (i: int) = log (float (population - i))
                if areDistinctBelow population x then 0.0 - Array.sum (Array.init count logChoices) else -infinity }

    let permutation (count: int) : Dist<int[]> =
        Require.length (nameof count) 0 count
        indices count count

    /// Draws so many of the items, or else all of them.
    let ofItems (count: int option) (items: seq<'T>) : Rand<'T[]> =
        Require.notNull (nameof items) items
        let copy = Array.ofSeq items
        indices (defaultArg count copy.Length) copy.Length |> Rand.map (Array.map (Array.get copy))

    /// The first to finish of a race of exponential clocks whose rates are the weights (Efraimidis and Spirakis, 2006).
    /// Times are compared as logarithms, so the weights may be any distance apart.
    let weighted (count: int) (weights: seq<float>) : Dist<int[]> =
        Require.notNull (nameof weights) weights
        let rates = Rounding.clearNegatives (Array.ofSeq weights)
        Weights.largest (nameof weights) rates |> ignore
        let candidates = Array.init rates.Length id |> Array.filter (fun i -> rates[i] > 0.0)
        let logRates = Array.map log rates

        if count < 0 || count > candidates.Length then
            Require.fail (nameof count) $"be between 0 and {candidates.Length}, the number of positive weights" count

        let logAdd (a: float) (b: float) = Math.Max(a, b) + log1p (exp -(abs (a - b)))

        { new Dist<int[]>() with
            member _.Sample(rng: byref<Rng>) : int[] =
                let times = Array.zeroCreate candidates.Length
                let order = Array.copy candidates
                Bulk.exponentials 1.0 &rng (Span times)

                for k in 0 .. candidates.Length - 1 do
                    times[k] <- log times[k] - logRates[candidates[k]]

                Array.Sort(times, order)
                Array.sub order 0 count

            member _.LogDensity(x: int[]) : float =
                Dense.requireLength (nameof x) count x

                if areDistinctBelow rates.Length x && x |> Array.forall (fun i -> rates[i] > 0.0) then
                    // From the last draw back, so that the weight still in the urn only ever grows.
                    let never =
                        candidates |> Array.except x |> Array.fold (fun sum i -> logAdd sum logRates[i]) -infinity

                    let putBack (i: int) (urn: float, sum: float) =
                        let before = logAdd urn logRates[i]
                        before, sum + (logRates[i] - before)

                    snd (Array.foldBack putBack x (never, 0.0))
                else
                    -infinity }
