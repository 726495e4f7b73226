namespace MonteCarlo

/// How the transform likelihood ratio method generates a model's uniform variates u from other variates, whose
/// distributions it tilts.
type InputTransform =
    /// u = 1 - exp(-z) for an exponential z, whose mean starts at 1 and is tuned. It suits upper tails, including heavy
    /// ones.
    | Exponential = 0
    /// u is drawn from Beta(v, 1), whose shape v starts at 1 and is tuned. It suits inputs that are bounded above.
    | Uniform = 1
    /// u is the standard normal distribution function at a normal z, whose mean starts at 0 and is tuned. It suits
    /// normal inputs.
    | Normal = 2

/// One run of a model on tilted inputs.
[<Sealed; SavedByFields>]
type ModelRun<'T> internal (value: 'T, inputs: float[]) =
    /// The model's output in this run.
    member _.Value: 'T = value

    member internal _.Inputs: float[] = inputs

/// A model whose first uniforms are a function of draws from a distribution. The density is that of those draws.
[<Sealed>]
type internal TransformedInputDistribution<'T>(source: Dist<float[]>, toUniform: float -> float, model: Rand<'T>) =
    inherit Dist<ModelRun<'T>>()

    override _.Sample(rng: byref<Rng>) : ModelRun<'T> =
        StackGuard.Check &rng
        let inputs = source.Sample &rng

        let design =
            { new Design() with
                member _.Dimensions: int = inputs.Length
                member _.Coordinate(_: int, dimension: int, _: float) : float = toUniform inputs[dimension] }

        let view = PointView(InversionView.Unless rng.View, design, false, Start = rng.Position)
        ModelRun(Views.sampleUnder view model &rng, inputs)

    override _.LogDensity(x: ModelRun<'T>) : float =
        Require.notNull (nameof x) x
        source.LogDensity x.Inputs
