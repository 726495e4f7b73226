namespace MonteCarlo.FSharp

open MonteCarlo

/// Small random changes to an array, for annealing and for genetic algorithms. Each gives a new array.
[<RequireQualifiedAccess>]
module Mutation =
    let private atTwoIndices (change: struct (int * int) -> 'T[] -> 'T[]) (items: 'T[]) : Rand<'T[]> =
        Require.notNull (nameof items) items
        let kept = Array.copy items

        if kept.Length < 2 then
            Rand.define (Sampler(fun _ -> Array.copy kept))
        else
            IndexPairs.pair kept.Length |> Rand.map (fun indices -> change indices kept)

    /// Exchanges two randomly chosen items of an array.
    let swap (items: 'T[]) : Rand<'T[]> = atTwoIndices IndexPairs.swapped items

    /// Reverses a random segment of two or more items. In a tour this 2-opt move replaces two edges.
    let twoOpt (items: 'T[]) : Rand<'T[]> = atTwoIndices IndexPairs.reversed items

    /// A mutation that replaces each item, with probability `rate`, by a draw from `change` at that item.
    let each (rate: float) (change: 'T -> #Rand<'T>) : 'T[] -> Rand<'T[]> =
        Require.probability (nameof rate) rate
        Require.notNull (nameof change) change

        fun items ->
            Require.notNull (nameof items) items
            let kept = Array.copy items

            Rand.define (
                Sampler(fun rng ->
                    let copy = Array.copy kept

                    for i in 0 .. copy.Length - 1 do
                        if Direct.uniform &rng < rate then
                            copy[i] <- (change copy[i] :> Rand<'T>).Sample &rng

                    copy)
            )

    /// A mutation that flips each bit with probability `rate`. The usual rate is 1 divided by the number of bits.
    let flip (rate: float) : bool[] -> Rand<bool[]> = each rate (not >> Rand.constant)
