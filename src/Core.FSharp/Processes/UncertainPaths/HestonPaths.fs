namespace MonteCarlo

open System.Collections.Generic
open MonteCarlo.FSharp

/// The parameters of Heston's variance, and the correlation of its noise with the price's.
[<NoEquality; NoComparison>]
type internal HestonVariance =
    { Start: Uncertain
      Speed: Uncertain
      Level: Uncertain
      Volatility: Uncertain
      Correlation: Uncertain }

/// Heston's price and variance as formulas, by the quadratic-exponential scheme.
module internal HestonPaths =
    /// The most steps of a path, which keeps its formula within the limit on size.
    [<Literal>]
    let private MaxSteps: int = 100_000

    /// The scheme divides by some quantities that may be zero. An addition, unlike a maximum, keeps the derivative.
    let private awayFromZero (least: float) (x: Uncertain) : Uncertain =
        if PathArguments.tryValue x |> Option.exists (fun value -> value >= least) then x else x + least

    let private coefficients (model: HestonVariance) (length: float) : HestonCoefficients<Uncertain> =
        let volatility = awayFromZero 1e-4 model.Volatility
        let reversion = model.Speed * length
        let kept = exp -reversion

        // The integral of exp(-speed t) over the step, by a form of 1 - exp(-x) that does not cancel.
        let decay =
            let x = awayFromZero 1e-8 reversion
            let half = tanh (0.5 * x)
            2.0 * length * half / (1.0 + half) / x

        let inflow = model.Level * model.Speed * decay + QuadraticExponential.Tiny
        let dispersion = volatility * volatility * decay

        // The integrated variance is its mean plus the trapezoidal rule on the innovation, as in the sampled path. None
        // of its terms is negative, and the 1e-14 keeps rounding from making the first so.
        { Kept = kept
          Inflow = inflow
          Dispersion = dispersion
          DispersionOffset = 0.5 * inflow * dispersion
          Loading = model.Correlation * ((1.0 + 0.5 * reversion) / volatility - 0.25 * length * model.Correlation)
          Uncorrelated = 1.0 - model.Correlation * model.Correlation
          FromLevel = model.Level * (length * (1.0 + 1e-14) - decay * (1.0 + 0.5 * reversion))
          FromStart = decay - 0.5 * length * kept
          FromEnd = Uncertain.constant (0.5 * length) }

    /// A step's growth is sure to have a mean only if Loading * Dispersion is below 1, which a long step can break
    /// under a positive correlation. Such a step is divided, unless the parameters are random. It then gives NaN.
    let rec private divided
        (model: HestonVariance)
        (pieces: int)
        (length: float)
        : int * HestonCoefficients<Uncertain> =
        let c = coefficients model (length / float pieces)
        let share = c.Loading * c.Dispersion

        match PathArguments.tryValue share with
        | Some value when value > 0.25 && pieces <= MaxSteps -> divided model (2 * pieces) length
        | Some _ -> pieces, c
        | None -> pieces, { c with Loading = PathArguments.guarded (1.0 - share) c.Loading }

    /// The states at time 0 and after each piece of each step.
    let private statesOf (model: HestonVariance) (steps: (int * HestonCoefficients<Uncertain>)[]) : HestonState[] =
        let pieces = steps |> Array.collect (fun (count, c) -> Array.create count c)
        let parameters = [ model.Start; model.Speed; model.Level; model.Volatility; model.Correlation ]

        match List.map PathArguments.tryLiteral parameters with
        | Some start :: others when List.forall Option.isSome others ->
            let known = Dictionary<Node, float>()

            let valueOf (x: Uncertain) =
                if not (known.ContainsKey x.Node) then
                    known[x.Node] <- Option.get (PathArguments.tryValue x)
                known[x.Node]

            HestonSteps.fused start (Array.map (QuadraticExponential.mapCoefficients valueOf) pieces)
        | _ -> HestonSteps.unrolled model.Start pieces

    /// The price and the variance.
    let create (start: Uncertain) (drift: Uncertain) (model: HestonVariance) (grid: TimeGrid) : UncertainPath[] =
        let refuse () =
            let rule = $"need at most {MaxSteps} steps of Heston's scheme, which may divide a long step"
            Require.fail (nameof grid) rule grid

        if grid.Count > MaxSteps then refuse ()

        let steps =
            grid
            |> PathArguments.byStep (fun length ->
                if length > 0.0 then divided model 1 length else 0, coefficients model 1.0)

        if Array.sumBy (fst >> int64) steps > int64 MaxSteps then refuse ()
        let states = statesOf model steps
        let taken = steps |> Array.scan (fun sum (pieces, _) -> sum + pieces) 0
        let period = QuadraticExponential.StepsInProduct

        let finishedProducts =
            [| period..period .. states.Length - 1 |]
            |> Array.scan (fun sum step -> sum + log states[step].Product) Uncertain.Zero

        let logReturn (k: int) =
            let state = states[taken[k + 1]]
            let correction = finishedProducts[max 0 (taken[k + 1] - 1) / period] + log state.Product
            state.LogReturn + 0.5 * correction + drift * grid.At k

        let integrated (k: int) =
            Uncertain.sum
                [ for step in taken[k] .. taken[k + 1] - 1 ->
                      HestonSteps.integrated (snd steps[k]) states[step] states[step + 1] ]

        let price =
            { Scale = Some start
              Origin = Uncertain.Zero
              Values = Array.init grid.Count logReturn
              Variances = Some(Array.init grid.Count integrated) }

        [| UncertainPath(grid, price)
           UncertainPath(grid, Array.init grid.Count (fun k -> states[taken[k + 1]].Variance)) |]
