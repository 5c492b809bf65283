using System.Runtime.CompilerServices;
using GearOpt.Core.Evaluation;

namespace GearOpt.Core.Search.Chains;

/// <summary>What pieces, cells and arcs do with their rows of bounds.</summary>
internal static class Boxes
{
    /// <summary>Past this, an end has most likely come from a division by an interval round 0.</summary>
    private const double Wild = 1e9;

    /// <summary>The most that <see cref="Excess"/> gives.</summary>
    public const double Widest = 1000;

    public static Bounds[] Empty(int width) => [.. Enumerable.Repeat(Bounds.Empty, width)];

    public static Bounds[] Unbounded(int width) => [.. Enumerable.Repeat(Bounds.Everything, width)];

    /// <summary>Grows a box to the hull of itself and another.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Include(Span<Bounds> box, ReadOnlySpan<Bounds> other)
    {
        for (int i = 0; i < box.Length; i++)
            box[i] = box[i].Hull(other[i]);
    }

    /// <summary>Shrinks a box to what it has in common with another. Returns false if that is nothing.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool Intersect(Span<Bounds> box, ReadOnlySpan<Bounds> other)
    {
        for (int i = 0; i < box.Length; i++)
        {
            if ((box[i] = box[i].Within(other[i])).IsEmpty)
                return false;
        }

        return true;
    }

    /// <summary>
    /// What a box has in common with the hull of its two parts, of which null is empty. Returns the same array if that
    /// is all of it.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Bounds[]? Tighter(Bounds[] box, Bounds[]? one, Bounds[]? other)
    {
        (one, other) = (one ?? other, other ?? one);
        if (one is null || other is null)
            return null;
        Bounds[] tighter = box;
        for (int i = 0; i < box.Length; i++)
        {
            Bounds left = box[i].Within(one[i].Hull(other[i]));
            if (left.IsEmpty)
                return null;
            if (left.Low == box[i].Low && left.High == box[i].High)
                continue;
            tighter = tighter == box ? [.. box] : tighter;
            tighter[i] = left;
        }

        return tighter;
    }

    /// <summary>True if two boxes have something in common.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool Meet(ReadOnlySpan<Bounds> box, ReadOnlySpan<Bounds> other)
    {
        for (int i = 0; i < box.Length; i++)
        {
            if (box[i].Within(other[i]).IsEmpty)
                return false;
        }

        return true;
    }

    /// <summary>The low end, or the high one with its sign turned, so that less is better.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Best(this Bounds bounds, bool isHigh) => isHigh ? -bounds.High : bounds.Low;

    /// <summary>All values whose <see cref="Best"/> is at least this.</summary>
    public static Bounds NoBetterThan(double best, bool isHigh) =>
        isHigh ? Bounds.Everything with { High = -best } : Bounds.Everything with { Low = best };

    /// <summary>How far two numbers are apart, as a share of the larger: from 0 to 2, whatever their unit.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Distance(double a, double b) =>
        a == b ? 0 : Math.Abs(a / 2 - b / 2) / double.MaxNative(Math.Abs(a), Math.Abs(b)) * 2;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Spread(this Bounds bounds) => Distance(bounds.Low, bounds.High);

    /// <summary>The width as a share of the end that is nearer to 0, or of a floor.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Excess(this Bounds bounds, double floor) =>
        double.MinNative(bounds.Width / double.MaxNative(double.MaxNative(bounds.Low, -bounds.High), floor), Widest);

    /// <summary>
    /// Where to cut so that both halves have about the same spread; at least the low end, and less than the high.
    /// </summary>
    public static double Centre(this Bounds bounds)
    {
        if (bounds.Low < 0 && bounds.High > 0)
            return 0;
        double near = Math.Min(Math.Abs(bounds.Low), Math.Abs(bounds.High)), far = bounds.Magnitude;
        double size = far > Wild * Math.Max(near, 1)
            ? (near < 1 ? 1 : 16 * near)
            : Math.Max(Math.Sqrt(near) * Math.Sqrt(far), far / 8);
        return Math.Max(bounds.Low, Math.Min(bounds.Low < 0 ? -size : size, Math.BitDecrement(bounds.High)));
    }
}
