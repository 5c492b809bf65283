using System.Runtime.CompilerServices;
using GearOpt.Core.Evaluation;
using GearOpt.Core.Formulas;

namespace GearOpt.Core.Search.Chains.Structure;

/// <summary>One operand of a sum, product, min or max, as a node that a single block computes.</summary>
/// <param name="IsInverted">True if it is subtracted, or divided by.</param>
internal readonly record struct Atom(int Block, int Node, bool IsInverted)
{
    public Atom Inverse => this with { IsInverted = !IsInverted };
}

/// <summary>
/// A sum, product, min or max over blocks, such as the total mass or ratio. Its operands are regrouped by block, so
/// that all which the blocks on one side of a separator add to it is one number. A lone node is a max of one.
/// </summary>
internal sealed class Aggregate : IEquatable<Aggregate>
{
    /// <summary>The most operands of a sum, and of a product, that are regrouped.</summary>
    public const int MostAddends = 256, MostFactors = 40;

    /// <summary>
    /// No product of the most factors between this and its inverse overflows or underflows, in any order.
    /// </summary>
    public const double LargestFactor = 1e7;

    /// <summary>No sum of the most addends up to this size overflows.</summary>
    public const double LargestAddend = 1e300;

    /// <summary>
    /// Computed in any order, a sum or product is the exact one of operands that are each off by a rounding for every
    /// operation (Higham, Accuracy and Stability of Numerical Algorithms, 3.1 and 4.2). This covers two such orders.
    /// </summary>
    public const double Regrouping = 4 * MostAddends * 1.2e-16;

    private readonly int _sum;

    /// <param name="sum">For a sum, its node. Two sums share no part, since each rounds it in its own way.</param>
    public Aggregate(Operation operation, IEnumerable<Atom> atoms, int sum = -1)
    {
        (Operation, _sum) = (operation, sum);
        Atoms = [.. atoms.OrderBy(atom => atom.Block).ThenBy(atom => atom.Node).ThenBy(atom => atom.IsInverted)];
    }

    public Operation Operation { get; }

    /// <summary>In the order of the blocks.</summary>
    public Atom[] Atoms { get; }

    /// <summary>Bounds on two parts of an aggregate, put together.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Bounds Combine(Operation operation, Bounds a, Bounds b) => operation switch
    {
        Operation.Add => Sum(a, b),
        Operation.Multiply when a.Low >= 0 && b.Low >= 0 && a.High < 1e150 && b.High < 1e150 =>
            new(a.Low * b.Low, a.High * b.High),
        Operation.Multiply => Product(a, b),
        Operation.Min => new(double.MinNative(a.Low, b.Low), double.MinNative(a.High, b.High)),
        _ => new(double.MaxNative(a.Low, b.Low), double.MaxNative(a.High, b.High)),
    };

    /// <summary>
    /// Bounds on what an atom adds. A computed sum is the real sum of operands that are each a little off, so an addend
    /// is widened to hold that operand.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Bounds Operand(Operation operation, Bounds atom, bool isInverted) => operation switch
    {
        Operation.Add => Opened((isInverted ? -atom : atom).Widened(Regrouping), least: 0, LargestAddend),
        Operation.Multiply => Opened(isInverted ? 1 / atom : atom, 1 / LargestFactor, LargestFactor),
        _ => atom,
    };

    /// <summary>From bounds on a regrouped product to bounds on the value as the formulas compute it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Bounds AsComputed(Operation operation, Bounds regrouped) =>
        operation == Operation.Multiply ? regrouped.Widened(Regrouping).Within(Bounds.Everything) : regrouped;

    /// <summary>What the blocks from one up to, but not including, another add; null if they add nothing.</summary>
    public Aggregate? Over(int from, int to) =>
        Array.FindAll(Atoms, atom => atom.Block >= from && atom.Block < to) is [_, ..] atoms
            ? new(Operation, atoms, _sum)
            : null;

    public bool Equals(Aggregate? other) =>
        other?.Operation == Operation && other._sum == _sum && other.Atoms.AsSpan().SequenceEqual(Atoms);

    public override bool Equals(object? obj) => Equals(obj as Aggregate);

    public override int GetHashCode() => HashCode.Combine(Operation, Atoms[0], Atoms[^1], Atoms.Length);

    /// <summary>
    /// Moves the ends outward, past the sizes at which the order of operations decides on an overflow.
    /// </summary>
    private static Bounds Opened(Bounds operand, double least, double greatest) => operand.IsEmpty
        ? Bounds.Everything
        : new Bounds(Floor(operand.Low, least, greatest), -Floor(-operand.High, least, greatest));

    private static double Floor(double low, double least, double greatest) =>
        low >= 0 ? (low < least ? 0 : Math.Min(low, greatest)) : -low > greatest
            ? double.MinValue
            : Math.Min(low, -least);

    /// <summary>Encloses the real sum, and not only the computed one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Bounds Sum(Bounds a, Bounds b) =>
        new Bounds(a.Low + b.Low, a.High + b.High).Within(Bounds.Everything).Widened(Tolerances.Rounding)
            .Within(Bounds.Everything);

    /// <summary>An end that was unbounded stays so, however small the other factor is.</summary>
    private static Bounds Product(Bounds a, Bounds b)
    {
        static double Open(double end) => Math.Abs(end) == double.MaxValue ? end * 2 : end;
        static double Times(double x, double y) => x == 0 || y == 0 ? 0 : Open(x) * Open(y);
        double p = Times(a.Low, b.Low), q = Times(a.Low, b.High), r = Times(a.High, b.Low), s = Times(a.High, b.High);
        return new Bounds(
            Math.Max(Math.Min(Math.Min(p, q), Math.Min(r, s)), double.MinValue),
            Math.Min(Math.Max(Math.Max(p, q), Math.Max(r, s)), double.MaxValue));
    }
}
