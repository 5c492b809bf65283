using System.Runtime.CompilerServices;
using GearOpt.Core.Evaluation;
using GearOpt.Core.Search.Chains.Structure;

namespace GearOpt.Core.Search.Chains;

/// <summary>
/// Best-first search of one block's arcs, given what crosses the separator before it. It descends the tree of pieces
/// and the tree of cells at once, and refines either only where the best arc is too blurred. Every design that it has not
/// handed out is in an arc that waits, or in the rest of an inherited frontier. One instance serves one thread.
/// </summary>
internal sealed class BlockSearch
{
    /// <summary>A piece's blur counts this much against the size of a cell.</summary>
    public const double PieceWeight = 1.2;

    /// <summary>
    /// A finer cell serves every piece, and a sifting only one. So before a leaf is refined, its cell is split until it
    /// blurs no more than this share of what the leaf does.
    /// </summary>
    private const double LeafBias = 0.3;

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
    private Frontier? _inherited;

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

    /// <summary>The least merit of the arcs that an inherited frontier has left out.</summary>
    private double Rest => _inherited?.Rest ?? double.PositiveInfinity;

    /// <summary>
    /// The blur to which pieces are refined for a fineness. It stays clear of the rounding of a blur.
    /// </summary>
    public static double ForPieces(double fineness) => 0.999 * fineness / PieceWeight;

    /// <summary>Begins a search in which an arc's merit is that of its whole designs.</summary>
    public void Begin(Bounds[] before, IEnumerable<Arc> arcs, CutOff cutOff)
    {
        Reset(before, cutOff, inherited: null);
        foreach (Arc arc in arcs)
            Offer(arc);
    }

    /// <summary>Begins one in which it is what this block and those after it add to the leading aggregate.</summary>
    /// <param name="inherited">That of a cell which holds this box.</param>
    public void BeginTail(Bounds[] before, Frontier? inherited)
    {
        Reset(before, cutOff: null, inherited);
        if (inherited is null)
            Offer(_memo.Pieces[_block]);
    }

    /// <summary>Ends a search of tails, and returns what it has left.</summary>
    /// <param name="found">The arc that it has handed out, with its merit.</param>
    /// <param name="traded">How each traded slot before the block follows from an arc.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Frontier EndTail((Arc, double)? found, int mostArcs, Link[] traded)
    {
        List<(Arc, double)> best = found is { } first ? [first] : [];
        while (best.Count < mostArcs && _open.Floor < Rest && _open.TryTake(out Arc arc, out double merit, out _))
            best.Add((arc, merit));
        Bounds[] hull = traded.Length == 0 ? [] : [.. _inherited?.RestTraded ?? Boxes.Empty(_before.Length)];
        if (traded.Length > 0)
            Include(_open.All, traded, hull);
        return new Frontier([.. best], Math.Min(_open.Floor, Rest), hull);
    }

    /// <summary>A piece with every cell.</summary>
    public Arc ArcOf(Branch branch) => new(branch, _memo.Cells[_block + 1]);

    public void Offer(Branch branch) => Offer(ArcOf(branch));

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
            bool isPiecesTurn = branch.Parts is not null
                ? ofPiece >= ofCell
                : cell.IsSettled && ofCell <= Math.Max(fineness, LeafBias * ofPiece);
            if (ofPiece > fineness && isPiecesTurn)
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
        (arc, merit) = (default, Math.Min(_open.Floor, Rest));
        return false;
    }

    /// <summary>Hands out the best arc as the trees now are, and refines nothing.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool TryNextKnown(out Arc arc, out double merit, Predicate<Branch> isSkipped)
    {
        while (TakeBest(out arc, out merit))
        {
            var (branch, cell) = arc;
            if (isSkipped(branch))
                continue;
            if (branch.Parts is { } parts && (cell.Halves is null || Refiner.Blur.Of(branch.Haziness) >= cell.Size))
                Offer(parts, cell);
            else if (cell.Halves is not null)
                OpenCell(arc);
            else
                return true;
        }

        return false;
    }

    /// <summary>Puts an arc back with each half of its cell, or as it is if that cannot be split.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void OpenCell(Arc arc)
    {
        foreach (Cell half in _tails?.HalvesOf(arc.After) ?? [arc.After])
            Offer(arc with { After = half });
    }

    /// <inheritdoc cref="Shaving.Shave"/>
    public void Shave(Piece piece, double merit, double fineness)
    {
        if (_memo.Chain.Blocks[_block].Lead is >= 0 and var lead && _cutOff is not null)
            new Shaving(_memo.Chain, _cutOff, piece, lead, () => HasArc(piece.Ports, fineness)).Shave(merit, fineness);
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

    private void Reset(Bounds[] before, CutOff? cutOff, Frontier? inherited)
    {
        (_before, _cutOff, _inherited) = (before, cutOff, inherited);
        _claimed.Clear();
        _open.Reset(inherited?.Arcs ?? []);
    }

    /// <summary>Once the rest of the frontier may hold the best arc, the search begins again from the roots.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool HasNext()
    {
        if (_open.Floor > Rest || double.IsPositiveInfinity(_open.Floor))
            Resume();
        if (_open.Floor > Rest)
            BeginTail(_before, inherited: null);
        return _open.Floor < double.PositiveInfinity;
    }

    /// <summary>Trees shrink and the cut-off falls while an arc waits, so its merit is found again.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool TakeBest(out Arc arc, out double merit)
    {
        while (HasNext() && _open.TryTake(out arc, out double old, out bool isStale))
        {
            merit = isStale || _cutOff?.MayExclude(old) == true ? MeritOf(arc) : old;
            if (merit < double.PositiveInfinity && (merit <= old || merit <= Math.Min(_open.Floor, Rest)))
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

        Offer(parts, arc.After);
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
                long[]? listed = branch.Piece.Listed;
                List<Piece> left = Refiner.Refine(branch.Piece.Copy(), fineness);
                branch.Replace(left, Refiner.Blur.HazinessOf);
                int points = left.Sum(piece => piece.Listed == listed ? 0 : piece.Listed?.Length ?? 0);
                _memo.CountPieces(_block, (branch.Parts?.Length ?? 0) + points / Memo.PointsPerPiece);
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
    private void Offer(Branch[] parts, Cell after)
    {
        foreach (Branch part in parts)
            Offer(new Arc(part, after));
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
