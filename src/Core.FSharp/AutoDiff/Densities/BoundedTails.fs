namespace MonteCarlo

open MonteCarlo.DensityFormula

/// The log of either tail of the families that lie between two ends.
module internal BoundedTails =
    let private uniformAt (side: Side) (x: Var) (lower: Var) (upper: Var) : Var =
        if lower.Value >= upper.Value then Var.Constant nan
        elif x.Value <= lower.Value then below side
        elif x.Value >= upper.Value then below side.Opposite
        else log ((if side.IsLower then x - lower else upper - x) / (upper - lower))

    let ofUniform (side: Side) (x: DensityArgument) (lower: DensityArgument) (upper: DensityArgument) : Var =
        sum (FamilyArguments.uniform x lower upper) (fun v -> uniformAt side v[0] v[1] v[2])

    let ofLogUniform (side: Side) (x: DensityArgument) (lower: DensityArgument) (upper: DensityArgument) : Var =
        sum (FamilyArguments.logUniform x lower upper) (fun v ->
            if v[0].Value <= 0.0 then below side else uniformAt side (log v[0]) (log v[1]) (log v[2]))

    let ofPert
        (side: Side)
        (x: DensityArgument)
        (lower: DensityArgument)
        (mode: DensityArgument)
        (upper: DensityArgument)
        : Var =
        let ofBeta (t: Var) (a: Var) (b: Var) =
            if t.Value <= 0.0 then below side
            elif t.Value >= 1.0 then below side.Opposite
            else betaTail side a b (log t - Var.Log1p(-t))

        sum (FamilyArguments.pert x lower mode upper) (fun v -> FamilyDensities.ofPert ofBeta v[0] v[1] v[2] v[3])
