[<Xunit.Trait("Area", "Random")>]
module Properties.GeneralEngineLaws

open System
open System.Numerics
open System.Security.Cryptography
open System.Text
open Xunit
open MonteCarlo
open MonteCarlo.FSharp

let private outputs (count: int) (rng: Rng) : uint64[] = Rand.eval rng (Rand.array count Rand.output)
let private after (steps: int) (rng: Rng) : Rng = snd (Rand.run rng (Rand.array steps Rand.output))

let private agree (count: int) (expected: Rng) (actual: Rng) : unit =
    Expect.equal expected.MaxOutput actual.MaxOutput
    Expect.equal (outputs count expected) (outputs count actual)

    for model in [ Rand.uniform; Dist.normal 0.0 1.0 ] do
        Expect.equal (Rand.eval expected (Seeded.singly count model)) (Rand.eval actual (Seeded.singly count model))

/// The rows of a linear map of a word of so many bits, whose bit j is column `columnOf j`.
let private rowsOf (bits: int) (columnOf: int -> int) (map: uint64 -> uint64) : int[][] =
    Array.init bits (fun i ->
        [| for j in 0 .. bits - 1 do
               if (map (1UL <<< j) >>> i) &&& 1UL = 1UL then columnOf j |])

let private bitsOf (bits: int) (word: uint64) : bool[] = Array.init bits (fun i -> (word >>> i) &&& 1UL = 1UL)

let private xorshift (x: uint64) : uint64 =
    let a = x ^^^ (x <<< 13)
    let b = a ^^^ (a >>> 7)
    b ^^^ (b <<< 17)

let private xorshiftEngine: Rng =
    Rng.linearModulo2 (rowsOf 64 id xorshift) (Array.rev (rowsOf 64 id id)) (bitsOf 64 88172645463325252UL)

let private mrgParts: Rng[] =
    [| Rng.multipleRecursive [| 0L; 1403580L; -810728L |] 4294967087UL [| 1UL; 2UL; 3UL |]
       Rng.multipleRecursive [| 527612L; 0L; -1370589L |] 4294944443UL [| 4UL; 5UL; 6UL |] |]

let private wideParts: Rng[] =
    [| Rng.multipleRecursive [| 1L <<< 50; -3L |] (UInt64.MaxValue - 58UL) [| 1UL; 2UL |]
       Rng.linearCongruential 6364136223846793005UL 0UL 0UL 1UL
       Rng.minimalStandard 7L |]

[<Fact>]
let ``the recurrence modulo 2 reproduces xorshift and Tausworthe's engine`` () =
    Expect.equal (outputs 500 (Rng.create 64 xorshift id 88172645463325252UL)) (outputs 500 xorshiftEngine)

    let seeds = Array.init 89 (fun i -> i * i % 7 < 2)
    let general (lag: int) =
        let transition = Array.init 89 (fun i -> if i < 57 then [| i + 32 |] else [| i + 32 - lag; i - 57 |])
        Rng.linearModulo2 transition (Array.init 32 (fun i -> [| i |])) seeds

    // Tausworthe's first output is the seed itself.
    let special = Rng.tausworthe [| 51; 89 |] 32 32 seeds |> after 1
    agree 500 special (general 51)
    agree 50 (Rng.jump (1I <<< 80) special) (Rng.jump (1I <<< 80) (general 51))
    Assert.NotEqual<uint64[]>(outputs 50 special, outputs 50 (general 50))

/// MT19937 from the seed 5489, as a shift of 624 words.
let twister () : Rng =
    let twist (y: uint64) = (y >>> 1) ^^^ ((y &&& 1UL) * 0x9908B0DFUL)

    let temper (x: uint64) =
        let a = x ^^^ (x >>> 11)
        let b = a ^^^ ((a <<< 7) &&& 0x9D2C5680UL)
        let c = b ^^^ ((b <<< 15) &&& 0xEFC60000UL)
        c ^^^ (c >>> 18)

    let newest =
        rowsOf 32 (fun j -> if j = 31 then j else 32 + j) twist
        |> Array.mapi (fun i row -> Array.append row [| 397 * 32 + i |])
    let spread (x: uint64) (i: int) = (1812433253UL * (x ^^^ (x >>> 30)) + uint64 i) &&& 0xFFFFFFFFUL

    Rng.linearModulo2
        (Array.append (Array.init (623 * 32) (fun i -> [| i + 32 |])) newest)
        (Array.rev (rowsOf 32 ((+) (623 * 32)) temper))
        (Array.scan spread 5489UL [| 1..623 |] |> Array.collect (bitsOf 32))

