namespace MonteCarlo

open System
open MonteCarlo.FSharp

/// The parameters, supports and estimators from which families are put together.
module internal FamilyParts =
    let between (lower: float) (upper: float) (name: string) : BoundedParameter =
        { Name = name; Lower = lower; Upper = upper }

    let real (name: string) : BoundedParameter = between -infinity infinity name
    let positive (name: string) : BoundedParameter = between 0.0 infinity name
    let chance (name: string) : BoundedParameter = between 0.0 1.0 name

    /// Below -1 the likelihood of an extreme-value family is unbounded.
    let tailShape: BoundedParameter = between -1.0 infinity "shape"

    let anyValue: string * (float -> bool) = "finite values", Double.IsFinite
    let positiveValues: string * (float -> bool) = "positive values", (fun x -> x > 0.0)
    let fromZero: string * (float -> bool) = "values that are not negative", (fun x -> x >= 0.0)
    let proportions: string * (float -> bool) = "values strictly between 0 and 1", (fun x -> x > 0.0 && x < 1.0)

    let upTo (most: int) : string * (float -> bool) = $"counts up to {most}", (fun x -> x >= 0.0 && x <= float most)

    let define
        (name: string)
        (parameters: BoundedParameter list)
        (support: string * (float -> bool))
        (create: float[] -> Univariate<'T>)
        (starts: RoughSample -> float[] list)
        : FitDefinition<'T> =
        { Name = name
          Parameters = Array.ofList parameters
          Fixed = Array.create parameters.Length nan
          Create = create
          Starts = starts
          Support = support
          Sum = fun _ -> Termwise
          Corners = []
          IsRegular = fun _ -> true }

    let lowerEnd (index: int) (error: float[] -> float -> float) : Corner =
        let locate (data: FitData) =
            let isHidden = data.Windows |> Array.exists (fun (from, _) -> from > -infinity)
            let isPassed = data.IsCensored && Array.min data.Lows < data.Least
            if isHidden || isPassed then nan else data.Least

        { Index = index; Locate = locate; Error = error; Side = -1.0 }

    let upperEnd (index: int) (error: float[] -> float -> float) : Corner =
        let locate (data: FitData) = if data.IsCensored || data.IsTruncated then nan else data.Greatest
        { Index = index; Locate = locate; Error = error; Side = 1.0 }

    let spacing (ends: float[]) (n: float) : float = (ends[1] - ends[0]) / (n - 1.0)

    let logSpacing (index: int) (ends: float[]) (n: float) : float = ends[index] * spacing (Array.map log ends) n

    let median: Corner =
        let locate (data: FitData) =
            if data.IsCensored || data.IsTruncated then
                nan
            elif data.GivenWeights.Length = 0 then
                Array.average (Selection.between ((data.Count - 1) / 2) (data.Count / 2) (Span(Array.copy data.Lows)))
            else
                (Dist.weightedEmpirical data.Lows data.GivenWeights).Quantile 0.5

        { Index = 0; Locate = locate; Error = (fun p n -> p[1] / sqrt n); Side = 0.0 }

    /// The sum of a beta distribution's shapes, by the method of moments.
    let concentration (s: RoughSample) : float = Math.Max(0.1, s.Mean * (1.0 - s.Mean) / s.Sd / s.Sd - 1.0)

    /// A negative binomial's size, by the method of moments.
    let size (s: RoughSample) : float = s.Mean / Math.Max(0.1, s.Sd * s.Sd / s.Mean - 1.0)

    /// A family from a caller's function.
    let custom
        (name: string)
        (parameters: seq<string * float * float * float>)
        (distributionOf: float[] -> Univariate<'T>)
        : FitFamily<'T> =
        Require.notNull (nameof name) name
        Require.notNull (nameof distributionOf) distributionOf
        let given = Require.oneOrMore (nameof parameters) "parameter" parameters

        if typeof<'T> <> typeof<float> && typeof<'T> <> typeof<int> then
            Require.fail (nameof distributionOf) "give distributions of float or int" typeof<'T>.Name

        for label, start, lower, upper in given do
            Require.notNull (nameof parameters) label

            if not (lower < start && start < upper) then
                Require.fail
                    (nameof parameters)
                    "start strictly between their bounds"
                    $"{Require.show start} for {label}"

        let bounds = [ for label, _, lower, upper in given -> between lower upper label ]

        if (List.distinctBy (fun (bound: BoundedParameter) -> bound.Name) bounds).Length < bounds.Length then
            Require.fail (nameof parameters) "have different names" "a list that repeats one"

        let create (p: float[]) =
            match distributionOf (Array.copy p) with
            | made when isNull (box made) -> invalidOp $"The function of the {name} family returned null."
            | made -> made

        FitFamily(define name bounds anyValue create (fun _ -> [ [| for _, start, _, _ in given -> start |] ]))
