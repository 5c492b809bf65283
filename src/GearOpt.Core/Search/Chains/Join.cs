using System.Runtime.CompilerServices;
using GearOpt.Core.Evaluation;
using GearOpt.Core.Search.Chains.Structure;
using GearOpt.Core.Search.Rankings;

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
    /// A point with loose bounds lies in many pieces and meets many cells, and that would multiply from block to block.
    /// So after it has been followed this often, it is followed once more for all of them.
    /// </summary>
    private const int MostFollowings = 3;

    /// <summary>A scout goes on from so many points of a block.</summary>
    private const int ScoutedPoints = 30;

    /// <summary>
    /// How many pieces a scout takes apart in the first, a middle and the last block, and how many points it takes from
    /// each: the best of each ratio. In the last block, few ratios are left.
    /// </summary>
    private static readonly (int Pieces, int Points) OfFirst = (1, 4), OfMiddle = (15, 4), OfLast = (30, 8);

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
        Descend(0, [], [searches[0].ArcOf(first)]);
        return !IsStopped;
    }

    /// <summary>Tries each point of a block after those chosen so far, best first.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Descend(int block, Bounds[] before, IEnumerable<Arc> arcs)
    {
        BlockSearch search = searches[block];
        HashSet<Branch> listed = [];
        Dictionary<double[], int> followings = new(KeyComparer.Instance);
        int followed = 0;
        int mostPieces = BreadthAt(block).Pieces;
        Predicate<Branch> isSkipped = branch =>
            !branch.IsChosen && (listed.Count >= mostPieces || listed.Contains(branch));

        // Refining the trees would use up a scout's time. That is cheap only in the last block.
        bool refines = !_isScout || designs.Best is null || block == searches.Length - 1;
        bool TryNext(out Arc arc, out double merit) => refines
            ? search.TryNext(_fineness, out arc, out merit, isSkipped)
            : search.TryNextKnown(out arc, out merit, isSkipped);

        search.Begin(before, arcs, _cutOff);
        while (!IsStopped && TryNext(out Arc arc, out double merit) && effort.TryStep())
        {
            if (!arc.Branch.IsChosen)
            {
                listed.Add(arc.Branch);
                if (Confined(block, before, arc.Branch) is { } piece)
                    TakeApart(block, piece, merit);
                continue;
            }

            double[] point = [.. arc.Branch.Piece.Coordinates.ToArray().Select(coordinate => coordinate.Low)];
            int times = followings.GetValueOrDefault(point);
            if (times > MostFollowings)
                continue;
            if (IsWorthOpening(arc.After))
            {
                search.OpenCell(arc);
                continue;
            }

            followings[point] = times + 1;
            foreach (Arc way in times < MostFollowings ? [arc] : AllArcsOf(block, before, point))
                Follow(block, way);
            if (_isScout && ++followed == ScoutedPoints)
                return;
        }
    }

    /// <summary>One arc that holds every design through a point, or none if there is no such design.</summary>
    private IEnumerable<Arc> AllArcsOf(int block, Bounds[] before, double[] point)
    {
        Branch whole = Branch.Chosen(Piece.Whole(_chain, _chain.Blocks[block]).At(point));
        return searches[block].Refiner.Bounded(Confined(block, before, whole) is { } piece ? [piece] : [])
            .Select(bounded => searches[block].ArcOf(Branch.Chosen(bounded)));
    }

    private (int Pieces, int Points) BreadthAt(int block) => !_isScout ? (int.MaxValue, int.MaxValue)
        : block == 0 ? OfFirst
        : block < searches.Length - 1 ? OfMiddle
        : OfLast;

    /// <summary>Counts a beginning that a cell has let pass.</summary>
    private bool IsWorthOpening(Cell cell) =>
        cell.Halves is not null || (!_isScout && ++cell.Passes > MostPasses && cell.Size > Tails.Finest);

    private void Follow(int block, Arc arc)
    {
        arc.Branch.Piece.PlaceIn(_cutOff.FirstPoint);
        if (searches[block].Narrowed(arc) is { } record)
        {
            int start = _chain.Separators[block].Width;
            Bounds[] after = record[start..(start + _chain.Separators[block + 1].Width)];
            if (_atSeparators[block + 1]!.Narrow(after, _cutOff) < double.PositiveInfinity)
                Descend(block + 1, after, ArcsFrom(block + 1, after, arc.After.Frontier));
        }

        Unchoose(block);
    }

    /// <summary>
    /// Arcs that cover every design which crosses a separator within a box and may enter: the best of the
    /// frontier there if the cut-off rules out its rest, and otherwise the roots. A scout does without that rest.
    /// </summary>
    private IEnumerable<Arc> ArcsFrom(int block, Bounds[] before, Frontier? frontier)
    {
        int lead = _chain.Separators[block].Lead;
        bool IsDeadFrom(double merit)
        {
            if (lead < 0 || double.IsPositiveInfinity(merit))
                return double.IsPositiveInfinity(merit);
            Bounds[] box = [.. before];
            box[lead] = box[lead].Within(Boxes.NoBetterThan(merit, _chain.LeadsHigh));
            return box[lead].IsEmpty || double.IsPositiveInfinity(_atSeparators[block]!.Narrow(box, _cutOff));
        }

        if (frontier is null || !(_isScout || IsDeadFrom(frontier.Rest)))
            return [searches[block].ArcOf(memo.Pieces[block])];
        int count = frontier.Arcs.Length;
        while (count > 1 && IsDeadFrom(frontier.Arcs[count / 2].Merit))
            count /= 2;
        return frontier.Arcs.Take(count).Select(entry => entry.Arc);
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
        while (points.Count < BreadthAt(block).Points && open.TryPop(out Piece? next))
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
