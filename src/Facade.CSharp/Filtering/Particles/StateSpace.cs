using System.Runtime.CompilerServices;

namespace MonteCarlo.Fluent;

/// <summary>
/// Makes state-space models. The first observation is of the first state, before any move. No function given here may
/// change a state in place. A log likelihood of NaN or plus infinity is a weight of 0, which is counted and reported.
/// </summary>
public static class StateSpace
{
    /// <summary>Creates a state-space model from its initial distribution, transition and log likelihood.</summary>
    /// <param name="first">The distribution of the initial state.</param>
    /// <param name="move">Gives the distribution of the next state from the current one.</param>
    /// <param name="logLikelihood">
    /// The log likelihood, given a state and an observation. If it is NaN or positive infinity, a filter gives the
    /// particle weight 0 and warns.
    /// </param>
    public static StateSpace<TState, TObservation> Create<TState, TObservation>(
        Rand<TState> first, Func<TState, Rand<TState>> move, Func<TState, TObservation, double> logLikelihood) =>
        StateSpace<TState, TObservation>.OfMove(first, new ByLikelihood<TState, TObservation>(move, logLikelihood), logLikelihood);

    /// <summary>
    /// Creates a state-space model from its initial, transition and observation distributions. It can be both filtered
    /// and simulated.
    /// </summary>
    /// <param name="first">The distribution of the initial state.</param>
    /// <param name="move">Gives the distribution of the next state from the current one.</param>
    /// <param name="emission">Gives the distribution of an observation from the state.</param>
    public static StateSpace<TState, TObservation> FromLaws<TState, TObservation>(
        Rand<TState> first, Func<TState, Rand<TState>> move, Func<TState, Dist<TObservation>> emission)
    {
        var step = new ByEmission<TState, TObservation>(move, emission);
        return StateSpace<TState, TObservation>.OfMove(first, step, (state, seen) => emission(state).LogDensity(seen))
            .WithEmission(emission);
    }

    /// <summary>
    /// Creates a state-space model whose next state is <c>update</c> applied to the state and an independent draw of
    /// the noise. The noise is drawn in bulk, which makes this the fastest form in C#.
    /// </summary>
    public static StateSpace<TState, TObservation> FromRecurrence<TState, TNoise, TObservation>(
        Rand<TState> first,
        Rand<TNoise> noise,
        Func<TState, TNoise, TState> update,
        Func<TState, TObservation, double> logLikelihood) =>
        StateSpace<TState, TObservation>.OfRecurrence(first, noise, update, logLikelihood);

    /// <summary>Adds the distribution of an observation given the state, so that the model can be simulated.</summary>
    public static StateSpace<TState, TObservation> WithEmission<TState, TObservation>(
        this StateSpace<TState, TObservation> model, Func<TState, Rand<TObservation>> emission) =>
        Core.StateSpace.withEmission(Functions.Of(emission), model);

    /// <summary>
    /// Treats observations that pass a test, such as <c>Double.IsNaN</c>, as missing. At such a step the particles
    /// move, and their weights do not change.
    /// </summary>
    public static StateSpace<TState, TObservation> MissingWhen<TState, TObservation>(
        this StateSpace<TState, TObservation> model, Func<TObservation, bool> isMissing) =>
        Core.StateSpace.missingWhen(Functions.Of(isMissing), model);

    /// <summary>
    /// Gives a model proposals that depend on the observation, for a guided particle filter. Each must return a state
    /// weighted by the ratio of the model's density to the proposal's, as <c>Importance.Weigh</c> does. The filter
    /// multiplies in the likelihood.
    /// </summary>
    public static StateSpace<TState, TObservation> Guided<TState, TObservation>(
        this StateSpace<TState, TObservation> model,
        Func<TObservation, Rand<Weighted<TState>>> first,
        Func<TState, TObservation, Rand<Weighted<TState>>> move) =>
        Core.StateSpace.guided(Functions.Of(first), Functions.Of(move), model);

    /// <summary>
    /// Simulates states and observations. The model must have an observation distribution, from <c>FromLaws</c> or
    /// <c>WithEmission</c>.
    /// </summary>
    public static Rand<SimulatedTrack<TState, TObservation>> Simulate<TState, TObservation>(
        this StateSpace<TState, TObservation> model, int steps) => Core.StateSpace.simulate(steps, model);

    // A particle's step calls the caller's delegates directly: going through the core's functions would double the calls.
    // The JIT allocates a distribution if any branch passes it to an unknown method. So the branch for a normal distribution
    // stands alone, and one of another family is made again, once; from then on the general branch is taken.
    private abstract class DelegateMove<TState, TObservation>(Func<TState, Rand<TState>> move) : ParticleMove<TState, TObservation>
    {
        private readonly Func<TState, Rand<TState>> move = move ?? throw new ArgumentNullException(nameof(move));
        private bool isNormal = true;

        public override TState Next(TState state, ref Rng rng) => move(state).Sample(ref rng);

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        protected TState Moved(TState state, double normal, ref Rng rng)
        {
            if (isNormal)
            {
                if (ParticleMoves.TryDraw(move(state), normal, out TState next))
                    return next;
                isNormal = false;
            }

            return ParticleMoves.Draw(move(state), normal, ref rng);
        }
    }

    private sealed class ByLikelihood<TState, TObservation>(
        Func<TState, Rand<TState>> move, Func<TState, TObservation, double> logLikelihood) : DelegateMove<TState, TObservation>(move)
    {
        public override double Update(ref TState state, TObservation observation, double normal, ref Rng rng) =>
            logLikelihood(state = Moved(state, normal, ref rng), observation);
    }

    private sealed class ByEmission<TState, TObservation>(
        Func<TState, Rand<TState>> move, Func<TState, Dist<TObservation>> emission) : DelegateMove<TState, TObservation>(move)
    {
        private readonly Func<TState, Dist<TObservation>> emission = emission ?? throw new ArgumentNullException(nameof(emission));
        private bool isNormal = true;
        private double[]? firstDeviation;

        public override double Update(ref TState state, TObservation observation, double normal, ref Rng rng)
        {
            TState next = state = Moved(state, normal, ref rng);
            if (isNormal)
            {
                if (ParticleMoves.TryLogDensity(emission(next), observation, ref firstDeviation, out double logDensity))
                    return logDensity;
                isNormal = false;
            }

            return emission(next).LogDensity(observation);
        }
    }
}
