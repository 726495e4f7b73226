namespace MonteCarlo.Fluent;

/// <summary>
/// The SMC sampler with adaptive tempering. Each stage raises the power of the likelihood until the effective size
/// falls to the particles' threshold, resamples them, and moves each with a kernel.
/// </summary>
public static class TemperingExtensions
{
    extension(Tempering settings)
    {
        /// <summary>Creates the settings of the SMC sampler with adaptive tempering.</summary>
        /// <param name="particles">The particle settings, whose threshold must be strictly between 0 and 1.</param>
        /// <param name="moves">The number of MCMC steps per particle and stage, at least 1.</param>
        /// <param name="warmup">The number of tuning steps per stage, for each block of particles. It may be 0.</param>
        /// <param name="maxStages">
        /// The maximum number of stages. A run that needs more throws <c>InvalidOperationException</c>.
        /// </param>
        /// <exception cref="ArgumentException">A setting is out of range.</exception>
        public static Tempering Of(Particles particles, int moves = 10, int warmup = 200, int maxStages = 1000) =>
            Core.Tempering.maxStages(
                maxStages, Core.Tempering.warmup(warmup, Core.Tempering.moves(moves, Core.Tempering.ofParticles(particles))));

        /// <summary>
        /// Samples a posterior and estimates its marginal likelihood, by sequential Monte Carlo with adaptive
        /// tempering. <c>kernelOf</c> creates the kernel that moves the particles from each stage's target.
        /// </summary>
        /// <exception cref="InvalidOperationException">
        /// When the model is run, it needs more than the maximum number of stages.
        /// </exception>
        /// <example>
        /// <code language="csharp">
        /// var run = Tempering.Of(Particles.Of(500))
        ///     .Sample(Dist.Normal(0, 1), mu => Dist.Normal(mu, 0.1).LogDensity(1.5), t => Kernel.ScalarRandomWalk(t))
        ///     .Eval(Rng.FromSeed(1));
        /// Console.WriteLine(run.LogEvidence);
        /// </code>
        /// </example>
        public Rand<TemperingRun<T>> Sample<T>(Dist<T> prior, Func<T, double> logLikelihood, Func<Target<T>, Kernel<T>> kernelOf) =>
            Core.Tempering.sample(settings, prior, Functions.Of(logLikelihood), Functions.Of(kernelOf));

        /// <summary>
        /// Runs the SMC sampler with a kernel that you create for each power, such as a gradient-based or Gibbs kernel.
        /// It must leave invariant the prior times the likelihood raised to that power.
        /// </summary>
        public Rand<TemperingRun<T>> SampleWith<T>(Rand<T> prior, Func<T, double> logLikelihood, Func<double, Kernel<T>> kernelAt) =>
            Core.Tempering.sampleWith(settings, prior, Functions.Of(logLikelihood), Functions.Of(kernelAt));
    }
}
