using System.Runtime.CompilerServices;
using GearOpt.Core.Evaluation;
using GearOpt.Core.Search.Chains.Structure;

namespace GearOpt.Core.Search.Chains;

/// <summary>
/// Best-first search of one block's arcs, given what crosses the separator before it. It descends the tree of pieces
/// and the tree of cells at once, and refines either only where the best arc is too blurred. The arcs that wait always
/// cover every design that it has not handed out. One instance serves one thread.
/// </summary>
internal sealed class BlockSearch
{
    /// <summary>A piece's blur counts this much against the size of a cell.</summary>
    public const double PieceWeight = 1.2;

    /// <summary>The bisections that look for the worst value of the leading term that has an arc.</summary>
    private const int ShavingSteps = 6;

    /// <summary>That value is mostly near the best, so the first bisections cut no further from it than this.</summary>
    private const double NearBest = 1.2;

    /// <summary>Just past the rounding of a cost.</summary>
    private const double Hair = 1e-10;

    private readonly Memo _memo;
    private readonly Effort _effort;
    private readonly int _block;
    private readonly Propagator _propagator, _unranked;
    private readonly Tails? _tails;
    private readonly Lazy<Refiner> _refiner;
    private readonly Link? _lead;
    private readonly bool _leadsHigh;
    private readonly ArcQueue _open = new();
    private readonly List<(Arc, double)> _claimed = [];
    private Bounds[] _before = [];
    private CutOff? _cutOff;

    /// <param name="next">The search of the next block, if there is one.</param>
    public BlockSearch(Memo memo, int block, Effort effort, BlockSearch? next)
    {
        (_memo, _block, _effort) = (memo, block, effort);
        Chain chain = memo.Chain;
        Junction junction = chain.AtBlocks[block];
        _propagator = new Propagator(junction);
        _unranked = new Propagator(junction.Unranked());
        _tails = next is null ? null : new Tails(memo, block + 1, effort, next);
        _refiner = new(() => new Refiner(memo, block, effort), isThreadSafe: false);
        _lead = junction.Links.Cast<Link?>().FirstOrDefault(link => link?.Place == chain.Separators[block].Lead);
        _leadsHigh = chain.LeadsHigh;
    }

    public Refiner Refiner => _refiner.Value;

    public IEnumerable<Arc> Waiting => _open.All;

    /// <summary>
    /// The blur to which pieces are refined for a fineness. It stays clear of the rounding of a blur.
    /// </summary>
    public static double ForPieces(double fineness) => 0.999 * fineness / PieceWeight;

    /// <param name="cutOff">
    /// With one, an arc's merit is that of its whole designs. Without, it is what this block and those after it add to
    /// the leading aggregate.
    /// </param>
    public void Begin(Bounds[] before, Branch pieces, CutOff? cutOff)
    {
        (_before, _cutOff) = (before, cutOff);
        _claimed.Clear();
        _open.Clear();
        Offer(pieces);
    }

    public void Offer(Branch branch) => Offer(new Arc(branch, _memo.Cells[_block + 1]));

    /// <summary>
    /// Hands out the best arc once it is fine. Returns false if none is left, or the effort is spent.
    /// </summary>
    /// <param name="isSkipped">True for pieces that are no longer wanted.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool TryNext(double fineness, out Arc arc, out double merit, Predicate<Branch>? isSkipped = null)
    {
        Blur blur = Refiner.Blur;
        while (!_effort.IsSpent && TakeBest(out arc, out merit))
        {
            if (isSkipped?.Invoke(arc.Branch) == true)
                continue;
            var (branch, cell) = arc;
            bool mayRefine = branch.Parts is not null || _memo.HasRoomForPieces(_block);
            double ofPiece = mayRefine ? PieceWeight * blur.Of(branch.Haziness) : 0;
            double ofCell = cell.Halves is not null || _memo.HasRoomForCells(_block + 1) ? cell.Size : 0;
            // A cell's own bound may rule the arc out, and spare the piece a sifting.
            if (ofPiece > fineness && ofPiece >= ofCell && (branch.Parts is not null || cell.IsSettled))
                Open(arc, merit, ForPieces(fineness));
            else if (!cell.IsSettled)
                Settle(arc);
            else if (ofCell > fineness)
                OpenCell(arc);
            else if (_claimed.Count == 0)
                return true;
            else
                Wait(arc, merit);
        }

        Resume();
        (arc, merit) = (default, _open.Floor);
        return false;
    }

    /// <summary>Puts an arc back with each half of its cell, or as it is if that cannot be split.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void OpenCell(Arc arc)
    {
        foreach (Cell half in _tails?.HalvesOf(arc.After) ?? [arc.After])
            Offer(arc with { After = half });
    }

