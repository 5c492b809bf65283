using System.Numerics;
using GearOpt.Core.Evaluation;
using GearOpt.Core.Formulas;

namespace GearOpt.Core.Search.Grid.Enumeration;

/// <summary>
/// Chooses how the loops nest. What a loop costs depends only on the set of loops outside it, so the cheapest nesting
/// is a shortest path through the sets of variables. With many variables only the cheapest sets of each size are
/// followed.
/// </summary>
internal sealed class LoopOrder
{
    /// <summary>In additions for each lane: spreading the outer values, and gathering the survivors.</summary>
    private const double LoopCost = 8;

    /// <summary>A set of variables is the bits of one number.</summary>
    private const int MostVariables = 62;

    /// <summary>Fewer points are not worth ordering, since they take under a millisecond anyhow.</summary>
    private const double FewestPoints = 1 << 16;

    /// <summary>Pricing the tests takes their number times the nodes in steps. This many take under a second.</summary>
    private const long MostPricing = 20_000_000;

    /// <summary>A test that passes more than this share of the points does not shape the nesting.</summary>
    private const double NearlyAll = 0.995;

    /// <summary>Up to this many variables, the widest beam takes only milliseconds.</summary>
    private const int FewVariables = 12, WidestBeam = 256;

    /// <summary>With more, the beam narrows so that about this many nestings are priced in all.</summary>
    private const int MostNests = 4000;

    private readonly Box _box;
    private readonly Sample _sample;
    private readonly int[] _free;

    /// <summary>The cost of all nodes, by the set of free variables that they read.</summary>
    private readonly (ulong Reads, int Cost)[] _work;

    /// <summary>
    /// For each free variable, the tests that read it, with the cost of their part that does: the best bargain first.
    /// </summary>
    private readonly Filter[][] _tests;

    private LoopOrder(GridModel model, Box box, Sample sample, int[] free)
    {
        _box = box;
        _sample = sample;
        _free = free;
        Graph graph = model.Graph;
        ulong[] reads = new ulong[graph.Count];
        for (int bit = 0; bit < free.Length; bit++)
            reads[model.Variables[free[bit]]] = 1UL << bit;
        for (int node = 0; node < graph.Count; node++)
        {
            foreach (int operand in graph[node].Operands)
                reads[node] |= reads[operand];
        }

        (ulong Reads, int Cost)[] WorkOf(IEnumerable<int> roots)
        {
            var costs = new Dictionary<ulong, int>();
            foreach (int node in graph.Needs(roots))
                costs[reads[node]] = costs.GetValueOrDefault(reads[node]) + Operations.CostOf(graph[node].Operation);
            return [.. costs.Select(group => (group.Key, group.Value))];
        }

        _work = WorkOf([.. model.Tests, .. model.Costs]);
        (ulong Reads, int Cost)[][] byTest = Array.ConvertAll(model.Tests, test => WorkOf([test]));
        _tests = new Filter[free.Length][];
        for (int bit = 0; bit < free.Length; bit++)
        {
            List<Filter> tests = [];
            for (int test = 0; test < byTest.Length; test++)
            {
                ulong read = reads[model.Tests[test]];
                if (Holds(read, bit) && sample.Rate(sample.Everything, test) is < NearlyAll and var rate)
                    tests.Add(new Filter(test, read, CostAt(byTest[test], ulong.MaxValue, bit), rate));
            }

            tests.Sort((a, b) => a.CostPerRejection.CompareTo(b.CostPerRejection));
            _tests[bit] = [.. tests];
        }
    }

    /// <summary>The variables, the outermost first.</summary>
    /// <param name="points">In all the boxes like this one that will be enumerated.</param>
    public static int[] Choose(GridModel model, Box box, Sample sample, double points)
    {
        int[] all = [.. Enumerable.Range(0, model.Variables.Length)];
        int[] free = Array.FindAll(all, variable => box.Count(variable) > 1);
        bool worthIt = points > FewestPoints
            && free.Length <= MostVariables
            && (long)model.Tests.Length * model.Graph.Count < MostPricing;
        return [.. all.Except(free), .. worthIt ? new LoopOrder(model, box, sample, free).Cheapest() : free];
    }

    private static bool Holds(ulong set, int bit) => (set >> bit & 1) == 1;

    /// <summary>
    /// The cost of the work that becomes possible when one variable's loop opens as the last of these.
    /// </summary>
    private static int CostAt((ulong Reads, int Cost)[] work, ulong loops, int bit)
    {
        int sum = 0;
        foreach (var (reads, cost) in work)
            sum += (reads & ~loops) == 0 && Holds(reads, bit) ? cost : 0;
        return sum;
    }

    private int[] Cheapest()
    {
        int width = _free.Length <= FewVariables ? WidestBeam : Math.Max(1, MostNests / (_free.Length * _free.Length));
        List<Nest> nests = [new Nest(0, [], 1, _sample.Everything, 0)];
        for (int depth = 0; depth < _free.Length; depth++)
        {
            var next = new Dictionary<ulong, Nest>();
            foreach (Nest outer in nests)
            {
                for (ulong open = ~outer.Loops & ((1UL << _free.Length) - 1); open != 0; open &= open - 1)
                {
                    int bit = BitOperations.TrailingZeroCount(open);
                    Nest? rival = next.GetValueOrDefault(outer.Loops | 1UL << bit);
                    Nest inner = Inside(outer, bit, rival?.Survivors);
                    if (rival is null || inner.Cost < rival.Cost)
                        next[inner.Loops] = inner;
                }
            }

            nests = [.. next.Values.OrderBy(nest => nest.Survivors.Share).ThenBy(nest => nest.Cost).Take(width)];
        }

        return nests[0].Order;
    }

    /// <summary>Opens one more loop inside a nest.</summary>
    /// <param name="outer">The nest.</param>
    /// <param name="bit">The new loop's variable.</param>
    /// <param name="known">The survivors of the same set of loops, if another order has found them already.</param>
    private Nest Inside(Nest outer, int bit, Survivors? known)
    {
        ulong loops = outer.Loops | 1UL << bit;
        Survivors survivors = known ?? outer.Survivors;
        double workLeft = CostAt(_work, loops, bit);
        double costPerLane = LoopCost;
        double alive = 1;
        foreach (var (test, reads, cost, rate) in _tests[bit])
        {
            if ((reads & ~loops) != 0)
                continue;
            survivors = known ?? _sample.After(survivors, test);
            double spent = Math.Min(workLeft, cost);
            costPerLane += alive * spent;
            workLeft -= spent;
            alive *= rate;
        }

        double passing = Math.Min(1, survivors.Share / outer.Survivors.Share);
        bool isInnermost = outer.Order.Length + 1 == _free.Length;
        costPerLane += passing * (workLeft + (isInnermost ? 0 : LoopCost));

        double points = Plan.Times(outer.Points, _box.Count(_free[bit]));
        double lanes = points * outer.Survivors.Share;
        return new Nest(loops, [.. outer.Order, _free[bit]], points, survivors, outer.Cost + lanes * costPerLane);
    }

    /// <summary>A test, the variables that it reads, its cost in one loop, and the share of points that pass.</summary>
    private readonly record struct Filter(int Test, ulong Reads, int Cost, double Rate)
    {
        public double CostPerRejection => Cost / (1 - Rate);
    }

    private sealed record Nest(ulong Loops, int[] Order, double Points, Survivors Survivors, double Cost);
}
