namespace MonteCarlo

open System
open MonteCarlo.FSharp

/// An uncertain quantity, as a number of the quadratic-exponential scheme.
[<Struct; NoEquality; NoComparison>]
type internal FormulaNumber =
    { Quantity: Uncertain }

    interface ISchemeNumber<FormulaNumber> with
        static member Of(value: float) : FormulaNumber = { Quantity = Uncertain.constant value }
        static member Add(a: FormulaNumber, b: FormulaNumber) : FormulaNumber = { Quantity = a.Quantity + b.Quantity }
        static member Subtract(a: FormulaNumber, b: FormulaNumber) : FormulaNumber =
            { Quantity = a.Quantity - b.Quantity }
        static member Multiply(a: FormulaNumber, b: FormulaNumber) : FormulaNumber =
            { Quantity = a.Quantity * b.Quantity }
        static member Divide(a: FormulaNumber, b: FormulaNumber) : FormulaNumber =
            { Quantity = a.Quantity / b.Quantity }
        static member Min(a: FormulaNumber, b: FormulaNumber) : FormulaNumber =
            { Quantity = Uncertain.min a.Quantity b.Quantity }
        static member Max(a: FormulaNumber, b: FormulaNumber) : FormulaNumber =
            { Quantity = Uncertain.max a.Quantity b.Quantity }

        /// A gradient would smooth a comparison. This ramp is so steep that no double lies on it, and its square has no
        /// slope at the bound itself, so the derivative is zero everywhere.
        static member Above(a: FormulaNumber, bound: float) : FormulaNumber =
            { Quantity = Uncertain.clamp 0.0 1.0 ((a.Quantity - bound) * (1e17 / bound)) ** 2.0 }

        static member Sqrt(a: FormulaNumber) : FormulaNumber = { Quantity = sqrt a.Quantity }
        static member Log(a: FormulaNumber) : FormulaNumber = { Quantity = log a.Quantity }

/// Heston's model after a step. The log return lacks the drift, and half the logarithm of the correction's product.
[<NoEquality; NoComparison>]
type internal HestonState = { Variance: Uncertain; LogReturn: Uncertain; Product: Uncertain }

/// All steps of Heston's model for fixed parameters, in a vector kernel. Its values are the kernel's working columns,
/// the state at time 0, and the state after each step. A step takes a normal, a uniform and another normal.
[<Sealed>]
type internal HestonOperation(start: float, steps: HestonCoefficients<float>[]) =
    inherit Operation()

    let kernelOf (stride: int) (step: int) : HestonKernel =
        let before = HestonOperation.IndexOf step
        let product = 2 + (if step % QuadraticExponential.StepsInProduct = 0 then HestonOperation.IndexOf 0 else before)
        let columns =
            { Stride = stride
              Before = before * stride
              Product = product * stride
              After = (before + 3) * stride }
        HestonKernel(steps[step], columns)

    /// The working columns are cleared too, since the rows that pad a block get no inputs.
    let reset (cells: Span<float>) (stride: int) : unit =
        let first = HestonOperation.IndexOf 0 * stride
        cells.Slice(0, first).Fill 0.5
        cells.Slice(first, stride).Fill start
        cells.Slice(first + stride, stride).Clear()
        cells.Slice(first + 2 * stride, stride).Fill 1.0

    /// The first of the three values of the state after so many steps.
    static member IndexOf(steps: int) : int = HestonLanes.Working + 3 * steps

    override _.Symbol: string = "heston"
    override _.IsRandom: bool = true
    override _.Width: int = HestonOperation.IndexOf(steps.Length + 1)
    override _.Dimensions: bool[] option = Some(Array.init (3 * steps.Length) (fun dimension -> dimension % 3 <> 1))

    override this.Evaluate(cells: Span<float>, target: int, _: int[], rng: byref<Rng>) : unit =
        let own = cells.Slice(target, this.Width)
        reset own 1

        for step in 0 .. steps.Length - 1 do
            own[0] <- Direct.normal &rng
            own[1] <- Direct.uniform &rng
            own[2] <- Direct.normal &rng
            (kernelOf 1 step).Step<Lanes1>(own.Slice(0, 1))

    override this.Compile(target: int, stride: int, _: Operand[]) : ColumnStep =
        let size = this.Width * stride

        { new InvertibleStep() with
            member self.Run(columns: Span<float>, rows: int, rng: byref<Rng>) : unit =
                self.Invert(null, 0, columns, rows, &rng)

            member _.Invert
                (uniforms: ColumnUniforms, dimension: int, columns: Span<float>, rows: int, rng: byref<Rng>)
                : unit =
                let own = columns.Slice(target, size)
                reset own stride

                for step in 0 .. steps.Length - 1 do
                    for input in 0..2 do
                        let column = own.Slice(input * stride, rows)

                        match uniforms, input with
                        | null, 1 -> Bulk.uniforms &rng column
                        | null, _ -> ColumnNormals.fill 0.0 1.0 &rng column
                        | _, 1 -> uniforms.Fill(dimension + 3 * step + input, &rng, column)
                        | _ -> uniforms.Normals(dimension + 3 * step + input, &rng, column)

                    let mutable kernel = kernelOf stride step
                    Lanes.run &kernel (own.Slice(0, (rows + ColumnStep.Padding - 1) &&& -ColumnStep.Padding)) }

