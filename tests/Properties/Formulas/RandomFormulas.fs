/// Random formulas, each as an `Uncertain` and as a plain function of one row of inputs.
module Properties.RandomFormulas

open System
open FsCheck
open FsCheck.FSharp
open MonteCarlo
open MonteCarlo.FSharp

[<Literal>]
let InputCount: int = 4

/// One more value of a formula. Operands count back from it, so values are shared as often as not.
type Step =
    | Number of float
    | Unary of name: string * int
    | Binary of name: string * int * int
    | Choice of test: string * int * int * int * int

/// The library's own polynomial at one point. FunctionLaws holds those to System.Math.
let private atOnePoint (f: Uncertain -> Uncertain -> Uncertain) (x: float) (y: float) : float =
    try
        if Double.IsNaN x || Double.IsNaN y then
            nan
        else
            Seeded.eval 1L (f (Uncertain.constant x) (Uncertain.constant y))
    with :? ArithmeticException ->
        nan

let private polynomial (f: Uncertain -> Uncertain) = f, (fun x -> atOnePoint (fun a _ -> f a) x 0.0)

let private unary: Map<string, (Uncertain -> Uncertain) * (float -> float)> =
    Map
        [ "negate", ((fun x -> -x), (fun x -> -x))
          "abs", (abs, abs)
          "sqrt", (sqrt, sqrt)
          "floor", (floor, floor)
          "ceil", (ceil, ceil)
          "round", (round, round)
          "tanh", (tanh, tanh)
          "square", ((fun x -> x ** 2.0), (fun x -> x * x))
          "times", ((fun x -> 0.3 * x), (fun x -> 0.3 * x))
          "plus", ((fun x -> x + 0.7), (fun x -> x + 0.7))
          "from", ((fun x -> 1.0 - x), (fun x -> 1.0 - x))
          "less zero", ((fun x -> x - 0.0), (fun x -> x - 0.0))
          "clamp", (Uncertain.clamp -1.0 2.0, (fun x -> Math.Clamp(x, -1.0, 2.0)))
          "function", (Uncertain.map (fun x -> x % 3.0), (fun x -> x % 3.0))
          "exp", polynomial exp
          "log", polynomial log
          "sin", polynomial sin
          "cos", polynomial cos
          "cdf", polynomial Uncertain.normalCdf
          "table", polynomial (Uncertain.interpolate [ -1.0; 0.0; 3.0 ] [ 2.0; -1.0; 0.5 ]) ]

let private binary: Map<string, (Uncertain -> Uncertain -> Uncertain) * (float -> float -> float)> =
    Map
        [ "+", ((+), (+))
          "-", ((-), (-))
          "*", ((*), (*))
          "/", ((/), (/))
          "min", (Uncertain.min, (fun x y -> Math.Min(x, y)))
          "max", (Uncertain.max, (fun x y -> Math.Max(x, y)))
          "atan2", (atan2, atan2)
          "pow", ((fun x y -> x ** y), atOnePoint (fun x y -> x ** y)) ]

/// A comparison with NaN has no truth value.
let private truth (test: float -> float -> bool) (x: float) (y: float) : bool option =
    if Double.IsNaN x || Double.IsNaN y then None else Some(test x y)

let private either (decisive: bool) (first: bool option) (second: bool option) : bool option =
    if first = Some decisive || second = Some decisive then Some decisive
    elif first.IsNone || second.IsNone then None
    else Some(not decisive)

let private tests: Map<string, (Uncertain -> Uncertain -> Condition) * (float -> float -> bool option)> =
    Map
        [ "<", (Uncertain.less, truth (<))
          "<=", ((fun x y -> x .<= y), truth (<=))
          ">", ((fun x y -> x .> y), truth (>))
          ">=", ((fun x y -> x .>= y), truth (>=))
          "=", (Uncertain.equal, truth (=))
          "not", ((fun x y -> Condition.not (x .< y)), truth (>=))
          "and", ((fun x y -> (x .> 0.0) &&& (y .< 1.0)), (fun x y -> either false (truth (>) x 0.0) (truth (<) y 1.0)))
          "or", ((fun x y -> (x .> 0.0) ||| (1.0 .> y)), (fun x y -> either true (truth (>) x 0.0) (truth (<) y 1.0))) ]

let private values (number: float -> 'T) ofOne ofTwo choose (inputs: 'T[]) (steps: Step list) : 'T[] =
    let all = ResizeArray inputs
    let back (distance: int) = all[all.Count - 1 - distance % all.Count]

    for step in steps do
        match step with
        | Number value -> number value
        | Unary(name, x) -> ofOne unary[name] (back x)
        | Binary(name, x, y) -> ofTwo binary[name] (back x) (back y)
        | Choice(name, x, y, whenTrue, whenFalse) ->
            choose tests[name] (back x) (back y) (back whenTrue) (back whenFalse)
        |> all.Add

    all.ToArray()

/// Every value of the formula, the inputs first.
let build (inputs: Uncertain[]) (steps: Step list) : Uncertain[] =
    values Uncertain.constant fst fst (fun (test, _) x y -> Uncertain.choose (test x y)) inputs steps

let evaluate (inputs: float[]) (steps: Step list) : float[] =
    let choose (_, test) x y whenTrue whenFalse =
        match test x y with
        | Some holds -> if holds then whenTrue else whenFalse
        | None -> nan

    values id snd snd choose inputs steps

let arbitrary: Arbitrary<Step list> =
    let operand = Gen.frequency [ 3, Gen.choose (0, 2); 2, Gen.choose (0, 40) ]

    let choice =
        gen {
            let! name = Gen.elements tests.Keys
            let! taken = Gen.arrayOfLength 4 operand
            return Choice(name, taken[0], taken[1], taken[2], taken[3])
        }

    Gen.frequency
        [ 1, Gen.elements [ 0.0; -0.0; 1.0; -2.0; 0.1; 3.0; infinity ] |> Gen.map Number
          5, Gen.map2 (fun name x -> Unary(name, x)) (Gen.elements unary.Keys) operand
          6, Gen.map3 (fun name x y -> Binary(name, x, y)) (Gen.elements binary.Keys) operand operand
          2, choice ]
    |> Gen.nonEmptyListOf
    |> Arb.fromGen

/// An input that gives these values in turn to a column, and the first of them to a single draw.
let given (column: float[]) : Uncertain =
    Uncertain.draw
        { new Rand<float>() with
            member _.Sample(_: byref<Rng>) : float = column[0]
            member _.Fill(_: byref<Rng>, values: Span<float>) : unit = Span(column, 0, values.Length).CopyTo values }
