namespace MonteCarlo

open System
open System.Collections.Generic

/// A named parameter or derived quantity: where its numbers start in a point, and how many there are (-1 for a number).
[<Struct; NoEquality; NoComparison>]
type internal Declaration = { Label: string; Start: int; Length: int }

/// What a posterior's function declares, in order. It is filled in the first call, and only read afterwards.
[<Sealed>]
type internal Declarations() =
    member val InOrder: ResizeArray<Declaration> = ResizeArray()
    member val ByName: Dictionary<string, Declaration> = Dictionary()

    /// A name for each number, such as "theta[2]".
    member val Names: ResizeArray<string> = ResizeArray()

    /// The number of unconstrained coordinates.
    member val Dimension: int = 0 with get, set

    member this.Add(name: string, length: int) : unit =
        Require.notNull (nameof name) name

        if String.IsNullOrWhiteSpace name || name.Contains '[' then
            Require.fail (nameof name) "be neither blank nor hold '['" $"'{name}'"

        let declared = { Label = name; Start = this.Names.Count; Length = length }
        if not (this.ByName.TryAdd(name, declared)) then
            Require.fail (nameof name) "be declared once" $"{name} twice"
        this.InOrder.Add declared
        if length < 0 then this.Names.Add name

        for i in 0 .. length - 1 do
            this.ByName[$"{name}[{i}]"] <- { declared with Start = this.Names.Count; Length = -1 }
            this.Names.Add $"{name}[{i}]"

/// Declares a posterior's parameters and gives their values. Each method maps unconstrained coordinates to the
/// parameter's range, and accounts for the Jacobian, so the log density is written for the parameters as they are.
/// Every call of the posterior's function must declare the same things in the same order.
[<Sealed>]
type Unknowns internal (declarations: Declarations, isFirst: bool, point: VarVector, values: float[]) =
    let evaluationId = Tape.CurrentEvaluationId
    let mutable taken = 0
    let mutable declared = 0
    let mutable logJacobian = Var.Zero

    let changed () : unit =
        invalidOp
            "A posterior must declare the same parameters and derived quantities, in the same order, at every point. Move the declarations out of any branch."

    let take (count: int) : VarVector =
        Tape.Of evaluationId |> ignore
        taken <- taken + count
        if not isFirst && taken > point.Length then changed ()
        if isFirst then VarVector.Init(count, (fun _ -> Var.Zero)) else point.Slice(taken - count, count)

    let declare (name: string) (length: int) : int =
        Tape.Of evaluationId |> ignore
        if isFirst then declarations.Add(name, length)
        if declared >= declarations.InOrder.Count then changed ()
        let expected = declarations.InOrder[declared]
        if expected.Label <> name || expected.Length <> length then changed ()
        declared <- declared + 1
        expected.Start

    let number (name: string) (x: Var) : Var =
        let start = declare name -1
        if not (isNull values) then values[start] <- x.Value
        x

    let vector (name: string) (x: VarVector) : VarVector =
        let start = declare name x.Length
        if not (isNull values) then x.TapeSlice.Values.CopyTo(values, start)
        x

    /// Each entry gets a name of its own.
    let requireLength (least: int) (length: int) : unit = Require.within (nameof length) least 10_000_000 length

    let coordinates (length: int) : VarVector =
        requireLength 1 length
        take length

    let between (lower: Var) (upper: Var) (u: VarVector) : VarVector =
        // Ends that depend on other parameters may cross at some points, where the log of the width is NaN.
        if lower.EvaluationId = 0 && upper.EvaluationId = 0 && isFirst then
            Require.finite (nameof lower) lower.Value
            Require.finite (nameof upper) upper.Value

            if not (upper.Value > lower.Value) then
                Require.fail (nameof upper) $"be above {Require.show lower.Value}" upper.Value

        let width = upper - lower
        logJacobian <- logJacobian + float u.Length * Var.Log width + (u - 2.0 * VarVector.Softplus u).Sum()
        lower + width * VarVector.Logistic u

    /// Ends a call of the posterior's function, and gives the log Jacobian of all the transforms.
    member internal _.Finish() : Var =
        if isFirst then declarations.Dimension <- taken
        if taken <> declarations.Dimension || declared <> declarations.InOrder.Count then
            changed ()
        logJacobian

    /// A real number.
    member _.Real(name: string) : Var = number name (take 1).[0]

    /// A vector of real numbers.
    member _.Real(name: string, length: int) : VarVector = vector name (coordinates length)

    /// A positive number.
    member _.Positive(name: string) : Var =
        let u = (take 1)[0]
        logJacobian <- logJacobian + u
        number name (Var.Exp u)

    /// A vector of positive numbers.
    member _.Positive(name: string, length: int) : VarVector =
        let u = coordinates length
        logJacobian <- logJacobian + u.Sum()
        vector name (VarVector.Exp u)

    /// A number between two finite ends, which may depend on parameters declared before it.
    member _.Interval(name: string, lower: Var, upper: Var) : Var = number name (between lower upper (take 1)).[0]

    /// A vector of numbers, each between the same two finite ends.
    member _.Interval(name: string, lower: Var, upper: Var, length: int) : VarVector =
        vector name (between lower upper (coordinates length))

    /// A number between two fixed, finite ends.
    member this.Interval(name: string, lower: float, upper: float) : Var =
        this.Interval(name, Var.Constant lower, Var.Constant upper)

    /// A vector of numbers, each between the same two fixed, finite ends.
    member this.Interval(name: string, lower: float, upper: float, length: int) : VarVector =
        this.Interval(name, Var.Constant lower, Var.Constant upper, length)

    /// A vector of real numbers in increasing order.
    member _.Ordered(name: string, length: int) : VarVector =
        let u = coordinates length
        let entries = Array.create length u[0]

        for i in 1 .. length - 1 do
            entries[i] <- entries[i - 1] + Var.Exp u[i]
            logJacobian <- logJacobian + u[i]

        vector name (VarVector.Of entries)

    /// A vector of two or more positive numbers that sum to one.
    member _.Simplex(name: string, length: int) : VarVector =
        requireLength 2 length
        let u = take (length - 1)
        // The softmax of a vector that sums to zero, in an orthonormal (Helmert) basis so that no entry is special.
        let logits = Array.zeroCreate<Var> length
        let mutable later = Var.Zero

        for i in length - 1 .. -1 .. 1 do
            let share = u[i - 1] / sqrt (float i * float (i + 1))
            logits[i] <- later - float i * share
            later <- later + share

        logits[0] <- later
        let centred = VarVector.Of logits
        let logs = centred - centred.LogSumExp()
        logJacobian <- logJacobian + logs.Sum() + 0.5 * log (float length)
        vector name (VarVector.Exp logs)

    /// Reports a function of the parameters under a name, and returns it.
    member _.Derived(name: string, value: Var) : Var = number name value

    /// Reports a vector function of the parameters under a name, and returns it.
    member _.Derived(name: string, value: VarVector) : VarVector = vector name value
