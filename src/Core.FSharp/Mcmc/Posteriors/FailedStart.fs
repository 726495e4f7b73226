namespace MonteCarlo

open System

/// Says why a posterior is not finite at a point, in the names of its unknowns.
module internal FailedStart =
    /// The most coordinates that are moved in search of a finite value.
    [<Literal>]
    let private MaxMoved: int = 200

    let private listed (items: seq<string>) : string =
        let first = items |> Seq.distinct |> Seq.truncate 6 |> Array.ofSeq
        String.Join(", ", Array.truncate 5 first) + (if first.Length > 5 then " and more" else "")

    /// Where random starts lie, and what to do if none will serve.
    let advice: string =
        " A parameter without an initial value starts between -2 and 2 on the unconstrained scale, so a positive one "
        + "starts between 0.14 and 7.4. Give initial values with Posterior.initialValues (in C#, WithInitialValues), "
        + "rescale the data, or declare each parameter with the range that it needs."

    /// Whole sentences, each after a space. `constrain` gives the value of each name at a point.
    let explain (names: string[]) (constrain: float[] -> float[]) (target: SmoothTarget) (point: float[]) : string =
        let gradient, values = Array.zeroCreate point.Length, constrain point
        let logDensity = target.LogDensityAndGradient(point, gradient)
        let moved (i: int) (x: float) = Array.updateAt i x point
        let show (k: int) = $"{names[k]} = {Require.show values[k]}"

        // A coordinate belongs to the first name whose value it changes.
        let nameOf (i: int) =
            Seq.zip values (constrain (moved i (if abs point[i] < 5.0 then point[i] + 0.5 else 0.0)))
            |> Seq.tryFindIndex (fun (before, after) -> not (before.Equals after))
            |> Option.fold (fun _ k -> names[k]) $"coordinate {i}"

        let faulty (numbers: float[]) =
            [ for i in 0 .. numbers.Length - 1 do
                  if not (Double.IsFinite numbers[i]) then i ]

        let cures (i: int) =
            [ -point[i]; -8.0; 8.0; -16.0; 16.0; -32.0; 32.0 ]
            |> List.exists (moved i >> target.LogDensity >> Double.IsFinite)

        let sentence (start: string) (items: seq<string>) =
            match listed items with
            | "" -> ""
            | text -> $" {start} {text}."

        let term = NonFiniteTerm.Find(fun () -> target.LogDensity point |> ignore)

        sentence $"The log density is {Require.show logDensity} at" (Seq.init names.Length show)
        + sentence "These values are not finite:" (Seq.map show (faulty values))
        + sentence "There," (Option.toList term)
        + sentence "The gradient is not finite for" (faulty gradient |> Seq.truncate MaxMoved |> Seq.map nameOf)
        + (if Double.IsFinite logDensity then
               ""
           else
               Seq.init (min MaxMoved point.Length) id
               |> Seq.filter cures
               |> Seq.map nameOf
               |> sentence "The log density is finite at another value of")