/// The states of Heston's model at time 0 and after each step.
module internal HestonSteps =
    let private uniform: Operation = Inputs.ofNumbers Rand.uniform

    /// As one operation, which is about twice as fast as the other form but has no derivative by its coefficients.
    let fused (start: float) (steps: HestonCoefficients<float>[]) : HestonState[] =
        let whole = Node(HestonOperation(start, steps), [||])

        Array.init (steps.Length + 1) (fun step ->
            let value (index: int) = StepNormals.componentOf whole (HestonOperation.IndexOf step + index)
            { Variance = value 0; LogReturn = value 1; Product = value 2 })

    let private number (quantity: Uncertain) : FormulaNumber = { Quantity = quantity }

    /// The integral of the variance over a step.
    let integrated (c: HestonCoefficients<Uncertain>) (before: HestonState) (after: HestonState) : Uncertain =
        let numbers = QuadraticExponential.mapCoefficients number c
        (QuadraticExponential.integrated numbers (number before.Variance) (number after.Variance)).Quantity

    /// As arithmetic on inputs.
    let unrolled (start: Uncertain) (steps: HestonCoefficients<Uncertain>[]) : HestonState[] =
        let advance (state: HestonState) (step: int, coefficients: HestonCoefficients<Uncertain>) =
            let c, variance = QuadraticExponential.mapCoefficients number coefficients, number state.Variance
            let normal () = number (StepNormals.draw ())
            let m, psi, w = QuadraticExponential.moments c variance (fun m psi w -> m, psi, w)

            let quadratic, centre, factor =
                QuadraticExponential.quadratic c (m, psi, w, normal ()) (fun draw centre factor ->
                    draw, centre, factor.Quantity)

            let input = number (Uncertain(Node(uniform, [||])))

            let scale, odds, reciprocal =
                QuadraticExponential.exponential c (m, psi, w, input) (fun scale odds reciprocal ->
                    scale, odds, reciprocal.Quantity)

            let next = QuadraticExponential.nextVariance quadratic scale odds
            let change = QuadraticExponential.logReturn c (variance, next, centre, normal ())
            let product = if step % QuadraticExponential.StepsInProduct = 0 then factor else state.Product * factor

            { Variance = next.Quantity
              LogReturn = state.LogReturn + change.Quantity
              Product = product * (reciprocal * reciprocal) }

        Array.indexed steps
        |> Array.scan advance { Variance = start; LogReturn = Uncertain.Zero; Product = Uncertain.One }
