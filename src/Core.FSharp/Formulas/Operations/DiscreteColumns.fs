namespace MonteCarlo

open System
open System.Buffers
open System.Numerics

/// Changes a column in place.
type internal ColumnTransform = delegate of values: Span<float> -> unit

/// Fills a formula's columns from a discrete distribution, by inversion in a table that is built once.
module internal DiscreteColumns =
    [<Literal>]
    let private FewPoints: int = 8

    /// A count that spreads over more values than this is drawn by its own Fill.
    [<Literal>]
    let private MaxCounts: int64 = 1024L

    let private lookUp (points: float[]) (cdf: float[]) (guide: int[]) (values: Span<float>) : unit =
        optimiseAtOnce ()

        for i in 0 .. values.Length - 1 do
            values[i] <- points[GuideTable.find (ReadOnlySpan cdf) (ReadOnlySpan guide) values[i]]

    let private tabulated (points: float[]) (masses: float[]) : ColumnTransform =
        let sums = Weights.runningSums masses
        let cdf = sums |> Array.map (fun sum -> sum / Array.last sums)

        if points.Length <= FewPoints then
            ColumnTransform(fun values -> Lanes.map (StepQuantile(points, cdf)) values)
        else
            let guide = Array.zeroCreate (GuideTable.length (Math.Max(points.Length, 32 * Math.Min(points.Length, 64))))
            GuideTable.build (ReadOnlySpan cdf) (Span guide)

            ColumnTransform(fun values -> lookUp points cdf guide values)

    /// Inputs that share a distribution share its table.
    let private tables: TableCache<ColumnTransform> = TableCache()

    let private shared (model: obj) (create: unit -> ColumnTransform) : ColumnTransform option =
        Some(tables.Get(model, create))

    let private inverted (quantile: ColumnTransform) : ColumnFill =
        ColumnFill(fun rng values ->
            Bulk.uniforms &rng values
            quantile.Invoke values)

    /// The quantile function of a discrete distribution of numbers.
    let quantileOfNumbers (model: Rand<float>) : ColumnTransform option =
        match model with
        | :? CategoricalDistribution<float> as categorical ->
            shared model (fun () -> tabulated categorical.Values categorical.Masses)
        | :? EmpiricalDistribution as empirical -> shared model (fun () -> tabulated empirical.Points empirical.Masses)
        | _ -> None

    let ofNumbers (model: Rand<float>) : ColumnFill =
        quantileOfNumbers model
        |> Option.map inverted
        |> Option.defaultWith (fun () -> ColumnFills.prepare model)

    let private converted<'T when 'T :> IBinaryInteger<'T>> (model: Rand<'T>) : ColumnFill =
        ColumnFill(fun rng values ->
            let counts = ArrayPool<'T>.Shared.Rent values.Length
            model.Fill(&rng, Span(counts, 0, values.Length))

            for i in 0 .. values.Length - 1 do
                values[i] <- Double.CreateTruncating counts[i]

            ArrayPool<'T>.Shared.Return counts)

    /// The quantile function of a distribution of counts that is narrow enough for a table.
    let quantileOfCounts<'T when 'T :> IBinaryInteger<'T>> (model: Rand<'T>) : ColumnTransform option =
        match model with
        | :? CategoricalDistribution<'T> as categorical ->
            shared model (fun () ->
                tabulated (categorical.Values |> Array.map Double.CreateTruncating<'T>) categorical.Masses)
        | :? CountDistribution<'T> as count ->
            // No uniform is nearer than Roundoff to 0 or 1, so inversion reaches no count outside these.
            let least, greatest = count.PointWith(Side.Lower, Roundoff), count.PointWith(Side.Upper, Roundoff)

            if uint64 (greatest - least) < uint64 MaxCounts then
                shared model (fun () ->
                    let counts = [| least..greatest |]
                    tabulated (Array.map float counts) (counts |> Array.map (count.LogMassAt >> exp)))
            else
                None
        | _ -> None

    let ofCounts<'T when 'T :> IBinaryInteger<'T>> (model: Rand<'T>) : ColumnFill =
        quantileOfCounts model |> Option.map inverted |> Option.defaultWith (fun () -> converted model)
