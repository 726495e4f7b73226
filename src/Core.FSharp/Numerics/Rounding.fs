namespace MonteCarlo

open System
open System.Runtime.CompilerServices

/// Input that is out of range by no more than the rounding of the caller's own arithmetic, as 1 - 0.9 - 0.1 is. It is
/// moved to the end of the range that it stands for.
module internal Rounding =
    /// How far a sum of this many terms may be from its exact value, relative to the sum of their sizes.
    let ofSum (terms: int) : float = (32.0 + 2.0 * float terms) * Roundoff

    /// The nearest number from least to most, for a value that is at most `slack` outside them. Others are refused.
    [<MethodImpl(MethodImplOptions.NoInlining)>]
    let within (name: string) (least: float) (most: float) (slack: float) (value: float) : float =
        if not (value >= least - slack && value <= most + slack) then
            Require.within name least most value

        Math.Clamp(value, least, most)

    /// A checked probability.
    let inline probability (name: string) (value: float) : float =
        if value >= 0.0 && value <= 1.0 then value else within name 0.0 1.0 (ofSum 16) value

    /// The weights, with 0 for each that is negative by a rounding error of their sum. It copies only to change one.
    let clearNegatives (weights: float[]) : float[] =
        if Array.exists (fun weight -> weight < 0.0) weights then
            let share = ofSum weights.Length
            let slack =
                weights |> Array.sumBy (fun weight -> if Double.IsFinite weight then share * abs weight else 0.0)
            weights |> Array.map (fun weight -> if weight < 0.0 && weight >= -slack then 0.0 else weight)
        else
            weights
