namespace MonteCarlo

/// Why a result may mislead. Later versions may add kinds.
type WarningKind =
    /// The cap on work was reached before the target.
    | BudgetSpent = 1
    /// Every replication gave the same value, up to rounding, so the error is unknown.
    | NoVariation = 2
    /// The event never happened.
    | NoHits = 3
    /// Too few replications fell in the region that matters.
    | FewHits = 4
    /// A few values carry most of the variance.
    | HeavyTail = 5
    /// The denominator of a ratio cannot be told from zero.
    | UnstableRatio = 6
    /// The run drew more numbers than its engine's period, so they repeat.
    | PeriodExceeded = 7
    /// A few importance weights decide the estimate.
    | UnreliableWeights = 8
    /// The value is too small for a double.
    | Underflow = 9
    /// The batches of a run are too short to be independent.
    | CorrelatedBatches = 10
    /// A function of yours gave NaN or an impossible infinity, and those points were rejected.
    | InvalidValues = 11
    /// A kernel hardly ever moved.
    | LowAcceptance = 12
    /// The chains, or the halves of a chain, do not look like draws from one distribution.
    | ChainsDisagree = 13
    /// The draws are too few or too dependent for their errors to be trusted.
    | FewEffectiveDraws = 14
    /// A quantity never changed in some chain, though it has other values elsewhere.
    | StuckChain = 15
    /// A kernel's steps grew without limit, as they do when the target has no finite integral.
    | ImproperTarget = 16
    /// A search along a line never left the target's mass, so the target may be improper.
    | UnboundedTarget = 17
    /// A search along a line found no other point of the target.
    | NoRoomToMove = 18
    /// A Hamiltonian trajectory lost its energy to the integrator's error, in a region that the chain may be missing.
    | Divergences = 19
    /// A No-U-Turn trajectory was cut short.
    | DepthLimit = 20
    /// The energy of a No-U-Turn chain changes slowly (E-BFMI is under 0.3), so it may miss the tails.
    | LowEbfmi = 52
    /// Every particle had a weight of 0, so the run could not go on.
    | Collapsed = 21
    /// At some step a few particles held nearly all the weight.
    | FewParticles = 22
    /// The particles descend from so few ancestors that their errors cannot be trusted.
    | FewAncestors = 23
    /// An optimiser undid steps that led where the objective or its gradient is not finite.
    | StepsUndone = 24
    /// The changes that moves report do not add up to the objective.
    | InconsistentChanges = 25
    /// A pilot saw no move for the worse, and so could not choose a temperature.
    | NoUphillMoves = 26
    /// The pilots that tuned a proposal were too few for its parameters.
    | PoorTuning = 27
    /// A few of the independent runs of splitting decide the estimate, or the runs are too few for their skewness.
    | UnevenRuns = 28
    /// The model is not a pure function of its state: it gave other values when run again, or does not advance the state.
    | ImpureModel = 29
    /// A non-linear step, a probability or a quantile follows variance reduction, which keeps only the mean.
    | NonlinearAfterAveraging = 30
    /// A control variate's draws contradict the mean that was stated for it.
    | WrongControlMean = 31
    /// A tuned proposal hardly ever draws some of the ways in which its event can happen.
    | MissedModes = 32
    /// The particles move too little to forget where they were, so the estimate rests on a few lines of descent.
    | SlowMixing = 33
    /// The step of a finite difference gives it a bias that is large beside its standard error.
    | StepBias = 34
    /// Runs jump as a parameter moves, which a pathwise derivative cannot see.
    | Discontinuity = 35
    /// A derivative or gradient is not the slope of the function that it came with.
    | WrongDerivative = 36
    /// A proposal never draws a part of the target that matters to the estimate.
    | MissedSupport = 37
    /// The data are too few for their skewness or for a fit's parameters, so an interval is too narrow.
    | SmallSample = 38
    /// A statistic is not smooth enough for the bootstrap, as a maximum is not.
    | NonSmoothStatistic = 39
    /// A likelihood is far from quadratic around its maximum, so the errors of a fit may mislead.
    | IrregularLikelihood = 45
    /// An input depends on others, so a figure for it includes their effect.
    | DependentInputs = 50

/// A reason to doubt a result, which carries it as data and shows it when printed.
[<Sealed>]
type Warning internal (kind: WarningKind, message: string) =
    /// The kind, for code to test.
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
