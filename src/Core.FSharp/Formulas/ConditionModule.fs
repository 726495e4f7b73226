namespace MonteCarlo.FSharp

open MonteCarlo

/// Makes and combines uncertain events. They also take &&& for "and" and ||| for "or".
[<RequireQualifiedAccess>]
module Condition =
    /// <summary>A named event that happens with a given probability, independently of every other input.</summary>
    /// <param name="name">The name shown in results.</param>
    /// <param name="p">The probability, from 0 to 1.</param>
    /// <exception cref="T:System.ArgumentException">The name is blank, or p is not a probability.</exception>
    let chance (name: string) (p: float) : Condition = Condition((Uncertain.countInput name (Dist.bernoulli p)).Node)

    /// <summary>
    /// A named event whose probability is itself uncertain. Events that are given the same probability share its value
    /// in each replication, and are otherwise independent.
    /// </summary>
    /// <remarks>
    /// For <c>Study.rareEvent</c>, or for a gradient where p can be exactly 0 or 1, write the event as
    /// <c>Uncertain.input name (Dist.uniform 0.0 1.0) .&lt; p</c> instead.
    /// </remarks>
    /// <param name="name">The name shown in results.</param>
    /// <param name="p">The probability. A value outside the range from 0 to 1 stops the run.</param>
    /// <exception cref="T:System.ArgumentException">The name is blank.</exception>
    let chanceGiven (name: string) (p: Uncertain) : Condition =
        Require.notNull (nameof p) p
        Condition((Uncertain.given<int, Univariate<int>> Dist.bernoulli p |> Uncertain.named name).Node)

    /// The event that a condition does not hold.
    let not (condition: Condition) : Condition = Condition.op_LogicalNot condition

    let private join (operation: Operation) (ofNone: float) (conditions: seq<Condition>) : Condition =
        match Require.items (nameof conditions) conditions with
        | [||] -> Condition(Node.Constant(null, ofNone))
        | parts -> parts |> Array.reduce (fun left right -> Condition.Join(operation, left, right))

    /// The event that every condition holds.
    let all (conditions: seq<Condition>) : Condition = join Operations.conjunction 1.0 conditions

    /// The event that at least one condition holds.
    let any (conditions: seq<Condition>) : Condition = join Operations.disjunction 0.0 conditions
