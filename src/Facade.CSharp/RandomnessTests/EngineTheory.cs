using System.Numerics;

namespace MonteCarlo.Fluent;

/// <summary>Exact tests of an engine's structure. A modulus of 0 stands for 2^64.</summary>
public static class EngineTheory
{
    /// <summary>
    /// Describes each condition for a full period that the generator x -> (multiplier x + increment) mod modulus does
    /// not meet. With an increment these are the Hull-Dobell conditions, for a period equal to the modulus. Without
    /// one, the period is modulus - 1 if the modulus is prime and the multiplier is a primitive root.
    /// </summary>
    public static string[] FullPeriodFaults(ulong multiplier, ulong increment, ulong modulus) =>
        Core.EngineTheory.fullPeriodFaults(multiplier, increment, modulus);

    /// <summary>
    /// Whether a linear congruential engine visits every residue, or with no increment every one but zero.
    /// </summary>
    public static bool HasFullPeriod(ulong multiplier, ulong increment, ulong modulus) =>
        Core.EngineTheory.hasFullPeriod(multiplier, increment, modulus);

    /// <summary>
    /// Why x(n) = (a1 x(n-1) + ... + ak x(n-k)) mod m lacks the full period m^k - 1, as sentences. It has that period
    /// if m is prime and z^k - a1 z^(k-1) - ... - ak is a primitive polynomial. The test factors m^k - 1, and throws an
    /// InvalidOperationException if the answer rests on a divisor that it cannot split. Then pass some
    /// <c>factors</c>; they are checked, so a wrong one cannot change the answer.
    /// </summary>
    public static string[] RecursivePeriodFaults(long[] coefficients, ulong modulus, IEnumerable<BigInteger>? factors = null) =>
        Core.EngineTheory.recursivePeriodFaultsWith(factors ?? [], coefficients, modulus);

    /// <summary>
    /// Whether a multiple recursive engine visits every state but zero, by the test of <c>RecursivePeriodFaults</c>.
    /// </summary>
    public static bool HasFullRecursivePeriod(long[] coefficients, ulong modulus) =>
        Core.EngineTheory.hasFullRecursivePeriod(coefficients, modulus);

    /// <summary>
    /// The length of the cycle that a generator state leads to. It is found by number theory for linear congruential
    /// engines and Wichmann-Hill. Other engines are run for at most <c>maxSteps</c> steps, which must be about three
    /// times the period; if no state has repeated by then, it throws <c>InvalidOperationException</c>.
    /// </summary>
    public static BigInteger Period(Rng rng, long maxSteps) => Core.EngineTheory.period(maxSteps, rng);

    /// <summary>
    /// The spectral test of Coveyou and MacPherson in a dimension from 2 to 8, in exact arithmetic. The increment only
    /// shifts the lattice. With no increment and a modulus that is a power of two, one seed reaches only part of the
    /// lattice: pass a quarter of the modulus to test that part, when the multiplier is 5 modulo 8.
    /// </summary>
    public static SpectralResult Spectral(int dimension, ulong multiplier, ulong modulus) =>
        Core.EngineTheory.spectral(dimension, multiplier, modulus);
}