[<Fact>]
let ``the recurrence modulo 2 reproduces the Mersenne Twister`` () = agree 700 (Rng.mersenneTwister 5489u) (twister ())

[<Fact>]
let ``the combinations reproduce MRG32k3a and Wichmann-Hill`` () =
    let mrg, combined = Rng.mrg32k3a [| 1UL .. 6UL |], Rng.combinedRecursive [| 1L; -1L |] mrgParts
    agree 2000 mrg combined
    agree 50 (Rng.substream 1L 0L mrg) (Rng.jump (1I <<< 127) combined)
    Assert.NotEqual<uint64[]>(outputs 50 mrg, outputs 50 (Rng.combinedRecursive [| 1L; 1L |] mrgParts))

    [| Rng.linearCongruential 171UL 0UL 30269UL 1UL
       Rng.multipleRecursive [| 172L |] 30307UL [| 2UL |]
       Rng.multipleRecursive [| 170L |] 30323UL [| 3UL |] |]
    |> Rng.combinedModulo1 [| 1L; 1L; 1L |]
    |> agree 2000 (Rng.wichmannHill 1 2 3)

[<Fact>]
let ``a combination is the weighted sum of its components, whatever their moduli`` () =
    let small = [| Rng.linearCongruential 3UL 0UL 7UL 1UL; Rng.multipleRecursive [| 1L; 1L |] 10UL [| 0UL; 1UL |] |]

    for parts in [ wideParts; Array.append small [| Rng.linearCongruential 3UL 0UL 4UL 1UL |] ] do
        let weights = [| 3L; -1L; 5L |]
        let moduli = parts |> Array.map (fun part -> BigInteger part.MaxOutput + 1I)
        let product = Array.reduce (*) moduli
        let reduce (m: BigInteger) (x: BigInteger) = (x % m + m) % m
        let fractions = Rng.combinedModulo1 weights parts
        let range = BigInteger fractions.MaxOutput + 1I
        let sums, numerators = outputs 300 (Rng.combinedRecursive weights parts), outputs 300 fractions

        for i, terms in parts |> Array.map (outputs 300) |> Array.transpose |> Array.indexed do
            let weighted = Array.map2 (fun (w: int64) (x: uint64) -> BigInteger w * BigInteger x) weights terms
            Expect.equal (reduce moduli[0] (Array.sum weighted - 1I) + 1I) (BigInteger sums[i])
            let exact = Array.map2 (fun x m -> x * (product / m)) weighted moduli |> Array.sum |> reduce product
            Assert.InRange(
                exact * range / product - BigInteger numerators[i],
                0I,
                (if range < product / 2I then 2I else 0I)
            )

let private engines: Rng list =
    [ xorshiftEngine
      Rng.combinedRecursive [| 1L; -1L |] mrgParts
      Rng.combinedModulo1 [| 1L; -1L |] mrgParts
      Rng.combinedRecursive [| 1L; -1L; 2L |] wideParts
      Rng.combinedModulo1 [| 1L; -1L; 2L |] wideParts ]

[<Fact>]
let ``general engines jump, save and restore, and give sound estimates`` () =
    for rng in engines do
        for steps in [ 0; 1; 2; 321; 2011 ] do
            Expect.equal (after (5 + steps) rng) (after 5 rng |> Rng.jump (bigint steps))

        Expect.equal (Rng.jump (3I <<< 70) rng) (rng |> Rng.jump (1I <<< 70) |> Rng.jump (1I <<< 71))
        let moved = Rng.mirror (after 77 rng)
        Expect.equal moved (Rng.restore (Rng.save moved))
        agree 50 moved (Rng.restore (Rng.save moved))
        Assert.NotEqual(rng, after 1 rng)
        Expect.estimates 1.0 (Dist.exponential 1.0 |> Estimate.mean (Budget.samples 3000L) |> Rand.eval moved)

