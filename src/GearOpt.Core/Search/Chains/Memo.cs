using GearOpt.Core.Search.Chains.Sifting;
using GearOpt.Core.Search.Chains.Structure;

namespace GearOpt.Core.Search.Chains;

/// <summary>
/// What the threads of one machine have learnt of a chain: a tree of pieces for each block, and a tree of cells for
/// each separator. It depends on the problem alone, and only saves work, so it is neither saved nor sent.
/// </summary>
internal sealed class Memo
{
    /// <summary>In all trees of one kind together. With their arrays, so many pieces take about 500 MB.</summary>
    private const double MostNodes = 900_000;

    /// <summary>So many listed points take about as much memory as a piece does, and count as one.</summary>
    public const int PointsPerPiece = 64;

    /// <summary>A tree may have this many nodes, and two more for each point that it could tell apart.</summary>
    private const int FewNodes = 32;

    /// <summary>In all frontiers together: about 100 MB.</summary>
    private const long MostArcs = 4_000_000;

    private readonly Lazy<SiftPlan>[] _plans;
    private readonly int[] _roomForPieces, _roomForCells;
    private long _arcs;

    public Memo(Chain chain, double leafScale)
    {
        (Chain, LeafScale) = (chain, leafScale);
        _plans = [.. chain.Blocks.Select(block => new Lazy<SiftPlan>(() => new SiftPlan(chain, block, leafScale)))];
        // The first items have only one start, and so leave the other cores idle.
        Task.Run(() => _plans.Reverse().Select(plan => plan.Value).ToList());
        Pieces = Array.ConvertAll(chain.Blocks, block => new Branch(Piece.Whole(chain, block), Haziness.Unknown));
        Cells = Array.ConvertAll(chain.Separators, separator =>
            new Cell(chain.Extents.Of(separator), parent: null, separator.Width == 0 ? 0 : Boxes.Widest));
        Cells[^1].IsSettled = true;

        double[] points = Array.ConvertAll(Pieces, root => Math.Pow(2, root.Piece.Size));
        int RoomFor(double count) => (int)Math.Min(FewNodes + 2 * count, MostNodes / (points.Length - 1));
        _roomForPieces = Array.ConvertAll(points, RoomFor);
        _roomForCells = [.. Cells.Select((_, index) => RoomFor(points[..index].Aggregate(1.0, (a, b) => a * b)))];
    }

    public Chain Chain { get; }

    /// <summary>
    /// Scales the pieces that are sifted, and all lists. Far below 1, even a tiny block is taken through every step.
    /// </summary>
    public double LeafScale { get; }

    /// <summary>The root for each block. The first block's pieces are the proof's own, and not in its tree.</summary>
    public Branch[] Pieces { get; }

    /// <summary>The root for each separator.</summary>
    public Cell[] Cells { get; }

    public bool HasRoomForArcs => _arcs < MostArcs;

    public SiftPlan PlanOf(int block) => _plans[block].Value;

    public bool HasRoomForPieces(int block) => _roomForPieces[block] > 0;

    public bool HasRoomForCells(int separator) => _roomForCells[separator] > 0;

    public void CountArcs(int added) => Interlocked.Add(ref _arcs, added);

    public void CountPieces(int block, int added) => Interlocked.Add(ref _roomForPieces[block], -added);

    public void CountCells(int separator, int added) => Interlocked.Add(ref _roomForCells[separator], -added);
}
