/// Compares log densities and tails on the tape with those of a distribution.
module Properties.DensityChecks

open MonteCarlo
open MonteCarlo.FSharp

let isNear (tolerance: float) (a: float) (b: float) = a = b || abs (a - b) <= tolerance * (1.0 + abs a)

/// The functions, in the order density, cdf and survival, whose value or gradient is wrong. Counts stay data.
let private faults
    name
    (points: float list list)
    (isData: int -> bool)
    (exact: float[] -> float list)
    (functions: (DensityArgument[] -> Var) list)
    =
    [ for point in List.map Array.ofList points do
          for k, f in List.indexed functions do
              let ofVector (v: VarVector) =
                  f (
                      Array.init v.Length (fun i ->
                          if isData i then DensityArgument.op_Implicit point[i] else DensityArgument.op_Implicit v[i])
                  )
              let gradient = Array.zeroCreate point.Length
              let value = AutoDiff.valueAndGradient ofVector point gradient
              let moved i h = List.item k (exact (Array.updateAt i (point[i] + h) point))
              if not (isNear 1e-10 value (moved 0 0.0)) then
                  $"{name} {k}: value at {point[0]}"
              for i in 0 .. point.Length - 1 do
                  if
                      value > -infinity
                      && not (isData i)
                      && not (isNear 1e-6 gradient[i] ((moved i 1e-6 - moved i -1e-6) / 2e-6))
                  then
                      $"{name} {k}: slope {i} at {point[0]}" ]

let private logs (x: 'T) (d: Univariate<'T>) = [ d.LogDensity x; d.LogCdf x; d.LogSurvival x ]

let reals name (parameters: float list) (create: float[] -> Univariate<float>) functions =
    faults
        name
        [ for x in [ -0.7; 0.3; 0.9; 3.1 ] -> x :: parameters ]
        (fun _ -> false)
        (fun p -> logs p[0] (create p))
        functions

let counts name (parameters: float list) (create: float[] -> Univariate<int>) functions =
    let isData i = i = 0 || (i = 1 && System.Double.IsInteger parameters.Head)
    faults
        name
        [ for x in [ 0.0; 1.0; 4.0; 9.0 ] -> x :: parameters ]
        isData
        (fun p -> logs (int p[0]) (create p))
        functions
