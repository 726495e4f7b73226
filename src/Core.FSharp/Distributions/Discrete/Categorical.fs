namespace MonteCarlo

open System
open System.Collections.Generic

[<Sealed>]
type internal CategoricalDistribution<'T>(values: 'T[], masses: float[]) =
    inherit Dist<'T>()
    let index = WeightedIndexDistribution(masses, null)

    /// The total mass of each distinct value. The key is wrapped so that null can be a value.
    let totals =
        lazy
            (let table = Dictionary<ValueTuple<'T>, float>()

             for i in 0 .. values.Length - 1 do
                 let key = ValueTuple<'T>(values[i])
                 table[key] <- table.GetValueOrDefault key + masses[i]

             table)

    member _.Values: 'T[] = values
    member _.Masses: float[] = masses
    override _.Sample(rng: byref<Rng>) : 'T = values[index.Sample &rng]
    override _.Density(x: 'T) : float = Math.Min(1.0, totals.Value.GetValueOrDefault(ValueTuple<'T>(x)))
    override this.LogDensity(x: 'T) : float = log (this.Density x)
    override _.ToString() : string = $"Categorical({values.Length} values)"

module internal Categorical =
    let create (values: seq<'T>) (weights: seq<float>) : Dist<'T> =
        Require.notNull (nameof values) values
        let copy = Array.ofSeq values
        CategoricalDistribution(copy, WeightedIndex.massesFor copy.Length weights)
