using System.Runtime.CompilerServices;
using GearOpt.Core.Evaluation.Rules;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace GearOpt.Core.Evaluation;

/// <summary>
/// One <see cref="Interval{T}"/>, for code that branches on it. Its arithmetic encloses computed values, as the
/// rules' does; whoever needs the real ones widens the result.
/// </summary>
internal readonly record struct Bounds(double Low, double High) : ISets<Bounds>
{
    public static Bounds Everything { [MethodImpl(AggressiveInlining)] get => new(double.MinValue, double.MaxValue); }

    public static Bounds Empty => new(double.PositiveInfinity, double.NegativeInfinity);

    public bool IsEmpty { [MethodImpl(AggressiveInlining)] get => Low > High; }

    public bool IsPoint => Low == High;

    public double Width => High - Low;

    public double Middle => Clamp(0.5 * Low + 0.5 * High);

    /// <summary>The greatest size of a value.</summary>
    public double Magnitude => double.MaxNative(-Low, High);

    public static implicit operator Bounds(double value) => new(value, value);

    public static Bounds operator +(Bounds a, Bounds b) => Of<Add>(a, b);

    public static Bounds operator -(Bounds a, Bounds b) => Of<Subtract>(a, b);

    public static Bounds operator *(Bounds a, Bounds b) => Of<Multiply>(a, b);

    public static Bounds operator /(Bounds a, Bounds b) => Of<Divide>(a, b);

    public static Bounds operator -(Bounds a) => new(-a.High, -a.Low);

    [MethodImpl(AggressiveInlining)]
    public static Bounds Of<TRule>(Bounds a)
        where TRule : struct, IRule => Of<TRule>(a, a, a);

    [MethodImpl(AggressiveInlining)]
    public static Bounds Of<TRule>(Bounds a, Bounds b)
        where TRule : struct, IRule => Of<TRule>(a, b, a);

    [MethodImpl(AggressiveOptimization)]
    public static Bounds Of<TRule>(Bounds a, Bounds b, Bounds c)
        where TRule : struct, IRule
    {
        if (!TRule.MindsEmpty && (a.IsEmpty || b.IsEmpty))
            return Empty;
        // A whole vector costs no more than one lane, and has no branches to mispredict.
        Interval<Wide> result = TRule.Bound<Wide>(new(a.Low, a.High), new(b.Low, b.High), new(c.Low, c.High)).Finite();
        double low = result.Low.Value[0], high = result.High.Value[0];
        return low > high ? Empty : new Bounds(low, high);
    }

    public override string ToString() => $"[{Low:R}, {High:R}]";

    public bool Contains(double value) => Low <= value && value <= High;

    public double Clamp(double value) => double.MinNative(double.MaxNative(value, Low), High);

    [MethodImpl(AggressiveInlining)]
    public Bounds Within(Bounds other) => new(double.MaxNative(Low, other.Low), double.MinNative(High, other.High));

    [MethodImpl(AggressiveInlining)]
    public Bounds Hull(Bounds other) => new(double.MinNative(Low, other.Low), double.MaxNative(High, other.High));

    /// <summary>Moves each end outward by a share of its size, and by an amount.</summary>
    [MethodImpl(AggressiveInlining)]
    public Bounds Widened(double relative, double absolute = 0) =>
        new(Low - (Math.Abs(Low) * relative + absolute), High + (Math.Abs(High) * relative + absolute));
}
