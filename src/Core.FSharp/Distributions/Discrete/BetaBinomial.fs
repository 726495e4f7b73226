namespace MonteCarlo

/// A binomial count whose chance is a beta variate. Its tails have no closed form, so they are summed from each end
/// when one is first asked for. Masses and plain draws need no table.
[<Sealed>]
type internal BetaBinomialDistribution(trials: int, a: float, b: float) =
    inherit CountDistribution<int>()
    let n = float trials

    /// By Bayes' rule the mass is likelihood times prior over posterior at any chance. At the posterior mean, none of
    /// the three has large terms that cancel.
    let logMass (hits: float) : float =
        let misses = n - hits
        let p, q = (a + hits) / (a + b + n), (b + misses) / (a + b + n)
        let update = Stirling.logBetaTerm a b p q - Stirling.logBetaTerm (a + hits) (b + misses) p q
        BinomialSampler.logMass hits misses p q + update

    // Threads that race here store equal values.
    let mutable tails: Tail[] = null

    let sumTails () : Tail[] =
        let masses = Array.init (trials + 1) (float >> logMass)
        let below, above = Array.scan LogSum.add -infinity masses, Array.scanBack LogSum.add masses -infinity
        Array.init trials (fun k -> LogSum.tails below[k + 1] (fun () -> above[k + 1]))

    static member Create(trials: int, a: float, b: float) : BetaBinomialDistribution =
        Require.within (nameof trials) 0 1_000_000 trials
        Require.within (nameof a) 1e-100 1e15 a
        Require.within (nameof b) 1e-100 1e15 b
        BetaBinomialDistribution(trials, a, b)

    override this.Sample(rng: byref<Rng>) : int =
        if rng.IsStructured then
            int (this.SampleByInversion &rng)
        else
            BinomialDistribution<int>(int64 trials, StandardBeta.sample a b &rng).Sample &rng

    override _.Tolerance: float = 1e-13
    override _.Least: int64 = 0L
    override _.Greatest: int64 = int64 trials

    override _.TailAt(k: int64) : Tail =
        if isNull tails then tails <- sumTails ()
        tails[int k]

    override _.LogMassAt(k: int64) : float = logMass (float k)
    override _.Mean: float = n * (a / (a + b))
    override this.Variance: float = this.Mean * (b / (a + b)) * ((a + b + n) / (a + b + 1.0))
    override this.Key: QuantileKey = QuantileKey.Of(this, n, a, b)
    override _.ToString() : string = $"BetaBinomial(trials = {trials}, a = {Require.show a}, b = {Require.show b})"
