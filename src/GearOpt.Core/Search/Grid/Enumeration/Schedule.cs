using GearOpt.Core.Evaluation;
using GearOpt.Core.Formulas;

namespace GearOpt.Core.Search.Grid.Enumeration;

/// <summary>One stage, before it is given its columns.</summary>
/// <param name="Variable">The loop that it opens, or -1.</param>
/// <param name="Share">The share of the points of the open loops that is thought to reach it.</param>
/// <param name="Rows">How many that is in the planned box.</param>
internal sealed record StageDraft(int Variable, double Share, double Rows)
{
    public List<int> Tests { get; } = [];

    public List<int> Nodes { get; } = [];
}

/// <summary>
/// Puts the tests and the nodes of nested loops into stages: cheap, selective tests first, and each node where the
/// fewest rows pay for it.
/// </summary>
internal sealed class Schedule
{
    /// <summary>The share of rows that the cut-off is taken to pass; it is not known before the search.</summary>
    private const double CutOffRate = 0.4;

    /// <summary>
    /// More tests than this in one loop are taken as written, since ordering them takes quadratic time.
    /// </summary>
    private const int MostOrdered = 128;

    /// <summary>In one loop. Each cut has buffers of its own.</summary>
    private const int MostCuts = 4;

    /// <summary>Columns in all buffers together. More would not fit in the memory, even at their shortest.</summary>
    private const int MostCarried = 300_000;

    /// <summary>
    /// In additions for one lane: what a cut costs in itself, and for each column that a survivor carries.
    /// </summary>
    private const double CutCost = 4, CarryingCost = 14;

    /// <summary>With fewer survivors the pass rates are too rough, and a fresh sample is drawn under them.</summary>
    private const int FewSurvivors = 200;

    /// <summary>
    /// Fresh samples pay only in a box of a million points, whose logarithm this is, and with few loops.
    /// </summary>
    private const int SmallestResampled = 20, MostResampled = 64;

    /// <summary>
    /// A test that passes more than this share may wait for a loop that has this many times fewer rows.
    /// </summary>
    private const double NearlyAll = 0.98, FarFewer = 8;

    /// <summary>Keeps the cost for each rejection finite for a test that rejects nothing.</summary>
    private const double LeastRejected = 0.001;

    /// <summary>Rows further in are a rougher guess, so they must be this many times fewer to attract a node.</summary>
    private const double Doubt = 2;

    /// <summary>Stands for the test of the cut-off among the indices of the model's tests.</summary>
    private const int CutOffTest = -1;

    private readonly GridModel _model;
    private readonly Graph _graph;
    private readonly Sample _sample;
    private readonly List<StageDraft> _stages = [];

    /// <summary>For each node, how many loops must be open for it.</summary>
    private readonly int[] _depth;

    /// <summary>For each node, whether a test that is placed already needs it.</summary>
    private readonly bool[] _computed;

    /// <summary>For each loop whose tests are placed, the rows that pass them.</summary>
    private readonly List<double> _rowsLeaving = [];

    /// <summary>The latest sample, and its points that pass the tests placed so far.</summary>
    private Sample _current;
    private Survivors _survivors;
    private double _withinCutOff = 1;

    private Schedule(GridModel model, int[] order, Sample sample)
    {
        _model = model;
        _graph = model.Graph;
        _sample = _current = sample;
        _survivors = sample.Everything;
        _depth = new int[_graph.Count];
        _computed = new bool[_graph.Count];
        for (int loop = 0; loop < order.Length; loop++)
            _depth[model.Variables[order[loop]]] = loop + 1;
        foreach (int parameter in model.ChangingParameters)
            _depth[model.Parameters[parameter]] = order.Length;
        for (int node = 0; node < _graph.Count; node++)
        {
            foreach (int operand in _graph[node].Operands)
                _depth[node] = Math.Max(_depth[node], _depth[operand]);
        }
    }

    /// <summary>The last stage has no tests: it computes the keys of the few rows that may enter the ranking.</summary>
    public static List<StageDraft> Of(GridModel model, Box box, int[] order, Sample sample)
    {
        var schedule = new Schedule(model, order, sample);
        schedule.LimitHoisting(order.Length);
        schedule.PlaceTests(box, order);
        schedule.PlaceNodes();
        return schedule._stages;
    }

