namespace MonteCarlo

/// Reads in turn the numbers of a saved state whose layout holds counts. One that does not fit is an ArgumentException.
[<Sealed>]
type internal SavedNumbers(numbers: uint64[]) =
    let mutable position = 0

    member _.Take(count: int) : uint64[] =
        let taken = Array.sub numbers position count
        position <- position + count
        taken

    member this.Next() : uint64 = Array.exactlyOne (this.Take 1)

    /// A count of things that follow, so at most the count of numbers that do.
    member this.Count() : int =
        let count = this.Next()
        Require.within (nameof numbers) 0UL (uint64 (numbers.Length - position)) count
        int count

    member _.RequireEnd() : unit = Require.within (nameof numbers) position position numbers.Length
