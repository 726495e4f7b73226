namespace MonteCarlo

open System
open System.Numerics
open MonteCarlo.FSharp

/// Makes an input's column from a column of uniforms or, if `IsNormal`, of standard normals.
[<NoEquality; NoComparison>]
type internal Inversion =
    { IsNormal: bool
      Transform: ColumnTransform }

    member this.Fill(uniforms: ColumnUniforms, dimension: int, rng: byref<Rng>, values: Span<float>) : unit =
        if this.IsNormal then
            uniforms.Normals(dimension, &rng, values)
        else
            uniforms.Fill(dimension, &rng, values)
        this.Transform.Invoke values

/// The quantile functions of inputs, over whole columns. A model that is no distribution has none.
module internal Inversions =
    let private ofUniforms (transform: ColumnTransform) : Inversion = { IsNormal = false; Transform = transform }

    let private byTable (distribution: ITabulated) : Inversion =
        let table = SharedTables.tableOf distribution
        ofUniforms (ColumnTransform(fun values -> table.Apply values))

    let ofNumbers (model: Rand<float>) : Inversion option =
        match box model, DiscreteColumns.quantileOfNumbers model with
        | _, Some quantile -> Some(ofUniforms quantile)
        | :? UnitUniform, _ -> Some(ofUniforms (ColumnTransform(fun _ -> ())))
        | (:? IUniformTransform as closed), _ ->
            Some(ofUniforms (ColumnTransform(fun values -> closed.FromUniforms values)))
        | (:? INormalTransform as normal), _ ->
            Some { IsNormal = true; Transform = ColumnTransform(fun values -> normal.FromNormals values) }
        | (:? ContinuousDistribution as continuous), _ -> Some(byTable continuous)
        | _ -> None

    let ofCounts<'T when 'T :> IBinaryInteger<'T>> (model: Rand<'T>) : Inversion option =
        match model, DiscreteColumns.quantileOfCounts model with
        | _, Some quantile -> Some(ofUniforms quantile)
        | (:? CountDistribution<'T> as count), _ -> Some(byTable count)
        | _ -> None
