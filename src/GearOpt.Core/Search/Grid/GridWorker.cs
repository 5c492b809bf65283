using GearOpt.Core.Problems;
using GearOpt.Core.Search.Grid.Enumeration;
using GearOpt.Core.Search.Grid.Pruning;

namespace GearOpt.Core.Search.Grid;

/// <param name="Pieces">
/// Into how many even pieces to cut what is left, so that the next round can be shared out.
/// </param>
/// <param name="DepthFirst">True when the search has no room for more open boxes.</param>
internal readonly record struct ItemTerms(TimeSpan Quota, int Pieces, bool DepthFirst)
{
    public static ItemTerms Read(BinaryReader reader) =>
        new(TimeSpan.FromTicks(reader.ReadInt64()), reader.ReadInt32(), reader.ReadBoolean());

    public void Write(BinaryWriter writer)
    {
        writer.Write(Quota.Ticks);
        writer.Write(Pieces);
        writer.Write(DepthFirst);
    }
}

/// <summary>Runs the items of a <see cref="GridSearch"/>.</summary>
internal sealed class GridWorker : IWorker
{
    /// <summary>In additions for one lane: about what it costs the runtime to compile the interval code.</summary>
    private const double SmallGrid = 2e8;

    /// <summary>The logarithm of the fewest points that are worth sharing between threads.</summary>
    private const double SmallestPiece = 16;

    private readonly Plan _plan;
    private readonly Enumerator _enumerator;
    private readonly double _leastLeafSize;
    private BranchAndBound? _pruner;

    private GridWorker(Plan plan, double leastLeafSize)
    {
        _plan = plan;
        _enumerator = new Enumerator(plan);
        _leastLeafSize = leastLeafSize;
    }

    /// <param name="leastLeafSize">
    /// A box is enumerated if that costs no more than bounding it this many times, at least. 0 bounds down to points.
    /// </param>
    /// <param name="compileAfter">
    /// About how many lanes a stage interprets before it is compiled; 0 compiles at once, and waits for it.
    /// </param>
    public static Func<IWorker> Factory(Problem problem, double leastLeafSize = 1, double compileAfter = 200_000)
    {
        var plan = new Lazy<Plan>(() => new(new GridModel(problem), [new Job(Box.Whole(problem))], compileAfter));
        return () => new GridWorker(plan.Value, leastLeafSize);
    }

    public byte[] Run(byte[] item, CancellationToken cancellation)
    {
        using BinaryReader reader = Bytes.Reader(item);
        ItemTerms terms = ItemTerms.Read(reader);
        var incumbents = new Incumbents(_plan.Model.Problem, reader);
        List<Box> boxes = reader.ReadList(Box.Read);
        var deadline = new Deadline(terms.Quota, cancellation);
        if (_pruner is null && WouldPrune())
            _pruner = new BranchAndBound(_plan, _enumerator, _leastLeafSize);
        List<Box> left = _pruner?.Run(boxes, incumbents, deadline, terms.DepthFirst)
            ?? Evened(Enumerate(boxes, incumbents, deadline), terms.Pieces);
        return Bytes.From(writer =>
        {
            incumbents.WriteFinds(writer);
            writer.WriteList(left, box => box.Write(writer));
        });
    }

    /// <summary>A grid that seems small is enumerated, until it proves far dearer than it seemed.</summary>
    private bool WouldPrune() =>
        _plan.Model.Problem.Search.Prune && Math.Max(_plan.Price, _enumerator.Work / 2) >= _leastLeafSize * SmallGrid;

    private List<Box> Enumerate(List<Box> boxes, Incumbents incumbents, Deadline deadline)
    {
        List<Box> left = [];
        int next = 0;
        while (next < boxes.Count && left.Count == 0 && (next == 0 || !(deadline.HasPassed || incumbents.IsFull)))
            left.AddRange(_enumerator.Run(boxes[next++], incumbents, deadline));
        return [.. left, .. boxes.Skip(next)];
    }

    /// <summary>Halves the outermost loop of each box that holds more than its share of the points.</summary>
    private List<Box> Evened(List<Box> boxes, int pieces)
    {
        double largest = boxes.Select(box => box.Size()).DefaultIfEmpty().Max();
        double total = largest + Math.Log2(boxes.Sum(box => Math.Pow(2, box.Size() - largest)));
        // The small addition keeps a box of just its share from being halved for a rounding error.
        double share = Math.Max(SmallestPiece, total - Math.Log2(pieces) + 1e-6);
        for (int i = 0; i < boxes.Count && boxes.Count < Backlog.BoxesPerItem(_plan.Model.Problem); i++)
        {
            for (Box box; (box = boxes[i]).Size() > share;)
            {
                int variable = Array.Find(_plan.Order, variable => box.Count(variable) > 1);
                boxes[i] = box.With(variable, box.First[variable], box.Middle(variable));
                boxes.Add(box.With(variable, box.Middle(variable) + 1, box.Last[variable]));
            }
        }

        return boxes;
    }
}
