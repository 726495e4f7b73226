namespace MonteCarlo

open System
open System.Collections.Generic

/// What a file keeps of an estimate: its name, its numbers and its warnings.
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

    /// The name that it was written under.
    member _.Name: string = name

    /// The estimate itself.
    member _.Value: float = value

    /// Its standard error.
    member _.StandardError: float = error

    /// The lower end of the 95% interval.
    member _.Lower: float = lower

    /// The upper end of the 95% interval.
    member _.Upper: float = upper

    /// The number of replications.
    member _.Samples: int64 = samples

    /// The reasons to doubt it; usually none.
    member _.Warnings: IReadOnlyList<Warning> = Array.AsReadOnly warnings

    /// The name, the value and its error, then a line for each warning.
    override this.ToString() : string = this.ToString(null, null)

    /// The same text with a numeric format, such as "N0" or "C2", in a culture, or the current one if that is null.
    member _.ToString(format: string, provider: IFormatProvider) : string =
        let notation = Notation(format, provider)
        Digits.withWarnings warnings $"{name}: {notation.PlusMinus(value, error)}"

    /// The same text with a numeric format, in the current culture.
    member this.ToString(format: string) : string = this.ToString(format, null)

    interface IFormattable with
        member this.ToString(format: string, provider: IFormatProvider) : string = this.ToString(format, provider)
