namespace MonteCarlo

open MonteCarlo.FSharp

/// Two indices of an array, and what moves do with them.
module internal IndexPairs =
    /// Two different indices among two or more, the earlier first, uniformly.
    let pair (length: int) : Rand<struct (int * int)> =
        Rand.define (
            Sampler(fun rng ->
                let first = Direct.intBelow length &rng
                let other = Direct.intBelow (length - 1) &rng
                if other < first then struct (other, first) else struct (first, other + 1))
        )

    /// A copy with the stretch from one index to the other reversed.
    let reversed (struct (first: int, last: int)) (items: 'T[]) : 'T[] =
        let copy = Array.copy items
        System.Array.Reverse(copy, first, last - first + 1)
        copy

    let swapped (struct (first: int, last: int)) (items: 'T[]) : 'T[] =
        let copy = Array.copy items
        copy[first] <- items[last]
        copy[last] <- items[first]
        copy