    /// <summary>
    /// Thousands of values carried through hundreds of loops would fill the memory. Then all is computed in the
    /// innermost loop.
    /// </summary>
    private void LimitHoisting(int loops)
    {
        List<int> needed = _graph.Needs([.. _model.Tests, .. _model.Costs, .. _model.Keys]);
        if (Carried(needed, loops + 1).Sum(columns => (long)columns) <= MostCarried)
            return;
        for (int node = 0; node < _graph.Count; node++)
            _depth[node] = _graph[node].A < 0 ? _depth[node] : loops;
    }

    private void PlaceTests(Box box, int[] order)
    {
        double[] points = [1, .. order.Select(box.Count)];
        for (int depth = 1; depth < points.Length; depth++)
            points[depth] = Plan.Times(points[depth - 1], points[depth]);
        List<int>[] tests = TestsByDepth(points);
        List<int> needed = _graph.Needs([.. _model.Tests, .. _model.Costs]);
        int[] carried = Carried(needed, points.Length);
        int[] costs = new int[points.Length];
        foreach (int node in needed)
            costs[_depth[node]] += Operations.CostOf(_graph[node].Operation);

        bool resamples = box.Size() > SmallestResampled && points.Length < MostResampled;
        for (int depth = 0; depth < points.Length; depth++)
        {
            if (resamples && _survivors.Count < FewSurvivors && tests[depth].Count > 0)
            {
                _current = _current.Under(_survivors, order[..(depth - 1)]);
                _survivors = _current.Everything;
            }

            Open(depth == 0 ? -1 : order[depth - 1], points[depth]);
            PlaceInLoop(tests[depth], depth, points[depth], costs[depth], carried[depth]);
            _rowsLeaving.Add(points[depth] * _survivors.Share);
        }

        _stages.Add(new StageDraft(-1, 0, 0));
    }

    /// <summary>Orders one loop's tests, and cuts the loop into stages where dropping the dead rows pays.</summary>
    private void PlaceInLoop(List<int> tests, int depth, double points, double workLeft, int carried)
    {
        double CostPerRejection(int test) =>
            (CostOf(Missing(test, depth)) + CostOutside(test, depth, points)) / (1 + LeastRejected - RateOf(test));

        double alive = 1;
        for (int cuts = 0; tests.Count > 0;)
        {
            int test = tests.Count > MostOrdered ? tests[0] : tests.MinBy(CostPerRejection);
            tests.Remove(test);
            List<int> nodes = Missing(test, depth);
            workLeft -= CostOf(nodes);
            Uncomputed(test).ForEach(node => _computed[node] = true);
            alive *= RateOf(test);
            if (test == CutOffTest)
                _withinCutOff = CutOffRate;
            else
                _survivors = _current.After(_survivors, test);
            _stages[^1].Tests.Add(NodeOf(test));

            // A cut copies every column that is carried on, while a compiled stage skips most dead rows without that.
            double saving = (1 - alive) * workLeft;
            double price = CutCost + CarryingCost * carried * alive;
            if (cuts < MostCuts && saving > price)
            {
                Open(variable: -1, points);
                cuts++;
                alive = 1;
            }
        }
    }

    private void Open(int variable, double points)
    {
        double share = _survivors.Share * _withinCutOff;
        _stages.Add(new StageDraft(variable, share, points * share));
    }

    private double RateOf(int test) => test == CutOffTest ? CutOffRate : _current.Rate(_survivors, test);

    /// <summary>
    /// A test goes to the outermost loop that it can, unless it rejects nearly nothing and far fewer rows reach a loop
    /// further in.
    /// </summary>
    private List<int>[] TestsByDepth(double[] points)
    {
        int[] all = [.. Enumerable.Range(0, _model.Tests.Length).OrderBy(test => _depth[_model.Tests[test]])];
        double[] rows = new double[points.Length];
        Survivors survivors = _sample.Everything;
        for (int depth = 0, next = 0; depth < points.Length; depth++)
        {
            for (; next < all.Length && _depth[_model.Tests[all[next]]] == depth; next++)
                survivors = _sample.After(survivors, all[next]);
            rows[depth] = points[depth] * survivors.Share;
        }

        double fewer = _model.Hoisting == Hoisting.ByRates ? Doubt : FarFewer;
        List<int>[] tests = [.. points.Select(_ => new List<int>())];
        foreach (int test in all)
        {
            int depth = _depth[_model.Tests[test]];
            bool mayWait = _model.Hoisting != Hoisting.All && _sample.Rate(_sample.Everything, test) > NearlyAll;
            for (int inner = depth + 1; mayWait && inner < points.Length; inner++)
                depth = fewer * rows[inner] < rows[depth] ? inner : depth;
            tests[depth].Add(test);
        }

        // The last stage applies the cut-off anyway.
        if (_model.WithinCutOff >= 0 && (_depth[_model.WithinCutOff] < tests.Length - 1 || tests[^1].Count > 0))
            tests[_depth[_model.WithinCutOff]].Add(CutOffTest);
        return tests;
    }

