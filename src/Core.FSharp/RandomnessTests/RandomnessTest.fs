namespace MonteCarlo

/// An empirical test of whether numbers are independent and uniform, with its sizes fixed. It can be run on any source.
[<Sealed>]
type RandomnessTest internal (name: string, length: int -> float, run: BitReader -> HypothesisTest) =
    /// The test's name, with its main parameters.
    member _.Name: string = name

    /// How many numbers it reads, when each has this many bits.
    member internal _.Length(width: int) : float = length width

    member internal _.Run(reader: BitReader) : HypothesisTest =
        let outcome = run reader
        HypothesisTest(name, outcome.Statistic, outcome.PValue)

    /// The name.
    override _.ToString() : string = name

namespace MonteCarlo.FSharp

open System
open MonteCarlo

/// The empirical tests of Knuth (The Art of Computer Programming, section 3.3.2) and Marsaglia. A test reads integers
/// of `bits` bits, or uniform numbers of 30 bits. Each comes from the leading bits of one number of the source, or of
/// several if the source has too few bits. Sizes too small for a valid p-value are refused.
[<RequireQualifiedAccess>]
module RandomnessTest =
    /// What each cell of a chi-squared test must expect. The usual 5 is too few for p-values far out in the tail.
    [<Literal>]
    let private LeastExpected: float = 20.0

    /// The most values that are kept and sorted.
    [<Literal>]
    let private MostSorted: int = 10_000_000

    let private reading (fields: float) (bits: int) (width: int) : float = fields * BitReader.Cost(bits, width)

    let private tally (probabilities: float[]) (steps: int) (observe: unit -> int) : float[] =
        let counts = Array.zeroCreate<float> probabilities.Length

        for _ in 1..steps do
            let cell = Math.Min(observe (), probabilities.Length - 1)
            if cell <> Patterns.Open then counts[cell] <- counts[cell] + 1.0

        counts

    let private fit (probabilities: float[]) (counts: float[]) : HypothesisTest =
        let total = Array.sum counts
        FitTests.pearson LeastExpected 0 (probabilities |> Array.map (fun p -> p * total)) counts

    /// Pearson's test of `count` observations, which must be enough to fill two cells.
    let private counted
        (parameter: string)
        (count: int)
        (probabilities: float[])
        (pattern: BitReader -> unit -> int)
        : BitReader -> HypothesisTest =
        let evenest = Array.scan (+) 0.0 probabilities |> Array.map (fun p -> min p (1.0 - p)) |> Array.max
        Require.atLeast parameter (int (LeastExpected / evenest) + 1) count
        fun reader -> fit probabilities (tally probabilities count (pattern reader))

    /// Pearson's test of equally likely cells.
    let private evenly (cells: int) (count: int) (pattern: BitReader -> unit -> int) : BitReader -> HypothesisTest =
        Require.atLeast (nameof count) (int LeastExpected * cells) count

        fun reader ->
            let probabilities = Array.create cells (1.0 / float cells)
            fit probabilities (tally probabilities count (pattern reader))

    /// Pearson's test of the segments that end within `count` steps. Fixing the steps, and not the segments, lets the
    /// length of an array be checked beforehand and makes the test end on any source.
    let private segmented
        (meanLength: float)
        (count: int)
        (probabilities: float[])
        (pattern: BitReader -> unit -> int)
        : BitReader -> HypothesisTest =
        Require.atLeast (nameof count) (int (ceil (1000.0 * meanLength))) count

        fun reader ->
            let counts = tally probabilities count (pattern reader)

            // Half of at least 1,000 segments is over fifteen standard deviations too few.
            if Array.sum counts < 0.5 * float count / meanLength then
                HypothesisTest("Chi-squared", infinity, 0.0)
            else
                fit probabilities counts

    let private uniformity (count: int) (draw: unit -> float) : HypothesisTest =
        FitTest.kolmogorovSmirnov (Dist.uniform 0.0 1.0) (Array.init count (fun _ -> draw ()))

    let private requireGrid (mostBits: int) (dimension: int) (bits: int) : unit =
        Require.within (nameof dimension) 1 mostBits dimension
        Require.within (nameof bits) 1 (mostBits / dimension) bits

    /// The Kolmogorov-Smirnov test that `count` numbers (10 to 10^7) are uniform.
    let kolmogorovSmirnov (count: int) : RandomnessTest =
        Require.within (nameof count) 10 MostSorted count
        let run (reader: BitReader) = uniformity count reader.Real
        RandomnessTest("Kolmogorov-Smirnov", reading (float count) BitReader.RealBits, run)

    /// The equidistribution (frequency) test: a chi-squared test that `count` integers of 1 to 22 bits take every value
    /// equally often.
    let equidistribution (bits: int) (count: int) : RandomnessTest =
        Require.within (nameof bits) 1 22 bits
        let run = evenly (1 <<< bits) count (fun reader () -> int (reader.Field bits))
        RandomnessTest($"Equidistribution, {bits} bits", reading (float count) bits, run)

    /// The serial test: whether `count` non-overlapping tuples of successive integers fill their grid evenly. A tuple
    /// has at most 22 bits in all.
    let serial (dimension: int) (bits: int) (count: int) : RandomnessTest =
        requireGrid 22 dimension bits
        let run = evenly (1 <<< dimension * bits) count (fun reader () -> int (reader.Cell(dimension, bits)))
        RandomnessTest($"Serial, {dimension} x {bits} bits", reading (float count * float dimension) bits, run)

    /// The gap test: whether the gaps between visits to an interval, 0.001 to 0.9 wide, are geometric over `count`
    /// numbers.
    let gap (lower: float) (upper: float) (count: int) : RandomnessTest =
        Require.probability (nameof lower) lower
        Require.probability (nameof upper) upper
        let p = upper - lower
        if p < 0.001 - 1e-12 || p > 0.9 + 1e-12 then
            Require.fail (nameof upper) "exceed lower by 0.001 to 0.9" upper
        let run = segmented (1.0 / p) count (NullDistributions.gaps p) (Patterns.gap lower upper)
        let name = $"Gap, {Require.show lower} to {Require.show upper}"
        RandomnessTest(name, reading (float count) BitReader.RealBits, run)

    /// The poker test: whether hands of 2 to 64 integers, each of 1 to 8 bits, have the expected numbers of distinct
    /// values.
    let poker (cards: int) (bits: int) (hands: int) : RandomnessTest =
        Require.within (nameof bits) 1 8 bits
        Require.within (nameof cards) 2 (Math.Min(64, 4 <<< bits)) cards
        let probabilities = NullDistributions.collisions (float (1 <<< bits)) cards (cards - 1)
        let run = counted (nameof hands) hands probabilities (Patterns.collisions 1 bits cards)
        RandomnessTest($"Poker, {cards} x {bits} bits", reading (float hands * float cards) bits, run)

    /// The coupon collector's test: whether the waits to see every integer of 1 to 6 bits have the expected
    /// distribution, over `count` integers.
    let couponCollector (bits: int) (count: int) : RandomnessTest =
        Require.within (nameof bits) 1 6 bits
        let kinds = 1 <<< bits
        let meanLength = List.sumBy (fun k -> float kinds / float k) [ 1..kinds ]
        let run = segmented meanLength count (NullDistributions.coupons kinds) (Patterns.coupon bits)
        RandomnessTest($"Coupon collector, {bits} bits", reading (float count) bits, run)

    /// The permutation test: whether `count` groups of 2 to 9 numbers come in every order equally often.
    let permutation (size: int) (count: int) : RandomnessTest =
        Require.within (nameof size) 2 9 size
        let run = evenly (List.reduce (*) [ 1..size ]) count (Patterns.order size)
        RandomnessTest($"Permutation of {size}", reading (float count * float size) BitReader.RealBits, run)

    /// The runs-up test: whether ascending runs among `count` numbers have the expected lengths. The number that ends a
    /// run is skipped.
    let runsUp (count: int) : RandomnessTest =
        let run = segmented Math.E count NullDistributions.runs Patterns.runUp
        RandomnessTest("Runs up", reading (float count) BitReader.RealBits, run)

    /// The maximum-of-t test: a Kolmogorov-Smirnov test of the maxima of `count` groups (10 to 10^7) of 2 to 1,024
    /// numbers.
    let maximum (size: int) (count: int) : RandomnessTest =
        Require.within (nameof size) 2 1024 size
        Require.within (nameof count) 10 MostSorted count

        let run (reader: BitReader) =
            uniformity count (fun () ->
                let mutable largest = 0.0

                for _ in 1..size do
                    largest <- Math.Max(largest, reader.Real())

                pown largest size)

        RandomnessTest($"Maximum of {size}", reading (float count * float size) BitReader.RealBits, run)

    /// The collision test. It places points in a grid of up to 2^28 cells, `repeats` times, and compares the numbers of
    /// collisions with their exact distribution. The points must not outnumber the cells, and points^2 / (2 cells) must
    /// be from 1 to 1,024.
    let collision (dimension: int) (bits: int) (points: int) (repeats: int) : RandomnessTest =
        requireGrid 28 dimension bits
        let cells = Math.ScaleB(1.0, dimension * bits)
        Require.within
            (nameof points)
            (int (ceil (sqrt (2.0 * cells))))
            (int (min cells (sqrt (2048.0 * cells))))
            points
        let mean = float points * float points / (2.0 * cells)
        let probabilities = NullDistributions.collisions cells points (int (mean + 6.0 * sqrt mean))
        let run = counted (nameof repeats) repeats probabilities (Patterns.collisions dimension bits points)
        let fields = float repeats * float points * float dimension
        RandomnessTest($"Collision, {dimension} x {bits} bits", reading fields bits, run)

    /// The binary rank test: whether square binary matrices, of size 2 to 4,096, have the expected ranks. On one
    /// selected bit of the source, it detects a linear recurrence whose order is less than the size.
    let binaryRank (size: int) (matrices: int) : RandomnessTest =
        Require.within (nameof size) 2 4096 size
        let run = counted (nameof matrices) matrices (NullDistributions.rankDeficits size) (Patterns.rankDeficit size)
        let rows = float matrices * float size
        let length (width: int) = reading (rows * float (size / 64)) 64 width + reading rows (size % 64) width
        RandomnessTest($"Binary rank, {size} x {size}", length, run)

    /// Marsaglia's birthday spacings test, which detects the lattice of a congruential engine. It draws birthdays from
    /// a year of 2^(dimension × bits) days, `repeats` times, and tests the numbers of equal spacings. The year has 24
    /// to 62 bits, and birthdays^3 / (4 days) must be from 1 to 4.
    let birthdaySpacings (dimension: int) (bits: int) (birthdays: int) (repeats: int) : RandomnessTest =
        requireGrid 62 dimension bits
        Require.atLeast (nameof bits) ((23 + dimension) / dimension) bits
        let days = Math.ScaleB(1.0, dimension * bits)
        let least, most = ceil (Math.Cbrt(4.0 * days) - 1e-6), Math.Cbrt(16.0 * days) + 1e-6
        Require.within (nameof birthdays) (int least) (int most) birthdays
        let probabilities = NullDistributions.equalSpacings days birthdays
        let run = counted (nameof repeats) repeats probabilities (Patterns.equalSpacings dimension bits birthdays)
        let fields = float repeats * float birthdays * float dimension
        RandomnessTest($"Birthday spacings, {dimension} x {bits} bits", reading fields bits, run)

    /// A two-stage test. It runs a test on `repeats` successive parts of the source, and applies the Kolmogorov-Smirnov
    /// test to the p-values. Chi-squared p-values are discrete, which enough repeats would detect, so keep the repeats
    /// below the first test's number of observations, and far below it if that test has only two cells.
    let twoStage (repeats: int) (test: RandomnessTest) : RandomnessTest =
        Require.within (nameof repeats) 2 MostSorted repeats
        Require.notNull (nameof test) test
        let run (reader: BitReader) = uniformity repeats (fun () -> (test.Run reader).PValue)
        RandomnessTest($"{test.Name}, {repeats} times", (fun width -> float repeats * test.Length width), run)

    /// Runs a test on the calling thread, with cancellation and with progress reports that count the numbers read.
    let runWith (execution: Execution) (source: NumberSource) (test: RandomnessTest) : HypothesisTest =
        Require.notNull (nameof execution) execution
        Require.notNull (nameof source) source
        Require.notNull (nameof test) test
        BitReader.Run(execution, source, $"'{test.Name}'", test.Length source.Bits, test.Run)

    /// Runs a test. An array that is too short is refused, with the length needed.
    let run (source: NumberSource) (test: RandomnessTest) : HypothesisTest = runWith Execution.defaults source test
