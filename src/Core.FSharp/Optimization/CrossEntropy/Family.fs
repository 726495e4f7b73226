namespace MonteCarlo

open System

/// What the members of a family share, as functions of a member's parameters.
[<NoEquality; NoComparison>]
type internal FamilyDefinition<'T> =
    {
        DistributionAt: float[] -> Dist<'T>
        /// The parameters that best fit some points, under positive weights that sum to 1.
        Fit: 'T[] -> float[] -> float[]
        /// How far a member is from a single point.
        Spread: (float[] -> float) option
        /// A member's most likely point.
        Centre: (float[] -> 'T) option
        /// Whether a parameter is a standard deviation or a covariance.
        IsSpread: int -> bool
        /// The size against which a move of one parameter from a member is judged.
        UnitOf: float[] -> int -> float
        /// Parameters that constrain each other are in one block.
        BlockOf: int -> int
        /// For a discrete family, the flattest member with the same support as a given one.
        Flattest: (float[] -> float[]) option
        /// Whether a point is about as far out as the family can tell points apart.
        IsAtLimit: 'T -> bool
    }

/// A parametric sampling distribution that can be fitted to weighted points. Cross-entropy optimisation and tuned
/// importance sampling start from one and update its parameters.
[<Sealed>]
type Family<'T> internal (definition: FamilyDefinition<'T>, parameters: float[]) =
    let distribution = definition.DistributionAt parameters

    /// The distribution at the present parameters.
    member _.Law: Dist<'T> = distribution

    /// A copy of the parameters, in the order documented by the function that made the family.
    member _.Parameters: float[] = Array.copy parameters

    member internal _.Definition: FamilyDefinition<'T> = definition
    member internal _.Values: float[] = parameters

    /// Another member of the same family.
    member internal _.At(values: float[]) : Family<'T> =
        match values |> Array.tryFindIndex (Double.IsFinite >> not) with
        | None -> Family(definition, values)
        | Some i ->
            invalidOp (
                $"Parameter {i} of the sampling distribution became {Require.show values[i]}. Check that the "
                + "objective is bounded and the family's fit is finite, or put bounds on the points."
            )

    /// The weighted update: the parameters that fit points under weights on any scale, which are not all 0.
    member internal _.Fit(points: 'T[], weights: float[]) : float[] =
        let shares = Weights.normalize (nameof weights) weights
        let kept = Array.init points.Length id |> Array.filter (fun i -> shares[i] > 0.0)
        definition.Fit (kept |> Array.map (Array.get points)) (kept |> Array.map (Array.get shares))

    /// The member that lies, in each parameter, the given share of the way to other values.
    member internal this.Toward(values: float[], shareOf: int -> float) : Family<'T> =
        let between (i: int) (old: float) (fitted: float) =
            if old = fitted then old else (1.0 - shareOf i) * old + shareOf i * fitted

        this.At(Array.mapi2 between parameters values)

    /// The first ten parameters.
    override _.ToString() : string =
        let shown = parameters |> Seq.truncate 10 |> Seq.map (Digits.significant 4) |> String.concat ", "
        if parameters.Length > 10 then $"({shown} and {parameters.Length - 10} more)" else $"({shown})"
