namespace MonteCarlo

open System

/// A chain's state, with what is known of a target there, so that no kernel need evaluate it again.
[<Struct; NoEquality; NoComparison>]
type internal Position<'S> =
    val mutable Value: 'S

    /// The target that LogDensity and Gradient belong to, or null.
    val mutable Known: obj

    val mutable LogDensity: float

    /// Null unless a gradient kernel left it. It is never changed in place.
    val mutable Gradient: float[]

    new(value: 'S) = { Value = value; Known = null; LogDensity = nan; Gradient = null }

    new(value: 'S, target: Target<'S>, logDensity: float) =
        { Value = value; Known = target; LogDensity = logDensity; Gradient = null }

    member this.Knows(target: Target<'S>) : bool = Object.ReferenceEquals(this.Known, target)

    /// The target's log density here, evaluated only if it is not known. A faulty value counts as minus infinity.
    member this.LogDensityUnder(target: Target<'S>) : float =
        if not (this.Knows target) then
            this <- Position(this.Value, target, target.LogDensity this.Value)
        if this.LogDensity < infinity then this.LogDensity else -infinity

    /// Refuses a start at which the target is not finite.
    member this.Require(target: Target<'S>) : unit =
        if this.LogDensityUnder target = -infinity then
            Require.fail
                "start"
                "have a finite log density"
                $"%0A{box this.Value}, where it is {Require.show this.LogDensity}"

    /// Saves or restores what is known here, since to evaluate it again might round differently. The walkers must have
    /// shared their targets with the archive.
    member this.TransferCache(archive: Archive) : unit =
        this.Known <- archive.Reference this.Known
        this.LogDensity <- archive.Float this.LogDensity
        this.Gradient <- archive.Value this.Gradient
