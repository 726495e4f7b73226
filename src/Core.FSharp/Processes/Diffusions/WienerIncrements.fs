namespace MonteCarlo

open System
open MonteCarlo.FSharp

/// The increments of independent Wiener processes over the steps of a grid, with those of one step side by side.
module internal WienerIncrements =
    let private stepwise (noises: int) (grid: TimeGrid) : Rand<float[]> =
        let spreads = Array.map sqrt grid.Steps

        Rand.define (
            Sampler(fun rng ->
                let increments = GC.AllocateUninitializedArray<float>(grid.Count * noises)
                Bulk.normals 0.0 1.0 &rng (Span increments)

                for k in 0 .. spreads.Length - 1 do
                    for i in k * noises .. (k + 1) * noises - 1 do
                        increments[i] <- increments[i] * spreads[k]

                increments)
        )

    /// The normals are dealt out in turn, so that every process has its share of the leading ones.
    let private mapped (noises: int) (count: int) (map: GaussianMap) : Rand<float[]> =
        Rand.define (
            Sampler(fun rng ->
                let normals = Array.zeroCreate<float>(map.Inputs * noises)
                let increments = Array.zeroCreate<float>(count * noises)
                let own, path = Array.zeroCreate<float> map.Inputs, Array.zeroCreate<float> count
                Bulk.normals 0.0 1.0 &rng (Span normals)

                for j in 0 .. noises - 1 do
                    for k in 0 .. own.Length - 1 do
                        own[k] <- normals[k * noises + j]

                    map.Apply(Span own, Span path)

                    for k in 0 .. count - 1 do
                        increments[k * noises + j] <- if k = 0 then path[0] else path[k] - path[k - 1]

                increments)
        )

    let over (noises: int) (construction: PathConstruction) (grid: TimeGrid) : Rand<float[]> =
        if grid.Count > Array.MaxLength / noises then
            Require.fail (nameof grid) $"have at most {Array.MaxLength / noises} times for a whole path" grid

        if construction = PathConstruction.StepByStep then
            stepwise noises grid
        else
            mapped noises grid.Count (BrownianProcess.Wiener.Map(grid, construction))

    /// The increments over a grid, from those over its halved steps.
    let coarsen (noises: int) (grid: TimeGrid) (fine: float[]) : float[] =
        let coarse = Array.zeroCreate<float>(grid.Count * noises)
        // Time 0 ends no step, so it was not halved.
        let zeros = if grid.At 0 = 0.0 then 1 else 0

        for k in zeros .. grid.Count - 1 do
            for j in 0 .. noises - 1 do
                let first = (2 * k - zeros) * noises + j
                coarse[k * noises + j] <- fine[first] + fine[first + noises]

        coarse
