namespace MonteCarlo

open System
open MonteCarlo.FSharp
open MonteCarlo.GradientNodes

/// Second derivatives of a formula's mean, as central differences of its gradient on common random numbers. Twice the
/// step gives the estimate of the bias.
module internal Hessian =
    [<Literal>]
    let private MaxNames: int = 50

    [<Literal>]
    let private PilotRows: int = 2048

    let private moved (name: string) (step: float) (roots: Node[]) : Node[] =
        shifted (fun other value -> if other = name then value + step else value) roots

    /// Takes a parameter's name away, so that one program can hold it at several values.
    let private unnamed (name: string) (roots: Node[]) : Node[] =
        Graphs.map (fun node -> if isParameter node && node.Name = name then constant (valueOf node) else node) roots

    let private meanSize (values: float[]) : float =
        let finite = Array.filter Double.IsFinite values
        Array.sumBy abs finite / float finite.Length

    /// For each jump, corner and count that a parameter moves, the change in it that moves it across its own scale.
    let private crossings (sweep: ReverseSweep) (pilot: Rng) (name: string) (probe: float) : float[] =
        let before =
            [| for node in sweep.Nodes do
                   if JumpRules.jumps node || JumpRules.hasCorner node then JumpRules.distance node
                   elif node.Operation :? SeededOperation && sweep.IsDiscrete node then node |]

        let before, after =
            Array.zip before (unnamed name (moved name -probe before))
            |> Array.filter (fun (first, second) -> not (obj.ReferenceEquals(first, second)))
            |> Array.unzip

        let columns = sample (Array.append before after) PilotRows pilot

        Array.init before.Length (fun i ->
            let values = columns[i]
            let middle = (Array.sort values)[PilotRows / 2]
            let scale = Math.Max(fst (PilotDistances values).Scale, 0.6 * meanSize (values |> Array.map ((-) middle)))
            scale * probe / meanSize (Array.map2 (-) values columns[before.Length + i]))

    /// A step that takes enough rows across each corner and jump for the difference to see it, and no more.
    let private stepFor (sweep: ReverseSweep) (samples: float) (pilot: Rng) (parameter: Node) : float =
        let name, size = parameter.Name, (if valueOf parameter = 0.0 then 1.0 else abs (valueOf parameter))

        let widest =
            match crossings sweep pilot name (1e-3 * size) with
            | [||] -> 1e-4 * size
            | changes ->
                let least = changes |> Array.filter (fun change -> change > 0.0) |> Array.fold min infinity
                Math.Min(0.5 * least * samples ** -0.2, 0.1 * size)

        let isDefinedAt (step: float) =
            Array.forall Double.IsFinite (Array.head (sample (moved name step [| sweep.Root |]) 256 pilot))

        Seq.init 16 (fun halvings -> Math.ScaleB(widest, -halvings))
        |> Seq.tryFind (fun step -> isDefinedAt (2.5 * step) && isDefinedAt (-2.5 * step))
        |> Option.defaultValue widest

    let private weighted (terms: (float * Node) list) : Node =
        terms
        |> List.map (fun (weight, node) -> binary Operations.multiply (constant weight) node)
        |> List.reduce (binary Operations.add)

    /// For each chosen parameter, the difference of the derivative by it along one of them, and the bias of that.
    let private along (gradientAt: float -> Node[][]) (step: float) : (Node * Node)[] =
        let change (size: float) =
            Array.map2 (Array.map2 (binary Operations.subtract)) (gradientAt size) (gradientAt -size)

        Array.map2
            (fun (near: Node[]) (far: Node[]) ->
                weighted [ 0.5 / step, near[0] ],
                weighted [ 1.0 / (12.0 * step), far[0]; -1.0 / (6.0 * step), near[0]; 0.5 / step, near[1] ])
            (change step)
            (change (2.0 * step))

    let private formulas (builder: GradientBuilder) (chosen: Node[]) (samples: float) (pilot: Rng) : GradientFormulas =
        let uniform, names = Gradient.uniform (), chosen |> Array.map _.Name

        let gradientAt (name: string) (step: float) : Node[][] =
            let root = Array.head (moved name step [| builder.Sweep.Root |])
            let found = GradientBuilder(root).Tuned(samples, uniform, pilot).Derivatives

            names
            |> Array.map (fun other -> found |> Array.find (fun derivative -> derivative.Label = other))
            |> Array.collect (fun derivative -> [| derivative.Formula; defaultArg derivative.Bias (constant 0.0) |])
            |> unnamed name
            |> Array.chunkBySize 2

        let rows =
            chosen
            |> Array.map (fun parameter ->
                along (gradientAt parameter.Name) (stepFor builder.Sweep samples pilot parameter))

        let second =
            [| for i in 0 .. names.Length - 1 do
                   for j in i .. names.Length - 1 do
                       let symmetric (pick: Node * Node -> Node) =
                           weighted [ 0.5, pick (rows[i][j]); 0.5, pick (rows[j][i]) ]

                       { Label = $"{names[i]}, {names[j]}"
                         Formula = symmetric fst
                         Bias = Some(symmetric snd)
                         Smoothing = None } |]

        let first = builder.Tuned(samples, uniform, pilot)
        { first with Derivatives = Array.append first.Derivatives second }

    let estimate (budget: Budget) (names: string[]) (formula: Node) : Rand<HessianEstimate> =
        NamedParts.requireDistinct (nameof names) names
        if names.Length > MaxNames then
            Require.fail (nameof names) $"number at most {MaxNames}" names.Length
        let exposed = NestedFormulas.expose formula

        for node in Graphs.nodes [| exposed |] do
            if node.Operation :? DifferentiatedOperation then
                raise (refusal node "Second derivatives are not available where the term of a sum has parameters.")

        let builder = GradientBuilder(Array.head (FormulaRewriting.seeded [| exposed |]))
        let parameters = builder.Sweep.Parameters

        let chosen =
            names
            |> Array.map (fun name ->
                parameters
                |> Array.tryFind (fun parameter -> parameter.Name = name)
                |> Option.defaultWith (fun () ->
                    raise (
                        NamedParts.unknown
                            (nameof names)
                            "parameters"
                            (Seq.map (fun (x: Node) -> x.Name) parameters)
                            name
                    )))

        let result (value: Estimate, derivatives: DerivativeEstimate[]) =
            let first, second = Array.splitAt parameters.Length derivatives
            let row (start: int) (i: int) = Array.sub second start (names.Length - i), start + names.Length - i
            HessianEstimate(
                GradientEstimate(value, first),
                names,
                fst (Array.mapFold row 0 [| 0 .. names.Length - 1 |])
            )

        Gradient.estimator budget formula (fun samples pilot ->
            GradientProgram(formulas builder chosen samples.Value pilot))
        |> Rand.map result
