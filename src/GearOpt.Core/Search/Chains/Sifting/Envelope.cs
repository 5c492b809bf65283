using GearOpt.Core.Evaluation;
using GearOpt.Core.Formulas;
using static GearOpt.Core.Formulas.Maths;

namespace GearOpt.Core.Search.Chains.Sifting;

/// <summary>
/// Two formulas that enclose a third at one point of a block, while its imports run through their ranges. Wherever the
/// third is defined, each end that is defined bounds its computed value. An undefined end says nothing.
/// </summary>
/// <remarks>
/// This is interval arithmetic written out as plain formulas, so an enumerator can hoist and compile it, and computes
/// only the ends that are read. Rounding to nearest is monotone, so only the kernels need an outward step.
/// </remarks>
/// <param name="IsUnsigned">True if an end is defined only where neither it nor the value is negative.</param>
internal readonly record struct Envelope(Expr Low, Expr High, bool IsUnsigned = false)
{
    /// <summary>More than a kernel can err by where its result underflows.</summary>
    private const double Underflow = 1e-300;

    /// <summary>True if it reads no import, and so has one formula for both ends.</summary>
    public bool IsExact { get; private init; }

    private static Envelope Unknown => new(Expr.Undefined, Expr.Undefined);

    private Envelope Negated => IsExact ? Exact(-Low) : new(-High, -Low);

    public static Envelope Exact(Expr value) => new(value, value, value.Value >= 0) { IsExact = true };

    /// <summary>False only if both are defined, and the first is at least the second. It forgives nothing.</summary>
    public static Cond MayBeLess(Expr a, Expr b) => new(Expr.Apply(Operation.MayBeLess, a, b));

    /// <param name="operand">The envelope of each of the node's operands.</param>
    /// <param name="signOf">
    /// The sign that an operand usually has, or 0. A wrong guess only leaves the ends undefined.
    /// </param>
    public static Envelope Of(Node node, Func<int, Envelope> operand, Func<int, int> signOf)
    {
        if (Array.TrueForAll(node.Operands, index => operand(index).IsExact))
            return Exact(node.With(index => operand(index).Low));

        Envelope a = operand(node.A), b = node.B < 0 ? a : operand(node.B);
        Expr Lows() => node.With(index => operand(index).Low);
        Expr Highs() => node.With(index => operand(index).High);
        return node.Operation switch
        {
            Operation.Add or Operation.Min => new(Lows(), Highs(), a.IsUnsigned && b.IsUnsigned),
            Operation.Max => new(Lows(), Highs(), a.IsUnsigned || b.IsUnsigned),
            Operation.Floor or Operation.Round or Operation.And or Operation.Or => new(Lows(), Highs()),
            Operation.Subtract => new(a.Low - b.High, a.High - b.Low),
            Operation.Negate => a.Negated,
            Operation.Multiply => Product(a, signOf(node.A), b, signOf(node.B)),
            Operation.Divide => Quotient(a, signOf(node.A), b, signOf(node.B)),
            Operation.Abs => a.Size(),
            Operation.Square => new(Sq(a.Size().Low), Sq(a.Size().High), IsUnsigned: true),
            Operation.Sqrt => new(Sqrt(a.IsUnsigned ? a.Low : Max(a.Low, 0)), Sqrt(a.High), IsUnsigned: true),
            Operation.Exp or Operation.Ln or Operation.Atan => Widened(Lows(), Highs(), Tolerances.Kernel),
            Operation.Pow => Power(a.Unsigned(), b, signOf(node.B)),
            Operation.AtMost => new((a.High <= b.Low).Expr, (a.Low <= b.High).Expr),
            Operation.Not => new(Highs(), Lows()),
            Operation.If => Choice(a, b, operand(node.C)),
            _ => Unknown,
        };
    }

    /// <summary>Works out a product or a quotient on sizes, and gives it its sign. Turning a sign is exact.</summary>
    private static Envelope Signed(Envelope sizes, int sign) => sign > 0 ? sizes : sizes.Negated;

    private static Envelope Product(Envelope a, int signOfA, Envelope b, int signOfB)
    {
        if (a.IsExact && !b.IsExact)
            return Product(b, signOfB, a, signOfA);
        if (b.IsExact && signOfB != 0)
        {
            Expr factor = Signed(b, signOfB).Unsigned().Low;
            return Signed(new(a.Low * factor, a.High * factor, a.IsUnsigned), signOfB);
        }

        if (signOfA * signOfB == 0)
            return Corners(a, b, (x, y) => x * y);
        Envelope one = Signed(a, signOfA).Unsigned(), other = Signed(b, signOfB).Unsigned();
        return Signed(new(one.Low * other.Low, one.High * other.High, IsUnsigned: true), signOfA * signOfB);
    }

    private static Envelope Quotient(Envelope a, int signOfA, Envelope b, int signOfB)
    {
        if (signOfB == 0)
            return b.IsExact ? Corners(a, b, (x, y) => x / y) : Unknown;
        Envelope divisor = Signed(b, signOfB).Unsigned();
        if (b.IsExact)
            return Signed(new(a.Low / divisor.Low, a.High / divisor.Low, a.IsUnsigned), signOfB);
        if (signOfA == 0)
            return Signed(Corners(a, divisor, (x, y) => x / y), signOfB);
        Envelope dividend = Signed(a, signOfA).Unsigned();
        var sizes = new Envelope(dividend.Low / divisor.High, dividend.High / divisor.Low, IsUnsigned: true);
        return Signed(sizes, signOfA * signOfB);
    }

    /// <summary>A power of a base that is not negative is monotone in it, either way by the exponent's sign.</summary>
    private static Envelope Power(Envelope a, Envelope exponent, int signOfExponent)
    {
        Envelope power;
        if (exponent.IsExact && signOfExponent != 0)
        {
            Expr guarded = signOfExponent * Signed(exponent, signOfExponent).Unsigned().Low;
            var (least, greatest) = signOfExponent > 0 ? (a.Low, a.High) : (a.High, a.Low);
            power = new(Pow(least, guarded), Pow(greatest, guarded));
        }
        else
        {
            // By logarithms, the four corners take four products and not four powers. A base of 0 leaves no bound.
            Envelope logarithm = Corners(Widened(Ln(a.Low), Ln(a.High), Tolerances.Kernel), exponent, (x, y) => x * y);
            power = Widened(Exp(logarithm.Low), Exp(logarithm.High), Tolerances.Kernel);
        }

        Expr low = power.Low * (1 - 2 * Tolerances.Power) - Underflow;
        return new(Max(low, 0), power.High * (1 + 2 * Tolerances.Power) + Underflow, IsUnsigned: true);
    }

    private static Envelope Choice(Envelope condition, Envelope then, Envelope otherwise)
    {
        // Wherever the result is defined, a branch that never is was not taken.
        if (then is { IsExact: true, Low.Value: double.NaN })
            return otherwise with { IsExact = false };
        if (otherwise is { IsExact: true, Low.Value: double.NaN })
            return then with { IsExact = false };

        Cond must = new(condition.Low), may = new(condition.High);
        Expr End(Expr a, Expr b, Expr either) => If(must, a, condition.IsExact ? b : If(may, either, b));
        return new(
            End(then.Low, otherwise.Low, Min(then.Low, otherwise.Low)),
            End(then.High, otherwise.High, Max(then.High, otherwise.High)),
            condition.IsExact && then.IsUnsigned && otherwise.IsUnsigned);
    }

    private static Envelope Corners(Envelope a, Envelope b, Func<Expr, Expr, Expr> apply)
    {
        Expr[] corners = [.. a.Ends().SelectMany(x => b.Ends().Select(y => apply(x, y)))];
        return new(Min(corners), Max(corners));
    }

    private static Envelope Widened(Expr low, Expr high, double error) =>
        new(low - (Abs(low) * error + Underflow), high + (Abs(high) * error + Underflow));

    private Expr[] Ends() => IsExact ? [Low] : [Low, High];

    private Envelope Size() => IsUnsigned ? this : new(Max(Low, -High, 0), Max(-Low, High), IsUnsigned: true);

    /// <summary>The same, but undefined where the value may be negative.</summary>
    private Envelope Unsigned()
    {
        if (IsUnsigned)
            return this;
        Cond mayBeNegative = MayBeLess(Low, 0);
        return this with
        {
            Low = If(mayBeNegative, Expr.Undefined, Low),
            High = If(mayBeNegative, Expr.Undefined, High),
            IsUnsigned = true,
        };
    }
}
