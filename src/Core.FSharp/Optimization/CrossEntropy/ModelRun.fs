namespace MonteCarlo

/// The independent variates that stand behind a model's uniforms, and whose distributions are tilted.
type InputTransform =
    /// u = 1 - exp(-z) for an exponential z, whose mean moves from 1. It suits upper tails, heavy ones included.
    | Exponential = 0
    /// u itself, as Beta(v, 1) with a shape that moves from 1. It suits inputs that are bounded above.
    | Uniform = 1
    /// u is the normal probability below z, whose mean moves from 0. It suits normal inputs.
    | Normal = 2

/// One run of a model on tilted inputs.
[<Sealed; SavedByFields>]
type ModelRun<'T> internal (value: 'T, inputs: float[]) =
    /// What the model gave.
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
