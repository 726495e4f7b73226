namespace MonteCarlo

/// An uncertain event, such as a comparison of two uncertain quantities. It is a `Rand<bool>`, so an estimator gives its
/// probability. It is no `bool`: choose between values with `Uncertain.choose`, or `Uncertain.If` in C#.
[<Sealed; NoEquality; NoComparison>]
type Condition internal (node: Node) =
    inherit Formula<bool>(TruthSource node)

    member internal _.Node: Node = node

    static member internal NodeOf(name: string, condition: Condition) : Node =
        Require.notNull name condition
        condition.Node

    static member internal Join(operation: Operation, left: Condition, right: Condition) : Condition =
        Condition(Node(operation, [| Condition.NodeOf(nameof left, left); Condition.NodeOf(nameof right, right) |]))

    /// Both hold. Where one is false, the other may be undefined, as a comparison with NaN is.
    static member (&&&)(left: Condition, right: Condition) : Condition =
        Condition.Join(Operations.conjunction, left, right)

    /// At least one holds. Where one is true, the other may be undefined.
    static member (|||)(left: Condition, right: Condition) : Condition =
        Condition.Join(Operations.disjunction, left, right)

    /// It does not hold.
    static member op_LogicalNot(condition: Condition) : Condition =
        Condition(Node(Operations.negation, [| Condition.NodeOf(nameof condition, condition) |]))

    /// Both hold, or neither does.
    static member op_Equality(left: Condition, right: Condition) : Condition =
        Condition.Join(Operations.equal, left, right)

    /// Exactly one holds.
    static member op_Inequality(left: Condition, right: Condition) : Condition =
        Condition.op_LogicalNot (Condition.op_Equality (left, right))

    /// The formula, cut short if it is long.
    override _.ToString() : string = FormulaText.describe node
