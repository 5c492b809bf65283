using GearOpt.Core.Evaluation;

namespace GearOpt.Core.Search.Chains;

/// <summary>
/// A node of the tree of a block's pieces. It holds whatever the ranking is, so all threads and all later searches
/// share it. A thread claims a leaf to refine it; reading takes no lock, as for a <see cref="Cell"/>.
/// </summary>
internal sealed class Branch(Piece piece, Haziness haziness, Branch? parent = null)
{
    private volatile Branch[]? _parts;
    private int _claims;

    /// <summary>It is not changed while the branch has it.</summary>
    public Piece Piece { get; private set; } = piece;

    public Haziness Haziness { get; private set; } = haziness;

    /// <summary>Those of its piece, within the hull of its parts. Null if it has no feasible point.</summary>
    public Bounds[]? Ports { get; private set; } = piece.Ports.ToArray();

    public Branch[]? Parts => _parts;

    /// <summary>True for a point whose imports are those of one design's beginning. It is in no tree.</summary>
    public bool IsChosen { get; private init; }

    private Branch? Parent => parent;

    /// <inheritdoc cref="IsChosen"/>
    public static Branch Chosen(Piece point) => new(point, haziness: default) { IsChosen = true };

    public bool TryClaim() => Interlocked.CompareExchange(ref _claims, 1, 0) == 0;

    public void Release() => Volatile.Write(ref _claims, 0);

    /// <summary>Takes what a step has left of its piece: nothing, a narrower piece, or two.</summary>
    public void Replace(List<Piece> left, Func<Piece, Haziness> hazinessOf)
    {
        if (left is [var one, var other])
        {
            _parts = [new Branch(one, hazinessOf(one), this), new Branch(other, hazinessOf(other), this)];
        }
        else if (left is [var only])
        {
            (Piece, Ports) = (only, only.Ports.ToArray());
            Haziness = hazinessOf(only);
        }
        else
        {
            Ports = null;
        }

        for (Branch? above = Parts is null ? parent : this;
            above is { Ports: { } old, Parts: [var lower, var upper] };
            above = above.Parent)
        {
            Bounds[]? hull = Boxes.Tighter(old, lower.Ports, upper.Ports);
            if (hull == old)
                break;
            above.Ports = hull;
        }
    }
}
