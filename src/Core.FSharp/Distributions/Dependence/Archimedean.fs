namespace MonteCarlo

open System
open MonteCarlo.FSharp

/// The copula psi(phi(u1) + ... + phi(ud)), where phi is the inverse of psi, and psi is the Laplace transform of a
/// frailty V. A coordinate is psi(E / V) for an exponential E (Marshall and Olkin, 1988). The densities are those of
/// Hofert, Mächler and McNeil (2012), with their coefficients found by recurrence.
[<AbstractClass>]
type internal ArchimedeanCopula(name: string, theta: float, dimension: int) =
    inherit CopulaDefinition()

    abstract LogFrailty: rng: byref<Rng> -> float

    /// The tails of coordinate i at psi(t), from log t.
    abstract Coordinate: i: int * logT: float -> Tail

    abstract LogDensityInside: point: CopulaPoint[] -> float

    /// The logs of a polynomial's coefficients, from x at order 1 up to the dimension. From order n to the next, the
    /// coefficient of x^k becomes `same n k` times itself plus `lower k` times that of x^(k - 1).
    static member LogCoefficients(dimension: int, same: float -> float -> float, lower: float -> float) : float[] =
        let logs = Array.init (dimension + 1) (fun k -> if k = 1 then 0.0 else -infinity)

        for n in 1 .. dimension - 1 do
            for k in n + 1 .. -1 .. 1 do
                let kept = if k > n then -infinity else log (same (float n) (float k)) + logs[k]
                logs[k] <- LogSum.add kept (log (lower (float k)) + logs[k - 1])

        logs

    static member LogPolynomial(logs: float[], logX: float) : float =
        LogSum.over (logs.Length - 1) (fun k -> logs[k + 1] + float (k + 1) * logX)

    override _.Dimension: int = dimension

    override this.Sample(rng: byref<Rng>) : CopulaDraw[] =
        let logFrailty = this.LogFrailty &rng
        let draws = Array.zeroCreate dimension

        for i in 0 .. dimension - 1 do
            let tail = this.Coordinate(i, log (Direct.exponential &rng) - logFrailty)
            let side = if tail.Probability Side.Lower > 0.5 then Side.Upper else Side.Lower
            draws[i] <- { TailSide = side; TailProbability = tail.Probability side }

        draws

    override this.LogDensity(point: CopulaPoint[]) : float =
        if point |> Array.forall (fun u -> u.LogBelow > -infinity && u.LogAbove > -infinity) then
            this.LogDensityInside point
        else
            -infinity

    override _.ToString() : string = $"{name}Copula(theta = {Require.show theta}, dimension = {dimension})"

/// psi(t) = (1 + t)^(-1 / theta), and the frailty is gamma.
[<Sealed>]
type internal ClaytonCopula(theta: float, dimension: int) =
    inherit ArchimedeanCopula("Clayton", theta, dimension)
    let logFactor: float = Array.init dimension (fun k -> log1p (float k * theta)) |> Array.sum

    override _.LogFrailty(rng: byref<Rng>) : float = StandardGamma.sampleLog (1.0 / theta) &rng
    override _.Coordinate(_: int, logT: float) : Tail = Tail.OfLog(Side.Lower, -log1pexp logT / theta)

    override _.LogDensityInside(point: CopulaPoint[]) : float =
        let logT = LogSum.over dimension (fun i -> LogSum.subtract (-theta * point[i].LogBelow) 0.0)
        let logProduct = point |> Array.sumBy _.LogBelow
        logFactor - (1.0 + theta) * logProduct - (1.0 / theta + float dimension) * log1pexp logT

