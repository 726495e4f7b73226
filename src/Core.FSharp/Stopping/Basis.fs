namespace MonteCarlo

open System
open Microsoft.FSharp.NativeInterop

/// One basis function. The first of a basis is the constant. Any other is a standardised variable if `Parent` is
/// negative, and else an earlier basis function times a compressed variable.
[<Struct; NoEquality; NoComparison>]
type internal BasisTerm = { Parent: int; Variable: int }

/// The functions of a state on which continuation values are regressed. They are built from variables, of which the
/// first is the reward. The most useful come first, since a fit to few paths takes only the leading ones.
[<AbstractClass>]
type internal Basis<'T>(variables: int, terms: BasisTerm[], rewardWeight: float) =
    member _.Variables: int = variables
    member _.Terms: BasisTerm[] = terms

    /// The multiple of the reward that is subtracted from the response before the regression.
    member _.RewardWeight: float = rewardWeight

    /// How many of the terms a regression on this many paths uses: at most one for every ten.
    abstract Size: paths: int -> int

    default _.Size(paths: int) : int = Math.Clamp(paths / 10, 1, terms.Length)

    /// Writes variable j of a state at index j * stride, for every variable but the reward.
    abstract Write: state: 'T * values: Span<float> * stride: int -> unit

module internal BasisTerms =
    let linear (variable: int) : BasisTerm = { Parent = -1; Variable = variable }

    /// Every product of up to this many of the variables, as a list of its factors in increasing order.
    let rec monomials (degree: int) (variables: int list) : int list list =
        match variables with
        | first :: rest when degree > 0 ->
            [ for others in monomials (degree - 1) variables -> first :: others ] @ monomials degree rest
        | _ -> [ [] ]

    /// The constant, the reward, and then these monomials by degree. The tail of each must be among them.
    let ofMonomials (products: int list list) : BasisTerm[] =
        let sorted = products |> List.filter (List.isEmpty >> not) |> List.distinct |> List.sortBy List.length
        let positions = dict [ yield [], 0; yield! sorted |> List.mapi (fun i factors -> factors, i + 2) ]

        [| linear 0
           linear 0
           for factors in sorted do
               { Parent = positions[List.tail factors]; Variable = List.head factors } |]

/// The default for a number: the reward and a polynomial of degree four, or up to seven where many paths support it.
[<Sealed>]
type internal ScalarBasis() =
    inherit Basis<float>(2, BasisTerms.ofMonomials (BasisTerms.monomials 7 [ 1 ]), 1.0)

    override _.Size(paths: int) : int = Math.Min(base.Size paths, 6 + paths / 20_000)

    override _.Write(state: float, values: Span<float>, stride: int) : unit =
        Require.finite (nameof state) state
        values[stride] <- state

/// The default for a vector: polynomials in the reward, in the coordinates, and in some of their order statistics, which
/// describe a reward that depends on the best or the worst of several assets.
[<Sealed>]
type internal VectorBasis private (dimension: int, ranks: int[], terms: BasisTerm[]) =
    inherit Basis<float[]>(1 + dimension + ranks.Length, terms, 1.0)

    /// The order statistics are left out unless `sorts` is true.
    static member Create(dimension: int, sorts: bool) : VectorBasis =
        let last = dimension - 1
        let ranks = if sorts then [| last; last - 1; last - 2; 1; 0 |] else [||]
        let ranks = ranks |> Array.filter (fun rank -> rank >= 0) |> Array.distinct
        let coordinates = [ 1..dimension ]
        let ordered = [ dimension + 1 .. dimension + ranks.Length ]

        let products =
            [ yield! BasisTerms.monomials 3 [ 0 ]

              if dimension <= 3 then
                  for variables in [ ordered; coordinates ] do
                      yield! BasisTerms.monomials (if dimension <= 2 then 4 else 3) variables
              else
                  yield! BasisTerms.monomials 2 ordered
                  yield! BasisTerms.monomials 3 (List.truncate 2 ordered)
                  yield! BasisTerms.monomials 3 (List.skip (max 0 (ordered.Length - 2)) ordered)

                  if dimension <= 8 then
                      yield! BasisTerms.monomials 2 (0 :: coordinates)
                  else
                      for coordinate in coordinates do
                          yield! BasisTerms.monomials (if dimension <= 30 then 2 else 1) [ coordinate ] ]

        VectorBasis(dimension, ranks, BasisTerms.ofMonomials products)

    override _.Write(state: float[], values: Span<float>, stride: int) : unit =
        Dense.requireLength (nameof state) dimension state
        let sorted = Span<float>(NativePtr.toVoidPtr (NativePtr.stackalloc<float> dimension), dimension)

        for i in 0 .. dimension - 1 do
            Require.finite (nameof state) state[i]
            values[(1 + i) * stride] <- state[i]
            sorted[i] <- state[i]

        if ranks.Length > 0 then
            MemoryExtensions.Sort sorted

            for i in 0 .. ranks.Length - 1 do
                values[(1 + dimension + i) * stride] <- sorted[ranks[i]]

/// A constant and the user's functions.
[<Sealed>]
type internal GivenBasis<'T>(functions: ('T -> float)[]) =
    inherit Basis<'T>(1 + functions.Length, Array.init (1 + functions.Length) BasisTerms.linear, 0.0)

    override _.Write(state: 'T, values: Span<float>, stride: int) : unit =
        for i in 0 .. functions.Length - 1 do
            let value = functions[i] state

            if not (Double.IsFinite value) then
                Require.fail
                    (nameof functions)
                    "give finite values"
                    $"{Require.show value} from the function at index {i}"

            values[(1 + i) * stride] <- value

module internal Basis =
    /// The most functions of a user's basis, and the most coordinates for the default one.
    [<Literal>]
    let MaxSize: int = 500

    /// The default basis for states like these.
    let defaultFor (states: seq<'T>) : Basis<'T> =
        match box states with
        | :? seq<float> -> unbox (ScalarBasis())
        | :? seq<float[]> as vectors ->
            let first = Seq.head vectors
            Require.notNull "state" first

            if first.Length < 1 || first.Length > MaxSize then
                Require.fail
                    "state"
                    $"have 1 to {MaxSize} coordinates for the default basis"
                    $"of length {first.Length}"

            let extremes (state: float[]) =
                Dense.requireLength (nameof state) first.Length state
                struct (Array.IndexOf(state, Array.min state), Array.IndexOf(state, Array.max state))

            // Coordinates that keep their order, such as a price and its variance, are their own order statistics.
            let order = extremes first
            unbox (VectorBasis.Create(first.Length, vectors |> Seq.exists (fun state -> extremes state <> order)))
        | _ ->
            let rule = "be given a basis unless its state is a number or an array of numbers"
            raise (Require.error "problem" rule $"without one for states of type {typeof<'T>.Name}")
