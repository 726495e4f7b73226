namespace MonteCarlo.Fluent;

/// <summary>Arithmetic between one variable and an array of data, as in <c>intercept + slope * x</c>.</summary>
public static class VarExtensions
{
    extension(Var)
    {
        /// <summary>The elementwise sum.</summary>
        public static VarVector operator +(Var a, double[] b) => a + VarVector.Constant(b);

        /// <summary>The elementwise sum.</summary>
        public static VarVector operator +(double[] a, Var b) => VarVector.Constant(a) + b;

        /// <summary>The elementwise difference.</summary>
        public static VarVector operator -(Var a, double[] b) => a - VarVector.Constant(b);

        /// <summary>The elementwise difference.</summary>
        public static VarVector operator -(double[] a, Var b) => VarVector.Constant(a) - b;

        /// <summary>The elementwise product.</summary>
        public static VarVector operator *(Var a, double[] b) => a * VarVector.Constant(b);

        /// <summary>The elementwise product.</summary>
        public static VarVector operator *(double[] a, Var b) => VarVector.Constant(a) * b;

        /// <summary>The elementwise quotient.</summary>
        public static VarVector operator /(Var a, double[] b) => a / VarVector.Constant(b);

        /// <summary>The elementwise quotient.</summary>
        public static VarVector operator /(double[] a, Var b) => VarVector.Constant(a) / b;
    }
}
