using System.Runtime.CompilerServices;
using GearOpt.Core.Evaluation;
using GearOpt.Core.Search.Chains.Structure;

namespace GearOpt.Core.Search.Chains;

/// <summary>
/// Splits the cells of one separator, and bounds the tail of the chain for each by a search of the next block. That
/// search is as fine as the cell is small, and asks for the cells after it in its turn. One instance serves one thread.
/// </summary>
internal sealed class Tails
{
    /// <summary>
    /// A search is no coarser than the first, which could tell next to nothing, nor finer than the second.
    /// </summary>
    public const double Coarsest = 0.5, Finest = 1e-4;

    /// <summary>A wrong ratio gains about so many times the next block's stake, and this much at least.</summary>
    private const double PinnedRate = 1.3, LeastPinnedWeight = 0.13;

    /// <summary>Narrower than this, only rounding tells the halves apart.</summary>
    private const double LeastWidth = 1e-9;

    /// <summary>Where a slot can be 0, its widths are measured against this share of its extent at least.</summary>
    private const double FloorShare = 0.01;

    /// <summary>
    /// The arcs that a frontier keeps, and those once memory is short. With more, fewer searches within it have to
    /// begin again, but that gains little time and takes hundreds of megabytes.
    /// </summary>
    private const int MostArcs = 1024, FewArcs = 128;

    private readonly Memo _memo;
    private readonly int _index;
    private readonly Separator _separator;
    private readonly Effort _effort;
    private readonly BlockSearch _next;
    private readonly Propagator _propagator;
    private readonly double[] _floors;

    /// <summary>How each slot follows from an arc, for those of the tail that cells are split along.</summary>
    private readonly Link[] _traded;

    public Tails(Memo memo, int separator, Effort effort, BlockSearch next)
    {
        (_memo, _index, _effort, _next) = (memo, separator, effort, next);
        Chain chain = memo.Chain;
        _separator = chain.Separators[separator];
        _propagator = new Propagator(chain.AtSeparators[separator]!.Unranked());
        _floors = Array.ConvertAll(chain.Extents.Of(_separator), extent =>
            extent.Contains(0) && extent.Magnitude is > 0 and < Tolerances.Huge
                ? FloorShare * extent.Magnitude
                : double.Epsilon);
        _traded = Array.FindAll(
            chain.AtBlocks[separator].Links, link => link.IsDecisive && link.Place < _separator.Parts.Count);
    }

    /// <summary>Bounds a cell, and notes that it is settled unless the effort is spent first.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Settle(Cell cell)
    {
        if (cell.Box is not { } box || !_effort.TryStep())
            return;
        if (SizeOf(box, cell, ofHeadOnly: true).Size > Coarsest && _memo.HasRoomForCells(_index))
        {
            cell.IsSettled = true;
            return;
        }

        _next.BeginTail(box, cell.Frontier);
        bool isFound = _next.TryNext(Math.Clamp(cell.Size, Finest, Coarsest), out Arc best, out double least);
        if (isFound)
            Learn(cell, best);
        int kept = (int)Math.Ceiling(_memo.LeafScale * (_memo.HasRoomForArcs ? MostArcs : FewArcs));
        Frontier left = _next.EndTail(isFound ? (best, least) : null, kept, _traded);
        Bounds[]? narrowed = double.IsPositiveInfinity(least) ? null : Narrowed(box, left, least);
        _memo.CountArcs(cell.Take(left));
        cell.Shrink(narrowed, narrowed is null ? 0 : SizeOf(narrowed, cell).Size);
        cell.IsSettled = isFound;
    }

    /// <summary>Null if the cell cannot be split.</summary>
    public Cell[]? HalvesOf(Cell cell)
    {
        if (cell.Halves is { } halves)
            return halves;
        if (cell.Box is not { } box)
            return [];
        var (size, slot) = SizeOf(box, cell);
        if (size == 0 || !_memo.HasRoomForCells(_index))
        {
            cell.Shrink(box, size: 0);
            return null;
        }

        _memo.CountCells(_index, 2);
        double centre = Telling(box, cell, slot).Centre();
        Cell lower = Half(box[slot] with { High = centre });
        Cell upper = Half(box[slot] with { Low = Math.BitIncrement(centre) });
        halves = cell.Split([lower, upper]);
        foreach (Cell half in halves[0] == lower ? halves : [])
            _memo.CountArcs(half.Take(half.Box is null ? null : cell.Frontier));
        _memo.CountArcs(cell.Take(frontier: null));
        return halves;

        Cell Half(Bounds range)
        {
            Bounds[] half = [.. box];
            half[slot] = range;
            return double.IsPositiveInfinity(_propagator.Narrow(half, cutOff: null))
                ? new Cell(box: null, cell, size: 0)
                : new Cell(half, cell, SizeOf(half, cell).Size);
        }
    }

    private void Learn(Cell cell, Arc best)
    {
        cell.Stake = _next.Refiner.Blur.StakeOf(best.Branch.Piece);
        if (_traded.Length == 0)
            return;
        Bounds[] tail = Boxes.Empty(_separator.Width);
        _next.Include([best], _traded, tail);
        cell.BestTail = tail;
    }

    /// <summary>What is left of a box by the arcs that cover its tails, of which the best has this merit.</summary>
    private Bounds[]? Narrowed(Bounds[] box, Frontier frontier, double least)
    {
        Bounds[] narrowed = [.. box];
        foreach (Link link in _traded)
            narrowed[link.Place] = frontier.RestTraded[link.Place];
        if (_traded.Length > 0)
            _next.Include(frontier.Arcs.Select(entry => entry.Arc), _traded, narrowed);
        if (_separator.Lead >= 0)
            narrowed[_separator.Lead] = box[_separator.Lead].Within(Boxes.NoBetterThan(least, _memo.Chain.LeadsHigh));

        return Boxes.Intersect(narrowed, box) ? narrowed : null;
    }

    /// <summary>
    /// The part of a slot's range that is worth splitting. If only one end matters, that is the part in which a tail
    /// could be better than the one that gives the cell its bound.
    /// </summary>
    private Bounds Telling(Bounds[] box, Cell cell, int slot)
    {
        Bounds range = box[slot], best = cell.BestTail?[slot] ?? Bounds.Empty;
        return best.IsEmpty ? range : _separator.Senses[slot] switch
        {
            Senses.Low => range with { High = range.Clamp(best.Middle) },
            Senses.High => range with { Low = range.Clamp(best.Middle) },
            _ => range,
        };
    }

    /// <summary>The greatest blur that a slot's width causes, and that slot.</summary>
    private (double Size, int Slot) SizeOf(Bounds[] box, Cell cell, bool ofHeadOnly = false)
    {
        (double Size, int Slot) widest = (0, 0);
        for (int slot = 0; slot < _separator.Weights.Count; slot++)
        {
            double width = Telling(box, cell, slot).Excess(_floors[slot]);
            if (width <= LeastWidth || (ofHeadOnly && _separator.Parts[slot].Atoms[0].Block >= _index))
                continue;
            Weight weight = _separator.Weights[slot];
            double size = width * (weight.IsPinned
                ? Math.Clamp(PinnedRate * cell.Stake, LeastPinnedWeight, 1)
                : weight.At(_effort.Steepness));
            if (size > widest.Size)
                widest = (size, slot);
        }

        return widest;
    }
}
