[<Xunit.Trait("Area", "RandomnessTests")>]
module Properties.RandomnessTests.EmpiricalDistributions

open System
open Xunit
open MonteCarlo
open MonteCarlo.FSharp
open Properties

let private good = NumberSource.ofRng (Rng.ofSeed 1)

/// A generator that makes each number from the index, the number before and a supply of good uniforms.
let private flawed (rule: int -> float -> Random -> float) : NumberSource =
    let supply, index, last = Rng.toRandom (Rng.ofSeed 2), ref -1, ref 0.5

    NumberSource.ofRandom
        40
        { new Random() with
            override _.NextDouble() =
                index.Value <- index.Value + 1
                last.Value <- rule index.Value last.Value supply
                last.Value }

let private skewed () = flawed (fun _ _ supply -> supply.NextDouble() ** 1.3)

/// Uniform one at a time, but with this chance a number is just above the one before.
let private sticky (chance: float) () =
    flawed (fun _ last supply -> if supply.NextDouble() < chance then (last + 1e-4) % 1.0 else supply.NextDouble())

/// Uniform one at a time, but every second number mirrors the one before.
let private paired () = flawed (fun index last supply -> if index % 2 = 1 then 1.0 - last else supply.NextDouble())

/// Marsaglia's xorshift, whose every bit obeys a linear recurrence of order 32.
let private linear () =
    let step (x: uint32) = [ 13; -17; 5 ] |> List.fold (fun x s -> x ^^^ (if s > 0 then x <<< s else x >>> -s)) x
    NumberSource.ofRng (Rng.create 32 step uint64 1u)

let private cases: Map<string, RandomnessTest * (unit -> NumberSource)> =
    Map
        [ "Kolmogorov-Smirnov", (RandomnessTest.kolmogorovSmirnov 4000, skewed)
          "equidistribution", (RandomnessTest.equidistribution 4 4000, skewed)
          "serial", (RandomnessTest.serial 3 4 81_920, fun () -> NumberSource.ofRng (Rng.randu 1))
          "gap", (RandomnessTest.gap 0.25 0.5 5000, sticky 0.3)
          "poker", (RandomnessTest.poker 5 3 1000, sticky 0.2)
          "coupon collector", (RandomnessTest.couponCollector 2 10_000, sticky 0.3)
          "permutation", (RandomnessTest.permutation 4 2000, sticky 0.2)
          "runs up", (RandomnessTest.runsUp 5000, sticky 0.3)
          // Pairing moves the cdf by 0.086, and 4,000 maxima reach p = 1e-10 at 0.054.
          "maximum", (RandomnessTest.maximum 4 4000, paired)
          "collision", (RandomnessTest.collision 2 4 48 200, sticky 0.5)
          "binary rank", (RandomnessTest.binaryRank 40 200, linear >> NumberSource.bits 0 1)
          "birthday spacings",
          (RandomnessTest.birthdaySpacings 2 12 407 100,
           fun () -> NumberSource.ofRng (Rng.linearCongruential 1021UL 1UL 1048576UL 1UL)) ]

let names: TheoryData<string> = TheoryData<string>(cases.Keys :> seq<string>)

[<Theory; MemberData(nameof names)>]
let ``p-values are uniform on a good engine`` (name: string) =
    let outcome = fst cases[name] |> RandomnessTest.twoStage 100 |> RandomnessTest.run good
    Assert.InRange(outcome.PValue, 1e-6, 1.0)

[<Theory; MemberData(nameof names)>]
let ``a test rejects the defect that it looks for`` (name: string) =
    let test, source = cases[name]
    Assert.InRange((RandomnessTest.run (source ()) test).PValue, 0.0, 1e-10)

[<Theory; MemberData(nameof names)>]
let ``a test ends on a constant and rejects it`` (name: string) =
    for constant in [ 0.0; 1.0 ] do
        Assert.InRange((RandomnessTest.run (flawed (fun _ _ _ -> constant)) (fst cases[name])).PValue, 0.0, 1e-10)

