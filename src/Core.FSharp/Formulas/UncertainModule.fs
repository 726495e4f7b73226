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

    /// A fixed number. It may be infinite, but not NaN.
    let constant (value: float) : Uncertain = Uncertain.op_Implicit value

    /// A fixed, finite number with a name, by which it is printed and by which `gradient` differentiates.
    let parameter (name: string) (value: float) : Uncertain =
        Require.finite (nameof value) value
        Uncertain(Node.Constant(Inputs.checkedName name, value))

    /// An input with no name, which is one draw from any model in each run. Every call makes an independent input, also
    /// where the model is itself a formula.
    let draw (model: Rand<float>) : Uncertain =
        Require.notNull (nameof model) model
        Uncertain(Node(Inputs.ofNumbers model, [||]))

    /// `draw` with a name. A formula that holds two different inputs of one name is refused when it is first run.
    let drawNamed (name: string) (model: Rand<float>) : Uncertain =
        Require.notNull (nameof model) model
        Uncertain(Node(Inputs.ofNumbers model, [||], Inputs.checkedName name))

    /// A named input from a distribution. A formula that holds two different inputs of one name is refused when it is
    /// first run.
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
        Inputs.indexed (Inputs.checkedName name) count (fun _ -> input) [||] |> Array.map Uncertain

    /// Up to a million independent inputs from one model, named "name[0]", "name[1]" and so on.
    let inputs (name: string) (count: int) (model: Rand<float>) : Uncertain[] =
        Require.notNull (nameof model) model
        independent name count (Inputs.ofNumbers model)

    /// `inputs` from a model of a count.
    let countInputs<'T when 'T :> IBinaryInteger<'T>> (name: string) (count: int) (model: Rand<'T>) : Uncertain[] =
        Require.notNull (nameof model) model
        independent name count (Inputs.ofCounts model)

    /// The components of one draw from a model of a vector of this length, such as a multivariate normal. They are named
    /// "name[0]", "name[1]" and so on. The model is drawn row by row.
    let vectorInput (name: string) (length: int) (model: Rand<float[]>) : Uncertain[] =
        Require.within (nameof length) 1 Inputs.MaxLength length
        Require.notNull (nameof model) model
        let vector = Node(VectorInputOperation(length, model), [||], Inputs.checkedName name)
        Inputs.indexed name length (fun j -> ComponentOperation j) [| vector |] |> Array.map Uncertain

    /// New inputs with the names and distributions of these, of numbers or counts, and with this matrix of Spearman's
    /// rank correlations, by a Gaussian copula. Use them in place of the originals. Ties weaken a count's correlations.
    let withSpearman (spearman: float[][]) (inputs: seq<Uncertain>) : Uncertain[] =
        let factor = CorrelationMatrix.ofSpearman (nameof spearman) spearman
        DependentInputs.gaussian factor (nodes (nameof inputs) inputs) |> Array.map Uncertain

    /// `withSpearman` for a matrix of Kendall's tau.
    let withKendall (kendall: float[][]) (inputs: seq<Uncertain>) : Uncertain[] =
        let factor = CorrelationMatrix.ofKendall (nameof kendall) kendall
        DependentInputs.gaussian factor (nodes (nameof inputs) inputs) |> Array.map Uncertain

    /// `withSpearman` for the dependence of any copula, which is drawn row by row.
    let withCopula (copula: Copula) (inputs: seq<Uncertain>) : Uncertain[] =
        Require.notNull (nameof copula) copula
        DependentInputs.ofCopula copula (nodes (nameof inputs) inputs) |> Array.map Uncertain

    /// Named inputs with this matrix of Spearman's rank correlations, by a Gaussian copula. A matrix that is not
    /// positive semi-definite is refused. For counts, use `withSpearman`.
    let correlated (spearman: float[][]) (inputs: seq<string * Univariate<float>>) : Uncertain[] =
        let given = Require.oneOrMore (nameof inputs) "input" inputs

        Require.blaming (nameof inputs) "each have a name and a distribution" [] (fun () ->
            given |> Array.map (fun (name, distribution) -> input name distribution))
        |> withSpearman spearman

    /// The sum of as many independent draws of a term as an uncertain count says. A term that is a formula has all of
    /// its inputs drawn anew each time, so apply a factor that the terms share to the sum.
    let compoundOf (count: Uncertain) (term: Rand<float>) : Uncertain =
        Require.notNull (nameof term) term
        Uncertain(Node(CompoundOperation(Inputs.ofNumbers term), [| Uncertain.NodeOf(nameof count, count) |]))

    /// The sum of a random number of independent draws, such as a year's claims. The count is never negative.
    let compound (count: Univariate<int>) (term: Rand<float>) : Uncertain =
        Require.notNull (nameof count) count
        if count.Minimum < 0 then
            Require.fail (nameof count) "have no negative values" count
        compoundOf (drawCount count) term

    /// A draw from the distribution, of numbers or counts, that some uncertain parameters select. The function is called
    /// for each row, with an array that it must not keep.
    let givenAll<'T, 'Model when 'T :> INumberBase<'T> and 'Model :> Rand<'T>>
        (distributionOf: float[] -> 'Model)
        (parameters: seq<Uncertain>)
        : Uncertain =
        Require.notNull (nameof distributionOf) distributionOf
        let operation = ConditionalDrawOperation<'T>(fun values -> distributionOf values)
        Uncertain(Node(operation, nodes (nameof parameters) parameters))

    /// A draw from the distribution that an uncertain parameter selects: `rate |> Uncertain.given Dist.poisson`.
    let given<'T, 'Model when 'T :> INumberBase<'T> and 'Model :> Rand<'T>>
        (distributionOf: float -> 'Model)
        (x: Uncertain)
        : Uncertain =
        Require.notNull (nameof distributionOf) distributionOf
        Require.notNull (nameof x) x
        givenAll<'T, 'Model> (fun values -> distributionOf values[0]) [ x ]

    /// A draw from the distribution that two uncertain parameters select: `Uncertain.given2 Dist.normal mean sd`.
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

    /// The event that the first is below the second.
    let less (x: Uncertain) (y: Uncertain) : Condition = Uncertain.op_LessThan (x, y)

    /// The event that the two are equal.
    let equal (x: Uncertain) (y: Uncertain) : Condition = Uncertain.op_Equality (x, y)

    /// If, then, else. Both branches are computed in every run, and NaN in the one not taken does no harm.
    let choose (condition: Condition) (whenTrue: Uncertain) (whenFalse: Uncertain) : Uncertain =
        let operands =
            [| Condition.NodeOf(nameof condition, condition)
               Uncertain.NodeOf(nameof whenTrue, whenTrue)
               Uncertain.NodeOf(nameof whenFalse, whenFalse) |]

        Uncertain(Node(Operations.choose, operands))

    /// 1 where the condition holds, and 0 where it does not.
    let indicator (condition: Condition) : Uncertain = Uncertain(Condition.NodeOf(nameof condition, condition))

    // Functions

    /// The greater of two.
    let max (x: Uncertain) (y: Uncertain) : Uncertain = Uncertain.Apply(Operations.max, x, y)

    /// The lesser of two.
    let min (x: Uncertain) (y: Uncertain) : Uncertain = Uncertain.Apply(Operations.min, x, y)

    /// The nearest value from lower to upper. Either may be infinite.
    let clamp (lower: float) (upper: float) (x: Uncertain) : Uncertain =
        if not (lower < infinity) then
            Require.fail (nameof lower) "be a number below infinity" lower

        if not (upper >= lower && upper > -infinity) then
            Require.fail (nameof upper) $"be at least lower ({Require.show lower}) and above minus infinity" upper

        min (max x (constant lower)) (constant upper)

    /// The greatest of one or more.
    let maximum (quantities: seq<Uncertain>) : Uncertain =
        Require.oneOrMore (nameof quantities) "quantity" quantities |> Array.reduce max

    /// The least of one or more.
    let minimum (quantities: seq<Uncertain>) : Uncertain =
        Require.oneOrMore (nameof quantities) "quantity" quantities |> Array.reduce min

    /// The sum, which is 0 for none.
    let sum (quantities: seq<Uncertain>) : Uncertain =
        match Require.items (nameof quantities) quantities with
        | [||] -> Uncertain.Zero
        | terms -> Array.reduce (+) terms

    /// The arithmetic mean of one or more, within each run. `Estimate.mean` gives the mean over runs.
    let mean (quantities: seq<Uncertain>) : Uncertain =
        let terms = Require.oneOrMore (nameof quantities) "quantity" quantities
        sum terms / float terms.Length

    /// The sum of cash flow k over (1 + rate)^k, for k from 0. The first flow is therefore not discounted.
    let netPresentValue (rate: Uncertain) (cashFlows: seq<Uncertain>) : Uncertain =
        Require.notNull (nameof rate) rate
        let flows = Require.oneOrMore (nameof cashFlows) "cash flow" cashFlows

        match rate.Node.Operation with
        | :? ConstantOperation as fixedRate when fixedRate.Value <= -1.0 ->
            Require.fail (nameof rate) "be above -1" fixedRate.Value
        | _ -> ()

        let discount = 1.0 / (1.0 + rate)
        flows |> Array.reduceBack (fun flow later -> flow + discount * later)

    /// Linear interpolation in a table whose xs increase. Beyond the table's ends it keeps the first or the last y.
    let interpolate (xs: seq<float>) (ys: seq<float>) (x: Uncertain) : Uncertain =
        Uncertain.Apply(Interpolation.create xs ys, x)

    /// The cdf of the standard normal distribution.
    let normalCdf (x: Uncertain) : Uncertain = Uncertain.Apply(Operations.normalCdf, x)

    /// The quantile function of the standard normal distribution.
    let normalQuantile (x: Uncertain) : Uncertain = Uncertain.Apply(Operations.normalQuantile, x)

    /// Any pure function of several numbers as a step. It is called for each row, with an array that it must not keep.
    let mapAll (mapping: float[] -> float) (quantities: seq<Uncertain>) : Uncertain =
        Require.notNull (nameof mapping) mapping
        Uncertain(Node(FunctionOperation mapping, nodes (nameof quantities) quantities))

    /// Any pure function of a number as a step. It is called for each row.
    let map (mapping: float -> float) (x: Uncertain) : Uncertain =
        Require.notNull (nameof mapping) mapping
        Uncertain.Apply(FunctionOperation(fun values -> mapping values[0]), x)

    /// Any pure function of two numbers as a step. It is called for each row.
    let map2 (mapping: float -> float -> float) (x: Uncertain) (y: Uncertain) : Uncertain =
        Require.notNull (nameof mapping) mapping
        let call = OptimizedClosures.FSharpFunc<float, float, float>.Adapt mapping
        Uncertain.Apply(FunctionOperation(fun values -> call.Invoke(values[0], values[1])), x, y)

    // Several outputs

    /// The values of one or more quantities from the same draws of their inputs, for `Estimate.means` or `Rand.map`.
    let together (quantities: seq<Uncertain>) : Rand<float[]> =
        Formula(VectorSource(nodes (nameof quantities) quantities))

    /// Any value made of two quantities from the same draws of their inputs. `Rand.map2` would draw each on its own.
    let combine (mapping: float -> float -> 'T) (x: Uncertain) (y: Uncertain) : Rand<'T> =
        Require.notNull (nameof mapping) mapping
        let call = OptimizedClosures.FSharpFunc<float, float, 'T>.Adapt mapping
        let source = PairSource(Uncertain.NodeOf(nameof x, x), Uncertain.NodeOf(nameof y, y))
        Formula(MappedSource(source, (fun (struct (first, second)) -> call.Invoke(first, second))))

    /// Two quantities from the same draws of their inputs, for `Estimate.ratio` or a control variate.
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

/// Makes and combines uncertain events. They also take &&& for "and" and ||| for "or".
[<RequireQualifiedAccess>]
module Condition =
    /// A named event that happens with probability p, independently of every other input.
    let chance (name: string) (p: float) : Condition = Condition((Uncertain.countInput name (Dist.bernoulli p)).Node)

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
