namespace MonteCarlo

open System

/// The sum of the vectors that one run of a method has drawn.
[<Sealed; AllowNullLiteral>]
type internal VectorTotal() =
    /// The total of the innermost run on this thread.
    [<ThreadStatic; DefaultValue>]
    static val mutable private current: VectorTotal

    let mutable sums: float[] = null
    let mutable count = 0L

    static member Current
        with get (): VectorTotal = VectorTotal.current
        and set (total: VectorTotal): unit = VectorTotal.current <- total

    member _.Add(values: float[]) : unit =
        if isNull values then invalidOp "The model gave null, and not a vector."
        if isNull sums then sums <- Array.zeroCreate values.Length

        if values.Length <> sums.Length then
            invalidOp $"The model gave a vector of {values.Length} components after one of {sums.Length}."

        for i in 0 .. values.Length - 1 do
            sums[i] <- sums[i] + values[i]

        count <- count + 1L

    member _.Mean() : float[] = sums |> Array.map (fun sum -> sum / float count)

/// The mean of a vector over the runs that a method for numbers makes. The method is given an adapter, which draws the
/// vector and adds it to a total, so each vector is drawn once whatever its length.
[<Sealed>]
type internal Componentwise(method: Rand<float> -> Rand<float>, model: Rand<float[]>) =
    inherit Rand<float[]>()

    let adapter =
        { new Rand<float>() with
            member _.Sample(rng: byref<Rng>) : float =
                let values = model.Sample &rng
                VectorTotal.Current.Add values
                0.0 }

    let rec isEven (outer: Rand<float>) : bool =
        match outer with
        | :? Average as average -> Option.exists isEven average.EvenlyOver
        | _ -> Object.ReferenceEquals(outer, adapter)

    let runs = method adapter

    do
        if not (isEven runs) then
            Require.fail
                (nameof method)
                "be antithetic, stratified, latinHypercube, sobol, halton, lattice or a composition of them"
                "another function"

    override _.Sample(rng: byref<Rng>) : float[] =
        let outer, total = VectorTotal.Current, VectorTotal()
        VectorTotal.Current <- total

        try
            runs.Sample &rng |> ignore
            total.Mean()
        finally
            VectorTotal.Current <- outer
