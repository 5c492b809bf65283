namespace GearOpt.Core.Formulas;

/// <summary>
/// The primitive operations of the graph; <see cref="Maths"/> builds the rest of the formula language from them. A
/// value that is not finite is undefined. A condition is 1, 0 or undefined. Angles are in radians unless the name ends
/// in d.
/// </summary>
internal enum Operation : byte
{
    Constant,

    /// <summary>One coordinate of the point that is searched.</summary>
    Variable,

    /// <summary>A name that is not bound yet. It never reaches a graph.</summary>
    Symbol,

    /// <summary>The entry of a table at a whole index.</summary>
    Lookup,

    Add, Subtract, Multiply, Divide, Negate, Square, Abs, Sqrt, Min, Max,
    Floor, Round, Gcd,
    Exp, Ln, Pow,
    Sin, Cos, Tan, Sind, Cosd, Tand, Asin, Acos, Atan, Atan2,
    Involute, InverseInvolute, FilletAngle,

    /// <summary>a &lt;= b, forgiving rounding noise. Every other comparison is built from it.</summary>
    AtMost,
    Not, And, Or, If,

    /// <summary>0 if a and b are defined and a &gt;= b exactly, and otherwise 1. No spec can write it.</summary>
    MayBeLess,

    // From here on: sets of values, for narrowing bounds. They are never evaluated at a point.
    Narrow, Unround, UpTo, Addend, Cofactor, Signed, Exponent, Root, Floored, Rounded,
}