[<Fact>]
let ``a jump modulo 2 is right for singular and reducible matrices too`` () =
    for seed in 1L .. 200L do
        let size = 1 + int seed % 70
        let row = Rand.intBelow size |> Rand.array (1 + int seed % 3) |> Rand.map Array.distinct
        let transition = row |> Rand.array size |> Seeded.eval seed
        transition[0] <- [| 0 |]
        let rng = Rng.linearModulo2 transition [| [| 0 |] |] (Array.init size (fun i -> i % 3 = 0))
        Expect.equal (after 401 rng) (Rng.jump 401I rng)

    let decayed = Rng.linearModulo2 [| [| 1 |]; [||] |] [| [| 0 |] |] [| true; true |] |> Rng.jump 1000I
    Expect.equal decayed (Rng.restore (Rng.save decayed))

/// A saved text with a correct checksum.
let private saved (body: string) : string =
    let text = $"MonteCarlo.Rng 1 {body}"
    text + " #" + Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes text), 0, 4)

[<Fact>]
let ``the saved layouts never change, and numbers that do not fit them are refused`` () =
    let parts = [| Rng.multipleRecursive [| 1L; 2L |] 7UL [| 3UL; 4UL |]; Rng.linearCongruential 2UL 0UL 5UL 1UL |]

    for body, rng in
        [ "linear-modulo-2 plain 2 1 1 1 2 0 1 1 0 2",
          Rng.linearModulo2 [| [| 1 |]; [| 1; 0 |] |] [| [| 0 |] |] [| false; true |]
          "combined-recursive plain 2 1 7 2 2 1 6 5 1 2 3 4 1", Rng.combinedRecursive [| 1L; -1L |] parts
          "combined-modulo-1 plain 2 1 7 2 2 1 4 5 1 2 3 4 1", Rng.combinedModulo1 [| 1L; -1L |] parts ] do
        Expect.equal (saved body) (Rng.save rng)
        Expect.equal rng (Rng.restore (saved body))
        let fields = body.Split ' '
        Expect.refused "text" (fun () -> Rng.restore (saved (body + " 0")))

        for i in 2 .. fields.Length - 1 do
            Expect.refused "text" (fun () -> Rng.restore (saved (String.Join(' ', fields[.. i - 1]))))

            if fields[i] <> "7" && fields[i] <> "5" then
                Expect.refused "text" (fun () -> Rng.restore (saved (String.Join(' ', Array.updateAt i "99" fields))))

[<Fact>]
let ``bad matrices, weights and components are refused by name`` () =
    let swap, first, seeds = [| [| 1 |]; [| 0 |] |], [| [| 0 |] |], [| true; false |]

    let cases: (string * (unit -> Rng)) list =
        [ "transition", (fun () -> Rng.linearModulo2 [| [| 2 |]; [| 0 |] |] first seeds)
          "transition", (fun () -> Rng.linearModulo2 [| [| 0; 1 |]; [| 1; 1 |] |] first seeds)
          "transition", (fun () -> Rng.linearModulo2 [| [| 1 |]; [| 1 |] |] first seeds)
          "output", (fun () -> Rng.linearModulo2 swap (Array.create 65 [| 0 |]) seeds)
          "output", (fun () -> Rng.linearModulo2 swap [| [||] |] seeds)
          "seeds", (fun () -> Rng.linearModulo2 swap first [| false; false |])
          "weights", (fun () -> Rng.combinedRecursive [| 1L |] mrgParts)
          "weights", (fun () -> Rng.combinedModulo1 [| 1L; 4294944443L |] mrgParts)
          "components", (fun () -> Rng.combinedRecursive [||] [||])
          "components", (fun () -> Rng.combinedRecursive [| 1L |] [| wideParts[1] |])
          "components", (fun () -> Rng.combinedRecursive [| 1L |] [| Rng.drand48 1L |])
          "components", (fun () -> Rng.combinedModulo1 [| 1L |] [| Rng.mirror mrgParts[0] |])
          "components", (fun () -> Rng.combinedModulo1 [| 1L |] [| Rng.ofSeed 1L |]) ]

    cases |> List.iter (fun (name, call) -> Expect.refused name call)
