namespace MonteCarlo

open MonteCarlo.DensityFormula

/// The log of either tail of each family of counts at one position, for parameters in range.
module internal CountTails =
    let private poissonAt (side: Side) (x: Var) (mean: Var) : Var = gammaTail side.Opposite (x + 1.0) (log mean)

    let ofPoisson (side: Side) (x: DensityArgument) (mean: DensityArgument) : Var =
        sum (FamilyArguments.poisson x mean) (fun v -> poissonAt side v[0] v[1])

    let private binomialAt (side: Side) (x: Var) (trials: Var) (p: Var) : Var =
        if x.Value >= trials.Value then
            below side.Opposite
        else
            betaTail side.Opposite (x + 1.0) (trials - x) (log p - Var.Log1p(-p))

    let ofBinomial (side: Side) (x: DensityArgument) (trials: DensityArgument) (p: DensityArgument) : Var =
        sum (FamilyArguments.binomial x trials p) (fun v -> binomialAt side v[0] v[1] v[2])

    let private geometricAt (side: Side) (x: Var) (p: Var) : Var =
        if x.Value < 1.0 then below side else ofLog Side.Upper side (x * Var.Log1p(-p))

    let ofGeometric (side: Side) (x: DensityArgument) (p: DensityArgument) : Var =
        sum (FamilyArguments.geometric x p) (fun v -> geometricAt side v[0] v[1])

    let private geometricFromZeroAt (side: Side) (x: Var) (p: Var) : Var =
        ofLog Side.Upper side ((x + 1.0) * Var.Log1p(-p))

    let ofGeometricFromZero (side: Side) (x: DensityArgument) (p: DensityArgument) : Var =
        sum (FamilyArguments.geometricFromZero x p) (fun v -> geometricFromZeroAt side v[0] v[1])

    let private negativeBinomialAt (side: Side) (x: Var) (successes: Var) (p: Var) : Var =
        betaTail side successes (x + 1.0) (log p - Var.Log1p(-p))

    let ofNegativeBinomial (side: Side) (x: DensityArgument) (successes: DensityArgument) (p: DensityArgument) : Var =
        sum (FamilyArguments.negativeBinomial x successes p) (fun v -> negativeBinomialAt side v[0] v[1] v[2])
