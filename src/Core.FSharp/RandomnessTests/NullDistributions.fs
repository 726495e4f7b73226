namespace MonteCarlo

open System

/// The distributions of what the empirical tests count, when the numbers are independent and uniform. Each is an array
/// of the chances of 0, 1, 2, ..., whose last entry takes in all larger values.
module internal NullDistributions =
    let private withRest (chances: float[]) : float[] = Array.append chances [| max 1e-300 (1.0 - Array.sum chances) |]

    /// The misses before a hit of chance p.
    let gaps (p: float) : float[] = withRest (Array.init (int (-15.0 / log1p -p) + 1) (fun r -> p * pown (1.0 - p) r))

    /// The length less 1 of an ascending run. It reaches r with chance 1 / r!.
    let runs: float[] =
        let reaches = Array.scan (fun chance r -> chance / float r) 1.0 [| 2..11 |]
        withRest (reaches |> Array.pairwise |> Array.map (fun (a, b) -> a - b))

    /// The balls that land in an urn that is already occupied, up to `most`.
    let collisions (urns: float) (balls: int) (most: int) : float[] =
        let chances = Array.zeroCreate<float>(most + 1)
        chances[0] <- 1.0

        for thrown in 1 .. balls - 1 do
            for c in Math.Min(thrown, most) - 1 .. -1 .. 0 do
                // Chances too small to matter stay where they are, since subnormal arithmetic is slow.
                if chances[c] > 1e-200 then
                    let moved = chances[c] * Math.Min(1.0, float (thrown - c) / urns)
                    chances[c + 1] <- chances[c + 1] + moved
                    chances[c] <- chances[c] - moved

        chances

    /// The draws, beyond one for each kind, that it takes to see every kind of coupon.
    let coupons (kinds: int) : float[] =
        let d = float kinds
        let chances = Array.zeroCreate<float>(int (d * (log d + 12.0)))
        chances[0] <- 1.0

        // With some kinds seen, the wasted draws before a new one are geometric. This convolves those distributions.
        for seen in 1 .. kinds - 1 do
            let waste = float seen / d

            for r in 0 .. chances.Length - 1 do
                chances[r] <- (1.0 - waste) * chances[r] + (if r = 0 then 0.0 else waste * chances[r - 1])

        withRest chances

    /// How far the rank of a square binary matrix falls short: 0, 1, or more.
    let rankDeficits (size: int) : float[] =
        let full = Seq.fold (fun chance i -> chance * (1.0 - Math.ScaleB(1.0, -i))) 1.0 (seq { 1..size })
        withRest [| full; 2.0 * full * (1.0 - Math.ScaleB(1.0, -size)) |]

    /// The number R of repeats among the n spacings of n birthdays round a year of m days. Its Poisson limit, of mean
    /// n^3 / 4m, is out by terms in 1 / n, which a long test would find. So this sums E z^R over sets of disjoint
    /// groups of tied spacings. Groups of sizes g, with t = sum (g - 1), are all tied with chance (n - 1) ... (n - t) /
    /// (m^t product g), and a group weighs c(g), where sum c(g) x^g / g! = log (1 + (exp (z x) - 1) / z). Groups of
    /// five or more add terms in 1 / n^3, and are left out.
    let equalSpacings (m: float) (n: int) : float[] =
        let mean = pown (float n) 3 / (4.0 * m)
        let chances = Array.zeroCreate<float>(int (ceil (mean + 2.0 * sqrt mean)))

        // The group's size, the most such groups that matter, and c(g) / (g g!) by powers of z.
        let kinds =
            [ 2, 50, [| -1.0 / 4.0; 1.0 / 4.0 |]
              3, 6, [| 2.0 / 18.0; -3.0 / 18.0; 1.0 / 18.0 |]
              4, 3, [| -6.0 / 96.0; 12.0 / 96.0; -7.0 / 96.0; 1.0 / 96.0 |] ]

        let falling (from: int) (count: int) = Seq.fold (fun x i -> x * float (from - i)) 1.0 (seq { 0 .. count - 1 })

        // A spacing of 0 has only half the weight of its neighbours, which makes a tie a little rarer.
        let tie = (1.0 - 0.5 * float n / m) / m

        let rec add (kinds: (int * int * float[]) list) (used: int) (ties: int) (term: float[]) : unit =
            match kinds with
            | [] -> term |> Array.iteri (fun r x -> chances[r] <- chances[r] + x)
            | (size, most, weight) :: larger ->
                let mutable product = term

                for k in 0..most do
                    let used, ties, before = used + k * size, ties + k * (size - 1), product
                    add larger used ties before
                    let ways = falling (n - used) size * falling (n - 1 - ties) (size - 1) / float (k + 1)
                    let power (r: int) = Seq.sum (Seq.init (min size (r + 1)) (fun j -> weight[j] * before[r - j]))
                    product <- Array.init term.Length (fun r -> ways * pown tie (size - 1) * power r)

        add kinds 0 0 (Array.init chances.Length (fun r -> if r = 0 then 1.0 else 0.0))
        withRest chances
