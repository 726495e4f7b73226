[<Xunit.Trait("Area", "Numerics")>]
module Properties.VectorWidths

open System
open System.IO
open System.Reflection
open System.Runtime.Intrinsics
open System.Runtime.InteropServices
open System.Security.Cryptography
open System.Text.RegularExpressions
open Xunit
open MonteCarlo
open MonteCarlo.FSharp

/// The doubles in the widest vector that this process uses.
let width () : int =
    if Vector512.IsHardwareAccelerated then 8
    elif Vector256.IsHardwareAccelerated then 4
    elif Vector128.IsHardwareAccelerated then 2
    else 1

/// The value and gradient of a function that uses each vector kernel of reverse mode.
let private differentiated (point: float[]) : float[] =
    let outcomes = point |> Array.map (fun x -> x > 0.0)
    let gradient = Array.zeroCreate point.Length

    let f (x: VarVector) =
        let mixed = VarVector.LogAddExp(x * x[0], x / exp x - 1.0)
        let counts = outcomes |> Array.map (fun isPositive -> if isPositive then 3 else 0)
        let fused = LogDensity.Normal(point, 0.5 * x, exp (0.1 * x)) + LogDensity.PoissonLog(counts, 0.1 * x)
        LogDensity.BernoulliLogit(outcomes, mixed + x) + mixed.Dot x + x.LogSumExp() + fused

    Array.append [| AutoDiff.valueAndGradient f point gradient |] gradient

/// Every kind of input, and every vector function, of a formula.
let private formulas: Uncertain list =
    let x, u = Uncertain.draw (Dist.cauchy 0.0 1.0), Uncertain.draw Rand.uniform

    [ yield! List.map Uncertain.draw (List.map (fun d -> d :> Rand<float>) FormulaInputLaws.continuous)
      yield! List.map (fun d -> Uncertain.drawCount (d :> Rand<int>)) FormulaInputLaws.counts
      Uncertain.compound (Dist.poisson 7.0) (Dist.logNormal 0.0 1.0)
      (x - u) / u
      RandomProcess.coxIngersollRoss 0.04 0.5 0.04 1.0
      |> RandomProcess.heston 1.0 0.0 -0.9
      |> UncertainPath.ofVectorProcess (TimeGrid.uniform 1.0 8)
      |> Array.sumBy UncertainPath.last
      exp -(abs x) + exp (0.3 * u) + log u + sqrt u + floor x + ceil x + sin (x ** 2.0) + cos (1e5 * x)
      Uncertain.min (floor x ** 3.0 + u ** x) Uncertain.One
      + Uncertain.normalCdf x
      + Uncertain.normalQuantile u
      Uncertain.interpolate [ -1.0; 0.0; 2.0 ] [ 3.0; 1.0; 2.0 ] (Uncertain.max x u)
      Uncertain.choose (((x .< u) &&& (x .<= -1.0)) ||| Condition.not (Uncertain.equal (floor x) Uncertain.One)) u -u ]

/// The weights of a particle filter, through its likelihood and its last population.
let private filtered (rng: Rng) : float[] =
    let model = StateSpace.ofLaws (Dist.normal 0.0 1.0) (fun x -> Dist.normal x 1.0) (fun x -> Dist.normal x 1.0)
    let run = Rand.eval rng (ParticleFilter.run (Particles.ofCount 77) [| 0.5; -1.0; 2.0 |] model)
    [| run.LogLikelihood.Value; yield! run.Populations[2].Weights |]

