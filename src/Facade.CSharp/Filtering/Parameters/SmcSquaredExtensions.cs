namespace MonteCarlo.Fluent;

/// <summary>
/// SMC²: the posterior of a state-space model's parameter after each observation, and the model's evidence. No model is
/// made for a parameter outside the prior's support.
/// </summary>
public static class SmcSquaredExtensions
{
    extension(SmcSquared settings)
    {
        /// <summary>Creates the settings of SMC².</summary>
        /// <param name="parameters">The particle settings for the parameter.</param>
        /// <param name="states">The particle settings of each parameter's filter.</param>
        /// <param name="moves">The number of Metropolis-Hastings steps of each parameter after a resampling.</param>
        /// <exception cref="ArgumentException">
        /// There is no move, or the product of the two particle counts exceeds 5e8.
        /// </exception>
        public static SmcSquared Of(Particles parameters, Particles states, int moves = 5) =>
            Core.SmcSquared.moves(moves, Core.SmcSquared.ofParticles(parameters, states));

        /// <summary>
        /// Runs SMC² for a vector of real parameters, with proposals from a normal distribution fitted to the
        /// particles. <c>modelOf</c> is not called outside the prior's support.
        /// </summary>
        public Rand<SmcSquaredRun<double[], TState>> Sample<TState, TObservation>(
            Dist<double[]> prior, Func<double[], StateSpace<TState, TObservation>> modelOf, TObservation[] observations) =>
            Core.SmcSquared.sample(settings, prior, observations, Functions.Of(modelOf));

        /// <summary>
        /// Runs SMC² for a parameter of any type, with a proposal that you create from the weighted parameters at each
        /// resampling. <c>modelOf</c> is not called outside the prior's support.
        /// </summary>
        public Rand<SmcSquaredRun<TParameter, TState>> SampleWith<TParameter, TState, TObservation>(
            Dist<TParameter> prior,
            Func<TParameter, StateSpace<TState, TObservation>> modelOf,
            TObservation[] observations,
            Func<WeightedPopulation<TParameter>, Proposal<TParameter>> proposalOf) =>
            Core.SmcSquared.sampleWith(settings, prior, Functions.Of(proposalOf), observations, Functions.Of(modelOf));
    }
}
