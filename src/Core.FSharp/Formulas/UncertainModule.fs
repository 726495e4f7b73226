// A module cannot span files, and this one lists every function of a formula.
// fsharplint:disable MaxLinesInFile
namespace MonteCarlo.FSharp

open System.Numerics
open MonteCarlo

/// Makes and combines uncertain quantities. They also take + - * / and **, the comparisons .< .<= .> .>=, and F#'s own
/// exp, log, sqrt, abs, sin and the like.
[<RequireQualifiedAccess>]
module Uncertain =
    let private nodes (name: string) (quantities: seq<Uncertain>) : Node[] =
        Require.oneOrMore name "quantity" quantities |> Array.map _.Node

    // Inputs

    /// A constant quantity. The value may be infinite, but not NaN.
    let constant (value: float) : Uncertain = Uncertain.op_Implicit value

    /// <summary>A named constant, which a scenario can change and by which a gradient differentiates.</summary>
    /// <param name="name">The name shown in results.</param>
    /// <param name="value">The constant's value.</param>
    /// <exception cref="T:System.ArgumentException">The name is blank, or the value is not finite.</exception>
    let parameter (name: string) (value: float) : Uncertain =
        Require.finite (nameof value) value
        Uncertain(Node.Constant(Inputs.checkedName name, value))

    let private singleInput (model: Rand<float>) : InputOperation =
        Require.notNull (nameof model) model
        let input = Inputs.ofNumbers model
        input.Copied <- NestedFormulas.graphOf model
        input

    /// An unnamed input that takes one draw from a model in each replication. Every call makes a new, independent
    /// input. If the model is a formula, the input is an independent copy of it, as with `drawNamed`.
    let draw (model: Rand<float>) : Uncertain = Uncertain(Node(singleInput model, [||]))

    /// A named input that takes one draw from any model in each replication. Different inputs of one formula must have
    /// different names. If the model is a formula, the input is an independent copy, which draws all of that formula's
    /// inputs again. A run throws an `ArgumentException` if a named one is also used outside the copy, or in a copy of
    /// another formula. Use `named` to name a draw, and `inputs` to make copies on purpose.
    let drawNamed (name: string) (model: Rand<float>) : Uncertain =
        Uncertain(Node(singleInput model, [||], Inputs.checkedName name))

    /// <summary>
    /// Names a single draw, so that studies rank it, and scenarios and groups of inputs can refer to it. The draw still
    /// shares its parameters with the rest of the formula. Use the result in place of the original: a formula that
    /// holds both throws an <c>ArgumentException</c> when it is first run.
    /// </summary>
    /// <param name="name">The name shown in results. Different inputs of one formula must have different names.</param>
    /// <param name="draw">
    /// A draw from <c>given</c> or <c>Fitting.drawGiven</c>, a compound sum, or an independent input.
    /// </param>
    /// <exception cref="T:System.ArgumentException">
    /// The name is blank, or the quantity is not a single draw, as the sum of two draws is not.
    /// </exception>
    let named (name: string) (draw: Uncertain) : Uncertain =
        let node = Uncertain.NodeOf(nameof draw, draw)

        match box node.Operation with
        | :? InputOperation
        | :? CompoundOperation
        | :? IConditionalDraw ->
            let original = if isNull node.Original then node else node.Original
            Uncertain(Node(node.Operation, node.Operands, Inputs.checkedName name, original))
        | _ ->
            let rule =
                "be a single draw from Given, DrawGiven or Compound, or an independent input (name each draw before "
                + "you calculate with it, or make the quantity an output of the study)"

            raise (Require.error (nameof draw) rule (FormulaText.describe node))

    /// <summary>
    /// Makes an input of a formula, which takes one draw from a distribution in each replication. Every call makes a
    /// new, independent input.
    /// </summary>
    /// <param name="name">The name shown in results. Different inputs of one formula must have different names.</param>
    /// <param name="distribution">The input's distribution.</param>
    /// <exception cref="T:System.ArgumentException">The name is blank.</exception>
    /// <example>
    /// <code lang="fsharp">
    /// let labour = Uncertain.input "labour" (Dist.triangular 80.0 100.0 150.0)
    /// let materials = Uncertain.input "materials" (Dist.normal 50.0 5.0)
    /// let cost = 1.1 * (labour + materials)
    /// printfn $"{cost |> Estimate.mean (Budget.samples 10_000L) |> Rand.eval (Rng.ofSeed 1)}"
    /// </code>
    /// </example>
    let input (name: string) (distribution: Univariate<float>) : Uncertain =
        Require.notNull (nameof distribution) distribution
        drawNamed name distribution

    /// An input with no name, from a distribution or any other model of a count.
    let drawCount<'T when 'T :> IBinaryInteger<'T>> (model: Rand<'T>) : Uncertain =
        Require.notNull (nameof model) model
        Uncertain(Node(Inputs.ofCounts model, [||]))

    /// A named input from a distribution or any other model of a count.
    let countInput<'T when 'T :> IBinaryInteger<'T>> (name: string) (model: Rand<'T>) : Uncertain =
        Require.notNull (nameof model) model
        Uncertain(Node(Inputs.ofCounts model, [||], Inputs.checkedName name))

    let private independent (name: string) (count: int) (input: Operation) : Uncertain[] =
        Require.within (nameof count) 0 Inputs.MaxLength count
        Inputs.indexed (Inputs.checkedName name) count input |> Array.map Uncertain

    /// <summary>Makes several independent inputs from one model, named "name[0]", "name[1]" and so on.</summary>
    /// <param name="name">The name that the inputs share, before the index.</param>
    /// <param name="count">The number of inputs, from 0 to a million.</param>
    /// <param name="model">The distribution or other model of each input.</param>
    /// <exception cref="T:System.ArgumentException">The name is blank, or the count is out of range.</exception>
    let inputs (name: string) (count: int) (model: Rand<float>) : Uncertain[] =
        Require.notNull (nameof model) model
        independent name count (Inputs.ofNumbers model)

    /// Makes up to a million independent inputs from one model of a count, named "name[0]", "name[1]" and so on.
    let countInputs<'T when 'T :> IBinaryInteger<'T>> (name: string) (count: int) (model: Rand<'T>) : Uncertain[] =
        Require.notNull (nameof model) model
        independent name count (Inputs.ofCounts model)

    /// <summary>
    /// Makes an input of each component of a random vector, such as a multivariate normal. They are named "name[0]",
    /// "name[1]" and so on. The vector is drawn one replication at a time.
    /// </summary>
    /// <param name="name">The name of the vector.</param>
    /// <param name="length">The number of components that the model gives, from 1 to a million.</param>
    /// <param name="model">The distribution or other model of the vector.</param>
    /// <exception cref="T:System.ArgumentException">The name is blank, or the length is out of range.</exception>
    let vectorInput (name: string) (length: int) (model: Rand<float[]>) : Uncertain[] =
        Require.within (nameof length) 1 Inputs.MaxLength length
        Require.notNull (nameof model) model
        Inputs.vector name length (fun j -> $"{name}[{j}]") model |> Array.map Uncertain

    /// <summary>
    /// Makes copies of inputs with given Spearman rank correlations, using a Gaussian copula. The copies keep the names
    /// and distributions, and must be used in place of the originals. Ties weaken the correlations of counts.
    /// </summary>
    /// <param name="spearman">The rank correlation matrix, as an array of rows.</param>
    /// <param name="inputs">
    /// Named, independent inputs from univariate distributions, in the order of the matrix.
    /// </param>
    /// <exception cref="T:System.ArgumentException">
    /// The matrix is not a positive semi-definite correlation matrix with a row for each input, or a quantity is not a
    /// named, independent input.
    /// </exception>
    let withSpearman (spearman: float[][]) (inputs: seq<Uncertain>) : Uncertain[] =
        let factor = CorrelationMatrix.ofSpearman (nameof spearman) spearman
        DependentInputs.gaussian factor (nodes (nameof inputs) inputs) |> Array.map Uncertain

    /// Makes copies of named inputs with a given matrix of Kendall's tau, using a Gaussian copula. The copies keep the
    /// names and distributions, and must be used in place of the originals.
    let withKendall (kendall: float[][]) (inputs: seq<Uncertain>) : Uncertain[] =
        let factor = CorrelationMatrix.ofKendall (nameof kendall) kendall
        DependentInputs.gaussian factor (nodes (nameof inputs) inputs) |> Array.map Uncertain

    /// Makes copies of named inputs that are joined by a copula, which is drawn one replication at a time. The copies
    /// keep the names and distributions, and must be used in place of the originals.
    let withCopula (copula: Copula) (inputs: seq<Uncertain>) : Uncertain[] =
        Require.notNull (nameof copula) copula
        DependentInputs.ofCopula copula (nodes (nameof inputs) inputs) |> Array.map Uncertain

    /// <summary>
    /// Makes named inputs with given Spearman rank correlations, using a Gaussian copula. For counts, use
    /// <c>withSpearman</c>.
    /// </summary>
    /// <param name="spearman">The rank correlation matrix, as an array of rows.</param>
    /// <param name="inputs">The name and distribution of each input, in the order of the matrix.</param>
    /// <exception cref="T:System.ArgumentException">
    /// The matrix is not a positive semi-definite correlation matrix, or does not have a row for each input.
    /// </exception>
    /// <example>
    /// <code lang="fsharp">
    /// let costs =
    ///     [ "labour", Dist.normal 100.0 20.0; "steel", Dist.triangular 10.0 20.0 30.0 ]
    ///     |> Uncertain.correlated [| [| 1.0; 0.6 |]; [| 0.6; 1.0 |] |]
    /// let isOver = Uncertain.sum costs .> 150.0
    /// printfn $"{isOver |> Estimate.probability (Budget.samples 10_000L) |> Rand.eval (Rng.ofSeed 1)}"
    /// </code>
    /// </example>
    let correlated (spearman: float[][]) (inputs: seq<string * Univariate<float>>) : Uncertain[] =
        let given = Require.oneOrMore (nameof inputs) "input" inputs

        Require.blaming (nameof inputs) "each have a name and a distribution" [] (fun () ->
            given |> Array.map (fun (name, distribution) -> input name distribution))
        |> withSpearman spearman

    /// A compound sum whose number of terms is an uncertain quantity, which must be whole and not negative. If the term
    /// is a formula, all of its inputs are drawn again for each term, so apply any shared factor to the sum.
    let compoundOf (count: Uncertain) (term: Rand<float>) : Uncertain =
        Require.notNull (nameof term) term
        Uncertain(Node(CompoundOperation(Inputs.ofNumbers term), [| Uncertain.NodeOf(nameof count, count) |]))

    /// <summary>A compound sum: the total of a random number of independent draws, such as a year's claims.</summary>
    /// <param name="count">The distribution of the number of terms.</param>
    /// <param name="term">
    /// The model of one term. If it is a formula, all of its inputs are drawn again for each term, so apply any shared
    /// factor to the sum.
    /// </param>
    /// <exception cref="T:System.ArgumentException">The count's distribution allows negative values.</exception>
    /// <example>
    /// <code lang="fsharp">
    /// let loss = Uncertain.compound (Dist.poisson 3.0) (Dist.logNormal 0.0 1.0)
    /// printfn $"{loss |> Estimate.mean (Budget.samples 10_000L) |> Rand.eval (Rng.ofSeed 1)}"
    /// </code>
    /// </example>
    let compound (count: Univariate<int>) (term: Rand<float>) : Uncertain =
        Require.notNull (nameof count) count
        if count.Minimum < 0 then
            Require.fail (nameof count) "have no negative values" count
        compoundOf (drawCount count) term

    /// A draw from a distribution that depends on several uncertain parameters. The function is called in each
    /// replication with the parameters' values, in an array that it must not keep.
    let givenAll<'T, 'Model when 'T :> INumberBase<'T> and 'Model :> Rand<'T>>
        (distributionOf: float[] -> 'Model)
        (parameters: seq<Uncertain>)
        : Uncertain =
        Require.notNull (nameof distributionOf) distributionOf
        let operation = ConditionalDrawOperation<'T>(fun values -> distributionOf values)
        Uncertain(Node(operation, nodes (nameof parameters) parameters))

    /// A draw from a distribution that depends on an uncertain parameter, as in `rate |> Uncertain.given
    /// Dist.poisson`.
    let given<'T, 'Model when 'T :> INumberBase<'T> and 'Model :> Rand<'T>>
        (distributionOf: float -> 'Model)
        (x: Uncertain)
        : Uncertain =
        Require.notNull (nameof distributionOf) distributionOf
        Require.notNull (nameof x) x
        givenAll<'T, 'Model> (fun values -> distributionOf values[0]) [ x ]

    /// A draw from a distribution that depends on two uncertain parameters, as in `Uncertain.given2 Dist.normal mean
    /// sd`.
    let given2<'T, 'Model when 'T :> INumberBase<'T> and 'Model :> Rand<'T>>
        (distributionOf: float -> float -> 'Model)
        (x: Uncertain)
        (y: Uncertain)
        : Uncertain =
        Require.notNull (nameof distributionOf) distributionOf
        Require.notNull (nameof x) x
        Require.notNull (nameof y) y
        givenAll<'T, 'Model> (fun values -> distributionOf values[0] values[1]) [ x; y ]

    // Conditions

    /// The event that x is less than y.
    let less (x: Uncertain) (y: Uncertain) : Condition = Uncertain.op_LessThan (x, y)

    /// The event that x equals y.
    let equal (x: Uncertain) (y: Uncertain) : Condition = Uncertain.op_Equality (x, y)

    /// <summary>
    /// Selects one of two quantities by a condition, like a spreadsheet's IF. Both are computed in every replication,
    /// and NaN in the one that is not selected is ignored.
    /// </summary>
    /// <param name="condition">The condition to test.</param>
    /// <param name="whenTrue">The result when the condition holds.</param>
    /// <param name="whenFalse">The result when it does not.</param>
    let choose (condition: Condition) (whenTrue: Uncertain) (whenFalse: Uncertain) : Uncertain =
        let operands =
            [| Condition.NodeOf(nameof condition, condition)
               Uncertain.NodeOf(nameof whenTrue, whenTrue)
               Uncertain.NodeOf(nameof whenFalse, whenFalse) |]

        Uncertain(Node(Operations.choose, operands))

    /// A quantity that is 1 when the condition holds and 0 otherwise. Its mean is the condition's probability.
    let indicator (condition: Condition) : Uncertain = Uncertain(Condition.NodeOf(nameof condition, condition))

    // Functions

    /// The greater of two quantities in each replication.
    let max (x: Uncertain) (y: Uncertain) : Uncertain = Uncertain.Apply(Operations.max, x, y)

    /// The lesser of two quantities in each replication.
    let min (x: Uncertain) (y: Uncertain) : Uncertain = Uncertain.Apply(Operations.min, x, y)

    /// <summary>Limits a quantity to a range, as a policy's limit caps a claim.</summary>
    /// <param name="lower">The least result, which may be negative infinity.</param>
    /// <param name="upper">The greatest result, which may be positive infinity.</param>
    /// <param name="x">The quantity to limit.</param>
    /// <exception cref="T:System.ArgumentException">A bound is NaN, or the range contains no finite number.</exception>
    let clamp (lower: float) (upper: float) (x: Uncertain) : Uncertain =
        if not (lower < infinity) then
            Require.fail (nameof lower) "be a number below infinity" lower

        if not (upper >= lower && upper > -infinity) then
            Require.fail (nameof upper) $"be at least lower ({Require.show lower}) and above minus infinity" upper

        min (max x (constant lower)) (constant upper)

    /// The greatest of one or more quantities in each replication.
    let maximum (quantities: seq<Uncertain>) : Uncertain =
        Require.oneOrMore (nameof quantities) "quantity" quantities |> Array.reduce max

    /// The least of one or more quantities in each replication.
    let minimum (quantities: seq<Uncertain>) : Uncertain =
        Require.oneOrMore (nameof quantities) "quantity" quantities |> Array.reduce min

    /// The sum of the quantities in each replication. It is 0 if there are none.
    let sum (quantities: seq<Uncertain>) : Uncertain =
        match Require.items (nameof quantities) quantities with
        | [||] -> Uncertain.Zero
        | terms -> Array.reduce (+) terms

    /// The average of one or more quantities in each replication. For the mean over replications, use `Estimate.mean`.
    let mean (quantities: seq<Uncertain>) : Uncertain =
        let terms = Require.oneOrMore (nameof quantities) "quantity" quantities
        sum terms / float terms.Length

    /// <summary>
    /// The net present value: the sum of cash flow k divided by (1 + rate)^k, for k from 0. The first cash flow is not
    /// discounted.
    /// </summary>
    /// <param name="rate">The discount rate for one period, such as 0.05.</param>
    /// <param name="cashFlows">The cash flows at times 0, 1, 2 and so on.</param>
    /// <exception cref="T:System.ArgumentException">
    /// There are no cash flows, or the rate is a constant of -1 or less.
    /// </exception>
    let netPresentValue (rate: Uncertain) (cashFlows: seq<Uncertain>) : Uncertain =
        Require.notNull (nameof rate) rate
        let flows = Require.oneOrMore (nameof cashFlows) "cash flow" cashFlows

        match rate.Node.Operation with
        | :? ConstantOperation as fixedRate when fixedRate.Value <= -1.0 ->
            Require.fail (nameof rate) "be above -1" fixedRate.Value
        | _ -> ()

        let discount = 1.0 / (1.0 + rate)
        flows |> Array.reduceBack (fun flow later -> flow + discount * later)

    /// <summary>Interpolates linearly in a table. Outside the table, the result is the first or the last y.</summary>
    /// <param name="xs">The table's x values, in strictly increasing order.</param>
    /// <param name="ys">The y value at each x.</param>
    /// <param name="x">The quantity to look up.</param>
    /// <exception cref="T:System.ArgumentException">
    /// The xs do not increase, or the xs and ys differ in length.
    /// </exception>
    let interpolate (xs: seq<float>) (ys: seq<float>) (x: Uncertain) : Uncertain =
        Uncertain.Apply(Interpolation.create xs ys, x)

    /// The cdf of the standard normal distribution.
    let normalCdf (x: Uncertain) : Uncertain = Uncertain.Apply(Operations.normalCdf, x)

    /// The quantile function of the standard normal distribution.
    let normalQuantile (x: Uncertain) : Uncertain = Uncertain.Apply(Operations.normalQuantile, x)

    /// Applies your own pure function to several quantities. It is called in each replication with their values, in an
    /// array that it must not keep.
    let mapAll (mapping: float[] -> float) (quantities: seq<Uncertain>) : Uncertain =
        Require.notNull (nameof mapping) mapping
        Uncertain(Node(FunctionOperation mapping, nodes (nameof quantities) quantities))

    /// Applies your own pure function to a quantity. It is called once in each replication.
    let map (mapping: float -> float) (x: Uncertain) : Uncertain =
        Require.notNull (nameof mapping) mapping
        Uncertain.Apply(FunctionOperation(fun values -> mapping values[0]), x)

    /// Applies your own pure function to two quantities. It is called once in each replication.
    let map2 (mapping: float -> float -> float) (x: Uncertain) (y: Uncertain) : Uncertain =
        Require.notNull (nameof mapping) mapping
        let call = OptimizedClosures.FSharpFunc<float, float, float>.Adapt mapping
        Uncertain.Apply(FunctionOperation(fun values -> call.Invoke(values[0], values[1])), x, y)

    // Several outputs

    /// A model of the values of one or more quantities, as an array, computed from the same draws of their inputs.
    let together (quantities: seq<Uncertain>) : Rand<float[]> =
        Formula(VectorSource(nodes (nameof quantities) quantities))

    /// Makes a value of any type from two quantities, computed from the same draws of their inputs. `Rand.map2` would
    /// draw the two independently.
    let combine (mapping: float -> float -> 'T) (x: Uncertain) (y: Uncertain) : Rand<'T> =
        Require.notNull (nameof mapping) mapping
        let call = OptimizedClosures.FSharpFunc<float, float, 'T>.Adapt mapping
        let source = PairSource(Uncertain.NodeOf(nameof x, x), Uncertain.NodeOf(nameof y, y))
        Formula(MappedSource(source, (fun (struct (first, second)) -> call.Invoke(first, second))))

    /// A model of two quantities, computed from the same draws of their inputs, as a ratio or a control variate needs.
    /// `Rand.zip` would draw the two independently.
    let pair (x: Uncertain) (y: Uncertain) : Rand<float * float> = combine (fun first second -> first, second) x y

    // Derivatives

    /// <summary>
    /// Estimates the mean of a formula and its derivatives by all of its named parameters, in one reverse sweep. Jumps
    /// that a parameter moves are smoothed by a kernel, whose bias the result states. Draws made by <c>given</c> are
    /// differentiated through their distribution.
    /// </summary>
    /// <param name="budget">The number of samples, or a target for the error of the mean (not of the derivatives).</param>
    /// <param name="quantity">A formula with at least one <c>parameter</c>. For a probability, use <c>indicator</c>.</param>
    /// <exception cref="T:System.ArgumentException">
    /// The formula has no parameter, or a parameter reaches a step that has no derivative. Some such steps are found
    /// only when the estimator runs.
    /// </exception>
    let gradient (budget: Budget) (quantity: Uncertain) : Rand<GradientEstimate> =
        Require.notNull (nameof budget) budget
        Gradient.estimate budget (Uncertain.NodeOf(nameof quantity, quantity))

    /// <summary>
    /// Estimates the second derivatives of a formula's mean by some of its parameters, and its gradient. They are
    /// central differences of the gradient on common random numbers, whose bias the result states. Each name costs four
    /// more gradients.
    /// </summary>
    /// <param name="budget">The number of samples, or a target for the error of the mean (not of the derivatives).</param>
    /// <param name="names">The names of 1 to 50 parameters. The result has the second derivative by each pair.</param>
    /// <param name="quantity">The formula.</param>
    /// <exception cref="T:System.ArgumentException">
    /// A name is not that of a parameter, or a parameter reaches a step that has no derivative.
    /// </exception>
    let hessian (budget: Budget) (names: seq<string>) (quantity: Uncertain) : Rand<HessianEstimate> =
        Require.notNull (nameof budget) budget
        let chosen = Require.oneOrMore (nameof names) "name" names
        Hessian.estimate budget chosen (Uncertain.NodeOf(nameof quantity, quantity))