/// A hash of the bits from every vector kernel, at lengths around their block sizes.
let fingerprint () : string =
    let distributions: Rand<float> list =
        [ Rand.uniform
          Dist.uniform -1.0 3.0
          Dist.normal 1.0 2.0
          Dist.halfNormal 2.0
          Dist.exponential 3.0
          Dist.logNormal 0.0 300.0
          Dist.gamma 1.0 2.0
          Dist.gamma 0.002 2.0
          Dist.logGamma 3.0 2.0
          Dist.inverseGamma 3.0 2.0
          Dist.beta 2.0 5.0
          Dist.beta 0.003 2.0
          Dist.studentT 3.0
          Dist.cauchy 1.0 2.0
          Dist.laplace 1.0 2.0
          Dist.logistic 1.0 2.0
          Dist.weibull 0.7 2.0
          Dist.lomax 3.0 2.0
          Dist.generalizedExtremeValue 1.0 2.0 -0.3
          Dist.triangular 0.0 1.0 3.0
          Dist.pert 0.0 1.0 3.0 ]

    let values =
        [| for rng in [ Rng.ofSeed 1L; Rng.mirror (Rng.ofSeed 1L) ] do
               for count in [ 1; 15; 16; 17; 63; 2048; 4133 ] do
                   for distribution in distributions do
                       yield! Rand.eval rng (Rand.array count distribution)

                   for distribution in
                       [ Dist.poisson 4.0; Dist.poisson 1e6; Dist.binomial 20 0.3; Dist.binomial 100000 0.6 ] do
                       yield! Rand.eval rng (Rand.array count distribution) |> Array.map float

               yield! differentiated (Rand.eval rng (Rand.array 77 (Dist.normal 0.0 3.0)))

               yield! filtered rng

               for formula in formulas do
                   yield! Rand.eval rng (Rand.array 77 formula)

               let path = Uncertain.inputs "z" 9 (Dist.normal 0.0 1.0) |> Array.scan (+) Uncertain.Zero

               for model in [ Problems.asianCall; Uncertain.maximum path; exp (Array.last path) ] do
                   for method in [ VarianceReduction.sobol 300; VarianceReduction.latinHypercube 37 ] do
                       yield! Rand.eval rng (Rand.array 2 (method model))

               let sloped = abs (Uncertain.parameter "shift" 0.5 + Array.last path)
               (Rand.eval rng (Uncertain.gradient (Budget.samples 77L) sloped)).["shift"].Value

               for model in [ Problems.bridge; Problems.asianCall; Uncertain.sum formulas ] do
                   let estimate = Rand.eval rng (Estimate.mean (Budget.samples 3001L) model)
                   estimate.Value
                   estimate.StandardError |]

    Convert.ToHexString(SHA256.HashData(MemoryMarshal.AsBytes(ReadOnlySpan values)))

[<Theory>]
[<InlineData("DOTNET_EnableAVX512", 4); InlineData("DOTNET_EnableAVX2", 2); InlineData("DOTNET_EnableHWIntrinsic", 1)>]
let ``a process with narrower vectors gives the same bits`` (switch: string, widest: int) =
    let words = Child.run [ switch, "0" ] "fingerprint"
    Assert.InRange(int words[0], 1, widest)
    Expect.equal (fingerprint ()) words[1]

let private core: Assembly = typeof<Rng>.Assembly

/// Every type of the core that is generic over the register, or implements an interface's method that is, with a pattern
/// for that code in the JIT's list of compiled methods. A register is a struct that holds just one vector.
let private kernels () : (string * Regex) list =
    let declared =
        BindingFlags.DeclaredOnly
        ||| BindingFlags.Instance
        ||| BindingFlags.Public
        ||| BindingFlags.NonPublic

    let isRegister (candidate: Type) =
        candidate.IsValueType
        && Array.map (fun (field: FieldInfo) -> field.FieldType) (candidate.GetFields declared) =
            [| typeof<Vector512<float>> |]

    let registerInterfaces =
        core.GetTypes()
        |> Seq.filter isRegister
        |> Seq.collect _.GetInterfaces()
        |> Seq.filter (fun found -> found.Assembly = core)
        |> Seq.map _.Name
        |> Set.ofSeq

    let isOverRegister (parameters: Type[]) =
        parameters
        |> Seq.collect _.GetGenericParameterConstraints()
        |> Seq.exists (fun bound -> registerInterfaces.Contains bound.Name)

    [ for kernel in core.GetTypes() |> Array.filter (fun candidate -> not candidate.IsInterface) do
          let prefix = $@"compiled {Regex.Escape kernel.FullName}(\[\S*\])?:"

          if isOverRegister (kernel.GetGenericArguments()) then kernel.Name, Regex prefix

          for method in kernel.GetMethods declared do
              if method.IsVirtual && isOverRegister (method.GetGenericArguments()) then
                  $"{kernel.Name} ({method.Name})", Regex(prefix + Regex.Escape method.Name) ]

/// What the JIT compiles in a process that takes the fingerprint. It inlines nothing, so it compiles just what is called.
let private compiledForFingerprint () : string =
    let file = Path.GetTempFileName()

    try
        let settings = [ "DOTNET_JITMinOpts", "1"; "DOTNET_JitDisasmSummary", "1"; "DOTNET_JitStdOutFile", file ]
        Child.run settings "fingerprint" |> ignore
        let compiled = File.ReadAllText file
        // The static values of all the test files are computed first, and do not count.
        compiled.Substring(compiled.IndexOf($"VectorWidths:{nameof fingerprint}(", StringComparison.Ordinal))
    finally
        File.Delete file

[<Fact>]
let ``the fingerprint runs every vector kernel of the core`` () =
    let all, compiled = kernels (), compiledForFingerprint ()
    let missed =
        [ for name, pattern in all do
              if not (pattern.IsMatch compiled) then name ]
    Assert.NotEmpty all
    Assert.True(missed.IsEmpty, "Add to the fingerprint a call that runs each of these: " + String.Join(", ", missed))
