namespace MonteCarlo

/// Why a result may mislead. Later versions may add kinds.
type WarningKind =
    /// The run reached its limit on work before it met its target.
    | BudgetSpent = 1
    /// Every replication gave the same value, up to rounding, so the error is unknown.
    | NoVariation = 2
    /// Every replication was 0 or false, so the standard error is not meaningful.
    | NoHits = 3
    /// Too few replications fell in the event or the tail for a reliable standard error.
    | FewHits = 4
    /// A few values account for most of the variance, so the standard error may be too small.
    | HeavyTail = 5
    /// The mean of a ratio's denominator is less than ten standard errors from zero.
    | UnstableRatio = 6
    /// The run drew more numbers than its engine's period, so they repeat.
    | PeriodExceeded = 7
    /// A few importance weights dominate the estimate.
    | UnreliableWeights = 8
    /// The value is too small for a double, or part of an event lies further into a tail than a uniform can reach.
    | Underflow = 9
    /// The batches of a run are too short to be independent.
    | CorrelatedBatches = 10
    /// A function of yours gave NaN or an impossible infinity, and those points were rejected.
    | InvalidValues = 11
    /// An MCMC kernel accepted almost none of its proposals.
    | LowAcceptance = 12
    /// The chains, or the halves of a chain, do not look like draws from one distribution.
    | ChainsDisagree = 13
    /// The draws are too few or too dependent for their errors to be trusted.
    | FewEffectiveDraws = 14
    /// A quantity never changed in some chain, though it has other values elsewhere.
    | StuckChain = 15
    /// A kernel's steps grew without limit, as they do when the target has no finite integral.
    | ImproperTarget = 16
    /// A sampler that searches along a line found no end to the target's mass, so the target may be improper.
    | UnboundedTarget = 17
    /// A sampler that searches along a line found no other point in the target's support.
    | NoRoomToMove = 18
    /// A Hamiltonian trajectory diverged, so the chain may be missing a region of the target.
    | Divergences = 19
    /// A No-U-Turn trajectory reached the maximum tree depth.
    | DepthLimit = 20
    /// The energy of a No-U-Turn chain changes slowly (E-BFMI is under 0.3), so it may miss the tails.
    | LowEbfmi = 52
    /// Every particle had a weight of 0, so the run could not go on.
    | Collapsed = 21
    /// At some step a few particles held nearly all the weight.
    | FewParticles = 22
    /// The particles descend from so few ancestors that their standard errors are unreliable.
    | FewAncestors = 23
    /// An optimiser undid steps that led where the objective or its gradient is not finite.
    | StepsUndone = 24
    /// The changes in the objective that an optimiser's moves report do not add up to its actual change.
    | InconsistentChanges = 25
    /// The pilot run of simulated annealing saw no move that worsens the objective, so it could not choose a
    /// temperature.
    | NoUphillMoves = 26
    /// The pilot runs that tuned a proposal had too small an effective sample size for its number of parameters.
    | PoorTuning = 27
    /// A few of the independent runs of splitting dominate the estimate, or the runs are too few for their skewness.
    | UnevenRuns = 28
    /// The model is not a pure function of its generator: it gave different values when run again, does not advance the
    /// generator, or overwrites an array that it has returned.
    | ImpureModel = 29
    /// A non-linear step, a probability or a quantile follows variance reduction, which keeps only the mean.
    | NonlinearAfterAveraging = 30
    /// A control variate's draws contradict the mean that was stated for it.
    | WrongControlMean = 31
    /// A tuned proposal hardly ever samples some modes of its event, so the estimate is likely to be too low.
    | MissedModes = 32
    /// The particles mix slowly, so the estimate depends on a few of their ancestors.
    | SlowMixing = 33
    /// The bias from the step of a finite difference is large compared with its standard error.
    | StepBias = 34
    /// The model's value jumps as a parameter changes, which biases a pathwise derivative.
    | Discontinuity = 35
    /// A derivative or gradient does not match the function with which it was supplied.
    | WrongDerivative = 36
    /// A proposal never draws a part of the target that matters to the estimate.
    | MissedSupport = 37
    /// The data are too few for their skewness or for a fit's parameters, so an interval is too narrow.
    | SmallSample = 38
    /// A statistic, such as a maximum, is not smooth enough for the bootstrap.
    | NonSmoothStatistic = 39
    /// A likelihood is far from quadratic around its maximum, so the errors of a fit may mislead.
    | IrregularLikelihood = 45
    /// An input is correlated with others, so a result for it includes their effect.
    | DependentInputs = 50

/// A reason why a result may be unreliable. Results list their warnings in `Warnings`, and show them when printed.
[<Sealed>]
type Warning internal (kind: WarningKind, message: string) =
    /// The kind of warning. Test this in code, rather than the message.
    member _.Kind: WarningKind = kind

    /// What is wrong and what to do, for people to read. The wording may change between versions.
    member _.Message: string = message

    /// The message.
    override _.ToString() : string = message

    /// Whether the object is a warning of the same kind with the same message.
    override _.Equals(other: obj) : bool =
        match other with
        | :? Warning as warning -> warning.Kind = kind && warning.Message = message
        | _ -> false

    /// A hash of the kind and the message.
    override _.GetHashCode() : int = System.HashCode.Combine(kind, message)
