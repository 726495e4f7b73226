namespace MonteCarlo

open System
open System.Collections.Generic

/// One derivative, with its estimated bias if its method has any.
[<NoEquality; NoComparison>]
type internal DerivativeEstimate = { Label: string; Estimate: Estimate; Bias: float option }

module internal DerivativeTable =
    /// The warnings of the value and of each derivative. One that the value has is not repeated.
    let warnings (value: Estimate) (derivatives: DerivativeEstimate[]) : Warning[] =
        let isNoHits (warning: Warning) = warning.Kind = WarningKind.NoHits

        let isRepeated (warning: Warning) =
            Seq.contains warning value.Warnings || (isNoHits warning && Seq.exists isNoHits value.Warnings)

        [| yield! value.Warnings
           for derivative in derivatives do
               for warning in derivative.Estimate.Warnings do
                   if not (isRepeated warning) then
                       Warning(warning.Kind, $"By {derivative.Label}: {warning.Message}") |]

    let text (value: Estimate) (derivatives: DerivativeEstimate[]) : string =
        let hasBias = derivatives |> Array.exists _.Bias.IsSome

        let row (derivative: DerivativeEstimate) =
            let estimate = derivative.Estimate

            [ derivative.Label
              Digits.within estimate.StandardError estimate.Value
              Digits.errorOf Globalization.CultureInfo.InvariantCulture estimate.Value estimate.StandardError
              if hasBias then
                  derivative.Bias |> Option.map (Digits.significant 1) |> Option.defaultValue "" ]

        let heading = [ "by"; "derivative"; "error" ] @ (if hasBias then [ "bias" ] else [])
        let table = Digits.table (heading :: List.map row (List.ofArray derivatives))

        $"mean {Digits.plusMinus value.Value value.StandardError} ({Digits.count value.Samples} samples)\n{table}"
        |> Digits.withWarnings (warnings value derivatives)

/// The mean of a formula, and the derivative of that mean by each of the formula's named parameters.
[<Sealed>]
type GradientEstimate internal (value: Estimate, derivatives: DerivativeEstimate[]) =
    let find (name: string) : DerivativeEstimate = NamedParts.find "parameters" _.Label derivatives name

    member internal _.Derivatives: DerivativeEstimate[] = derivatives

    /// The mean of the formula.
    member _.Value: Estimate = value

    /// The names of the parameters, in the order in which the formula first uses them.
    member _.Names: IReadOnlyList<string> = derivatives |> Array.map _.Label |> Array.AsReadOnly :> _

    /// <summary>The derivative of the mean by one parameter.</summary>
    /// <exception cref="T:System.ArgumentException">The formula has no parameter of this name.</exception>
    member _.Item
        with get (name: string): Estimate = (find name).Estimate

    /// The estimated bias of a derivative, from the smoothing of jumps. It is 0 if the parameter moves no jump.
    member _.Bias(name: string) : float = defaultArg (find name).Bias 0.0

    /// The warnings of the mean and of every derivative.
    member _.Warnings: IReadOnlyList<Warning> = DerivativeTable.warnings value derivatives

    /// The mean, a table of the derivatives and their errors, and a line for each warning.
    override _.ToString() : string = DerivativeTable.text value derivatives

/// The second derivatives of a formula's mean by some of its parameters, with the gradient from the same run.
[<Sealed>]
type HessianEstimate internal (gradient: GradientEstimate, names: string[], upper: DerivativeEstimate[][]) =
    let all: DerivativeEstimate[] = Array.append gradient.Derivatives (Array.concat upper)

    let position (parameter: string) (name: string) : int =
        Require.notNull parameter name

        match Array.IndexOf(names, name) with
        | -1 -> raise (NamedParts.unknown parameter "chosen parameters" names name)
        | found -> found

    let find (first: string) (second: string) : DerivativeEstimate =
        let i, j = position (nameof first) first, position (nameof second) second
        upper[Math.Min(i, j)][abs (i - j)]

    /// The mean, and its first derivatives by all of the formula's parameters.
    member _.Gradient: GradientEstimate = gradient

    /// The names of the parameters that were chosen for second derivatives.
    member _.Names: IReadOnlyList<string> = Array.AsReadOnly names

    /// <summary>The second derivative of the mean by two of the chosen parameters, which may be the same.</summary>
    /// <exception cref="T:System.ArgumentException">A name was not among those chosen.</exception>
    member _.Item
        with get (first: string, second: string): Estimate = (find first second).Estimate

    /// The estimated bias of a second derivative, from the step of its difference and the smoothing of jumps.
    member _.Bias(first: string, second: string) : float = defaultArg (find first second).Bias 0.0

    /// The warnings of the mean and of every first and second derivative.
    member _.Warnings: IReadOnlyList<Warning> = DerivativeTable.warnings gradient.Value all

    /// The mean, a table of the first and second derivatives and their errors, and a line for each warning.
    override _.ToString() : string = DerivativeTable.text gradient.Value all