    /// <summary>
    /// Cuts off the worst values of a piece's leading term, with which it has no arc under the cut-off.
    /// </summary>
    /// <param name="merit">That of its best arc.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Shave(Piece piece, double merit, double fineness)
    {
        int lead = _memo.Chain.Blocks[_block].Lead;
        if (lead < 0 || _cutOff is null)
            return;
        Bounds Turned(Bounds bounds) => _leadsHigh ? -bounds : bounds;
        Bounds whole = Turned(piece.Terms[lead]), doubtful = whole;
        bool IsDeadFrom(double value)
        {
            piece.Terms[lead] = Turned(whole with { Low = value });
            return !HasArc(piece.Ports, fineness);
        }

        // Where the term adds to a plain cost, the room under the cut-off is the answer.
        double guess = whole.Clamp(whole.Low + (_cutOff.Merit - merit) + Hair * Math.Abs(_cutOff.Merit));
        if (!_memo.Chain.Problem.IsFront && guess < whole.High && IsDeadFrom(guess))
            doubtful = new Bounds(_cutOff.HasKeys ? whole.Low : guess, guess);
        else if (!IsDeadFrom(whole.High))
            doubtful = whole.High;
        for (int step = 0; step < ShavingSteps && doubtful.Spread() > fineness; step++)
        {
            double cut = doubtful.Centre();
            if (step < 2 && doubtful.Low > 0)
                cut = Math.Min(cut, NearBest * doubtful.Low);
            doubtful = IsDeadFrom(cut) ? doubtful with { High = cut } : doubtful with { Low = cut };
        }

        piece.Terms[lead] = Turned(whole with { High = doubtful.High });
    }

    /// <summary>
    /// What an arc leaves of the record of this block: the box before it, the cell and the ports. Null if nothing.
    /// </summary>
    public Bounds[]? Narrowed(Arc arc)
    {
        if (arc is not { Branch.Ports: { } ports, After.Box: { } after })
            return null;
        Bounds[] record = [.. _before, .. after, .. ports];
        return double.IsPositiveInfinity(_propagator.Narrow(record, _cutOff)) ? null : record;
    }

    /// <summary>Grows the hull of some slots before the block to what these arcs give them.</summary>
    public void Include(IEnumerable<Arc> arcs, Link[] links, Span<Bounds> hull)
    {
        foreach (Arc arc in arcs)
        {
            if (arc is not { Branch.Ports: { } ports, After.Box: { } after })
                continue;
            var record = new Record(_before, after, ports);
            foreach (Link link in links)
                hull[link.Place] = hull[link.Place].Hull(record[link.Recipe]);
        }
    }

    /// <summary>True if these ports have an arc with some cell, as the cells now are.</summary>
    public bool HasArc(ReadOnlySpan<Bounds> ports, double fineness) => HasArc(ports, fineness, _memo.Cells[_block + 1]);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool HasArc(ReadOnlySpan<Bounds> ports, double fineness, Cell cell) =>
        cell.Box is { } after
        && _propagator.MeritOf(new Record(_before, after, ports), _cutOff) < double.PositiveInfinity
        && (cell.Size <= fineness || cell.Halves is not [var lower, var upper]
            || HasArc(ports, fineness, lower) || HasArc(ports, fineness, upper));

    /// <summary>Trees shrink and the cut-off falls while an arc waits, so its merit is found again.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool TakeBest(out Arc arc, out double merit)
    {
        while ((_open.Floor < double.PositiveInfinity || Resume())
            && _open.TryTake(out arc, out double old, out bool hasShrunk))
        {
            merit = hasShrunk || _cutOff is not null ? MeritOf(arc) : old;
            if (merit < double.PositiveInfinity && (merit <= old || merit <= _open.Floor))
                return true;
            if (merit < double.PositiveInfinity)
                _open.Add(arc, merit);
        }

        (arc, merit) = (default, double.PositiveInfinity);
        return false;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Open(Arc arc, double merit, double fineness)
    {
        Branch branch = arc.Branch;
        if (branch.Parts is null && !TryRefine(branch, fineness))
        {
            // Another thread is at it, and meanwhile the next arcs are likely to need work too.
            _claimed.Add((arc, merit));
            return;
        }

        if (branch.Parts is not { } parts)
        {
            Offer(arc);
            return;
        }

        foreach (Branch part in parts)
            Offer(arc with { Branch = part });
        Resume();
    }

    private bool TryRefine(Branch branch, double fineness)
    {
        if (!branch.TryClaim())
            return false;
        try
        {
            // Another thread may have done it just now.
            bool isDue = branch is { Parts: null, Ports: not null } && Refiner.Blur.Of(branch.Haziness) > fineness;
            if (isDue && _effort.TryStep())
            {
                branch.Replace(Refiner.Refine(branch.Piece.Copy(), fineness), Refiner.Blur.HazinessOf);
                _memo.CountPieces(_block, branch.Parts?.Length ?? 0);
            }
        }
        finally
        {
            branch.Release();
        }

        return true;
    }

    private void Settle(Arc arc)
    {
        _tails!.Settle(arc.After);
        Offer(arc);
    }

    /// <summary>A fine arc is not the best while better ones are claimed by another thread.</summary>
    private void Wait(Arc arc, double merit)
    {
        _open.Add(arc, merit);
        Resume();
        Thread.Yield();
    }

    private bool Resume()
    {
        if (_claimed.Count == 0)
            return false;
        foreach (var (arc, merit) in _claimed)
            _open.Add(arc, merit);
        _claimed.Clear();
        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Offer(Arc arc)
    {
        if (MeritOf(arc) is < double.PositiveInfinity and var merit)
            _open.Add(arc, merit);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double MeritOf(Arc arc)
    {
        if (arc is not { Branch.Ports: { } ports, After.Box: { } after })
            return double.PositiveInfinity;
        var record = new Record(_before, after, ports);
        if (_cutOff is not null)
            return _propagator.MeritOf(record, _cutOff);
        if (double.IsPositiveInfinity(_unranked.MeritOf(record, cutOff: null)))
            return double.PositiveInfinity;
        if (_lead is not { } lead)
            return 0;
        return record[lead.Recipe].Best(_leadsHigh);
    }
}
