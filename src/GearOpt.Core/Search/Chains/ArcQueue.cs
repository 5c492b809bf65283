using System.Runtime.CompilerServices;
using GearOpt.Core.Evaluation;

namespace GearOpt.Core.Search.Chains;

/// <summary>A piece of a block, with a cell after it.</summary>
internal readonly record struct Arc(Branch Branch, Cell After);

/// <summary>
/// The arcs that wait, the best first. The heap holds only indices, since moving references is slow. The best arc
/// stays out of it, since it is mostly a part of the last one and is taken next.
/// </summary>
internal sealed class ArcQueue
{
    private const int None = -1;

    private readonly PriorityQueue<int, double> _heap = new();
    private readonly List<(Arc Arc, Bounds[]? Ports, Bounds[]? Box)> _arcs = [];
    private (int Index, double Merit) _best = (None, 0);
    private (Arc Arc, double Merit)[] _inherited = [];
    private int _taken;

    /// <summary>No arc that waits has a better merit.</summary>
    public double Floor
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => double.MinNative(AddedFloor, InheritedFloor);
    }

    public IEnumerable<Arc> All => _heap.UnorderedItems.Select(entry => entry.Element).Append(_best.Index)
        .Where(index => index != None).Select(index => _arcs[index].Arc)
        .Concat(_inherited.Skip(_taken).Select(entry => entry.Arc));

    private double AddedFloor
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => _best.Index != None ? _best.Merit
            : _heap.TryPeek(out _, out double merit) ? merit : double.PositiveInfinity;
    }

    private double InheritedFloor
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => _taken < _inherited.Length ? _inherited[_taken].Merit : double.PositiveInfinity;
    }

    /// <param name="inherited">Arcs to begin with, in order. Their merits may be out of date.</param>
    public void Reset((Arc Arc, double Merit)[] inherited)
    {
        _heap.Clear();
        _arcs.Clear();
        _best = (None, 0);
        (_inherited, _taken) = (inherited, 0);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(Arc arc, double merit)
    {
        (int Index, double Merit) entry = (_arcs.Count, merit);
        _arcs.Add((arc, arc.Branch.Ports, arc.After.Box));
        if (merit <= AddedFloor)
            (_best, entry) = (entry, _best);
        if (entry.Index != None)
            _heap.Enqueue(entry.Index, entry.Merit);
    }

    /// <param name="isStale">True if it is inherited, or its piece or its cell has changed since it was added.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TryTake(out Arc arc, out double merit, out bool isStale)
    {
        if (InheritedFloor < AddedFloor)
        {
            ((arc, merit), isStale) = (_inherited[_taken++], true);
            return true;
        }

        (int index, merit) = _best;
        (arc, isStale, _best) = (default, false, (None, 0));
        if (index == None && !_heap.TryDequeue(out index, out merit))
            return false;
        (arc, Bounds[]? ports, Bounds[]? box) = _arcs[index];
        isStale = ports != arc.Branch.Ports || box != arc.After.Box;
        return true;
    }
}
