namespace MonteCarlo

open System
open System.ComponentModel

/// A state-space model that the Kalman filter solves exactly. The next state is transition * state + noise, and an
/// observation is measurement * state + error.
[<Sealed>]
type LinearGaussian
    private
    (
        first: MultivariateNormal,
        transition: float[][],
        noise: MultivariateNormal,
        measurement: float[][],
        error: MultivariateNormal
    ) =
    member internal _.First: MultivariateNormal = first
    member internal _.Transition: float[][] = transition
    member internal _.Noise: MultivariateNormal = noise
    member internal _.Measurement: float[][] = measurement
    member internal _.Error: MultivariateNormal = error

    /// See `LinearGaussian.create`, which is compiled into the caller's assembly.
    [<EditorBrowsable(EditorBrowsableState.Never)>]
    static member OfParts
        (
            first: MultivariateNormal,
            transition: MatrixLike,
            noise: MultivariateNormal,
            measurement: MatrixLike,
            error: MultivariateNormal
        ) : LinearGaussian =
        Require.notNull (nameof first) first
        Require.notNull (nameof noise) noise
        Require.notNull (nameof error) error

        let shaped (name: string) (height: int) (given: MatrixLike) =
            let rows = Dense.matrix name given

            if rows.Length <> height || rows[0].Length <> first.Dimension then
                Require.fail name $"be {height} by {first.Dimension}" $"{rows.Length} by {rows[0].Length}"

            rows

        if noise.Dimension <> first.Dimension then
            Require.fail (nameof noise) $"have the state's dimension, {first.Dimension}" noise

        let moves = shaped (nameof transition) first.Dimension transition
        LinearGaussian(first, moves, noise, shaped (nameof measurement) error.Dimension measurement, error)

    /// The indices of an observation's entries that are not NaN. It must be empty or of the right length, and hold no
    /// infinity.
    member internal _.Present(name: string, observation: float[]) : int[] =
        Require.notNull name observation
        if observation.Length > 0 then
            Dense.requireLength name error.Dimension observation

        for value in observation do
            if Double.IsInfinity value then
                Require.fail name "be finite, or NaN where missing" value

        Array.init observation.Length id |> Array.filter (fun i -> not (Double.IsNaN observation[i]))

    /// The model's name and dimensions.
    override _.ToString() : string = $"LinearGaussian(state = {first.Dimension}, observation = {error.Dimension})"

namespace MonteCarlo.FSharp

open MonteCarlo

/// Makes linear Gaussian models. An observation is a vector, and an empty one is missing, as is an entry that is NaN.
[<RequireQualifiedAccess>]
module LinearGaussian =
    /// <summary>
    /// Creates a linear Gaussian state-space model. The next state is transition * state + noise, and an observation is
    /// measurement * state + error. Any covariance may be singular or zero.
    /// </summary>
    /// <param name="first">The distribution of the initial state.</param>
    /// <param name="transition">The state transition matrix.</param>
    /// <param name="noise">The distribution of the process noise.</param>
    /// <param name="measurement">The observation matrix.</param>
    /// <param name="error">The distribution of the observation noise.</param>
    /// <exception cref="T:System.ArgumentException">The dimensions do not agree.</exception>
    let inline create
        (first: MultivariateNormal)
        (transition: ^Transition)
        (noise: MultivariateNormal)
        (measurement: ^Measurement)
        (error: MultivariateNormal)
        : LinearGaussian =
        LinearGaussian.OfParts(first, matrixLike transition, noise, matrixLike measurement, error)

    /// Converts a linear Gaussian model to a general state-space model, for simulation or a particle filter. A filter
    /// needs a positive definite observation covariance. An empty observation, or an element that is NaN, is missing.
    let toStateSpace (model: LinearGaussian) : StateSpace<float[], float[]> =
        Require.notNull (nameof model) model

        let affine (rows: float[][]) (sign: float) (state: float[]) (offset: float[]) =
            Array.init rows.Length (fun i -> offset[i] + sign * Dense.dot state.Length rows[i] state)

        let isMissing (observation: float[]) = model.Present(nameof observation, observation).Length = 0

        let logLikelihood (state: float[]) (observation: float[]) =
            if model.Error.Rank < model.Error.Dimension then
                invalidOp
                    "A particle filter needs an observation error with a positive definite covariance. Use the Kalman filter instead."

            let residual = affine model.Measurement -1.0 state observation

            if Array.exists System.Double.IsNaN observation then
                let present = model.Present(nameof observation, observation)
                model.Error.Marginal(present).LogDensity(present |> Array.map (Array.get residual))
            else
                model.Error.LogDensity residual

        StateSpace.ofRecurrence model.First model.Noise (affine model.Transition 1.0) logLikelihood
        |> StateSpace.withEmission (fun state -> Rand.map (affine model.Measurement 1.0 state) model.Error)
        |> StateSpace.missingWhen isMissing
