namespace MonteCarlo

open System
open MonteCarlo.FSharp

[<Sealed>]
type internal StudentTDistribution(df: float) =
    inherit ContinuousDistribution()

    static member Create(df: float) : StudentTDistribution =
        Require.within (nameof df) 1e-300 Double.MaxValue df
        StudentTDistribution(df)

    override this.Sample(rng: byref<Rng>) : float =
        if rng.IsStructured then
            this.SampleByInversion &rng
        elif df >= 2.0 then
            Direct.normal &rng * sqrt (0.5 * df / StandardGamma.byRejection (0.5 * df) &rng)
        else
            // The chi-squared variate underflows long before the quotient overflows.
            let z = Direct.normal &rng
            Math.CopySign(scaledExp (abs z * sqrt (0.5 * df)) (-0.5 * StandardGamma.sampleLog (0.5 * df) &rng), z)

    override _.Fill(rng: byref<Rng>, values: Span<float>) : unit =
        let length = if rng.IsDefault && df * BoxCox.BulkShape > 2.0 then values.Length &&& -Bulk.Block else 0
        Bulk.fill (ExponentialSampler 2.0) &rng (values.Slice(0, length))
        Bulk.fill (StudentSampler(1.0 / df)) &rng (values.Slice(0, length))
        base.Fill(&rng, values.Slice length)

    override _.TailAt(x: float) : Tail = StudentTail.at df x
    override _.LogDensityAt(x: float) : float = StudentTail.logDensity df x
    override this.Invert(side: Side, p: float) : float =
        NearMedian.invert this side p (fun () -> StudentTail.invert df side p)
    override _.Minimum: float = -infinity
    override _.Maximum: float = infinity
    override _.Mean: float = if df > 1.0 then 0.0 else nan

    override _.Variance: float =
        if df > 2.0 then df / (df - 2.0)
        elif df > 1.0 then infinity
        else nan

    override this.Key: QuantileKey = QuantileKey.Of(this, df, 0.0, 0.0)
    override _.ToString() : string = $"StudentT(df = {Require.show df})"
