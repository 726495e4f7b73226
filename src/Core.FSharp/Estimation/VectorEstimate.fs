namespace MonteCarlo

open System
open System.Collections
open System.Collections.Generic

/// The estimated means of a random vector: one `Estimate` for each component, and the covariances between them.
[<Sealed>]
type VectorEstimate private (moments: RunningCovariance, parts: Estimate[], shared: Warning list) =
    let components = parts |> Array.map (fun estimate -> estimate.Warn shared)

    let check (name: string) (index: int) : unit = Require.within name 0 (parts.Length - 1) index

    member internal _.Moments: RunningCovariance = moments
    internal new(moments: RunningCovariance, shared: Warning list) =
        let parts = Array.init moments.Dimension (fun i -> MeanEstimate.ofMoments (moments.Component i))
        VectorEstimate(moments, parts, shared)

    /// The same estimates, with further warnings for each component.
    member internal _.Warn(more: int -> Estimate -> Warning list) : VectorEstimate =
        VectorEstimate(moments, parts |> Array.mapi (fun i part -> part.Warn(more i part)), shared)

    /// The number of components.
    member _.Count: int = parts.Length

    /// The estimate of one component's mean.
    member _.Item
        with get (index: int): Estimate =
            check (nameof index) index
            components[index]

    /// The number of independent replications.
    member _.Samples: int64 = moments.Count

    /// A new array of the estimated means.
    member _.Values: float[] = parts |> Array.map _.Value

    /// The warnings of the whole run and of every component.
    member _.Warnings: IReadOnlyList<Warning> =
        [| for i in 0 .. parts.Length - 1 do
               for warning in parts[i].Warnings do
                   Warning(warning.Kind, $"Component {i}: {warning.Message}")
           yield! shared |]

    /// The correlation of two components, which is also that of their estimates; 0 if either does not vary.
    member _.Correlation(i: int, j: int) : float =
        check (nameof i) i
        check (nameof j) j
        moments.Correlation(i, j)

    /// The covariance of the estimates of two means. On the diagonal it is the square of the standard error.
    member this.Covariance(i: int, j: int) : float =
        this.Correlation(i, j) * parts[i].StandardError * parts[j].StandardError

    /// The covariance of two components of the model: `Covariance` times the number of samples.
    member this.SampleCovariance(i: int, j: int) : float = this.Covariance(i, j) * float moments.Count

    /// A line for each component, then one for each warning.
    override this.ToString() : string = this.ToString(null, null)

    /// Formats the result with a numeric format, such as "N0" or "C2", in a culture (the current one if null).
    member this.ToString(format: string, provider: IFormatProvider) : string =
        let notation = Notation(format, provider)
        parts
        |> Seq.mapi (fun i part -> $"[{i}] {notation.PlusMinus(part.Value, part.StandardError)}\n")
        |> String.Concat
        |> fun lines -> Digits.withWarnings this.Warnings $"{lines}({notation.Count moments.Count} samples)"

    /// Formats the result with a numeric format, such as "N0" or "C2", in the current culture.
    member this.ToString(format: string) : string = this.ToString(format, null)

    interface IFormattable with
        member this.ToString(format: string, provider: IFormatProvider) : string = this.ToString(format, provider)

    interface IReadOnlyList<Estimate> with
        member this.Count: int = this.Count

        member this.Item
            with get (index: int): Estimate = this[index]

        member _.GetEnumerator() : IEnumerator<Estimate> = (components :> seq<Estimate>).GetEnumerator()
        member _.GetEnumerator() : IEnumerator = components.GetEnumerator()
