namespace MonteCarlo

open System

/// The chance that a Kolmogorov-Smirnov distance is at least d.
module internal KolmogorovTail =
    /// Kolmogorov's limit distribution for sqrt(n) d, by whichever of its two series is the faster.
    let private limit (z: float) : float =
        let sum (term: float -> float) = List.sumBy term [ 1.0; 2.0; 3.0; 4.0; 5.0; 6.0 ]

        if z < 0.1 then
            1.0
        elif z < 1.0 then
            1.0
            - sqrt (2.0 * Math.PI) / z * sum (fun k -> exp (-(pown ((2.0 * k - 1.0) * Math.PI / z) 2) / 8.0))
        else
            2.0 * sum (fun k -> Double.CosPi(k - 1.0) * exp (-2.0 * k * k * z * z))

    /// The exact one-sided tail, by the sum of Birnbaum and Tingey (1951).
    let private oneSided (n: int) (d: float) : float =
        let size = float n
        let mutable sum = exp (size * log1p -d)

        for j in 1 .. n - 1 do
            let k, rest = float j, float (n - j)
            let x, y = d + k / size, rest / size - d
            // The binomial mass of k at x is x^k y^rest / B(k, rest), times n / (k rest).
            if y > 0.0 then
                sum <- sum + d / x * exp (Stirling.logBetaTerm k rest x y) * size / (k * rest)

        sum

    /// The exact cdf, from the n-th power of Durbin's (1973) matrix, applied to one vector.
    let private below (n: int) (d: float) : float =
        let k = int (ceil (float n * d))
        let m = 2 * k - 1
        let h = float k - float n * d
        let inverseFactorials = Array.scan (fun f i -> f / float i) 1.0 [| 1..m |]
        let edge = inverseFactorials |> Array.mapi (fun i f -> (1.0 - pown h i) * f)
        let corner = (1.0 - 2.0 * pown h m + pown (Math.Max(0.0, 2.0 * h - 1.0)) m) * inverseFactorials[m]

        let entry (i: int) (j: int) =
            if j = 0 && i = m - 1 then corner
            elif j = 0 || i = m - 1 then edge[i - j + 1]
            else inverseFactorials[i - j + 1]

        let mutable vector = Array.init m (fun i -> if i = k - 1 then 1.0 else 0.0)

        for _ in 1..n do
            let next = Array.zeroCreate m

            // Entries more than 20 below the diagonal are under 1 / 20!.
            for i in 0 .. m - 1 do
                for j in Math.Max(0, i - 20) .. Math.Min(m - 1, i + 1) do
                    next[i] <- next[i] + entry i j * vector[j] / Math.E

            vector <- next

        vector[k - 1] * exp -(Stirling.logPoissonTerm (float n) (float n))

    /// For n values against a continuous distribution.
    let oneSample (n: int) (d: float) : float =
        let root = sqrt (float n)
        let z = root * d

        if d >= 1.0 then
            0.0
        elif float n * d <= 0.5 then
            1.0
        // Out here the chance of crossing both bounds is under a millionth of that of crossing one.
        elif n <= 100_000 && (d >= 0.5 || z >= 1.6) then
            Math.Min(1.0, 2.0 * oneSided n d)
        elif n <= 1000 then
            Math.Clamp(1.0 - below n d, 0.0, 1.0)
        // The correction of Vrbik (2018).
        else
            limit (z + 1.0 / (6.0 * root) + (z - 1.0) / (4.0 * float n))

    /// For samples of n and m whose largest gap |i m - j n| is as given. The pooled sample may be cut after t values
    /// where canCut[t], which is how ties enter. The exact answer is the share of lattice paths that reach the gap.
    let twoSample (n: int) (m: int) (gap: int64) (canCut: bool[]) : float =
        if int64 n * int64 m > 10_000_000L then
            limit (float gap / sqrt (float n * float m * (float n + float m)))
        else
            let row = Array.zeroCreate<float>(m + 1)

            for i in 0..n do
                for j in 0..m do
                    if canCut[i + j] && abs (int64 i * int64 m - int64 j * int64 n) >= gap then
                        row[j] <- 1.0
                    elif j > 0 then
                        row[j] <- (float i * row[j] + float j * row[j - 1]) / float (i + j)

            row[m]
