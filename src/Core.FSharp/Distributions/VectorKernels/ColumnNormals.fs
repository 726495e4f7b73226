namespace MonteCarlo

open System

/// Normal variates for a formula's columns.
module internal ColumnNormals =
    let private ziggurat: Lazy<ModifiedZiggurat> = lazy (ModifiedZiggurat())

    let fill (mean: float) (sd: float) (rng: byref<Rng>) (values: Span<float>) : unit =
        let whole = values.Slice(0, (if rng.IsDefault then values.Length &&& -Bulk.Block else 0))

        if not whole.IsEmpty then
            Bulk.words (RawBitsFunction()) &rng whole
            ziggurat.Value.Convert(whole, &rng)
            if mean <> 0.0 || sd <> 1.0 then Lanes.map (AffineFunction(sd, mean)) whole

        Bulk.normals mean sd &rng (values.Slice whole.Length)
