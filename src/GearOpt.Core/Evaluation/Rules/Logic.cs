using System.Runtime.CompilerServices;
using GearOpt.Core.Formulas;
using static System.Runtime.CompilerServices.MethodImplOptions;
using static GearOpt.Core.Evaluation.Rules.Rule;

namespace GearOpt.Core.Evaluation.Rules;

/// <summary>The tolerance moves far more slowly than either side, so the comparison is monotone in both.</summary>
internal readonly struct AtMost : ITotalRule, IJumpRule
{
    public static Facts Facts =>
        new(Operation.AtMost, "<=", Arity: 2, Cost: 2, Error: 0) { Wholeness = Wholeness.Always };

    [MethodImpl(AggressiveInlining)]
    public static T Apply<T>(T a, T b, T c) where T : struct, ILanes<T> =>
        Strict(a, Strict(b, Holds(a, b)));

    [MethodImpl(AggressiveInlining)]
    public static Interval<T> Bound<T>(Interval<T> a, Interval<T> b, Interval<T> c) where T : struct, ILanes<T> =>
        new(Holds(a.High, b.Low), Holds(a.Low, b.High));

    /// <summary>The same, where the computed a - b is known to lie within tighter bounds than a and b give.</summary>
    public static Bounds Bound(Bounds a, Bounds b, Bounds difference)
    {
        double least = double.MaxNative(Bounds.Of<Abs>(a).Low, Bounds.Of<Abs>(b).Low);
        return new(difference.High <= Forgiven(least) ? 1 : 0, difference.Low <= MostForgiven(a, b) ? 1 : 0);
    }

    /// <summary>Wherever the comparison holds, the computed a - b is at most this.</summary>
    public static double MostForgiven(Bounds a, Bounds b) => Forgiven(double.MaxNative(a.Magnitude, b.Magnitude));

    /// <summary>
    /// The mask of the lanes in which <see cref="Apply"/> gives 1. The test of the larger side rules out infinities,
    /// and the difference NaN.
    /// </summary>
    public static T Mask<T>(T a, T b) where T : struct, ILanes<T> =>
        Within(a, b, out T larger) & (larger <= double.MaxValue);

    private static double Forgiven(double larger) => double.MaxNative(larger, 1) * Tolerances.Comparison;

    [MethodImpl(AggressiveInlining)]
    private static T Holds<T>(T a, T b) where T : struct, ILanes<T> => Within(a, b, out _) & 1.0;

    [MethodImpl(AggressiveInlining)]
    private static T Within<T>(T a, T b, out T larger) where T : struct, ILanes<T>
    {
        larger = T.Max(T.Max(T.Abs(a), T.Abs(b)), 1);
        return a - b <= larger * Tolerances.Comparison;
    }
}

internal readonly struct Not : ITotalRule, IJumpRule
{
    public static Facts Facts =>
        new(Operation.Not, "not", Arity: 1, Cost: 1, Error: 0) { Wholeness = Wholeness.Always };

    [MethodImpl(AggressiveInlining)]
    public static T Apply<T>(T a, T b, T c) where T : struct, ILanes<T> =>
        1 - a;

    [MethodImpl(AggressiveInlining)]
    public static Interval<T> Bound<T>(Interval<T> a, Interval<T> b, Interval<T> c) where T : struct, ILanes<T> =>
        new(1 - a.High, 1 - a.Low);
}

internal readonly struct And : ITotalRule, IJumpRule
{
    public static Facts Facts =>
        new(Operation.And, "and", Arity: 2, Cost: 1, Error: 0) { Wholeness = Wholeness.Always };

    [MethodImpl(AggressiveInlining)]
    public static T Apply<T>(T a, T b, T c) where T : struct, ILanes<T> =>
        a * b;

    [MethodImpl(AggressiveInlining)]
    public static Interval<T> Bound<T>(Interval<T> a, Interval<T> b, Interval<T> c) where T : struct, ILanes<T> =>
        new(a.Low * b.Low, a.High * b.High);
}

internal readonly struct Or : ITotalRule, IJumpRule
{
    public static Facts Facts =>
        new(Operation.Or, "or", Arity: 2, Cost: 1, Error: 0) { Wholeness = Wholeness.Always };

    [MethodImpl(AggressiveInlining)]
    public static T Apply<T>(T a, T b, T c) where T : struct, ILanes<T> =>
        T.Fma(-a, b, a + b);

    [MethodImpl(AggressiveInlining)]
    public static Interval<T> Bound<T>(Interval<T> a, Interval<T> b, Interval<T> c) where T : struct, ILanes<T> =>
        new(T.Max(a.Low, b.Low), T.Max(a.High, b.High));
}

/// <summary>Compares bounds, of which an undefined one says nothing. So it is itself always defined.</summary>
internal readonly struct MayBeLess : ITotalRule, IJumpRule
{
    public static Facts Facts =>
        new(Operation.MayBeLess, "<?", Arity: 2, Cost: 2, Error: 0) { Wholeness = Wholeness.Always };

    public static bool MindsEmpty => true;

    [MethodImpl(AggressiveInlining)]
    public static T Apply<T>(T a, T b, T c) where T : struct, ILanes<T> =>
        (Strict(a, Strict(b, a)) >= b & 1.0) ^ 1.0;

    /// <summary>Bounds do not show where an operand is undefined.</summary>
    [MethodImpl(AggressiveInlining)]
    public static Interval<T> Bound<T>(Interval<T> a, Interval<T> b, Interval<T> c) where T : struct, ILanes<T> =>
        new(0, 1);
}

/// <summary>The one operation of a spec that an undefined operand, in the branch not taken, leaves defined.</summary>
internal readonly struct If : ITotalRule, IOneWayRule
{
    public static Facts Facts =>
        new(Operation.If, "if", Arity: 3, Cost: 1, Error: 0) { Wholeness = Wholeness.Kept };

    public static bool MindsEmpty => true;

    [MethodImpl(AggressiveInlining)]
    public static T Apply<T>(T a, T b, T c) where T : struct, ILanes<T> =>
        Strict(a, T.Select(a > 0.5, b, c));

    [MethodImpl(AggressiveInlining)]
    public static Interval<T> Bound<T>(Interval<T> a, Interval<T> b, Interval<T> c) where T : struct, ILanes<T>
    {
        Interval<T> then = b.EmptyWhere(b.IsEmpty | (a.High < 0.5));
        Interval<T> otherwise = c.EmptyWhere(c.IsEmpty | (a.Low > 0.5));
        return new(T.Min(then.Low, otherwise.Low), T.Max(then.High, otherwise.High));
    }

    public static Slopes Differentiate(Bounds a, Bounds b, Bounds c) =>
        a.Low > 0.5 || c.IsEmpty ? new(0, 1, 0) : a.High < 0.5 || b.IsEmpty ? new(0, 0, 1) : Slopes.Unknown;

    public static Plane Support(in Site site) =>
        Differentiate(site.A, site.B, site.C) is { IsKnown: true } taken
            ? new(0, 0, taken.B.Low, taken.C.Low)
            : Plane.None;
}
