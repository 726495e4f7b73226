namespace MonteCarlo

open System
open MathNet.Numerics

/// Log densities of correlation and covariance matrices, from their Cholesky factors.
module internal MatrixDensities =
    /// The sum of weight i times the logarithm of diagonal entry i.
    let logDiagonal (weight: int -> float) (factor: VarMatrix) : Var =
        let mutable sum = Var.Zero

        for i in 0 .. factor.Size - 1 do
            if weight i <> 0.0 then sum <- sum + weight i * Var.Log factor[i, i]

        sum

    /// The value of an argument that must be one number, and finite above a bound. A variable that is not gives NaN.
    let private above (name: string) (bound: float) (argument: DensityArgument) : Var =
        if not argument.TapeSlice.IsSingle then
            Require.fail name "be one number" "a vector"
        let holds (value: float) = value > bound && value < infinity
        argument.Check(name, (if bound = 0.0 then "be positive and finite" else $"be finite and above {bound}"), holds)
        let value = VarVector(argument.TapeSlice)[0]
        if holds value.Value then value else Var.Constant nan

    let private square (name: string) (x: VarMatrix) : unit =
        Require.notNull name x
        x.RequireSquare name

    let private everywhere (x: VarMatrix) (holds: int -> int -> bool) : bool =
        let mutable all = true

        for i in 0 .. x.Size - 1 do
            for j in 0..i do
                all <- all && holds i j

        all

    let private isFactor (x: VarMatrix) : bool =
        everywhere x (fun i j -> if i = j then x[i, i].Value > 0.0 else x[j, i].Value = 0.0)

    let private isSymmetric (x: VarMatrix) : bool =
        everywhere x (fun i j ->
            abs (x[i, j].Value - x[j, i].Value) <= Dense.Slack * sqrt (x[i, i].Value * x[j, j].Value))

    let private hasUnitRows (x: VarMatrix) : bool =
        let squaredLength (i: int) = Seq.sum (Seq.init (i + 1) (fun j -> x[i, j].Value * x[i, j].Value))
        everywhere x (fun i j -> j < i || abs (squaredLength i - 1.0) <= Dense.Slack)

    /// The LKJ density of the matrix with this factor. Its constant is that of Lewandowski, Kurowicka and Joe (2009):
    /// the partial correlations at each of size - 1 levels are independent beta variates on -1 to 1.
    let private lkjOf (factor: VarMatrix) (shape: Var) (ofJacobian: int -> float) : Var =
        if isFactor factor && hasUnitRows factor then
            let mutable sum = 2.0 * (shape - 1.0) * logDiagonal (fun _ -> 1.0) factor + logDiagonal ofJacobian factor

            for k in 1 .. factor.Size - 1 do
                let b = shape + 0.5 * float (k - 1)
                sum <- sum + float k * (Var.LogGamma(b + 0.5) - Var.LogGamma b - 0.5 * Constants.LnPi)

            sum
        else
            Var.Constant -infinity

    let lkjCholesky (x: VarMatrix) (shape: DensityArgument) : Var =
        square (nameof x) x
        lkjOf x (above (nameof shape) 0.0 shape) (fun i -> float (x.Size - 1 - i))

    let lkj (x: VarMatrix) (shape: DensityArgument) : Var =
        square (nameof x) x
        let eta = above (nameof shape) 0.0 shape
        if isSymmetric x then lkjOf (x.Cholesky()) eta (fun _ -> 0.0) else Var.Constant -infinity

    /// The Wishart density of x, or the inverse Wishart's, in which x and the scale change places.
    let wishart (isInverse: bool) (x: VarMatrix) (df: DensityArgument) (scale: VarMatrix) : Var =
        square (nameof x) x
        square (nameof scale) scale
        let size = x.Size
        if scale.Size <> size then
            Require.fail (nameof scale) $"have {size} rows" scale.Size
        let n = above (nameof df) (float (size - 1)) df
        let ofX, ofScale = x.Cholesky(), scale.Cholesky()

        if not (isSymmetric scale && isFactor ofScale) then
            Var.Constant nan
        elif not (isSymmetric x && isFactor ofX) then
            Var.Constant -infinity
        else
            let top, bottom = if isInverse then ofScale, ofX else ofX, ofScale
            let half = logDiagonal (fun _ -> 1.0)
            let mutable sum =
                n * (half top - half bottom - 0.5 * float size * Constants.Ln2) - float (size + 1) * half ofX

            for j in 0 .. size - 1 do
                let z = bottom.SolveLower(top.Column j)
                sum <- sum - 0.5 * z.Dot z - Var.LogGamma(0.5 * (n - float j)) - 0.5 * float j * Constants.LnPi

            sum

    /// Student's t density of one vector, given the Cholesky factor of its scale matrix.
    let studentT (x: DensityArgument) (df: DensityArgument) (location: DensityArgument) (cholesky: VarMatrix) : Var =
        square (nameof cholesky) cholesky
        x.Check(nameof x, "be finite", Double.IsFinite)
        location.Check(nameof location, "be finite", Double.IsFinite)
        let n, size = above (nameof df) 0.0 df, cholesky.Size
        location.TapeSlice.BroadcastLength(nameof location, x.TapeSlice.BroadcastLength(nameof x, size))
        |> ignore
        let residual = TapeSlices.subtract (DensitySum.broadcast size x.TapeSlice) location.TapeSlice
        let z, both = cholesky.SolveLower(VarVector residual), 0.5 * (n + float size)

        Var.LogGamma both
        - Var.LogGamma(0.5 * n)
        - 0.5 * float size * Var.Log(Math.PI * n)
        - logDiagonal (fun _ -> 1.0) cholesky
        - both * Var.Log1p(z.Dot z / n)
