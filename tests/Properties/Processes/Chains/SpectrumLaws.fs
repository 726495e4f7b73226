[<Xunit.Trait("Area", "Processes")>]
module Properties.SpectrumLaws

open System
open System.Numerics
open Xunit
open MonteCarlo
open MonteCarlo.FSharp

let private chainOf (size: int) (entry: int -> int -> float) : FiniteChain =
    FiniteChain.ofMatrix (Array.init size (fun i -> Array.init size (entry i)))

let private share (holds: bool) (p: float) : float = if holds then p else 0.0

/// Steps round a cycle with probability p, and otherwise stays.
let private cycle (size: int) (p: float) : FiniteChain =
    chainOf size (fun i j -> share (j = (i + 1) % size) p + share (i = j) (1.0 - p))

let private near (tolerance: float) (expected: Complex) (actual: Complex) : unit =
    Assert.True((expected - actual).Magnitude <= tolerance, $"Expected {expected}, but got {actual}.")

let private distance (first: float[][]) (second: float[][]) : float =
    Array.map2 (fun a b -> abs (a - b)) (Array.concat first) (Array.concat second) |> Array.max

[<Theory; InlineData 3; InlineData 8; InlineData 31>]
let ``a lazy cycle has the complex eigenvalues of a circulant`` (size: int) =
    let spectrum = (cycle size 0.7).Spectrum()
    let exact (k: int) = Complex(0.3, 0.0) + Complex.FromPolarCoordinates(0.7, 2.0 * Math.PI * float k / float size)

    for k in 0 .. size - 1 do
        near 1e-13 (exact k) (spectrum.Eigenvalues() |> Array.minBy (fun value -> (value - exact k).Magnitude))

    Expect.close 1e-11 (1.0 - (exact 1).Real) spectrum.SpectralGap
    Expect.close 1e-11 (1.0 - (exact 1).Magnitude) spectrum.AbsoluteSpectralGap
    Assert.InRange(spectrum.EigenvalueError, 0.0, 1e-12)

[<Theory; InlineData 2; InlineData 4; InlineData 7>]
let ``a periodic chain has no absolute gap, and keeps its phase for ever`` (size: int) =
    let chain = cycle size 1.0
    let spectrum = chain.Spectrum()
    let far = spectrum.TransitionMatrix Int64.MaxValue
    Expect.equal 0.0 spectrum.AbsoluteSpectralGap
    Expect.close 1e-14 (1.0 - cos (2.0 * Math.PI / float size)) spectrum.SpectralGap
    Assert.InRange(distance (chain.Power(Int64.MaxValue).ToRows()) far, 0.0, 1e-13)
    Assert.InRange(distance (chain.Power(Int64.MaxValue - 1L).ToRows()) far, 0.99, 1.0)

[<Fact>]
let ``a queue with a strong drift has real and accurate eigenvalues`` () =
    let size = 120
    let queue = chainOf size (fun i j -> share (j = min (i + 1) (size - 1)) 0.1 + share (j = max (i - 1) 0) 0.9)
    let spectrum = queue.Spectrum()
    Assert.All(spectrum.Eigenvalues(), (fun value -> Expect.equal 0.0 value.Imaginary))
    Expect.close 1e-12 (1.0 - 0.6 * cos (Math.PI / float size)) spectrum.SpectralGap
    Assert.False spectrum.IsDiagonalizable

[<Fact>]
let ``diagonalisation gives the powers of any kind of chain`` () =
    let random (seed: int) =
        let size = 2 + seed % 9
        let weights = Rand.uniform |> Rand.array size |> Rand.array size |> Seeded.eval (int64 seed)
        chainOf size (fun i j -> weights[i][j] / Array.sum weights[i])

    let ruin =
        chainOf 7 (fun i j -> if i % 6 = 0 then share (i = j) 1.0 else share (j = i + 1) 0.4 + share (j = i - 1) 0.6)
    let cyclicBlocks = chainOf 12 (fun i j -> share (j / 4 = (i / 4 + 1) % 3) (0.1 * float (1 + j % 4)))
    let maze = FiniteChain.walkOnGraph [ 0, 1; 1, 2; 2, 3; 2, 4; 4, 0 ]

    for chain in [ cycle 1 1.0; cycle 5 0.0; ruin; cyclicBlocks; maze; yield! List.init 20 random ] do
        let spectrum, rows = chain.Spectrum(), chain.ToRows()

        for steps in [ 0L; 1L; 2L; 17L; 1_000_000_000_001L ] do
            Assert.InRange(distance (chain.Power(steps).ToRows()) (spectrum.TransitionMatrix steps), 0.0, 1e-11)

        let dot (a: Complex[]) (b: Complex[]) = Array.map2 (*) a b |> Array.reduce (+)
        let complexRows = rows |> Array.map (Array.map (fun p -> Complex(p, 0.0)))

        for value, right, left in
            Array.zip3 (spectrum.Eigenvalues()) (spectrum.RightEigenvectors()) (spectrum.LeftEigenvectors()) do
            near 1e-11 Complex.One (dot left right)
            complexRows |> Array.iteri (fun i row -> near 1e-11 (value * right[i]) (dot row right))

[<Fact>]
let ``a defective matrix has eigenvalues and a gap, but no diagonalisation`` () =
    let stages = chainOf 20 (fun i j -> share (j = min (i + 1) 19) 0.25 + share (i = j) 0.75)
    let spectrum = stages.Spectrum()
    Expect.equal [| 1.0; yield! Array.create 19 0.75 |] (spectrum.Eigenvalues() |> Array.map _.Real)
    Expect.equal 0.25 spectrum.AbsoluteSpectralGap
    Assert.False spectrum.IsDiagonalizable
    let error = Expect.raises<InvalidOperationException>(fun () -> spectrum.TransitionMatrix 2L |> ignore)
    Assert.Contains("FiniteChain.Power", error.Message)
    Expect.refused "steps" (fun () -> spectrum.TransitionMatrix -1L)

[<Theory; InlineData 3; InlineData 6; InlineData 30>]
let ``the estimated error covers the ill-conditioned eigenvalues of the winning streak`` (size: int) =
    // The last size - 1 tosses fix the state, so every eigenvalue but the first is 0.
    let spectrum = (chainOf size (fun i j -> share (j = 0) 0.5 + share (j = min (i + 1) (size - 1)) 0.5)).Spectrum()
    Assert.InRange(1.0 - spectrum.AbsoluteSpectralGap, 0.0, 3.0 * spectrum.EigenvalueError)
    Assert.False spectrum.IsDiagonalizable
