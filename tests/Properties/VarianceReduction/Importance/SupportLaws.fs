[<Xunit.Trait("Area", "VarianceReduction")>]
module Properties.MissedSupportLaws

open Xunit
open MonteCarlo
open MonteCarlo.FSharp

let private normal: Univariate<float> = Dist.normal 0.0 1.0
let private exponential: Univariate<float> = Dist.exponential 1.0
let private budget: Budget = Budget.samples 4000L

let private misses (estimate: Estimate) : bool =
    estimate.Warnings |> Seq.exists (fun warning -> warning.Kind = WarningKind.MissedSupport)

let private meanMisses (quantity: 'T -> float) (target: Dist<'T>) (proposal: Dist<'T>) : bool =
    misses (Importance.weigh target proposal |> Importance.mean budget quantity |> Seeded.eval 1L).Estimate

[<Fact>]
let ``a proposal may miss only what adds nothing to the mean, however far in the tail`` () =
    let beyond (z: float) = if z > 6.0 then 1.0 else 0.0
    Assert.False(meanMisses beyond normal (Dist.locationScale 6.0 0.2 exponential))
    Assert.True(meanMisses beyond normal (Dist.locationScale 6.05 0.2 exponential))
    Assert.False(meanMisses abs normal (Dist.uniform -7.0 7.0))
    Assert.True(meanMisses abs normal (Dist.uniform -2.0 2.0))

[<Fact>]
let ``missed support is found for counts, for vectors and under variance reduction`` () =
    Assert.True(meanMisses float (Dist.poisson 3.0) (Dist.binomial 6 0.5))
    Assert.True(meanMisses Array.sum (Dist.independent [ normal; normal ]) (Dist.independent [ normal; exponential ]))
    let reduced = Importance.weigh normal exponential |> Importance.plain abs |> VarianceReduction.antithetic
    Assert.True(Estimate.mean budget reduced |> Seeded.eval 1L |> misses)

[<Fact>]
let ``a self-normalised estimate needs the support where its function is 0 too`` () =
    let positive, draws = max 0.0, Importance.weigh normal exponential
    Assert.False(meanMisses positive normal exponential)
    Assert.True(misses (Importance.selfNormalized budget positive draws |> Seeded.eval 1L).Estimate)