[<Theory; MemberData(nameof names)>]
let ``a short array is refused with exactly the length that the test reads`` (name: string) =
    let test, read = fst cases[name], ref 0

    let counting =
        flawed (fun index _ supply ->
            read.Value <- index + 1
            supply.NextDouble())

    let expected = RandomnessTest.run (NumberSource.bits 0 7 counting) test
    let values = Seeded.singly read.Value Rand.uniform |> Seeded.eval 2
    Expect.equal expected.PValue (RandomnessTest.run (NumberSource.ofArray 7 values) test).PValue
    let error =
        Expect.raises<ArgumentException>(fun () ->
            RandomnessTest.run (NumberSource.ofArray 7 values[1..]) test |> ignore)
    Assert.Contains($"at least {Digits.count (int64 read.Value)} numbers", error.Message)

[<Fact>]
let ``two stages find a bias that is slight in each stretch`` () =
    let test = RandomnessTest.kolmogorovSmirnov 50 |> RandomnessTest.twoStage 400
    Assert.InRange((RandomnessTest.run (skewed ()) test).PValue, 0.0, 1e-10)

[<Fact>]
let ``the laws of ranks and of equal spacings are the published ones`` () =
    let agree (tolerance: float) =
        Array.iter2 (fun (expected: float) (actual: float) -> Assert.Equal(expected, actual, tolerance))
    agree 1e-7 [| 0.2887881; 0.5775762; 0.1336357 |] (NullDistributions.rankDeficits 32)
    agree 1e-6 [| 0.368802; 0.369035; 0.183471; 0.078692 |] (NullDistributions.equalSpacings (2.0 ** 25.0) 512)

[<Fact>]
let ``the laws of poker hands and of coupons agree with counting`` () =
    let hands = [| 30240.0; 50400.0; 18000.0; 1350.0; 10.0 |]
    Array.iter2 (fun ways -> Expect.close 1e-10 (ways / 1e5)) hands (NullDistributions.collisions 10.0 5 4)
    Array.iter2
        (Expect.close 1e-12)
        [| 6.0 / 27.0; 18.0 / 81.0; 42.0 / 243.0 |]
        (Array.take 3 (NullDistributions.coupons 3))

[<Fact>]
let ``chosen bits tell the top of drand48 from its bottom`` () =
    let test = RandomnessTest.binaryRank 32 200 |> RandomnessTest.twoStage 20
    let onBit (skip: int) = RandomnessTest.run (NumberSource.ofRng (Rng.drand48 1) |> NumberSource.bits skip 1) test
    Assert.InRange((onBit 0).PValue, 1e-6, 1.0)
    Assert.InRange((onBit 47).PValue, 0.0, 1e-10)

[<Fact>]
let ``a source holds the engine's own outputs and only its bits`` () =
    let first (rng: Rng) =
        let source = NumberSource.ofRng rng
        source.Bits, source.Start().Invoke() >>> 64 - source.Bits

    Expect.equal (31, 65539UL) (first (Rng.randu 1))
    Expect.equal (31, 16807UL) (first (Rng.minimalStandard 1))
    Expect.equal (64, Seeded.eval 1 Rand.bits) (first (Rng.ofSeed 1))
    Expect.equal (26, 1UL <<< 25) (first (Rng.linearCongruential 5UL 0UL 10_000_000_000UL 1_000_000_000UL))
    Expect.refused "count" (fun () -> NumberSource.ofRng (Rng.randu 1) |> NumberSource.bits 24 8)

[<Fact>]
let ``sizes and numbers that would mislead are refused by name`` () =
    Expect.refused "count" (fun () -> RandomnessTest.serial 2 8 1000)
    Expect.refused "bits" (fun () -> RandomnessTest.serial 3 8 1000)
    Expect.refused "lower" (fun () -> RandomnessTest.gap nan 0.5 10_000)
    Expect.refused "upper" (fun () -> RandomnessTest.gap 0.5 0.5 10_000)
    Expect.refused "matrices" (fun () -> RandomnessTest.binaryRank 32 10)
    Expect.refused "points" (fun () -> RandomnessTest.collision 2 10 10 100)
    Expect.refused "birthdays" (fun () -> RandomnessTest.birthdaySpacings 1 25 5000 100)
    Expect.refused "values" (fun () -> NumberSource.ofArray 32 [| 0.5; nan |])
    Expect.refused "rng" (fun () -> NumberSource.ofRng Unchecked.defaultof<Rng>)
    Expect.refused "random" (fun () -> RandomnessTest.run (flawed (fun _ _ _ -> nan)) (RandomnessTest.runsUp 5000))
