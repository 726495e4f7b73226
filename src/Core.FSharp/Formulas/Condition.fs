namespace MonteCarlo

/// An uncertain event, such as a comparison of two uncertain quantities. It is a `Rand<bool>`, so an estimator gives
/// its probability. It cannot be used as a `bool`: to select between values, use `Uncertain.choose` in F# or
/// `Uncertain.If` in C#.
[<Sealed; NoEquality; NoComparison>]
type Condition internal (node: Node) =
    inherit Formula<bool>(TruthSource node)

    member internal _.Node: Node = node

    static member internal NodeOf(name: string, condition: Condition) : Node =
        Require.notNull name condition
        condition.Node

    static member internal Join(operation: Operation, left: Condition, right: Condition) : Condition =
        Condition(Node(operation, [| Condition.NodeOf(nameof left, left); Condition.NodeOf(nameof right, right) |]))

    /// The event that both conditions hold. If one is false, the other may safely involve NaN.
    static member (&&&)(left: Condition, right: Condition) : Condition =
        Condition.Join(Operations.conjunction, left, right)

    /// The event that at least one of two conditions holds. If one is true, the other may safely involve NaN.
    static member (|||)(left: Condition, right: Condition) : Condition =
        Condition.Join(Operations.disjunction, left, right)

    /// The event that the condition does not hold.
    static member op_LogicalNot(condition: Condition) : Condition =
        Condition(Node(Operations.negation, [| Condition.NodeOf(nameof condition, condition) |]))

    /// The event that both conditions hold, or neither does.
    static member op_Equality(left: Condition, right: Condition) : Condition =
        Condition.Join(Operations.equal, left, right)

    /// The event that exactly one of two conditions holds.
    static member op_Inequality(left: Condition, right: Condition) : Condition =
        Condition.op_LogicalNot (Condition.op_Equality (left, right))

    /// The condition's formula as text, shortened if it is long.
    override _.ToString() : string = FormulaText.describe node
