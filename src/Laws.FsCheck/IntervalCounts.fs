namespace MonteCarlo

open System
open System.Collections.Generic

/// Counts draws between cut points, and finds the run of neighbouring cells whose count is the least likely. Counts need
/// no continuity, so the same test serves continuous distributions, integers and atoms; runs make it as sharp for a
/// slight change of scale as for a missing tail.
module internal IntervalCounts =
    /// Where to cut: 64 equal cells, and tails that halve down to 2^-24.
    let shares: float[] =
        let tails = [| for k in 24..-1..7 -> Math.ScaleB(1.0, -k) |]
        [| yield! tails
           yield! [| for k in 1..63 -> float k / 64.0 |]
           yield! Array.rev tails |> Array.map ((-) 1.0) |]

    /// The number of draws at or under each cut, between a leading 0 and the number of all the draws.
    let countUpTo (cuts: 'T[]) (draws: 'T[]) : float[] =
        let counts = Array.zeroCreate<float>(cuts.Length + 1)

        for draw in draws do
            let mutable low = 0
            let mutable length = cuts.Length

            while length > 0 do
                let half = length / 2
                if Comparer<'T>.Default.Compare(cuts[low + half], draw) < 0 then
                    low <- low + length - half
                length <- half

            counts[low] <- counts[low] + 1.0

        Array.scan (+) 0.0 counts

    /// Minus the log of Chernoff's bound on the chance of a binomial count this far outside the shares from least to most.
    let chernoffExponent (least: float) (most: float) (hits: float) (trials: float) : float =
        let share = hits / trials
        let nearest = Math.Clamp(Math.Clamp(share, Math.Min(least, most), most), 0.0, 1.0)
        let term (seen: float) (due: float) = if seen = 0.0 then 0.0 else seen * log (seen / due)
        if trials = 0.0 || nearest = share then
            0.0
        else
            trials * (term share nearest + term (1.0 - share) (1.0 - nearest))

    /// The run from position i to j of countUpTo with the greatest exponent, and its p-value corrected for all runs.
    let worst (cuts: 'T[]) (exponentOf: int -> int -> float) : int * int * float =
        let last = cuts.Length + 1
        let mutable found = 0, last
        let mutable greatest = 0.0

        for i in 0 .. last - 1 do
            for j in i + 1 .. last do
                let size = exponentOf i j

                if size > greatest || Double.IsNaN size then
                    found <- i, j
                    greatest <- size

        fst found, snd found, Math.Min(1.0, float (last * (last + 1)) * exp -greatest)

    let describe (cuts: 'T[]) (i: int) (j: int) : string =
        [ if i > 0 then $"above {Require.show cuts[i - 1]}"
          if j <= cuts.Length then $"at most {Require.show cuts[j - 1]}"
          if i = 0 && j > cuts.Length then "anywhere" ]
        |> String.concat " and "
