/// The forms of a model that only F# has. The released checkpoints of the samplers are tested in tests/Examples.
[<Xunit.Trait("Area", "Checkpoint")>]
module Properties.ReleasedBlockLaws

open System.IO
open System.Threading
open Xunit
open MonteCarlo
open MonteCarlo.FSharp
open Properties.Saved

/// Independent and dependent draws, plain and under views. They need only arithmetic and square roots, which every
/// platform rounds alike. Version 0.1.0 made the fixture from this, and it must never be written again.
let blocks: Rand<float> =
    let cost, time = Dist.triangular 4.0 6.0 13.0, Dist.uniform 2.0 5.0

    let block =
        rand {
            let! a = cost
            and! b = time
            let! c = cost
            and! d = time
            and! e = Rand.uniform
            let! f = time
            and! g = cost
            and! h = Rand.uniform
            and! i = Dist.uniform 0.0 a
            let! j, k = Rand.zip cost time
            let! ratio = Rand.map2 (/) cost time
            return a / b + c * d / (1.0 + e) + f * g / (h + i) + j / k + ratio
        }

    [ block
      VarianceReduction.antithetic block
      VarianceReduction.stratified [ 2; 2 ] block
      VarianceReduction.latinHypercube 32 block
      VarianceReduction.sobol 32 block
      VarianceReduction.halton 32 block
      VarianceReduction.difference block (Rand.map sqrt block) ]
    |> Rand.sequence
    |> Rand.map Array.sum

[<Fact>]
let ``a released checkpoint of rand blocks resumes from its 128 replications to the released estimate`` () =
    use folder = new Folder()
    File.Copy(Path.Combine(__SOURCE_DIRECTORY__, "Fixtures", "blocks-0.1.0.checkpoint"), folder.Run)
    let drawn = ref 0

    let count (value: float) =
        Interlocked.Increment &drawn.contents |> ignore
        value

    let resumed = blocks |> Rand.map count |> Estimate.mean (Budget.samples 200L) |> run folder.Run
    Expect.equal (256.5919454605248, 2.9652897418014903) (resumed.Value, resumed.StandardError)
    Assert.InRange(drawn.Value, 72 + 1, 72 + 64)
