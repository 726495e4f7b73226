namespace MonteCarlo

open System
open System.Numerics
open System.Runtime.CompilerServices

module internal UniformBits =
    /// The top 52 bits as the midpoint of one of 2^52 equal cells, so that neither 0 nor 1 occurs and 1 - u is exact.
    let inline toUniform (bits: uint64) : float =
        BitConverter.UInt64BitsToDouble((bits >>> 12) ||| LaneMath.OneBits) - (1.0 - Roundoff)

/// The state of a source of random numbers, as a value: a copy replays the same numbers. Make one with `Rng.ofSeed`
/// in F# or `Rng.FromSeed` in C#; `default(Rng)` is not a valid state.
[<Struct; CustomEquality; NoComparison>]
type Rng =
    // The four words of xoshiro256++, or the moving part of another engine's state.
    val mutable internal S0: uint64
    val mutable internal S1: uint64
    val mutable internal S2: uint64
    val mutable internal S3: uint64

    /// Null for xoshiro256++.
    val mutable internal Engine: Engine

    /// Null on a plain engine.
    val mutable internal View: View

    /// The engine steps taken under a view.
    val mutable internal Position: int64

    /// The evaluation in progress, or null for the defaults. It is no part of the state's value.
    val mutable internal Context: RunContext

    internal new(s0: uint64, s1: uint64, s2: uint64, s3: uint64) =
        { S0 = s0; S1 = s1; S2 = s2; S3 = s3; Engine = null; View = null; Position = 0L; Context = null }

    /// Plain xoshiro256++: the path that is inlined and vectorised.
    member inline internal this.IsDefault: bool = isNull this.Engine && isNull this.View

    /// Whether each scalar variate must be the quantile of exactly one uniform.
    member inline internal this.IsStructured: bool = not (isNull this.View)

    /// Whether the run resumes a file of release 0.1.0, so that every sampler must give that release's bits.
    member internal this.IsFirstRevision: bool =
        not (isNull this.Context) && this.Context.Revision = SamplerRevision.First

    /// One step of xoshiro256++ (Blackman and Vigna, 2021).
    [<MethodImpl(MethodImplOptions.AggressiveInlining)>]
    member internal this.NextXoshiro() : uint64 =
        let s0 = this.S0
        let s1 = this.S1
        let s2 = this.S2 ^^^ s0
        let s3 = this.S3
        let s13 = s3 ^^^ s1
        this.S0 <- s0 ^^^ s13
        this.S1 <- s1 ^^^ s2
        this.S2 <- s2 ^^^ (s1 <<< 17)
        this.S3 <- BitOperations.RotateLeft(s13, 45)
        BitOperations.RotateLeft(s0 + s3, 23) + s0

    /// The next uniforms of xoshiro256++, with the state held in registers.
    [<MethodImpl(MethodImplOptions.NoInlining)>]
    member internal this.NextUniforms(values: Span<float>) : unit =
        optimiseAtOnce ()
        let mutable local = Rng(this.S0, this.S1, this.S2, this.S3)

        for i in 0 .. values.Length - 1 do
            values[i] <- UniformBits.toUniform (local.NextXoshiro())

        this.SetWords &local

    [<MethodImpl(MethodImplOptions.AggressiveInlining)>]
    member internal this.SetWords(other: inref<Rng>) : unit =
        this.S0 <- other.S0
        this.S1 <- other.S1
        this.S2 <- other.S2
        this.S3 <- other.S3

    member internal this.HasWords(other: inref<Rng>) : bool =
        this.S0 = other.S0 && this.S1 = other.S1 && this.S2 = other.S2 && this.S3 = other.S3

    /// The table by which to invert a distribution under a view, or null for its exact quantile.
    [<MethodImpl(MethodImplOptions.AggressiveInlining)>]
    member internal this.TableFor(key: QuantileKey, distribution: ITabulated) : QuantileTable =
        if isNull key.Owner || isNull this.View || isNull this.Context || isNull this.Context.Tables then
            null
        else
            this.Context.Tables.Find(key, distribution)

    /// How many of a design's runs to make: all, unless this is a pilot that only counts draws.
    member internal this.PilotRuns(wanted: int) : int =
        if isNull this.Context || isNull this.Context.Tables then
            wanted
        else
            this.Context.Tables.Runs wanted

    /// One step of any engine, as its raw integer. The caller looks after Position.
    member internal this.Step() : uint64 = if isNull this.Engine then this.NextXoshiro() else this.Engine.Next &this

    /// Whether the engine has one stream only, on which an estimator runs its replications in order.
    member internal this.IsSerial: bool = not (isNull this.Engine) && this.Engine.IsSerial

    /// S3 where it is part of the state's value, and zero where it only counts steps.
    member private this.LastWord: uint64 = if this.IsSerial then 0UL else this.S3

    /// The engine's name, such as "xoshiro256++".
    member this.EngineName: string = if isNull this.Engine then "xoshiro256++" else this.Engine.Name

    /// The top of the range of the engine's raw outputs: the modulus less one, or 2^bits - 1.
    member this.MaxOutput: uint64 = if isNull this.Engine then UInt64.MaxValue else this.Engine.MaxOutput

    /// The number of bits in a raw output: 31 for the minimal standard, 48 for drand48, 64 for the default engine.
    member this.OutputBits: int = BitOperations.Log2 this.MaxOutput + 1

    member internal this.ThrowIfCancelled() : unit =
        if not (isNull this.Context || this.Context.HasEnded) then
            this.Context.Execution.Cancellation.ThrowIfCancellationRequested()

    /// Refuses `default(Rng)`, on which xoshiro would give zeros for ever.
    member internal this.Validate(name: string) : unit =
        if isNull this.Engine && (this.S0 ||| this.S1 ||| this.S2 ||| this.S3) = 0UL then
            Require.fail name "be made from a seed, by Rng.ofSeed or Rng.FromSeed" "the all-zero default"

    /// Whether two states give the same numbers from here on.
    member this.Equals(other: Rng) : bool =
        this.S0 = other.S0
        && this.S1 = other.S1
        && this.S2 = other.S2
        && this.LastWord = other.LastWord
        && Object.Equals(this.Engine, other.Engine)
        && Object.ReferenceEquals(this.View, other.View)

    /// Whether two states give the same numbers from here on.
    static member op_Equality(left: Rng, right: Rng) : bool = left.Equals right

    /// Whether two states differ.
    static member op_Inequality(left: Rng, right: Rng) : bool = not (left.Equals right)

    /// Whether the object is a state that gives the same numbers from here on.
    override this.Equals(other: obj) : bool =
        match other with
        | :? Rng as rng -> this.Equals rng
        | _ -> false

    /// A hash of the state.
    override this.GetHashCode() : int = HashCode.Combine(this.S0, this.S1, this.S2, this.LastWord)

    /// The engine's name and state words, for people to read.
    override this.ToString() : string =
        let view =
            if isNull this.View then ""
            elif this.View.IsMirrored then ", mirrored"
            else ", by inversion"

        $"{this.EngineName} {this.S0:x16} {this.S1:x16} {this.S2:x16} {this.LastWord:x16}{view}"

    interface IEquatable<Rng> with
        member this.Equals(other: Rng) : bool = this.Equals other

