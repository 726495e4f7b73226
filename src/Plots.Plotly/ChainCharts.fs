namespace MonteCarlo

open System
open Plotly.NET
open Plotly.NET.LayoutObjects

/// Pictures of Markov chains' draws.
module internal ChainCharts =
    [<Literal>]
    let private MostChains: int = 16

    let private read (name: string) (chains: float[][]) : float[][] =
        Require.notNull (nameof name) name
        ChartInputs.chains (nameof chains) chains

    let private each (draw: string -> int -> float[] -> Trace2D) (chains: float[][]) : Trace2D list =
        [ for index, chain in Array.indexed (Array.truncate MostChains chains) -> draw $"chain {index + 1}" index chain ]

    let private leftOut (chains: float[][]) : string =
        Thinning.note (min MostChains chains.Length) chains.Length "chains"

    let trace (name: string) (chains: float[][]) : GenericChart =
        let all = read name chains
        let most = min Thinning.MostOnLine (Thinning.MostPoints / min MostChains all.Length)

        let draw (label: string) (index: int) (chain: float[]) =
            let kept = Thinning.extremes most chain
            Traces.thinLine label index (kept |> Array.map (fun i -> float (i + 1))) (Thinning.pick kept chain)

        let note =
            if all.Length <= MostChains && all[0].Length > most then
                "Thinned to the extremes of each stretch"
            else
                leftOut all

        ChartLayout.chart $"Trace of {name}" note (ChartLayout.axis "iteration") (ChartLayout.axis name) (each draw all)

    /// The rank plot of Vehtari and others (2021). Tied draws are shared among the bins that their ranks cover.
    let ranks (name: string) (chains: float[][]) : GenericChart =
        let all = read name chains
        let pooled = Array.concat all
        Array.Sort pooled
        let bins, total = Math.Clamp(all[0].Length / 10, 2, 20), float pooled.Length
        let edges = Array.init (bins + 1) (fun k -> float k / float bins)
        let below (x: float) (sorted: float[]) = float (Observations.countAtMost (Math.BitDecrement x) sorted)
        let equal (x: float) (sorted: float[]) = float (Observations.countAtMost x sorted) - below x sorted

        let draw (label: string) (index: int) (chain: float[]) =
            Array.Sort chain

            let upTo (share: float) =
                let cut = pooled[min (int (share * total)) (pooled.Length - 1)]
                below cut chain + equal cut chain * (share * total - below cut pooled) / equal cut pooled

            let counts = Array.map upTo edges |> Array.pairwise |> Array.map (fun (lower, upper) -> upper - lower)
            Traces.steps label index edges (Array.append counts [| Array.last counts |])

        let even = float all[0].Length / float bins

        each draw all @ [ Traces.referenceLine "chains that agree" [| 0.0; 1.0 |] [| even; even |] ]
        |> ChartLayout.chart
            $"Ranks of {name}"
            (leftOut all)
            (ChartLayout.axis "rank among the draws of all chains, as a share")
            (ChartLayout.axis "draws" |> LinearAxis.style (RangeMode = StyleParam.RangeMode.ToZero))

    /// A few lags of a long chain cost less by direct sums than by a Fourier transform. A constant chain gives NaN.
    let private correlations (lags: int) (chain: float[]) : float[] =
        let moments = RunningMoments.Of(ReadOnlySpan chain)
        let mean, sd = moments.Mean, moments.StandardDeviation
        let scores = chain |> Array.map (fun x -> (x - mean) / sd)

        Array.init (lags + 1) (fun lag ->
            let mutable sum = 0.0

            for t in lag .. scores.Length - 1 do
                sum <- sum + scores[t] * scores[t - lag]

            sum / float (scores.Length - 1))

    let autocorrelation (lags: int) (name: string) (chains: float[][]) : GenericChart =
        Require.within (nameof lags) 1 1000 lags
        let all = read name chains
        let last = min lags (all[0].Length - 1)

        let draw (label: string) (index: int) (chain: float[]) =
            Traces.line label index (Array.init (last + 1) float) (correlations last chain)

        each draw all @ [ Traces.referenceLine "" [| 0.0; float last |] [| 0.0; 0.0 |] ]
        |> ChartLayout.chart
            $"Autocorrelation of {name}"
            (leftOut all)
            (ChartLayout.axis "lag")
            (ChartLayout.axis "autocorrelation")

    /// A triangle of panels: each quantity's histogram on the diagonal, and under it the draws against each later one.
    let pairs (names: seq<string>) (table: DrawTable) : GenericChart =
        Require.notNull (nameof table) table
        let chosen = ChartInputs.items (nameof names) names
        let size = chosen.Length
        if size < 2 || size > 8 then
            Require.fail (nameof names) "hold 2 to 8 names" $"of length {size}"

        for name in chosen do
            if not (Seq.contains name table.Names) then
                Require.fail (nameof names) $"""be among {String.Join(", ", table.Names)}""" name

        let draws = chosen |> Array.map (fun name -> Observations.finite (nameof table) 1 (Array.concat table[name]))
        let kept = Thinning.evenly (min 2000 (2 * Thinning.MostPoints / (size * (size - 1)))) draws[0].Length
        let places =
            [ for row in 0 .. size - 1 do
                  for column in 0..row -> row, column ]
        let number (row: int) (column: int) = row * (row + 1) / 2 + column + 1

        let span (slot: int) =
            StyleParam.Range.MinMax((float slot + 0.04) / float size, (float slot + 0.96) / float size)

        let axes (row: int, column: int) =
            let isBottom, isLeft = (row = size - 1), (column = 0)
            let label = if isLeft then chosen[row] else ""

            let horizontal =
                ChartLayout.axis (if isBottom then chosen[column] else "")
                |> LinearAxis.style (
                    Domain = span column,
                    Anchor = StyleParam.LinearAxisId.Y(number row column),
                    ShowTickLabels = isBottom
                )

            let vertical =
                ChartLayout.axis label
                |> LinearAxis.style (
                    Domain = span (size - 1 - row),
                    Anchor = StyleParam.LinearAxisId.X(number row column),
                    // A histogram's heights are densities, which must not be read as values of its row's quantity.
                    ShowTickLabels = (isLeft && row > 0)
                )

            (if isBottom then
                 horizontal
             else
                 horizontal |> LinearAxis.style (Matches = StyleParam.LinearAxisId.X(number (size - 1) column))),
            (if isLeft || row = column then
                 vertical
             else
                 vertical |> LinearAxis.style (Matches = StyleParam.LinearAxisId.Y(number row 0)))

        let flags = if Seq.contains "divergent__" table.Names then Array.concat table["divergent__"] else [||]
        let divergent = Array.init flags.Length id |> Array.filter (fun i -> flags[i] > 0.0)
        let marked =
            if divergent.Length = 0 then
                divergent
            else
                Thinning.pick (Thinning.evenly 500 divergent.Length) divergent

        let panel (isDivergent: bool) (row: int, column: int) =
            let marks =
                if row = column then
                    SampleCharts.bars "" (SampleCharts.bin (Observations.sorted (nameof table) 1 draws[row]))
                elif isDivergent then
                    Traces.markers "divergent" 1 (Thinning.pick marked draws[column]) (Thinning.pick marked draws[row])
                    |> Trace2DStyle.Scatter(ShowLegend = (row = 1))
                else
                    Traces.markers "" 0 (Thinning.pick kept draws[column]) (Thinning.pick kept draws[row])

            marks
            |> Trace2DStyle.SetAxisAnchor(
                X = StyleParam.LinearAxisId.X(number row column),
                Y = StyleParam.LinearAxisId.Y(number row column)
            )

        let note = Thinning.note kept.Length draws[0].Length "draws"
        ChartLayout.panels
            "Pairs of draws"
            note
            (max 420 (120 + 140 * size))
            (List.map axes places)
            (List.map (panel false) places
             @ [ for row, column in places do
                     if row > column && marked.Length > 0 then panel true (row, column) ])
