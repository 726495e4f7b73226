namespace MonteCarlo

open System
open System.Collections.Generic
open MonteCarlo.FSharp

/// Laws of MCMC kernels. Every run starts from an exact draw of its own, so none of them rests on a chain's mixing.
module internal KernelLaws =
    [<Literal>]
    let private DefaultSamples: int = 20_000

    /// One step can hide a small fault that several show. An odd number also shows one that a second step undoes.
    [<Literal>]
    let private Steps: int = 5

    let invariant (quantities: seq<'S -> float>) (exact: Rand<'S>) (kernel: Kernel<'S>) : Law =
        Require.notNull (nameof quantities) quantities
        Require.notNull (nameof exact) exact
        let all = Require.oneOrMore (nameof quantities) "function" quantities
        let moved = Rand.bind (Kernel.step (Kernel.repeat Steps kernel)) exact

        let test (samples: int) (rate: float) =
            let measured (count: int) (model: Rand<'S>) =
                model
                |> Rand.map (fun state -> all |> Array.map (fun quantity -> quantity state))
                |> Rand.array count
                |> Rand.map Array.transpose

            rand {
                let! pilot = measured (samples / 10) exact
                let! before = measured samples exact
                let! after = measured samples moved

                let verdict (i: int) =
                    let names = $"exact draws of quantity {i}", "draws moved by the kernel"
                    SamplerLaws.compare names (rate / float all.Length) pilot[i] before[i] after[i]

                return Verdict.all (Array.init all.Length verdict)
            }

        Law(DefaultSamples, test)

    let detailedBalance (exact: Rand<'S>) (kernel: Kernel<'S>) : Law =
        Require.notNull (nameof exact) exact
        Require.notNull (nameof kernel) kernel
        let move = exact |> Rand.bind (fun from -> Kernel.step kernel from |> Rand.map (fun next -> from, next))

        let verdict (rate: float) (moves: ('S * 'S)[]) =
            let flows = Dictionary(Array.countBy id moves |> Seq.map KeyValuePair, HashIdentity.Structural)
            let back (from: 'S, next: 'S) = flows.GetValueOrDefault((next, from))

            // Given the moves between two states, each goes either way like a fair coin.
            let chernoffExponent (pair: 'S * 'S) =
                IntervalCounts.chernoffExponent 0.5 0.5 (float flows[pair]) (float (flows[pair] + back pair))
            let worst = Seq.maxBy chernoffExponent flows.Keys
            let p = Math.Min(1.0, 2.0 * float flows.Count * exp -(chernoffExponent worst))
            Verdict.ofPValue
                rate
                p
                $"The transitions in {moves.Length} steps are consistent with detailed balance"
                $"{flows[worst]} steps went from %A{fst worst} to %A{snd worst}, but {back worst} went back"

        Law(5 * DefaultSamples, fun samples rate -> Rand.array samples move |> Rand.map (verdict rate))

    let geweke
        (quantities: seq<'P -> 'D -> float>)
        (prior: Rand<'P>)
        (dataGiven: 'P -> Rand<'D>)
        (kernelGiven: 'D -> Kernel<'P>)
        : Law =
        Require.notNull (nameof quantities) quantities
        Require.notNull (nameof prior) prior
        Require.notNull (nameof dataGiven) dataGiven
        Require.notNull (nameof kernelGiven) kernelGiven
        let withData (parameters: 'P) = dataGiven parameters |> Rand.map (fun data -> parameters, data)

        let alternate (parameters: 'P, _: 'D) =
            rand {
                let! data = dataGiven parameters
                let! next = Kernel.step (kernelGiven data) parameters
                return next, data
            }

        let ofPair (quantity: 'P -> 'D -> float) =
            Require.notNull (nameof quantities) quantity
            fun (parameters: 'P, data: 'D) -> quantity parameters data

        invariant (Seq.map ofPair quantities) (Rand.bind withData prior) (Kernel.ofStep alternate)
