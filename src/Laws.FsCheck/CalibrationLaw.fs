namespace MonteCarlo

open System
open MonteCarlo.FSharp

/// Simulation-based calibration (Talts, Betancourt, Simpson, Vehtari and Gelman, 2018): parameters from the prior have
/// a uniform rank among independent draws from the posterior of data that they generated.
module internal CalibrationLaw =
    [<Literal>]
    let private DefaultSamples: int = 500

    /// Fits are costly and so few, and few cells keep the correction for their number small.
    let private cuts: float[] = [| 0.02; 0.1; 0.25; 0.5; 0.75; 0.9; 0.98 |]

    /// The rank as a share. A uniform spreads it over its ties and its cell, which makes it exactly uniform on (0, 1).
    let private rank (uniform: float) (truth: float) (draws: float[]) : float =
        if Double.IsNaN truth || Array.exists Double.IsNaN draws then
            invalidOp "A quantity of the calibration was NaN, so it has no rank."

        let count (test: float -> bool) = draws |> Array.sumBy (fun x -> if test x then 1.0 else 0.0)
        (count (fun x -> x < truth) + uniform * (count (fun x -> x = truth) + 1.0))
        / float (draws.Length + 1)

    let private verdict (rate: float) (quantity: int) (ranks: float[]) : LawVerdict =
        let counts, shares = IntervalCounts.countUpTo cuts ranks, [| 0.0; yield! cuts; 1.0 |]
        let fits = float ranks.Length

        let exponent (i: int) (j: int) =
            let share = shares[j] - shares[i]
            IntervalCounts.chernoffExponent share share (counts[j] - counts[i]) fits

        let i, j, p = IntervalCounts.worst cuts exponent

        Verdict.ofPValue
            rate
            p
            $"Calibration of quantity {quantity}: the ranks in {ranks.Length} fits are consistent with a uniform distribution"
            ($"Calibration of quantity {quantity}: the true value's relative rank was {IntervalCounts.describe cuts i j} "
             + $"in {int (counts[j] - counts[i])} of {ranks.Length} fits, where "
             + $"{Verdict.number (fits * (shares[j] - shares[i]))} are expected")

    let calibrated
        (quantities: seq<'P -> 'D -> float>)
        (prior: Rand<'P>)
        (dataGiven: 'P -> Rand<'D>)
        (posteriorGiven: 'D -> Rand<'P[]>)
        : Law =
        let all = Require.oneOrMore (nameof quantities) "function" quantities
        Require.notNull (nameof prior) prior
        Require.notNull (nameof dataGiven) dataGiven
        Require.notNull (nameof posteriorGiven) posteriorGiven

        let made (name: string) (value: 'T) =
            Require.notNull name value
            value

        let ranks =
            rand {
                let! truth = prior
                let! data = made (nameof dataGiven) (dataGiven truth)
                let! drawn = made (nameof posteriorGiven) (posteriorGiven data)
                let! uniform = Rand.uniform
                let draws = Require.oneOrMore (nameof posteriorGiven) "draw" drawn

                return
                    all
                    |> Array.map (fun quantity ->
                        rank uniform (quantity truth data) (draws |> Array.map (fun draw -> quantity draw data)))
            }

        let test (samples: int) (rate: float) =
            Rand.array samples ranks
            |> Rand.map (Array.transpose >> Array.mapi (verdict (rate / float all.Length)) >> Verdict.all)

        Law(DefaultSamples, test)
