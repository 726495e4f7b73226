namespace MonteCarlo

open System
open System.Runtime.CompilerServices
open System.Threading

/// A fast form of a quantile function. Its value at a point never depends on which points were asked for before.
[<AbstractClass; AllowNullLiteral>]
type internal QuantileTable() =
    /// The quantile at a probability strictly between 0 and 1.
    abstract At: u: float -> float

    /// Replaces each probability by its quantile.
    abstract Apply: values: Span<float> -> unit

    default this.Apply(values: Span<float>) : unit =
        for i in 0 .. values.Length - 1 do
            values[i] <- this.At values[i]

/// Interpolates a continuous quantile function by polynomials in the probability, as PINV does (Derflinger, Hörmann and
/// Leydold, 2010). The intervals are fixed in advance, eight to each halving of a tail's probability, so the leading
/// bits of a probability name its interval, and each is fitted when it is first needed. The exact function serves the
/// far tails, and any interval on which the polynomial is off by more than 1e-13 of the quantile's size there.
[<Sealed>]
type internal PolynomialQuantile(pointWith: Side -> float -> float) =
    inherit QuantileTable()

    /// The bits of a probability that say where it lies within its interval.
    [<Literal>]
    let FractionWidth: int = 49

    /// The intervals of one tail, which reach a probability of 2^-24.
    [<Literal>]
    let Intervals: int = 184

    [<Literal>]
    static let Degree: int = 10

    [<Literal>]
    let BelowHalf: int64 = 0x3FDFFFFFFFFFFFFFL

    /// For each interval: the coefficients, then the least and the greatest value. It is empty where the fit failed.
    let fits: float[][] = Array.zeroCreate (2 * Intervals)

    let fit (side: Side) (interval: int) : float[] =
        let leading = (BelowHalf >>> FractionWidth) - int64 interval
        let left = BitConverter.Int64BitsToDouble(leading <<< FractionWidth)
        let width = BitConverter.Int64BitsToDouble((leading + 1L) <<< FractionWidth) - left
        let exactAt (t: float) = pointWith side (left + t * width)

        // Chebyshev's extreme points include both ends, so neighbouring polynomials meet. They are rounded so that each
        // probability is exact.
        let nodes =
            Array.init (Degree + 1) (fun j -> round (512.0 - 512.0 * cos (Math.PI * float j / float Degree)) / 1024.0)
        let coefficients = Array.map exactAt nodes
        let least, most =
            Math.Min(coefficients[0], coefficients[Degree]), Math.Max(coefficients[0], coefficients[Degree])

        // Newton's divided differences, and then their polynomial multiplied out.
        for order in 1..Degree do
            for j in Degree .. -1 .. order do
                coefficients[j] <- (coefficients[j] - coefficients[j - 1]) / (nodes[j] - nodes[j - order])

        for j in Degree - 1 .. -1 .. 0 do
            for k in j .. Degree - 1 do
                coefficients[k] <- coefficients[k] - nodes[j] * coefficients[k + 1]

        let fitted = Array.append coefficients [| least; most |]
        let allowed = 1e-13 * Math.Max(abs least, abs most)
        let holdsAt (t: float) = abs (PolynomialQuantile.Evaluate(fitted, t) - exactAt t) <= allowed
        if allowed < infinity && List.forall holdsAt [ 0.0625; 0.4375; 0.9375 ] then fitted else [||]

    [<MethodImpl(MethodImplOptions.AggressiveInlining)>]
    static member private Evaluate(c: float[], t: float) : float =
        let most, square = c[Degree + 2], t * t
        let odd = fma (fma (fma (fma c[9] square c[7]) square c[5]) square c[3]) square c[1]
        let even = fma (fma (fma (fma c[10] square c[8]) square c[6]) square c[4]) square c[2]
        let x = fma (fma even t odd) t c[0]
        // Keeping each value between its interval's ends keeps the function monotone from one interval to the next.
        if x < c[Degree + 1] then c[Degree + 1]
        elif x > most then most
        else x

    /// Where the interval has no polynomial, or none as yet.
    [<MethodImpl(MethodImplOptions.NoInlining)>]
    member private this.Miss(u: float, slot: int) : float =
        let side = if u > 0.5 then Side.Upper else Side.Lower

        if uint32 slot < uint32 fits.Length && isNull fits[slot] then
            Volatile.Write(&fits[slot], fit side (slot / 2))
            this.At u
        else
            pointWith side (Math.Min(u, 1.0 - u))

    [<MethodImpl(MethodImplOptions.AggressiveInlining)>]
    member private this.Find(u: float) : float =
        let bits = BitConverter.DoubleToInt64Bits(Double.MinNative(u, 1.0 - u))
        let slot = 2 * int ((BelowHalf - bits) >>> FractionWidth) + int (Unsafe.BitCast<bool, byte>(u > 0.5))
        let fitted = if uint32 slot < uint32 fits.Length then fits[slot] else null

        if isNull fitted || fitted.Length <= Degree + 2 then
            this.Miss(u, slot)
        else
            let fraction = bits &&& ((1L <<< FractionWidth) - 1L)
            PolynomialQuantile.Evaluate(fitted, float fraction * (1.0 / float (1L <<< FractionWidth)))

    override this.At(u: float) : float = this.Find u

    override this.Apply(values: Span<float>) : unit =
        optimiseAtOnce ()

        for i in 0 .. values.Length - 1 do
            values[i] <- this.Find values[i]

/// Tells whether two distributions have the same quantile function, without comparing any quantiles.
[<Struct; CustomEquality; NoComparison>]
type internal QuantileKey(owner: obj, first: float, second: float, third: float) =
    /// For a quantile in closed form, which no table would speed up.
    static member inline None: QuantileKey = Unchecked.defaultof<QuantileKey>

    /// For a member of a family, which its parameters identify also when it is made anew in each replication.
    static member Of(distribution: obj, first: float, second: float, third: float) : QuantileKey =
        QuantileKey(distribution.GetType(), first, second, third)

    /// The distribution's type, or the distribution itself where nothing else identifies it.
    member _.Owner: obj = owner

    member _.First: float = first
    member _.Second: float = second
    member _.Third: float = third

    override this.GetHashCode() : int =
        let mixed = BitConverter.DoubleToInt64Bits(first + 0.618 * second + 0.382 * third)
        int (mixed ^^^ (mixed >>> 32)) ^^^ (if owner :? Type then 0 else RuntimeHelpers.GetHashCode owner)

    override this.Equals(other: obj) : bool =
        match other with
        | :? QuantileKey as key -> this.Matches key
        | _ -> false

    [<MethodImpl(MethodImplOptions.AggressiveInlining)>]
    member _.Matches(other: QuantileKey) : bool =
        first = other.First
        && second = other.Second
        && third = other.Third
        && obj.ReferenceEquals(owner, other.Owner)

    interface IEquatable<QuantileKey> with
        member this.Equals(other: QuantileKey) : bool = this.Matches other

/// A distribution whose quantile function can be put in a table.
type internal ITabulated =
    abstract Key: QuantileKey
    abstract CreateTable: unit -> QuantileTable
