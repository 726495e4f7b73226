namespace MonteCarlo

open System
open MonteCarlo.FSharp

[<Sealed>]
type internal LogNormalDistribution(mu: float, sigma: float) =
    inherit ContinuousDistribution()
    static member inline Create(mu: float, sigma: float) : LogNormalDistribution =
        Require.finite (nameof mu) mu
        Require.positive (nameof sigma) sigma
        LogNormalDistribution(mu, sigma)

    override _.Sample(rng: byref<Rng>) : float = exp (mu + sigma * Direct.normal &rng)

    override _.Fill(rng: byref<Rng>, values: Span<float>) : unit =
        if Bulk.applies &rng values.Length then
            Bulk.normals mu sigma &rng values
            Lanes.map (ExpFunction 1.0) values
        elif rng.IsStructured && values.Length > 1 then
            // These have the bits of single draws.
            Bulk.normals 0.0 1.0 &rng values

            for i in 0 .. values.Length - 1 do
                values[i] <- exp (mu + sigma * values[i])
        else
            base.Fill(&rng, values)

    override _.TailAt(x: float) : Tail = NormalTail.at ((log x - mu) / sigma)

    override _.LogDensityAt(x: float) : float =
        if x = 0.0 then -infinity else NormalTail.logDensity ((log x - mu) / sigma) - log sigma - log x

    override _.Invert(side: Side, p: float) : float = exp (mu + sigma * NormalTail.invert side p)
    override _.Minimum: float = 0.0
    override _.Maximum: float = infinity
    override _.Mean: float = exp (mu + 0.5 * sigma * sigma)
    override _.Variance: float = exp (2.0 * (mu + sigma * sigma) + log1mexp (-sigma * sigma))
    override _.ToString() : string = $"LogNormal(mu = {Require.show mu}, sigma = {Require.show sigma})"

    interface INormalTransform with
        member _.FromNormals(values: Span<float>) : unit =
            Lanes.map (AffineFunction(sigma, mu)) values
            Lanes.map (ExpFunction 1.0) values

    interface IColumnSampled with
        member _.PrepareColumns() : ColumnFill =
            ColumnFill(fun rng values ->
                ColumnNormals.fill mu sigma &rng values
                Lanes.map (ExpFunction 1.0) values)
