namespace MonteCarlo.Fluent;

/// <summary>
/// SMC²: the posterior of a state-space model's parameter after each observation, and the model's evidence. No model is
/// made for a parameter outside the prior's support.
/// </summary>
public static class SmcSquaredExtensions
{
    extension(SmcSquared settings)
    {
        /// <summary>The sampler's settings.</summary>
        /// <param name="parameters">The particles for the parameter.</param>
        /// <param name="states">The particles of each parameter's filter.</param>
        /// <param name="moves">The Metropolis-Hastings steps of each parameter after a resampling.</param>
        public static SmcSquared Of(Particles parameters, Particles states, int moves = 5) =>
            Core.SmcSquared.moves(moves, Core.SmcSquared.ofParticles(parameters, states));

        /// <summary>The sampler for a vector of real parameters, with proposals from a normal distribution fitted to them.</summary>
        public Rand<SmcSquaredRun<double[], TState>> Sample<TState, TObservation>(
            Dist<double[]> prior, Func<double[], StateSpace<TState, TObservation>> modelOf, TObservation[] observations) =>
            Core.SmcSquared.sample(settings, prior, observations, Functions.Of(modelOf));

        /// <summary>The sampler for a parameter of any type, with a proposal that you make from the weighted parameters.</summary>
        public Rand<SmcSquaredRun<TParameter, TState>> SampleWith<TParameter, TState, TObservation>(
            Dist<TParameter> prior,
            Func<TParameter, StateSpace<TState, TObservation>> modelOf,
            TObservation[] observations,
            Func<WeightedPopulation<TParameter>, Proposal<TParameter>> proposalOf) =>
            Core.SmcSquared.sampleWith(settings, prior, Functions.Of(proposalOf), observations, Functions.Of(modelOf));
    }
}