/// psi(t) = exp(-t^(1 / theta)), and the frailty is positive stable, drawn by the formula of Kanter (1975).
[<Sealed>]
type internal GumbelCopula(theta: float, dimension: int) =
    inherit ArchimedeanCopula("Gumbel", theta, dimension)
    let alpha: float = 1.0 / theta

    let coefficients: Lazy<float[]> =
        lazy (ArchimedeanCopula.LogCoefficients(dimension, (fun n k -> n - alpha * k), (fun _ -> alpha)))

    override _.LogFrailty(rng: byref<Rng>) : float =
        let u = Direct.uniform &rng
        let e = Direct.exponential &rng
        let logSine (share: float) = log (Double.SinPi(share * u))

        if alpha = 1.0 then
            0.0
        else
            logSine alpha - theta * logSine 1.0 + (theta - 1.0) * (logSine (1.0 - alpha) - log e)

    override _.Coordinate(_: int, logT: float) : Tail = Tail.OfLogHazard(Side.Lower, alpha * logT)

    override _.LogDensityInside(point: CopulaPoint[]) : float =
        let logLogs = point |> Array.map (fun u -> if u.LogAbove < -40.0 then u.LogAbove else log -u.LogBelow)
        let logT = LogSum.over dimension (fun i -> theta * logLogs[i])
        let logSlopes = float dimension * log theta + (theta - 1.0) * Array.sum logLogs - Array.sumBy _.LogBelow point
        let logSum = log alpha + ArchimedeanCopula.LogPolynomial(coefficients.Value, alpha * logT)
        logSlopes + logSum - exp (alpha * logT) - float dimension * logT

/// psi(t) = -log(1 - (1 - exp(-theta)) exp(-t)) / theta, and the frailty is logarithmic, drawn as by Kemp (1981). A
/// negative theta reflects the second of two coordinates.
[<Sealed>]
type internal FrankCopula(theta: float, dimension: int) =
    inherit ArchimedeanCopula("Frank", theta, dimension)
    let size: float = abs theta
    let logMass: float = log1mexp -size
    let isReflected (i: int) : bool = theta < 0.0 && i = 1

    let coefficients: Lazy<float[]> =
        lazy (ArchimedeanCopula.LogCoefficients(dimension, (fun _ k -> k), (fun k -> k - 1.0)))

    override _.LogFrailty(rng: byref<Rng>) : float =
        let logFailure = log1mexp (-size * Direct.uniform &rng)
        log (floor (1.0 - Direct.exponential &rng / logFailure))

    override _.Coordinate(i: int, logT: float) : Tail =
        let t = exp logT
        let u = -log1mexp(logMass - t) / size

        let tail =
            if u <= 0.5 then
                Tail.Of(Side.Lower, u)
            else
                Tail.Of(Side.Upper, log1p (-(expm1 size) * expm1 -t) / size)

        if isReflected i then tail.Reflected else tail

    override _.LogDensityInside(point: CopulaPoint[]) : float =
        let mutable logZ, logSlopes = logMass, 0.0

        for i in 0 .. dimension - 1 do
            let logU = if isReflected i then point[i].LogAbove else point[i].LogBelow
            let logRise = if logU < -100.0 then log size + logU else log1mexp (-size * exp logU)
            logZ <- logZ + (logRise - logMass)
            logSlopes <- logSlopes + log size - size * exp logU - logRise

        logSlopes - log size + ArchimedeanCopula.LogPolynomial(coefficients.Value, logZ - log1mexp logZ)

module internal Archimedean =
    let private requireDimension (dimension: int) : unit = Require.within (nameof dimension) 2 10_000 dimension

    let clayton (theta: float) (dimension: int) : CopulaDefinition =
        Require.within (nameof theta) 1e-10 1e4 theta
        requireDimension dimension
        ClaytonCopula(theta, dimension)

    let gumbel (theta: float) (dimension: int) : CopulaDefinition =
        Require.within (nameof theta) 1.0 1e4 theta
        requireDimension dimension
        GumbelCopula(theta, dimension)

    let frank (theta: float) (dimension: int) : CopulaDefinition =
        if not (abs theta >= 1e-10 && abs theta <= 500.0) then
            Require.fail (nameof theta) "be between 1e-10 and 500 in size" theta

        requireDimension dimension

        if theta < 0.0 && dimension > 2 then
            Require.fail (nameof theta) "be positive in more than two dimensions" theta

        FrankCopula(theta, dimension)
