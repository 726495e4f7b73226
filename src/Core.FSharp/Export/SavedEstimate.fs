namespace MonteCarlo

open System
open System.Collections.Generic

/// An estimate as read from a file: its name, value, standard error, 95% interval, samples and warnings.
[<Sealed>]
type SavedEstimate
    internal (name: string, value: float, error: float, lower: float, upper: float, samples: int64, warnings: Warning[])
    =
    static member internal Of(name: string, found: Estimate) : SavedEstimate =
        let warnings = Array.ofSeq found.Warnings
        SavedEstimate(name, found.Value, found.StandardError, found.Lower, found.Upper, found.Samples, warnings)

    /// A warning as a file names it. A kind from a later version becomes 0, and keeps its message.
    static member internal WarningOf(kind: string, message: string) : Warning =
        let isKnown = Enum.IsDefined(typeof<WarningKind>, kind)
        Warning((if isKnown then Enum.Parse<WarningKind> kind else enum 0), message)

    /// The name under which the estimate was saved.
    member _.Name: string = name

    /// The estimated value.
    member _.Value: float = value

    /// The standard error of the value.
    member _.StandardError: float = error

    /// The lower end of the 95% interval.
    member _.Lower: float = lower

    /// The upper end of the 95% interval.
    member _.Upper: float = upper

    /// The number of replications.
    member _.Samples: int64 = samples

    /// The warnings that were saved with the estimate.
    member _.Warnings: IReadOnlyList<Warning> = Array.AsReadOnly warnings

    /// The name, the value and its error, then a line for each warning.
    override this.ToString() : string = this.ToString(null, null)

    /// The name, value, error and warnings, with a numeric format such as "N0" or "C2". A null provider means the
    /// current culture.
    member _.ToString(format: string, provider: IFormatProvider) : string =
        let notation = Notation(format, provider)
        Digits.withWarnings warnings $"{name}: {notation.PlusMinus(value, error)}"

    /// The name, value, error and warnings, with a numeric format such as "N0", in the current culture.
    member this.ToString(format: string) : string = this.ToString(format, null)

    interface IFormattable with
        member this.ToString(format: string, provider: IFormatProvider) : string = this.ToString(format, provider)
