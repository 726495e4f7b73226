namespace MonteCarlo

open System
open System.Collections.Generic

/// The values of a posterior's parameters and derived quantities at one point.
[<Sealed>]
type PosteriorPoint internal (declarations: Declarations, values: float[]) =
    let find (name: string) : Declaration =
        Require.notNull (nameof name) name

        match declarations.ByName.TryGetValue name with
        | true, declared -> declared
        | _ ->
            let known = String.Join(", ", declarations.InOrder |> Seq.map _.Label)
            raise (Require.error (nameof name) $"be one of {known}, or an entry of one" name)

    member internal _.Values: float[] = values

    /// Whether a constraint fixes the number at this place, or makes it a copy of another.
    member internal _.IsRedundant(place: int) : bool = declarations.Redundant.Contains place

    /// A name for each number, in the order declared. A vector's entries are "theta[0]", "theta[1]" and so on.
    member _.Names: IReadOnlyList<string> = declarations.Names.AsReadOnly()

    /// The number with this name, such as "mu", "theta[2]" or "Omega[1,0]".
    member _.Item
        with get (name: string): float =
            let declared = find name
            if declared.Length >= 0 then
                let first = if declared.Columns = 0 then "0" else "0,0"
                Require.fail (nameof name) $"name one number, such as {name}[{first}]" name
            values[declared.Start]

    /// A new array of the vector with this name.
    member _.Vector(name: string) : float[] =
        let declared = find name
        if declared.Length < 0 || declared.Columns > 0 then
            Require.fail (nameof name) "name a vector" name
        Array.sub values declared.Start declared.Length

    /// A new array of the matrix with this name.
    member _.Matrix(name: string) : float[,] =
        let declared = find name
        let columns = declared.Columns
        if columns = 0 then Require.fail (nameof name) "name a matrix" name
        Array2D.init (declared.Length / columns) columns (fun i j -> values[declared.Start + i * columns + j])

    /// Each name with its value, to six digits.
    override _.ToString() : string =
        String.Join(", ", values |> Array.mapi (fun i x -> $"{declarations.Names[i]} = {Digits.significant 6 x}"))
