namespace MonteCarlo

open System

/// The likelihood of a hidden Markov model by the forward algorithm, and its slopes by the backward one (Rabiner 1989).
/// A table holds one state's values at all times, then the next state's.
module internal ForwardAlgorithm =
    /// While no probability is smaller, what underflows in the scaled recursion is too small to matter later.
    [<Literal>]
    let private LeastProbability: float = 1e-100

    /// The recursion in logarithms, one operation at a time, which is right at any probabilities.
    let private inLogarithms (logDensities: VarVector[]) (transition: VarMatrix) (initial: VarVector) : Var =
        let states = transition.Size
        let logs = VarMatrix.Init(states, (fun i j -> Var.Log transition[i, j]))
        let mutable forward = VarVector.Init(states, (fun j -> Var.Log initial[j] + logDensities[j][0]))

        for t in 1 .. logDensities[0].Length - 1 do
            let last = forward
            let arriving (j: int) = VarVector.Init(states, (fun i -> last[i] + logs[i, j])).LogSumExp()
            forward <- VarVector.Init(states, (fun j -> arriving j + logDensities[j][t]))

        forward.LogSumExp()

    /// Fills a table with the densities over each time's largest, and returns the sum of the logs of the largest.
    let private relativeDensities (logDensities: VarVector[]) (table: ArraySegment<float>) : float =
        let times = logDensities[0].Length
        let tops = TapeSlices.copy logDensities[0].TapeSlice.Values
        let largest = tops.AsSpan()

        for state in logDensities do
            let values = state.TapeSlice.Values.AsSpan()

            for t in 0 .. times - 1 do
                largest[t] <- Double.MaxNative(largest[t], values[t])

        for j in 0 .. logDensities.Length - 1 do
            logDensities[j].TapeSlice.Values.CopyTo(table.Slice(j * times, times))
            Products.addScaled -1.0 tops (table.AsSpan(j * times, times))

        Elementwise.exp (table.AsSpan())
        VectorSum.sum largest

    /// Fills the filtered probabilities, and the reciprocal of the sum that normalises each time's.
    let private filter
        (densities: Span<float>, moves: Span<float>, initial: Span<float>, filtered: Span<float>, scales: Span<float>)
        : unit =
        let states, times = initial.Length, scales.Length

        for t in 0 .. times - 1 do
            let mutable total = 0.0

            for j in 0 .. states - 1 do
                let mutable predicted = 0.0

                if t = 0 then
                    predicted <- initial[j]
                else
                    for i in 0 .. states - 1 do
                        predicted <- fma filtered[i * times + t - 1] moves[i * states + j] predicted

                let joint = predicted * densities[j * times + t]
                filtered[j * times + t] <- joint
                total <- total + joint

            let scale = 1.0 / total
            scales[t] <- scale

            for j in 0 .. states - 1 do
                filtered[j * times + t] <- filtered[j * times + t] * scale

    /// Turns filtered probabilities into smoothed ones, which are the slopes by the log densities, and fills the slopes
    /// by the transition and initial probabilities.
    let private smooth
        (
            densities: Span<float>,
            moves: Span<float>,
            scales: Span<float>,
            filtered: Span<float>,
            byMove: Span<float>,
            byPredicted: Span<float>
        ) : unit =
        let states, times = byPredicted.Length, scales.Length
        let backward = (Tape.Allocate states).AsSpan()
        backward.Fill 1.0

        for t in times - 1 .. -1 .. 0 do
            for j in 0 .. states - 1 do
                byPredicted[j] <- densities[j * times + t] * scales[t] * backward[j]
                filtered[j * times + t] <- filtered[j * times + t] * backward[j]

            if t > 0 then
                for i in 0 .. states - 1 do
                    let before = filtered[i * times + t - 1]
                    let mutable sum = 0.0

                    for j in 0 .. states - 1 do
                        sum <- fma moves[i * states + j] byPredicted[j] sum
                        byMove[i * states + j] <- fma before byPredicted[j] byMove[i * states + j]

                    backward[i] <- sum

    let private scaled (logDensities: VarVector[]) (moves: TapeSlice) (initial: TapeSlice) : Var =
        let states, times = logDensities.Length, logDensities[0].Length
        let size = Checked.(*) states times
        let densities, shares, scales = Tape.Allocate size, Tape.Allocate size, Tape.Allocate times
        let byMove, byInitial = DensitySum.cleared moves.Length, Tape.Allocate states
        let offset = relativeDensities logDensities densities
        filter (densities.AsSpan(), moves.Values.AsSpan(), initial.Values.AsSpan(), shares.AsSpan(), scales.AsSpan())
        smooth (
            densities.AsSpan(),
            moves.Values.AsSpan(),
            scales.AsSpan(),
            shares.AsSpan(),
            byMove.AsSpan(),
            byInitial.AsSpan()
        )
        Lanes.map (LogFunction 1.0) (scales.AsSpan())
        let mutable sum = Var.Constant(offset - VectorSum.sum (scales.AsSpan()))

        for j in 0 .. states - 1 do
            sum <- FusedDensity.record logDensities[j].TapeSlice (shares.Slice(j * times, times)) sum

        sum |> FusedDensity.record moves byMove |> FusedDensity.record initial byInitial

    /// The least of some probabilities, or NaN if they are not a distribution. Constants that are not one throw.
    let private leastOf (name: string) (isConstant: bool) (probabilities: ArraySegment<float>) : float =
        let mutable least = infinity
        let mutable total = 0.0

        for i in 0 .. probabilities.Count - 1 do
            least <- Math.Min(least, probabilities[i])
            total <- total + probabilities[i]

        if least >= 0.0 && abs (total - 1.0) <= Dense.Slack then
            least
        elif isConstant then
            let shown = String.Join(", ", probabilities |> Seq.map Require.show)
            raise (Require.error name "hold probabilities that sum to 1" shown)
        else
            nan

    let logLikelihood (logDensities: VarVector[]) (transition: VarMatrix) (initial: DensityArgument) : Var =
        Require.notNull (nameof logDensities) logDensities
        Require.notNull (nameof transition) transition
        transition.RequireSquare(nameof transition)
        let states = transition.Size

        if logDensities.Length <> states then
            Require.fail
                (nameof logDensities)
                $"have a vector for each of {states} states"
                $"of length {logDensities.Length}"

        for state in logDensities do
            state.TapeSlice.BroadcastLength(nameof logDensities, logDensities[0].Length) |> ignore

        initial.TapeSlice.BroadcastLength(nameof initial, states) |> ignore
        let start = DensitySum.broadcast states initial.TapeSlice
        let moves = TapeSlices.init (states * states) (fun k -> transition[k / states, k % states])
        let mutable least = leastOf (nameof initial) initial.IsData start.Values

        for i in 0 .. states - 1 do
            let mutable isConstant = true

            for j in 0 .. states - 1 do
                isConstant <- isConstant && transition[i, j].EvaluationId = 0

            least <- Math.Min(least, leastOf (nameof transition) isConstant (moves.Values.Slice(i * states, states)))

        if Double.IsNaN least then
            Var.Constant nan
        elif logDensities[0].Length = 0 then
            Var.Zero
        else
            let sum = if least >= LeastProbability then scaled logDensities moves start else Var.Constant nan
            if Double.IsFinite sum.Value then sum else inLogarithms logDensities transition (VarVector start)
