[<Xunit.Trait("Area", "RandomnessTests")>]
module Properties.RecursivePeriodLaws

open Xunit
open MonteCarlo.FSharp

/// The count of primitive polynomials is Euler's totient of m^k - 1, over k.
[<Theory>]
[<InlineData(2, 1, 1)>]
[<InlineData(2, 8, 16)>]
[<InlineData(3, 4, 8)>]
[<InlineData(5, 3, 20)>]
[<InlineData(11, 2, 16)>]
[<InlineData(13, 1, 4)>]
[<InlineData(4, 2, 0)>]
let ``the test passes exactly the recurrences that a search finds to have the full period``
    (m: int, k: int, count: int)
    =
    let passing =
        [ pown m (k - 1) .. pown m k - 1 ]
        |> List.filter (fun code ->
            let coefficients = Array.init k (fun i -> int64 (code / pown m i % m))
            let period =
                Rng.multipleRecursive coefficients (uint64 m) (Array.create k 1UL) |> EngineTheory.period 2000L
            let isFull = EngineTheory.hasFullRecursivePeriod coefficients (uint64 m)
            Expect.equal (period = bigint (pown m k - 1)) isFull
            isFull)

    Expect.equal count passing.Length

let private trinomial (lag: int) (order: int) : int64[] =
    Array.init order (fun i -> if i + 1 = lag || i + 1 = order then 1L else 0L)

[<Fact>]
let ``published recurrences have the full period, and faults say why others do not`` () =
    Assert.True(EngineTheory.hasFullRecursivePeriod [| 0L; 1403580L; -810728L |] 4294967087UL)
    Assert.True(EngineTheory.hasFullRecursivePeriod [| 527612L; 0L; -1370589L |] 4294944443UL)
    Assert.True(EngineTheory.hasFullRecursivePeriod (trinomial 51 89) 2UL)
    let fault (coefficients: int64[]) (modulus: uint64) =
        Assert.Single(EngineTheory.recursivePeriodFaults coefficients modulus)
    Assert.Contains("reducible", fault (trinomial 50 89) 2UL)
    Assert.Contains("divides (m^4 - 1) / 3", fault [| 1L; 1L; 1L; 1L |] 2UL)
    Assert.Contains("not prime", fault [| 1L; 1L |] 0UL)
    Expect.refused "coefficients" (fun () -> EngineTheory.recursivePeriodFaults [| 1L; 7L |] 7UL)
    Expect.refused "coefficients" (fun () -> EngineTheory.recursivePeriodFaults (trinomial 1 1025) 2UL)
    Expect.refused "factors" (fun () -> EngineTheory.recursivePeriodFaultsWith [ 0I ] [| 1L; 1L |] 2UL)

/// 2^137 - 1 is the product of two primes of 20 and 22 digits.
[<Fact>]
let ``a factor that is out of reach can be given, and a wrong one does no harm`` () =
    let factors = [ 15I; 32032215596496435569I ]
    Assert.Empty(EngineTheory.recursivePeriodFaultsWith factors (trinomial 21 137) 2UL)
    Assert.NotEmpty(EngineTheory.recursivePeriodFaultsWith factors [| 1L; 1L; 1L; 1L |] 2UL)
