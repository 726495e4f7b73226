namespace MonteCarlo

open System.Runtime.CompilerServices

/// The normal log density of a residual a with standard deviation b, without its constant.
[<Struct; NoEquality; NoComparison>]
type internal NormalRule =
    interface IBinaryRule with
        [<MethodImpl(MethodImplOptions.AggressiveInlining)>]
        member _.Apply<'V when Lanes<'V>>(a: 'V, b: 'V, byA: byref<'V>, byB: byref<'V>) : 'V =
            let inverse = 'V.Of 1.0 /. b
            let z = a *. inverse
            byA <- ('V.Of 0.0 -. z) *. inverse
            byB <- 'V.Fma(z, z, 'V.Of -1.0) *. inverse
            'V.Of -0.5 *. z *. z -. LaneMath.log b

/// The Poisson log probability of a count a with log mean b, without the log factorial.
[<Struct; NoEquality; NoComparison>]
type internal PoissonLogRule =
    interface IBinaryRule with
        [<MethodImpl(MethodImplOptions.AggressiveInlining)>]
        member _.Apply<'V when Lanes<'V>>(a: 'V, b: 'V, byA: byref<'V>, byB: byref<'V>) : 'V =
            let mean = LaneMath.exp b
            byA <- b
            byB <- a -. mean
            a *. b -. mean
