namespace MonteCarlo

open System

/// Weights from a caller: finite, not negative but for rounding, not all zero, and on any scale.
module internal Weights =
    /// Checks the weights and gives the largest.
    let largest (name: string) (weights: float[]) : float =
        Require.notNull name weights
        let mutable most = 0.0

        for i in 0 .. weights.Length - 1 do
            if not (weights[i] >= 0.0 && weights[i] < infinity) then
                Require.fail name "be finite and not negative" $"{Require.show weights[i]} at index {i}"

            most <- Math.Max(most, weights[i])

        if most = 0.0 then
            Require.fail name "hold a positive weight" (if weights.Length = 0 then "empty" else "all zeros")

        most

    /// The running sums of terms that are not negative, each good to a rounding error however many there are
    /// (Neumaier's compensation). A zero term repeats the sum before it.
    let runningSums (terms: float[]) : float[] =
        let sums = Array.zeroCreate<float> terms.Length
        let mutable sum = 0.0
        let mutable lost = 0.0

        for i in 0 .. terms.Length - 1 do
            let next = sum + terms[i]
            lost <- lost + (Math.Min(sum, terms[i]) - (next - Math.Max(sum, terms[i])))
            sum <- next
            sums[i] <- sum + lost

        sums

    /// Checks the weights and gives a new array of them that sums to 1, within rounding. A zero stays exactly zero.
    let normalize (name: string) (weights: float[]) : float[] =
        Require.notNull name weights
        let weights = Rounding.clearNegatives weights
        // Scaling by a power of two is exact, and keeps the sum from overflowing.
        let exponent = Math.ILogB(largest name weights)
        let scaled = weights |> Array.map (fun weight -> Math.ScaleB(weight, -exponent))
        let total = Array.last (runningSums scaled)
        scaled |> Array.map (fun weight -> weight / total)
