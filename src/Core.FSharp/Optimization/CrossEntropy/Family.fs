namespace MonteCarlo

open System

/// What the members of a family share, as functions of a member's parameters.
[<NoEquality; NoComparison>]
type internal FamilyForm<'T> =
    {
        LawAt: float[] -> Dist<'T>
        /// The parameters that best fit some points, under positive weights that sum to 1.
        Fit: 'T[] -> float[] -> float[]
        /// How far a member is from a single point.
        Spread: (float[] -> float) option
        /// A member's most likely point.
        Centre: (float[] -> 'T) option
        /// Whether a parameter is a standard deviation or a covariance.
        IsSpread: int -> bool
        /// The size against which a move of one parameter from a member is judged.
        UnitOf: float[] -> int -> float
        /// Parameters that constrain each other are in one block.
        BlockOf: int -> int
        /// For a discrete family, the flattest member with the same support as a given one.
        Flattest: (float[] -> float[]) option
        /// Whether a point is about as far out as the family can tell points apart.
        IsAtLimit: 'T -> bool
    }

/// A sampling distribution with parameters that can be fitted to weighted points. Cross-entropy optimisation and tuned
/// importance sampling start from one and move it.
[<Sealed>]
type Family<'T> internal (form: FamilyForm<'T>, parameters: float[]) =
    let law = form.LawAt parameters

    /// The distribution at the present parameters.
    member _.Law: Dist<'T> = law

    /// A copy of the parameters, in the order that the family's maker states.
    member _.Parameters: float[] = Array.copy parameters

    member internal _.Form: FamilyForm<'T> = form
    member internal _.Values: float[] = parameters

    /// Another member of the same family.
    member internal _.At(values: float[]) : Family<'T> =
        match values |> Array.tryFindIndex (Double.IsFinite >> not) with
        | None -> Family(form, values)
        | Some i ->
            invalidOp (
                $"Parameter {i} of the sampling law became {Require.show values[i]}. "
                + "Bound the points, or check the family's fit and whether the objective has a limit."
            )

    /// The weighted update: the parameters that fit points under weights on any scale, which are not all 0.
    member internal _.Fit(points: 'T[], weights: float[]) : float[] =
        let shares = Weights.normalize (nameof weights) weights
        let kept = Array.init points.Length id |> Array.filter (fun i -> shares[i] > 0.0)
        form.Fit (kept |> Array.map (Array.get points)) (kept |> Array.map (Array.get shares))

    /// The member that lies, in each parameter, the given share of the way to other values.
    member internal this.Toward(values: float[], shareOf: int -> float) : Family<'T> =
        let between (i: int) (old: float) (fitted: float) =
            if old = fitted then old else (1.0 - shareOf i) * old + shareOf i * fitted

        this.At(Array.mapi2 between parameters values)

    /// The first ten parameters.
    override _.ToString() : string =
        let shown = parameters |> Seq.truncate 10 |> Seq.map (Digits.significant 4) |> String.concat ", "
        if parameters.Length > 10 then $"({shown} and {parameters.Length - 10} more)" else $"({shown})"

/// The independent variates that stand behind a model's uniforms, and whose distributions are tilted.
type InputTransform =
    /// u = 1 - exp(-z) for an exponential z, whose mean moves from 1. It suits upper tails, heavy ones included.
    | Exponential = 0
    /// u itself, as Beta(v, 1) with a shape that moves from 1. It suits inputs that are bounded above.
    | Uniform = 1
    /// u is the normal probability below z, whose mean moves from 0. It suits normal inputs.
    | Normal = 2

/// One run of a model on tilted inputs.
[<Sealed>]
type ModelRun<'T> internal (value: 'T, inputs: float[]) =
    /// What the model gave.
    member _.Value: 'T = value

    member internal _.Inputs: float[] = inputs

/// A model whose first uniforms are a function of draws from a distribution. The density is that of those draws.
[<Sealed>]
type internal DrivenDistribution<'T>(source: Dist<float[]>, toUniform: float -> float, model: Rand<'T>) =
    inherit Dist<ModelRun<'T>>()

    override _.Sample(rng: byref<Rng>) : ModelRun<'T> =
        StackGuard.Check &rng
        let inputs = source.Sample &rng

        let design =
            { new Design() with
                member _.Dimensions: int = inputs.Length
                member _.Coordinate(_: int, dimension: int, _: float) : float = toUniform inputs[dimension] }

        let view = PointView(InversionView.Unless rng.View, rng.Position, design, 0, false)
        ModelRun(Views.sampleUnder view model &rng, inputs)

    override _.LogDensity(x: ModelRun<'T>) : float =
        Require.notNull (nameof x) x
        source.LogDensity x.Inputs
