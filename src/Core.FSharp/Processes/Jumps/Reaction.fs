namespace MonteCarlo

/// A reaction under mass action. It fires at its rate constant times the number of ways to choose its reactants, so
/// one that consumes two of a species with count x fires at rate * x (x - 1) / 2.
[<Sealed>]
type Reaction private (rate: float, taken: int[], made: int[]) =
    static let counts (name: string) (values: seq<int>) : int[] =
        Require.notNull name values
        let copy = Array.ofSeq values

        for count in copy do
            Require.atLeast name 0 count

        copy

    do
        Require.nonNegative (nameof rate) rate
        Dense.requireLength "produced" taken.Length made

    /// A reaction from its rate constant and how many of each species it consumes and produces.
    static member Create(rate: float, consumed: seq<int>, produced: seq<int>) : Reaction =
        Reaction(rate, counts (nameof consumed) consumed, counts (nameof produced) produced)

    static member internal Counts(name: string, values: seq<int>) : int[] = counts name values

    member internal _.Species: int = taken.Length

    member internal _.Propensity(state: int[]) : float =
        let mutable ways = rate

        for s in 0 .. taken.Length - 1 do
            if state[s] < taken[s] then
                ways <- 0.0
            else
                for k in 0 .. taken[s] - 1 do
                    ways <- ways * float (state[s] - k) / float (k + 1)

        ways

    member internal _.Apply(state: int[]) : int[] =
        state |> Array.mapi (fun s count -> Jumps.add count (made[s] - taken[s]))

namespace MonteCarlo.FSharp

open MonteCarlo

/// Makes reactions for `JumpProcess.reactions`.
[<RequireQualifiedAccess>]
module Reaction =
    /// A reaction from its rate constant and how many of each species it consumes and produces.
    let create (rate: float) (consumed: seq<int>) (produced: seq<int>) : Reaction =
        Reaction.Create(rate, consumed, produced)