    /// <summary>For each depth, about how many columns its rows have.</summary>
    private int[] Carried(List<int> needed, int depths)
    {
        int[] lastUse = new int[_graph.Count];
        // Each open loop's coordinate is a column too.
        int[] carried = [.. Enumerable.Range(0, depths)];
        foreach (int node in _model.Costs.Concat(_model.Keys))
            lastUse[node] = depths - 1;
        foreach (int node in needed)
        {
            foreach (int operand in _graph[node].Operands)
                lastUse[operand] = Math.Max(lastUse[operand], _depth[node]);
        }

        foreach (int node in needed.Where(node => _depth[node] > 0 && lastUse[node] > _depth[node]))
        {
            for (int depth = _depth[node]; depth <= lastUse[node]; depth++)
                carried[depth]++;
        }

        return carried;
    }

    private void PlaceNodes()
    {
        int last = _stages.Count - 1;
        int[] opens = [0, .. Enumerable.Range(0, last).Where(stage => _stages[stage].Variable >= 0)];
        int[] latest = [.. Enumerable.Repeat(int.MaxValue, _graph.Count)];
        void Need(int node, int stage) => latest[node] = Math.Min(latest[node], stage);
        Array.ForEach(_model.Keys, node => Need(node, last));
        Array.ForEach(_model.Costs, node => Need(node, last - 1));
        for (int stage = 0; stage < last; stage++)
            _stages[stage].Tests.ForEach(node => Need(node, stage));

        bool mayWait = _model.Hoisting != Hoisting.All;
        for (int node = _graph.Count - 1; node >= 0; node--)
        {
            if (latest[node] == int.MaxValue || _graph[node].A < 0)
                continue;
            int best = opens[_depth[node]];
            for (int stage = best + 1, depth = _depth[node], bestDepth = depth; stage <= latest[node]; stage++)
            {
                depth += _stages[stage].Variable >= 0 ? 1 : 0;
                if (depth > bestDepth ? mayWait && Doubt * _stages[stage].Rows <= _stages[best].Rows
                    : _stages[stage].Rows <= _stages[best].Rows)
                {
                    best = stage;
                    bestDepth = depth;
                }
            }

            _stages[best].Nodes.Add(node);
            foreach (int operand in _graph[node].Operands)
                Need(operand, best);
        }

        _stages.ForEach(stage => stage.Nodes.Reverse());
    }

    private int NodeOf(int test) => test == CutOffTest ? _model.WithinCutOff : _model.Tests[test];

    /// <summary>The nodes that a test needs in this loop, and that no earlier test has.</summary>
    private List<int> Missing(int test, int depth) =>
        _graph.Needs([NodeOf(test)], node => _computed[node] || _depth[node] < depth);

    /// <summary>The nodes that a test needs in any loop, and that no earlier test has.</summary>
    private List<int> Uncomputed(int test) => _graph.Needs([NodeOf(test)], node => _computed[node]);

    /// <summary>
    /// What a test adds to the outer loops, for each row that reaches it. If it comes late enough, that work can wait
    /// for it and is mostly saved.
    /// </summary>
    private double CostOutside(int test, int depth, double points) => _model.Hoisting != Hoisting.ByRates ? 0
        : Uncomputed(test).Where(node => _depth[node] < depth).Sum(node => Operations.CostOf(_graph[node].Operation)
            * Math.Min(1, _rowsLeaving[_depth[node]] / (points * _survivors.Share)));

    private int CostOf(List<int> nodes) => nodes.Sum(node => Operations.CostOf(_graph[node].Operation));
}
