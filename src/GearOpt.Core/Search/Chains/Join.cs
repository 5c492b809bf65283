using System.Runtime.CompilerServices;
using GearOpt.Core.Evaluation;
using GearOpt.Core.Search.Chains.Structure;

namespace GearOpt.Core.Search.Chains;

/// <summary>
/// Puts points of the blocks together, depth first along the chain, and evaluates the whole designs. The blocks behind
/// it are known exactly, and the cells bound those ahead. One instance serves one thread.
/// </summary>
internal sealed class Join(Memo memo, BlockSearch[] searches, Effort effort, WholeDesigns designs)
{
    /// <summary>
    /// A cell that has let so many beginnings pass is split, since that costs less than following them.
    /// </summary>
    private const int MostPasses = 2;

    /// <summary>
    /// In each block, a scout takes the best point of so many pieces, and goes on from so many of those.
    /// </summary>
    private const int ScoutedPieces = 10, ScoutedPoints = 4;

    private readonly Chain _chain = memo.Chain;
    private readonly Propagator?[] _atSeparators =
        Array.ConvertAll(memo.Chain.AtSeparators, junction => junction is null ? null : new Propagator(junction));

    private CutOff _cutOff = null!;
    private double _fineness;
    private bool _isScout;

    private bool IsStopped => effort.IsSpent || designs.IsFull;

    /// <summary>
    /// Evaluates every design through a point of the first block that may enter. Returns false if it was stopped.
    /// </summary>
    public bool Exhaust(Piece point, CutOff cutOff, double fineness) =>
        Run(Branch.Chosen(point), cutOff, fineness, isScout: false);

    /// <summary>Follows only a few ways from a piece of the first block. That proves nothing.</summary>
    public void Scout(Piece piece, CutOff cutOff, double fineness) =>
        Run(new Branch(piece, haziness: default), cutOff, fineness, isScout: true);

    private bool Run(Branch first, CutOff cutOff, double fineness, bool isScout)
    {
        (_cutOff, _fineness, _isScout) = (cutOff, fineness, isScout);
        Descend(0, [], first);
        return !IsStopped;
    }

    /// <summary>Tries each point of a block after those chosen so far, best first.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Descend(int block, Bounds[] before, Branch pieces)
    {
        BlockSearch search = searches[block];
        HashSet<Branch> listed = [];
        int followed = 0;
        Predicate<Branch> isSkipped = branch =>
            !branch.IsChosen && (listed.Contains(branch) || (_isScout && listed.Count >= ScoutedPieces));

        search.Begin(before, pieces, _cutOff);
        while (!IsStopped && search.TryNext(_fineness, out Arc arc, out double merit, isSkipped) && effort.TryStep())
        {
            if (!arc.Branch.IsChosen)
            {
                listed.Add(arc.Branch);
                if (Confined(block, before, arc.Branch) is { } piece)
                    TakeApart(block, piece, merit);
            }
            else if (!_isScout && ++arc.After.Passes > MostPasses && arc.After.Size > Tails.Finest)
            {
                search.OpenCell(arc);
            }
            else
            {
                Follow(block, arc);
                if (_isScout && ++followed == ScoutedPoints)
                    return;
            }
        }
    }

    private void Follow(int block, Arc arc)
    {
        arc.Branch.Piece.PlaceIn(_cutOff.FirstPoint);
        if (searches[block].Narrowed(arc) is { } record)
        {
            int start = _chain.Separators[block].Width;
            Bounds[] after = record[start..(start + _chain.Separators[block + 1].Width)];
            if (_atSeparators[block + 1]!.Narrow(after, _cutOff) < double.PositiveInfinity)
                Descend(block + 1, after, memo.Pieces[block + 1]);
        }

        Unchoose(block);
    }

    /// <summary>
    /// Ties are settled by the points that are chosen so far, and by the first point of each other block.
    /// </summary>
    private void Unchoose(int block)
    {
        foreach (int variable in _chain.Blocks[block].Variables)
            _cutOff.FirstPoint[variable] = 0;
    }

    /// <summary>A copy of a branch's piece for the imports at hand, or null if it has none of them.</summary>
    private Piece? Confined(int block, Bounds[] before, Branch branch)
    {
        Piece piece = branch.Piece.Copy();
        foreach (var (import, node) in _chain.Blocks[block].Imports.Index())
        {
            if (_chain.Separators[block].SlotOfImport(block, node) is >= 0 and var slot)
                piece.Imports[import] = piece.Imports[import].Within(before[slot]);
        }

        return branch.Ports is { } ports && Boxes.Intersect(piece.Ports, ports) ? piece : null;
    }

    /// <summary>Lists a piece's points. They wait for their turn, or in the last block end a design.</summary>
    /// <param name="merit">That of its best arc.</param>
    private void TakeApart(int block, Piece piece, double merit)
    {
        BlockSearch search = searches[block];
        search.Shave(piece, merit, _fineness);
        List<Piece> points = [];
        Stack<Piece> open = new([piece]);
        while (!(_isScout && points.Count > 0) && open.TryPop(out Piece? next))
        {
            if (next.IsPoint)
                points.Add(next);
            else if (effort.TryStep() && search.HasArc(next.Ports, _fineness))
                Enumerable.Reverse(search.Refiner.TakeApart(next, onlyBest: _isScout)).ToList().ForEach(open.Push);
            if (points.Count >= BatchEvaluator.Capacity && !Pass(block, points))
                return;
        }

        Pass(block, points);
    }

    /// <summary>Hands points on, and empties their list. Returns false if the join is stopped.</summary>
    private bool Pass(int block, List<Piece> points)
    {
        if (block < searches.Length - 1)
        {
            searches[block].Refiner.Bounded(points).ForEach(point => searches[block].Offer(Branch.Chosen(point)));
        }
        else
        {
            foreach (Piece point in points)
            {
                point.PlaceIn(_cutOff.FirstPoint);
                designs.Add(_cutOff.FirstPoint);
            }

            Unchoose(block);
            designs.Flush();
        }

        points.Clear();
        return !IsStopped;
    }
}
