namespace MonteCarlo

open System.Collections.Generic
open MonteCarlo.FSharp

/// Checks the grid and the parameters of an uncertain path. A parameter that is the same in every run is checked at
/// once. A random one is wrapped so that a value outside its domain gives NaN, which stops the run.
module internal PathArguments =
    /// The most values, over all times and coordinates.
    [<Literal>]
    let MaxValues: int = 1_000_000

    let requireGrid (coordinates: int) (grid: TimeGrid) : unit =
        Require.notNull (nameof grid) grid

        if grid.Count > MaxValues / coordinates then
            Require.fail (nameof grid) $"have at most {MaxValues / coordinates} times for an uncertain path" grid

    /// The value of a quantity that depends on no input.
    let tryValue (quantity: Uncertain) : float option =
        let program = RowProgram [| quantity.Node |]
        let cell = program.Outputs[0]
        if program.IsConstant cell then Some program.Constants[cell] else None

    /// The same, if it depends on no named parameter either, so that no derivative can be asked of it.
    let tryLiteral (quantity: Uncertain) : float option =
        let program = RowProgram [| quantity.Node |]
        let isUnnamed (cell: int) = program.IsConstant cell && isNull (program.Node cell).Name
        if Seq.forall isUnnamed (seq { 0 .. program.Cells - 1 }) then
            Some program.Constants[program.Outputs[0]]
        else
            None

    /// The quantity where the margin is not negative, and NaN elsewhere.
    let guarded (margin: Uncertain) (quantity: Uncertain) : Uncertain = quantity + 0.0 * sqrt margin

    let private checkedBy (name: string) (check: float -> unit) (guard: unit -> Uncertain) (x: Uncertain) : Uncertain =
        Require.notNull name x

        match tryValue x with
        | Some value ->
            check value
            x
        | None -> guard ()

    let finite (name: string) (x: Uncertain) : Uncertain = checkedBy name (Require.finite name) (fun () -> x) x

    let positive (name: string) (x: Uncertain) : Uncertain =
        checkedBy name (Require.positive name) (fun () -> guarded x x) x

    /// From 0 up to a size whose square does not overflow.
    let nonNegative (name: string) (x: Uncertain) : Uncertain =
        checkedBy name (Volatility.require name) (fun () -> guarded x x) x

    let within (name: string) (least: float) (most: float) (x: Uncertain) : Uncertain =
        checkedBy name (Require.within name least most) (fun () -> x |> guarded (x - least) |> guarded (most - x)) x

    /// A function of each step's length. Steps of one length share its result, and so the nodes that compute it.
    let byStep (ofLength: float -> 'T) (grid: TimeGrid) : 'T[] =
        let found = Dictionary<float, 'T>()

        grid.EvenSteps
        |> Array.map (fun length ->
            if not (found.ContainsKey length) then found[length] <- ofLength length
            found[length])
