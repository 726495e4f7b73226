namespace MonteCarlo

open System
open System.Numerics

/// Exact arithmetic on residues. A modulus of 0 stands for 2^64.
module internal Modular =
    let size (modulus: uint64) : BigInteger = if modulus = 0UL then BigInteger.One <<< 64 else BigInteger modulus

    let requireModulus (modulus: uint64) : unit =
        if modulus = 1UL then
            Require.fail (nameof modulus) "be at least 2, or 0 for 2^64" modulus

    /// (a x + c) mod modulus, for residues a, x and c.
    let multiplyAdd (modulus: uint64) (a: uint64) (x: uint64) (c: uint64) : uint64 =
        if modulus &&& (modulus - 1UL) = 0UL then (a * x + c) &&& (modulus - 1UL)
        elif modulus <= 0x100000000UL then (a * x + c) % modulus
        else uint64 ((Math.BigMul(a, x) + UInt128(0UL, c)) % UInt128(0UL, modulus))

    let residue (modulus: uint64) (value: int64) : uint64 =
        let m = size modulus
        uint64 ((BigInteger value % m + m) % m)

    /// A caller's number as `count` words of `bits` bits, lowest first.
    let words (name: string) (bits: int) (count: int) (value: BigInteger) : uint64[] =
        if value.Sign < 0 || value.GetBitLength() > int64 (bits * count) then
            Require.fail name $"be between 0 and 2^{bits * count} - 1" value

        Array.init count (fun i -> uint64 ((value >>> (bits * i)) % (BigInteger.One <<< bits)))

    let ofWords (bits: int) (words: uint64[]) : BigInteger =
        Array.foldBack (fun (word: uint64) (sum: BigInteger) -> (sum <<< bits) + BigInteger word) words BigInteger.Zero

    /// The scalar product with the part of `right` that begins at `start`.
    let dotFrom (modulus: uint64) (left: uint64[]) (right: uint64[]) (start: int) : uint64 =
        let mutable sum = 0UL

        for i in 0 .. left.Length - 1 do
            if left[i] <> 0UL then sum <- multiplyAdd modulus left[i] right[start + i] sum

        sum

    let dot (modulus: uint64) (left: uint64[]) (right: uint64[]) : uint64 = dotFrom modulus left right 0

    /// Applies a map `steps` times to a state, by repeated squaring.
    let iterate (square: 'Map -> 'Map) (apply: 'Map -> 'S -> 'S) (map: 'Map) (steps: BigInteger) (state: 'S) : 'S =
        let mutable power = map
        let mutable rest = steps
        let mutable result = state

        while rest.Sign > 0 do
            if not rest.IsEven then result <- apply power result
            rest <- rest >>> 1
            if rest.Sign > 0 then power <- square power

        result

    /// The state of x -> a x + c after a number of steps.
    let affine (modulus: uint64) (a: uint64) (c: uint64) (steps: BigInteger) (x: uint64) : uint64 =
        let square (a, c) = multiplyAdd modulus a a 0UL, multiplyAdd modulus a c c
        iterate square (fun (a, c) x -> multiplyAdd modulus a x c) (a, c) steps x

    let transform (modulus: uint64) (rows: uint64[][]) (vector: uint64[]) : uint64[] =
        rows |> Array.map (fun row -> dot modulus row vector)

    /// The state of x -> A x after a number of steps.
    let linear (modulus: uint64) (rows: uint64[][]) (steps: BigInteger) (vector: uint64[]) : uint64[] =
        let square (matrix: uint64[][]) = Array.map (transform modulus (Array.transpose matrix)) matrix
        iterate square (transform modulus) rows steps vector

    /// The last k terms of x(n) = weights . (x(n - k), ..., x(n - 1)) after a number of steps. It works with z^steps
    /// modulo the characteristic polynomial, which costs k^2 a squaring where the companion matrix would cost k^3.
    let recurrent (modulus: uint64) (weights: uint64[]) (steps: BigInteger) (terms: uint64[]) : uint64[] =
        let k = weights.Length

        let timesZ (p: uint64[]) =
            Array.init k (fun i -> multiplyAdd modulus p[k - 1] weights[i] (if i = 0 then 0UL else p[i - 1]))

        let times (p: uint64[]) (q: uint64[]) =
            let addTerm (c: uint64) (sum: uint64[]) = Array.map2 (multiplyAdd modulus c) q (timesZ sum)
            Array.foldBack addTerm p (Array.zeroCreate k)

        let one = Array.init k (fun i -> if i = 0 then 1UL else 0UL)
        let power = iterate (fun p -> times p p) times (timesZ one) steps one
        Array.scan (fun p _ -> timesZ p) power [| 2..k |] |> Array.map (dot modulus terms)
