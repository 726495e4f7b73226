namespace MonteCarlo

open System

/// What an estimator wants to know of a model, which decides the checks at the end of its run.
[<RequireQualifiedAccess>]
type internal Subject =
    /// The estimator makes its own checks.
    | Other
    | Mean
    /// A probability or a quantile.
    | Distribution

/// What an estimator keeps of one run's values. Any thread may check and summarise a chunk; the summaries are then
/// absorbed one at a time, in index order.
[<AbstractClass>]
type internal Tally<'T, 'Summary, 'Result>() =
    /// The position of the first value that cannot be used, and words that complete "Replication 7 ...".
    abstract Fault: values: Span<'T> -> (int * string) option

    /// The summary of a chunk's values, which it may overwrite.
    abstract Summarise: values: Span<'T> -> 'Summary

    /// What stops a summary from joining those before it.
    abstract Mismatch: summary: 'Summary -> string option

    default _.Mismatch(_: 'Summary) : string option = None

    abstract Absorb: summary: 'Summary -> unit

    /// Budget.Shortfall for the values so far, or infinity while their error cannot be believed.
    abstract Shortfall: budget: Budget -> float

    /// Whether a run may stop at its target: the variance does not rest on a few values from a long tail. A run that
    /// resumes a file of release 0.1.0 does not ask.
    abstract IsSettled: bool

    default _.IsSettled: bool = true

    /// The answer, with the given warnings after its own.
    abstract Finish: warnings: Warning list -> 'Result

/// A tally whose summaries can be saved to a file or sent to another machine.
[<AbstractClass>]
type internal PortableTally<'T, 'Summary, 'Result>() =
    inherit Tally<'T, 'Summary, 'Result>()

    /// The estimator's name in a file.
    abstract Kind: string

    abstract Write: summary: 'Summary * writer: WordWriter -> unit
    abstract Read: reader: WordReader -> 'Summary

    /// A tally of the same kind that has absorbed nothing.
    abstract Blank: unit -> PortableTally<'T, 'Summary, 'Result>

    /// The members below serve RunChecks, which reads them unless this is `Other`.
    abstract Subject: Subject

    default _.Subject: Subject = Subject.Other

    /// The moments of each component of the values, if they are kept.
    abstract Moments: RunningMoments[]

    default _.Moments: RunningMoments[] = [||]

    abstract Samples: int64
    default this.Samples: int64 = this.Moments[0].Count

    abstract Varies: bool
    default this.Varies: bool = this.Moments |> Array.exists (fun moments -> moments.M2 > 0.0)

    /// Whether two replications of a chunk gave the same object.
    member val MayShareValues: bool = false with get, set

    /// Whether a replication from this state has its value changed by those that follow it.
    abstract Overwrites: model: Rand<'T> * start: Rng -> bool

    default _.Overwrites(_: Rand<'T>, _: Rng) : bool = false

/// A tally of bounded size, which is saved whole. Any other is saved chunk by chunk.
[<AbstractClass>]
type internal BoundedTally<'T, 'Summary, 'Result>() =
    inherit PortableTally<'T, 'Summary, 'Result>()

    /// The summary of one or more absorbed chunks. A blank tally that absorbs it has the same bits as this one.
    abstract Total: 'Summary

/// A tally that keeps every value.
[<AbstractClass>]
type internal KeepingTally<'Result>() =
    inherit PortableTally<float, float[], 'Result>()
    override _.Summarise(chunk: Span<float>) : float[] = chunk.ToArray()
    override _.Write(summary: float[], writer: WordWriter) : unit = writer.Floats summary
    override _.Read(reader: WordReader) : float[] = reader.Floats()
