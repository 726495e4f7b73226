namespace MonteCarlo

open System
open MonteCarlo.FSharp

/// A finished estimate of a model's mean, as a check of that model sees it.
[<NoEquality; NoComparison>]
type internal CheckedRun =
    {
        Value: float
        StandardError: float

        /// How often the model ran, with every run inside an average counted.
        Runs: float

        /// A plain state that the estimate did not use, whose children are the check's streams.
        Root: Rng
    }

/// A model that can test an assumption behind its own mean, such as that a step is short enough.
type internal ISelfChecking =
    /// The warnings for one component of the mean, which is 0 for a number.
    abstract Check: index: int * run: CheckedRun -> Warning list

/// A formula with a check. It is still drawn by columns.
[<Sealed>]
type internal CheckedFormula<'T>(source: FormulaSource<'T>, check: int -> CheckedRun -> Warning list) =
    inherit Formula<'T>(source)

    interface ISelfChecking with
        member _.Check(index: int, run: CheckedRun) : Warning list = check index run

/// Runs a model's own check once, after an estimator. It draws from streams of its own and on one thread, so it changes
/// no estimate, and its warnings do not depend on the execution.
module internal ModelCheck =
    /// A bias of half a standard error takes a 95% interval to 92%. A smaller one is not worth a warning.
    [<Literal>]
    let TolerableBias: float = 0.5

    /// The evaluations that a check may make of a model that the estimate evaluated so often, and that draws so many
    /// uniforms each time: an eighth of a short run, up to `most` or to 50,000 uniforms, and a thousandth of a long one.
    let allowance (evaluations: float) (most: float) (uniforms: float) : float =
        Math.Max(evaluations / 1000.0, Math.Min(evaluations / 8.0, Math.Min(most, 50_000.0 / uniforms)))

    /// `Rand.map`, with a check of the result.
    let map (check: int -> CheckedRun -> Warning list) (mapping: 'T -> 'U) (model: Rand<'T>) : Rand<'U> =
        match model with
        | :? Formula<'T> as formula -> CheckedFormula(MappedSource(formula.Source, mapping), check)
        | _ ->
            { new Rand<'U>() with
                member _.Sample(rng: byref<Rng>) : 'U =
                    StackGuard.Check &rng
                    mapping (model.Sample &rng)
              interface ISelfChecking with
                  member _.Check(index: int, run: CheckedRun) : Warning list = check index run }

    /// The check of a model or of the one that it averages, and the runs of that model in one replication.
    let rec private find (runs: float) (model: obj) : (ISelfChecking * float) option =
        match model with
        | :? ISelfChecking as check -> Some(check, runs)
        | :? Average as average -> average.EvenlyOver |> Option.bind (box >> find (runs * average.Size))
        | _ -> None

    /// The root of a check's streams. The given state does not move.
    let root (rng: byref<Rng>) : Rng =
        let mutable state = Streams.child &rng UInt64.MaxValue
        state.View <- null
        state.Context <- (RunContext.Unless rng.Context).Nested
        state

    let private after
        (model: obj)
        (warn: (int -> Estimate -> Warning list) -> 'Result -> 'Result)
        (estimator: Rand<'Result>)
        : Rand<'Result> =
        match find 1.0 model with
        | None -> estimator
        | Some(check, runs) ->
            Rand.define (
                Sampler(fun rng ->
                    let result = estimator.Sample &rng
                    let state = root &rng

                    let warnings (index: int) (found: Estimate) =
                        let count = runs * float found.Samples
                        let run =
                            { Value = found.Value; StandardError = found.StandardError; Runs = count; Root = state }
                        check.Check(index, run)

                    warn warnings result)
            )

    /// An estimator of the model's mean, with the warnings of the model's check if it has one.
    let ofMean (model: Rand<float>) (estimator: Rand<Estimate>) : Rand<Estimate> =
        after model (fun warnings (found: Estimate) -> found.Warn(warnings 0 found)) estimator

    /// The same for each component of a vector.
    let ofMeans (model: Rand<float[]>) (estimator: Rand<VectorEstimate>) : Rand<VectorEstimate> =
        after model (fun warnings (found: VectorEstimate) -> found.Warn warnings) estimator
