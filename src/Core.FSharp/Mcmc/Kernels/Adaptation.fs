namespace MonteCarlo

open System

/// What a kernel adapts during warm-up. Nothing is adapted afterwards.
type Adaptation =
    /// No adaptation.
    | None = 0
    /// Adapts only the step size.
    | Scale = 1
    /// Adapts the step size and the variance of each coordinate (a diagonal metric).
    | Diagonal = 2
    /// Adapts the step size and the whole covariance matrix (a dense metric).
    | Covariance = 3
    /// For NUTS, adapts the step size and a diagonal, low-rank or dense metric, chosen from both draws and gradients.
    /// For a random walk, it is the same as `Covariance`.
    | Automatic = 4

/// Tunes a step size towards an acceptance rate, by Robbins and Monro's recursion on its log. The gain falls only when
/// the error changes sign (Kesten, 1958), so a size that is wrong by many orders is put right at full speed.
[<Sealed>]
type internal RobbinsMonroScale(initial: float, targetAcceptance: float) =
    let mutable scale = initial
    let mutable signChanges = 1.0
    let mutable wasHigh = false
    member _.Scale: float = scale

    /// Steps this long are accepted only by a target that does not fall off.
    member _.IsUnbounded: bool = scale >= 1e100

    member _.Restart(given: float) : unit =
        scale <- given
        signChanges <- 1.0

    member _.Observe(logRatio: float) : unit =
        let error = Metropolis.acceptanceProbability logRatio - targetAcceptance
        if error > 0.0 <> wasHigh then signChanges <- signChanges + 1.0
        wasHigh <- error > 0.0
        scale <- Math.Clamp(scale * exp (2.0 * error / signChanges ** 0.75), 1e-100, 1e100)

    member _.Transfer(archive: Archive) : unit =
        scale <- archive.Float scale
        signChanges <- archive.Float signChanges
        wasHigh <- archive.Bool wasHigh

/// The covariance of a chain's states in each of a series of growing windows. Warm-up starts and ends with a buffer
/// outside them, in which only the step size is tuned.
[<Sealed>]
type internal CovarianceWindows(warmup: int, dimension: int, isDense: bool, growth: float) =
    let firstIteration = int64 (Math.Min(75, warmup * 15 / 100))
    let lastWindowEnd = int64 (warmup - warmup / 10)
    let mutable length = 25L
    let mutable windowEnd = if firstIteration + 75L > lastWindowEnd then lastWindowEnd else firstIteration + 25L
    let mutable count = 0
    let mean = Array.zeroCreate<float> dimension
    let before = Array.zeroCreate<float> dimension
    let products = Array.init dimension (fun i -> Array.zeroCreate<float>(if isDense then i + 1 else 1))

    /// Takes in the state of an iteration. When that ends a window it gives the number of states and their covariance:
    /// the rows of the lower triangle, or if not dense just their last entries.
    member _.Observe(iteration: int64, state: float[]) : (int * float[][]) voption =
        if iteration >= firstIteration && windowEnd <= lastWindowEnd then
            count <- count + 1

            for i in 0 .. dimension - 1 do
                before[i] <- state[i] - mean[i]
                mean[i] <- mean[i] + before[i] / float count
                let row, after = products[i], state[i] - mean[i]

                for j in 0 .. row.Length - 1 do
                    row[j] <- row[j] + after * before[i + 1 - row.Length + j]

        if iteration + 1L >= windowEnd && windowEnd <= lastWindowEnd && count >= 10 then
            let window = count, products |> Array.map (Array.map (fun sum -> sum / float (count - 1)))
            length <- int64 (growth * float length)
            // The last window takes in whatever is too short to be the one after it.
            windowEnd <-
                if windowEnd = lastWindowEnd then Int64.MaxValue
                elif windowEnd + int64 ((1.0 + growth) * float length) > lastWindowEnd then lastWindowEnd
                else windowEnd + length
            count <- 0
            Array.Clear mean
            products |> Array.iter Array.Clear
            ValueSome window
        else
            ValueNone

    member _.Transfer(archive: Archive) : unit =
        length <- archive.Long length
        windowEnd <- archive.Long windowEnd
        count <- archive.Int count
        archive.Fill mean
        Array.iter archive.Fill products
