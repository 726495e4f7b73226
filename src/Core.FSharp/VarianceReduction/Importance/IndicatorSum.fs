namespace MonteCarlo

open MonteCarlo.FSharp

/// Estimates P(S > 0) for a sum S of indicators. Choosing an event in proportion to its probability, and drawing the
/// rest given it, samples from the density times S / E[S]. The likelihood ratio is therefore E[S] / S.
module internal IndicatorSum =
    /// `countGiven i` draws S given event i. It is not called for an event whose probability is 0.
    let positive (probabilities: float[]) (countGiven: int -> Rand<int>) : Rand<float> =
        let expected = Array.sum probabilities

        if expected = 0.0 then
            Rand.constant 0.0
        else
            let choice = Dist.tableLookup probabilities

            Rand.define (
                Sampler(fun rng ->
                    StackGuard.Check &rng
                    let index = choice.Sample &rng
                    let model = countGiven index
                    Require.notNull (nameof countGiven) model
                    let count = model.Sample &rng

                    if count < 1 || count > probabilities.Length then
                        Require.fail
                            (nameof countGiven)
                            $"count from 1 to {probabilities.Length} events, the given one among them"
                            $"{count} given event {index}"

                    expected / float count)
            )

    /// The probability that all the members of some set are marked, if each is marked independently with its chance.
    let anySet (sets: int[][]) (chances: float[]) : Rand<float> =
        let countGiven (chosen: int[]) : Rand<int> =
            Rand.define (
                Sampler(fun rng ->
                    let isMarked = Array.zeroCreate<bool> chances.Length

                    // The chosen set's members take a uniform too, so that each has one coordinate of a design.
                    for i in 0 .. chances.Length - 1 do
                        isMarked[i] <- Direct.uniform &rng < chances[i]

                    for i in chosen do
                        isMarked[i] <- true

                    let isMemberMarked = Array.get isMarked
                    sets |> Array.sumBy (fun set -> if Array.forall isMemberMarked set then 1 else 0))
            )

        let probabilities = sets |> Array.map (Array.fold (fun product i -> product * chances[i]) 1.0)
        positive probabilities (Array.get (Array.map countGiven sets))
