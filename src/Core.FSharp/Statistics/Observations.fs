namespace MonteCarlo

open System

/// Checked copies of a caller's data.
module internal Observations =
    /// A copy of at least `least` values, none of them NaN.
    let copy (name: string) (least: int) (values: seq<float>) : float[] =
        Require.notNull name values
        let copied = Array.ofSeq values
        if copied.Length < least then
            Require.fail name $"hold at least {least} values" $"of length {copied.Length}"

        match Array.tryFindIndex Double.IsNaN copied with
        | Some index -> raise (Require.error name "hold no NaN" $"NaN at index {index}")
        | None -> copied

    /// A copy of at least `least` values, all of them finite.
    let finite (name: string) (least: int) (values: seq<float>) : float[] =
        let copied = copy name least values

        match Array.tryFindIndex Double.IsInfinity copied with
        | Some index -> raise (Require.error name "be finite" $"{Require.show copied[index]} at index {index}")
        | None -> copied

    let sorted (name: string) (least: int) (values: seq<float>) : float[] =
        let copied = copy name least values
        Array.Sort copied
        copied

    /// A sorted copy of values that are all finite.
    let sortedFinite (name: string) (least: int) (values: seq<float>) : float[] =
        let copied = sorted name least values
        Require.finite name copied[0]
        Require.finite name (Array.last copied)
        copied

    /// The number of sorted values that are at most x.
    let countAtMost (x: float) (sorted: float[]) : int =
        let mutable low = 0
        let mutable high = sorted.Length

        while low < high do
            let middle = low + (high - low) / 2
            if sorted[middle] <= x then low <- middle + 1 else high <- middle

        low

    /// The quantile that interpolates between sorted values: type 7 of Hyndman and Fan (1996).
    let quantile (p: float) (sorted: float[]) : float =
        let place = p * float (sorted.Length - 1)
        let below, above = sorted[int place], sorted[int (ceil place)]
        let share = place - floor place
        if below = above then below else (1.0 - share) * below + share * above

    /// Whether every value is 0 or 1, given the share of the values that lie above any number.
    let isIndicator (shareAbove: float -> float) : bool =
        shareAbove 1.0 = 0.0
        && shareAbove (Math.BitDecrement 0.0) = 1.0
        && shareAbove 0.0 = shareAbove (Math.BitDecrement 1.0)
