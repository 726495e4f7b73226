namespace MonteCarlo

open System.Numerics

/// Prime factors: all those of a number up to 2^64, and those of a larger one that a bounded search finds.
module internal Primes =
    /// As Miller-Rabin bases, these decide every number below 2^64. A larger one that passes is a probable prime.
    let private bases: BigInteger list = [ 2I; 3I; 5I; 7I; 11I; 13I; 17I; 19I; 23I; 29I; 31I; 37I ]

    let isPrime (n: BigInteger) : bool =
        let passes (witness: BigInteger) =
            let twos = int (BigInteger.TrailingZeroCount(n - 1I))
            let first = BigInteger.ModPow(witness, (n - 1I) >>> twos, n)
            first.IsOne || List.contains (n - 1I) (List.scan (fun x _ -> x * x % n) first [ 2..twos ])

        n > 1I && (List.contains n bases || (not n.IsEven && List.forall passes bases))

    /// A divisor by Pollard's rho: n itself if the walk closes modulo every factor at once, and 1 if it is still open
    /// after the steps allowed. It closes modulo a prime p in about sqrt p steps, so a number up to 2^64 needs no cap.
    let private rho (n: BigInteger) (shift: int) : BigInteger =
        let step (x: BigInteger) = (x * x + bigint shift) % n
        let bits = n.GetBitLength()
        let batch = if bits <= 65L then 1L else 32L
        let mutable left = if bits <= 65L then System.Int64.MaxValue else (1L <<< 35) / max 16384L (bits * bits)
        let mutable slow = 2I
        let mutable fast = 2I
        let mutable divisor = 1I

        while divisor.IsOne && left > 0L do
            let mutable product = 1I

            for _ in 1L .. batch do
                slow <- step slow
                fast <- step (step fast)
                product <- product * (slow - fast) % n

            divisor <- BigInteger.GreatestCommonDivisor(product, n)
            left <- left - batch

        divisor

    /// Factors whose product is n, found with the help of numbers that may share some. Those that the search could not
    /// split are composite, and are above 2^64.
    let rec partialFactors (known: BigInteger list) (n: BigInteger) : BigInteger list =
        if n.IsOne then
            []
        elif isPrime n then
            [ n ]
        else
            let shared =
                known @ bases
                |> Seq.map (fun other -> BigInteger.GreatestCommonDivisor(other, n))
                |> Seq.filter (fun d -> not d.IsOne)

            match Seq.append shared (seq { 1..1000 } |> Seq.map (rho n)) |> Seq.tryFind (fun d -> d < n) with
            | Some divisor when not divisor.IsOne -> partialFactors known divisor @ partialFactors known (n / divisor)
            | _ -> [ n ]

    /// The prime factors of a number up to 2^64, each as often as it divides.
    let factors (n: BigInteger) : BigInteger list = partialFactors [] n
