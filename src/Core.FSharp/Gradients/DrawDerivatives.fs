namespace MonteCarlo

open System

/// How a draw depends on one argument of its distribution. The operands are the arguments and then the draw. For a
/// count it gives the score. Otherwise it gives the derivative at a fixed probability, which is minus the derivative of
/// the cdf over the density (Figurnov, Mohamed and Mnih, 2018). Both come from central differences.
[<Sealed>]
type internal DrawDerivativeOperation(draw: Node, family: IConditionalDraw, argument: int) =
    inherit ColumnOperation("derivative", 1)

    /// The change in a log probability at which a central difference is most accurate.
    [<Literal>]
    let BestChange: float = 1e-5

    let distributionAt (arguments: float[]) : obj =
        try
            family.Distribution arguments
        with error when not (error :? OperationCanceledException) ->
            null

    /// The slope of a log probability. The step adapts, since the scale of the argument is unknown.
    let slope (logProbability: obj -> float) (arguments: float[]) : float =
        let centre = arguments[argument]

        let at (value: float) =
            arguments[argument] <- value
            logProbability (distributionAt arguments)

        let mutable step = if centre = 0.0 then BestChange else BestChange * abs centre
        let mutable found = nan
        let mutable tries = 8

        while tries > 0 do
            let upper, lower = centre + step, centre - step
            let change = at upper - at lower
            let size = abs change
            tries <- tries - 1

            if Double.IsFinite change then
                found <- change / (upper - lower)

                if size > 100.0 * BestChange then
                    step <- Math.Max(step * BestChange / size, 1e-14 * abs centre)
                elif size < 1e-3 * BestChange && step < 0.1 * BestChange then
                    step <- Math.Min(1e4 * step, BestChange)
                else
                    tries <- 0
            elif Double.IsNaN found then
                step <- 0.03 * step
            else
                tries <- 0

        arguments[argument] <- centre
        found

    let score (centre: Univariate<'T>) (count: 'T) (arguments: float[]) : float =
        let logMass (model: obj) =
            match model with
            | :? Univariate<'T> as other ->
                if not (obj.Equals(other.Minimum, centre.Minimum) && obj.Equals(other.Maximum, centre.Maximum)) then
                    let reason =
                        "The counts that are possible change with a parameter, so there is no score function. This "
                        + "happens for a number of trials, and for a rate or probability at the edge of its range, such "
                        + "as a jump rate of 0. Use a rate or probability inside its range, or a plain number in place "
                        + "of the named parameter."

                    raise (GradientNodes.refusal draw reason)

                other.LogDensity count
            | _ -> nan

        slope logMass arguments

    let implicit (centre: ContinuousDistribution) (x: float) (arguments: float[]) : float =
        let tails = centre.Tails x
        let side = if tails.Probability Side.Lower <= 0.5 then Side.Lower else Side.Upper

        let logTail (model: obj) =
            match model with
            | :? ContinuousDistribution as other -> other.Tails(x).Log side
            | _ -> nan

        let ofEnd (model: obj) =
            match model with
            | :? ContinuousDistribution as other -> if side.IsLower then other.Minimum else other.Maximum
            | _ -> nan

        let ratio = exp (tails.Log side - centre.LogDensity x)
        let found = (if side.IsLower then -ratio else ratio) * slope logTail arguments
        // A draw that is rounded to an end of the support moves with that end.
        if Double.IsFinite found then found else slope ofEnd arguments

    let derivative (x: float) (arguments: float[]) : float =
        match distributionAt arguments with
        | :? MixtureDistribution ->
            let reason =
                "The quantile of a mixture may jump. Draw the component from a Bernoulli distribution, and choose by it."

            raise (GradientNodes.refusal draw reason)
        | :? ContinuousDistribution as centre -> implicit centre x arguments
        | :? Univariate<int> as centre -> score centre (int x) arguments
        | :? Univariate<int64> as centre -> score centre (int64 x) arguments
        | _ ->
            let reason = "A parameter reaches a model that is neither a continuous distribution nor one of counts."
            raise (GradientNodes.refusal draw reason)

    override _.IsCheap: bool = false

    override _.Fill(columns: Span<float>, target: int, _: int, operands: Operand[], rows: int, _: byref<Rng>) : unit =
        let arguments = Array.zeroCreate (operands.Length - 1)

        for row in 0 .. rows - 1 do
            let x = operands[arguments.Length].At(columns, row)

            for j in 0 .. arguments.Length - 1 do
                arguments[j] <- operands[j].At(columns, row)

            // A draw that does not exist is in a branch that is not taken.
            columns[target + row] <- if Double.IsNaN x then 0.0 else derivative x arguments
