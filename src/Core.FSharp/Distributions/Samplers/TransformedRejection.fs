namespace MonteCarlo

open MonteCarlo.FSharp

/// The hat of the transformed rejection of Hörmann (1993), in his letters. From uniforms u about 0 and v, with
/// us = 1/2 - |u|, the candidate is Whole + floor((2A / us + B) u + Shift), and it is accepted where
/// v Scale / (A / us^2 + B) is under its mass. The whole part comes last, so that a huge mean does not round the rest.
[<Struct; NoEquality; NoComparison>]
type internal RejectionHat = { A: float; B: float; Whole: float; Shift: float; Scale: float; Squeeze: float }

/// Poisson and binomial variates at a cost that does not grow with the mean.
module internal TransformedRejection =
    /// The mean from which the hats are valid.
    [<Literal>]
    let LargeMean: float = 10.0

    /// Algorithm PTRS.
    let inline poissonHat (mean: float) : RejectionHat =
        let b = 0.931 + 2.53 * sqrt mean

        { A = -0.059 + 0.02483 * b
          B = b
          Whole = floor mean
          Shift = mean - floor mean + 0.43
          Scale = 1.1239 + 1.1328 / (b - 3.4)
          Squeeze = 0.9277 - 3.6224 / (b - 2.0) }

    /// Algorithm BTRS, for p up to 1/2. Its masses are relative to that of the mode.
    let inline binomialHat (trials: float) (p: float) : RejectionHat =
        let sd = sqrt (trials * p * (1.0 - p))
        let b = 1.15 + 2.53 * sd
        let whole = floor (trials * p)

        { A = -0.0873 + 0.0248 * b + 0.01 * p
          B = b
          Whole = whole
          Shift = fma trials p -whole + 0.5
          Scale = (2.83 + 5.1 / b) * sd
          Squeeze = 0.92 - 4.2 / b }

    /// One variate from 0 to `greatest`, on a plain engine.
    let inline draw
        (hat: RejectionHat)
        (greatest: float)
        ([<InlineIfLambda>] logMass: float -> float)
        (rng: byref<Rng>)
        : int64 =
        let mutable result = -1L
        let mutable tries = 0

        while result < 0L do
            tries <- Direct.countTry tries
            let u = UniformBits.toUniform (Direct.bits &rng) - 0.5
            let v = UniformBits.toUniform (Direct.bits &rng)
            let us = 0.5 - abs u
            let k = hat.Whole + floor ((2.0 * hat.A / us + hat.B) * u + hat.Shift)

            if us >= 0.07 && v <= hat.Squeeze then
                result <- int64 k
            elif k >= 0.0 && k <= greatest && log (v * hat.Scale / (hat.A / (us * us) + hat.B)) <= logMass k then
                result <- int64 k

        result
