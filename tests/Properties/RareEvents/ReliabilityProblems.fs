[<Xunit.Trait("Area", "RareEvents")>]
module Properties.ReliabilityProblems

open Xunit
open MonteCarlo
open MonteCarlo.FSharp

let private normal: Univariate<float> = Dist.normal 0.0 1.0

/// The structure fails where this is negative.
let private limitState (problem: string) : float[] -> float =
    match problem with
    | "RP22" -> fun x -> 2.5 - (x[0] + x[1]) / sqrt 2.0 + 0.1 * pown (x[0] - x[1]) 2
    | "RP8" -> fun x -> x[0] + 2.0 * x[1] + 2.0 * x[2] + x[3] - 5.0 * x[4] - 5.0 * x[5]
    | "RP25" -> fun x -> max (x[0] * x[0] - 8.0 * x[1] + 16.0) (-16.0 * x[0] + x[1] + 32.0)
    | "RP54" -> fun x -> Array.sum x - 8.951
    | "RP107" -> fun x -> 5.0 * sqrt 10.0 - Array.sum x
    | "RP111" -> fun x -> 12.5 - abs (x[0] * x[1])
    | "four_branch" ->
        fun x ->
            let along, across = x[0] + x[1], x[0] - x[1]
            min (3.0 + 0.1 * across * across - abs along / sqrt 2.0) (7.0 / sqrt 2.0 - abs across)
    | _ -> failwith $"The limit state of {problem} is not written here."

/// An input as a rising function of a standard normal variate.
let private input (row: ReferenceRow) : float -> float =
    let first = row.Float "parameter1"

    match row.Text "law" with
    | "normal" ->
        let sd = row.Float "parameter2"
        fun z -> first + sd * z
    | "lognormal" ->
        let variance = log (1.0 + pown (row.Float "parameter2" / first) 2)
        fun z -> first * exp (sqrt variance * z - 0.5 * variance)
    | "exponential" -> fun z -> -log(normal.Survival z) / first
    | other -> failwith $"The distribution {other} is not written here."

/// Each problem's name, probability and dimension, and a score of standard normal variates that reaches 0 at failure.
let private problems () : (string * float * int * (float[] -> float)) list =
    let inputs = Reference.rows "reliability/inputs.csv"

    [ for row in Reference.rows "reliability/problems.csv" do
          let name = row.Text "problem"
          let own = inputs |> Array.filter (fun input -> input.Text "problem" = name) |> Array.map input
          let margin = limitState name
          name, row.Float "probability", own.Length, (fun z -> -margin(Array.map2 (<|) own z)) ]

let private tune (components: int) (dimension: int) (score: float[] -> float) : Rand<TunedSampler<float[]>> =
    Family.shiftedNormal (Array.create dimension 0.0) (Array.create dimension 1.0)
    |> Tuning.forEvent (Tuning.defaults |> Tuning.samples 4000 |> Tuning.mixtureComponents components) 0.0 score

/// The interval is at 99.9%, so that the problems together raise a false alarm in under 1% of seeds.
let private coversOrWarns (name: string) (probability: float) (found: Estimate) : unit =
    let interval = found.Interval 0.999
    let covers = interval.Lower <= probability && probability <= interval.Upper
    Assert.True(covers || found.Warnings.Count > 0, $"{name} has the probability {probability}, but gave {found}")

[<ReferenceFact>]
let ``a tuned mixture solves every problem to a tenth in under a million evaluations`` () =
    for name, probability, dimension, score in problems () do
        let tuned = tune 8 dimension score |> Seeded.eval 1L
        let found = (Tuning.estimate (Budget.samples 50_000L) tuned |> Seeded.eval 2L).Estimate
        Assert.True(abs (found.Value / probability - 1.0) < 0.1, $"{name} gave {found}")
        Assert.InRange(tuned.Evaluations + found.Samples, 0L, 1_000_000L)
        Expect.estimates probability found

[<ReferenceFact>]
let ``a single tuned proposal covers each answer, warns, or reports that it stalled`` () =
    for name, probability, dimension, score in problems () do
        let run = tune 1 dimension score |> Rand.bind (Tuning.estimate (Budget.samples 10_000L))

        try
            coversOrWarns name probability (Seeded.eval 1L run).Estimate
        with :? System.InvalidOperationException as error ->
            // Failure modes that lie in opposite directions can hold a single proposal where it started.
            Assert.Contains("The levels stalled", error.Message)

[<ReferenceFact>]
let ``splitting covers each answer or warns`` () =
    let settings = Splitting.defaults |> Splitting.particles 500 |> Splitting.runs 8

    for name, probability, dimension, score in problems () do
        let found =
            Dist.independent (List.replicate dimension normal)
            |> Splitting.probability settings 0.0 score (Kernel.randomWalk RandomWalk.defaults)
            |> Seeded.eval 1L

        coversOrWarns name probability found.Estimate
