namespace MonteCarlo

open System

/// The interval for a mean of skewed terms, by the monotone cubic transformation of Student's statistic (Hall, 1992).
module internal SkewedMean =
    /// The interval around a value whose error is that of the mean of the terms. With no skewness it is Student's.
    let interval (value: float) (error: float) (terms: RunningMoments) (level: float) : ConfidenceInterval =
        let t = StudentTail.invert (float (terms.Count - 1L)) Side.Upper (0.5 * (1.0 - level))
        // Beyond this the cubic is so flat that one end would leap away.
        let limit = 0.25 / t
        let a =
            if terms.M2 > 0.0 then
                Math.Clamp(terms.Skewness / (3.0 * sqrt (float terms.Count)), -limit, limit)
            else
                0.0

        let inverse (z: float) =
            let root = Math.Cbrt(1.0 + 3.0 * a * (z - 0.5 * a))
            3.0 * (z - 0.5 * a) / (root * root + root + 1.0)

        ConfidenceInterval(value - error * Math.Max(0.0, inverse t), value - error * Math.Min(0.0, inverse -t), level)
