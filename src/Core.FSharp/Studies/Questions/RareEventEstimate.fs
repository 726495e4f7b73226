namespace MonteCarlo

open System
open System.Collections.Generic
open MonteCarlo.FSharp

/// The estimated probability of a rare event, and its design point: the most likely inputs at which it happens.
[<Sealed>]
type RareEventEstimate
    internal (probability: Estimate, names: string[], values: float[], medians: float[], evaluations: int64) =
    let designPoint = Seq.zip names values |> readOnlyDict

    /// The unbiased importance-sampling estimate of the event's probability.
    member _.Probability: Estimate = probability

    /// The named inputs' values at the design point, which is the most likely point of the event in standard normal
    /// space. It comes from a local search and has no standard error. If there are several failure modes, it shows one
    /// of them.
    member _.DesignPoint: IReadOnlyDictionary<string, float> = designPoint

    /// The number of times that the condition was evaluated, including the pilot runs and the design point search.
    member _.Evaluations: int64 = evaluations

    /// The probability, then a table of the design point beside the inputs' medians.
    override _.ToString() : string =
        let rows =
            Array.map3
                (fun name value median -> [ name; Digits.significant 4 value; Digits.significant 4 median ])
                names
                values
                medians
        $"{probability}\n" + Digits.table [ [ "input"; "design point"; "median" ]; yield! rows ]

/// Searches for the point of an event that is nearest to the origin. It is a (1+1) evolution strategy over directions,
/// with bisection along each, so it needs no gradient and allows for corners and discrete inputs.
module internal DesignPointSearch =
    let private scaledTo (radius: float) (point: float[]) : float[] =
        let factor = radius / Dense.norm point
        point |> Array.map (fun z -> factor * z)

    /// Moves a point of the event in along its ray to the boundary. The origin is outside the event.
    let private toBoundary (holds: float[] -> bool) (point: float[]) : float[] =
        let mutable inside = Dense.norm point
        let mutable outside = 0.0

        for _ in 1..24 do
            let middle = 0.5 * (inside + outside)
            if holds (scaledTo middle point) then inside <- middle else outside <- middle

        if inside < Dense.norm point then scaledTo inside point else point

    let nearest (holds: float[] -> bool) (start: float[]) (rng: byref<Rng>) : float[] =
        let mutable point = toBoundary holds start
        let mutable step = 0.3
        let mutable trials = Math.Min(300 * start.Length, 20_000)

        while trials > 0 && step > 1e-5 do
            rng.ThrowIfCancelled()
            let moved = Array.copy point

            for i in 0 .. moved.Length - 1 do
                moved[i] <- moved[i] + step * Direct.normal &rng

            let candidate = scaledTo (Dense.norm point * (1.0 - 1e-7)) moved
            let isBetter = holds candidate
            if isBetter then point <- toBoundary holds candidate
            // The step settles where a fifth of the trials succeed.
            step <- Math.Min(1.0, step * exp ((if isBetter then 0.8 else -0.2) / sqrt (float moved.Length + 1.0)))
            trials <- trials - 1

        point

/// Multilevel cross-entropy in standard normal space, on a condition's margin.
[<Sealed>]
type internal RareConditionRun(tuning: Tuning, budget: Budget, condition: Node) =
    let margin = ConditionMargin condition

    let inputs =
        Graphs.nodes [| margin.Condition |]
        |> Array.filter (fun node ->
            not (isNull node.Name || node.Operation :? ConstantOperation || node.Operation :? VectorInputOperation))

    /// The condition itself decides the sign, so that a tie counts as its comparison says.
    let score (row: float[]) : float = if row[0] = 1.0 then Math.Max(row[1], 0.0) else Math.Min(row[1], -1e-300)

    /// The most uniforms that a pilot's runs draw, up to a limit. Any further ones keep their distribution.
    member private _.Dimensions(model: Rand<float[]>, rng: byref<Rng>) : int =
        let mutable most = 1L

        for _ in 1..100 do
            let start = rng.Position
            Views.sampleUnder InversionView.Instance model &rng |> ignore
            most <- Math.Max(most, rng.Position - start)

        int (Math.Min(most, 1000L))

    member this.Run(rng: byref<Rng>) : RareEventEstimate =
        let mutable pilot = Streams.ofSeed (Direct.bits &rng)
        pilot.Context <- (RunContext.Unless rng.Context).Nested
        let model = Formula(VectorSource(Array.append [| margin.Condition; margin.Margin &pilot |] inputs))
        let dimensions = this.Dimensions(model, &pilot)
        let family = Family.ofModel InputTransform.Normal dimensions model
        let tuned = (Tuning.forEvent tuning 0.0 (fun (run: ModelRun<float[]>) -> score run.Value) family).Sample &rng
        let probability = ((Tuning.estimate budget tuned).Sample &rng).Estimate

        let draws = (Rand.array 2000 tuned.Proposal.Law).Sample &pilot
        let state, searched = Streams.fork &pilot, ref draws.LongLength

        let at (normals: float[]) : float[] =
            let design =
                { new Design() with
                    member _.Dimensions: int = dimensions
                    member _.Coordinate(_: int, dimension: int, _: float) : float =
                        (NormalTail.at normals[dimension]).Probability Side.Lower }

            let mutable fixedState = state
            searched.Value <- searched.Value + 1L
            Views.sampleUnder
                (PointView(InversionView.Instance, design, false, Start = state.Position))
                model
                &fixedState

        let holds (normals: float[]) = (at normals)[0] = 1.0
        let medians = at (Array.zeroCreate dimensions)

        let values =
            match draws |> Seq.map _.Inputs |> Seq.sortBy Dense.norm |> Seq.tryFind holds with
            | _ when medians[0] = 1.0 -> medians
            | Some start -> at (DesignPointSearch.nearest holds start &pilot)
            | None -> Array.create medians.Length nan

        let evaluations = tuned.Evaluations + probability.Samples + searched.Value
        RareEventEstimate(probability, inputs |> Array.map _.Name, values[2..], medians[2..], evaluations)

    static member Create(tuning: Tuning, budget: Budget, condition: Condition) : Rand<RareEventEstimate> =
        Require.notNull (nameof tuning) tuning
        Require.notNull (nameof budget) budget
        let run = RareConditionRun(tuning, budget, Condition.NodeOf(nameof condition, condition))
        Rand.define (Sampler(fun rng -> run.Run &rng))