/// An engine other than xoshiro256++. The object is immutable: a step changes the state's four words, and an engine
/// with a larger state puts a new object in the state when it has used up the old one.
and [<AbstractClass; AllowNullLiteral>] internal Engine() =
    abstract Name: string

    /// One step: the engine's textbook uniform, strictly between 0 and 1.
    abstract NextUniform: rng: byref<Rng> -> float

    /// 64 random bits, from exactly StepsPerWord steps.
    abstract NextBits: rng: byref<Rng> -> uint64

    abstract StepsPerWord: int

    /// One step: the engine's raw integer.
    abstract Next: rng: byref<Rng> -> uint64

    default this.Next(rng: byref<Rng>) : uint64 = this.NextBits &rng

    abstract MaxOutput: uint64
    default _.MaxOutput: uint64 = UInt64.MaxValue

    /// Whether the engine cannot be cut into streams of its own. Such an engine counts its steps in S3.
    abstract IsSerial: bool

    default _.IsSerial: bool = false

    /// The length of a serial engine's cycle, where theory gives it.
    abstract Period: BigInteger option

    default _.Period: BigInteger option = None

    /// An independent stream, made from a hashed state of the default engine.
    abstract Spawn: hashed: Rng -> Rng

    default _.Spawn(hashed: Rng) : Rng = hashed

    /// The plain state after this many steps, in logarithmic time.
    abstract Jump: rng: Rng * steps: BigInteger -> Rng

    default this.Jump(_: Rng, _: BigInteger) : Rng =
        raise (Require.error "rng" "be on an engine whose recurrence is known, to jump" $"on a {this.Name} engine")

    /// The parameters and the state, as the saved text holds them.
    abstract Save: rng: Rng -> uint64[]

    default this.Save(_: Rng) : uint64[] =
        let rule = "be on a built-in engine, since functions cannot be saved as text"
        raise (Require.error "rng" rule $"on a {this.Name} engine")

    /// A plain state on this engine.
    member this.At(s0: uint64, s1: uint64, s2: uint64, s3: uint64) : Rng =
        let mutable rng = Rng(s0, s1, s2, s3)
        rng.Engine <- this
        rng
