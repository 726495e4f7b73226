namespace MonteCarlo.Fluent;

/// <summary>
/// The SMC sampler with adaptive tempering. Each stage raises the power of the likelihood until the effective size
/// falls to the particles' threshold, resamples them, and moves each with a kernel.
/// </summary>
public static class TemperingExtensions
{
    extension(Tempering settings)
    {
        /// <summary>The sampler's settings.</summary>
        /// <param name="particles">Their threshold must be strictly between 0 and 1.</param>
        /// <param name="moves">The steps of the kernel that each particle takes at each stage.</param>
        /// <param name="warmup">The steps for which the kernel is tuned, for each block of particles at each stage.</param>
        /// <param name="maxStages">A run that needs more throws <see cref="InvalidOperationException"/>.</param>
        public static Tempering Of(Particles particles, int moves = 10, int warmup = 200, int maxStages = 1000) =>
            Core.Tempering.maxStages(
                maxStages, Core.Tempering.warmup(warmup, Core.Tempering.moves(moves, Core.Tempering.ofParticles(particles))));

        /// <summary>Particles from the posterior, and the evidence, with any kernel.</summary>
        public Rand<TemperingRun<T>> Sample<T>(Dist<T> prior, Func<T, double> logLikelihood, Func<Target<T>, Kernel<T>> kernelOf) =>
            Core.Tempering.sample(settings, prior, Functions.Of(logLikelihood), Functions.Of(kernelOf));

        /// <summary>The same with a kernel for each power, which leaves the prior times the likelihood to that power invariant.</summary>
        public Rand<TemperingRun<T>> SampleWith<T>(Rand<T> prior, Func<T, double> logLikelihood, Func<double, Kernel<T>> kernelAt) =>
            Core.Tempering.sampleWith(settings, prior, Functions.Of(logLikelihood), Functions.Of(kernelAt));
    }
}
