using GearOpt.Core.Evaluation;

namespace GearOpt.Core.Search.Chains;

/// <summary>
/// A node of a k-d tree over what crosses a separator. Its box also bounds what the blocks after it add to the leading
/// aggregate, in every feasible design that crosses within it. Threads share it without locks: a box is replaced and
/// never changed, and every box that it has had holds.
/// </summary>
internal sealed class Cell(Bounds[]? box, Cell? parent, double size)
{
    private Cell[]? _halves;
    private Frontier? _frontier;

    /// <summary>Null once no design is known to cross within it.</summary>
    public Bounds[]? Box { get; private set; } = box;

    /// <summary>The greatest blur that one of its widths causes.</summary>
    public double Size { get; private set; } = size;

    /// <summary>That of the next block, in the best tail that is known for it or a cell above it.</summary>
    public double Stake { get; set; } = parent?.Stake ?? Blur.FirstStake;

    /// <summary>What the best tail that is known for it, or a cell above it, adds to each traded slot.</summary>
    public Bounds[]? BestTail { get; set; } = parent?.BestTail;

    /// <summary>That of its own search, or of a cell above it. It has none once it is split.</summary>
    public Frontier? Frontier => _frontier;

    public Cell[]? Halves => _halves;

    /// <summary>True once its bound has been found as closely as its size is worth.</summary>
    public bool IsSettled { get; set; }

    /// <summary>About how many designs' beginnings it has let pass.</summary>
    public int Passes { get; set; }

    /// <summary>Returns by how many the arcs of all frontiers that are held have grown.</summary>
    public int Take(Frontier? frontier) =>
        (frontier?.Hold() ?? 0) - (Interlocked.Exchange(ref _frontier, frontier)?.Release() ?? 0);

    /// <summary>Of two threads that split it at once, the first counts.</summary>
    public Cell[] Split(Cell[] halves) => Interlocked.CompareExchange(ref _halves, halves, null) ?? halves;

    /// <summary>Takes a better box, and shrinks the cells above it to the hull of their halves.</summary>
    public void Shrink(Bounds[]? to, double size)
    {
        (Box, Size) = (to, size);
        for (Cell? above = parent; above is { Box: { } old, Halves: [var lower, var upper] }; above = above.Parent)
        {
            Bounds[]? hull = Boxes.Tighter(old, lower.Box, upper.Box);
            if (hull == old)
                break;
            above.Box = hull;
        }
    }

    private Cell? Parent => parent;
}
