/// What the tests of gradients share.
module Properties.Differentiated

open System
open Xunit
open MonteCarlo
open MonteCarlo.FSharp

let normal: Univariate<float> = Dist.normal 0.0 1.0
let z: Uncertain = Uncertain.input "z" normal
let theta (value: float) : Uncertain = Uncertain.parameter "theta" value
let positive (x: Uncertain) : Uncertain = Uncertain.max x Uncertain.Zero

let gradient (samples: int64) (formula: Uncertain) : GradientEstimate =
    formula |> Uncertain.gradient (Budget.samples samples) |> Seeded.eval 1L

/// The derivative by theta agrees with the truth, and is precise enough to tell it from half of the truth.
let hasSlope (samples: int64) (expected: float) (formula: Uncertain) : unit =
    let found = (gradient samples formula)["theta"]
    Expect.estimates expected found
    Assert.False(Expect.isWithinFiveErrors (0.5 * expected) found.StandardError found.Value, string found)

let isRefused (words: string) (formula: Uncertain) : unit =
    let error = Expect.raises<ArgumentException>(fun () -> gradient 4000L formula |> ignore)
    Assert.Contains(words, error.Message)

/// A European call or a digital call in the Black-Scholes model.
let european (isDigital: bool) (value: string -> float) : Uncertain =
    let parameter (name: string) = Uncertain.parameter name (value name)
    let rate, vol, maturity, strike = parameter "rate", parameter "vol", parameter "maturity", value "strike"
    let drift = rate - value "dividend" - 0.5 * vol * vol
    let price = parameter "spot" * exp (drift * maturity + vol * sqrt maturity * z)
    exp (-rate * maturity)
    * (if isDigital then Uncertain.indicator (price .> strike) else positive (price - strike))

let atTheMoney (name: string) : float =
    Map.find name (Map [ "spot", 100.0; "strike", 100.0; "rate", 0.05; "dividend", 0.0; "vol", 0.2; "maturity", 1.0 ])
