using System.Diagnostics;
using System.Runtime.CompilerServices;
using GearOpt.Core.Evaluation;

namespace GearOpt.Core.Search.Grid.Enumeration;

/// <summary>
/// Runs a <see cref="Plan"/> over boxes. Rows keep their order through the pipeline, so those further in come earlier
/// in the loops: at any moment all is settled up to the first row of the innermost stage that has any. One instance
/// serves one thread.
/// </summary>
internal sealed unsafe class Enumerator
{
    /// <summary>What starting a stage costs, in lanes.</summary>
    public const int StepCost = 48;

    /// <summary>From this many values on, a compiled stage runs along each row and spreads nothing.</summary>
    private const int LongRow = 7;

    /// <summary>What offering a row to the finds costs, in additions.</summary>
    private const int OfferCost = 400;

    /// <summary>Reading the clock costs as much as a short step, so it is read once in this many.</summary>
    private const int StepsPerLook = 64;

    /// <summary>The plan's guess at a pass rate weighs as much as this many lanes that were seen.</summary>
    private const double PriorLanes = 2000;

    /// <summary>
    /// With each step, what was seen before keeps this weight: a rate follows the last 500 steps or so.
    /// </summary>
    private const double Memory = 0.998;

    /// <summary>The rows of a stage with less than this share of the work are cheap enough to forget.</summary>
    private const double CheapShare = 0.03;

    private readonly int[] _notes = new int[Plan.MostRows];
    private readonly Plan _plan;
    private readonly Stage[] _stages;
    private readonly Workspace _workspace;
    private readonly Sieve _sieve = new();
    private readonly Queue[] _queues;
    private readonly Column[] _countedCosts, _pointColumns, _costColumns, _keyColumns;
    private readonly double[] _point, _costs, _key;

    /// <summary>The stage that counts the feasible rows, and the one that opens the innermost loop.</summary>
    private readonly int _counting, _innermostLoop;

    /// <summary>For each stage, the lanes that it has taken and passed on lately.</summary>
    private readonly (double Entered, double Passed)[] _traffic;
    private double _cutOff;

    public Enumerator(Plan plan)
    {
        _plan = plan;
        _stages = plan.Stages;
        _counting = _stages.Length - 2;
        _innermostLoop = Math.Max(0, Array.FindLastIndex(_stages, stage => stage.Variable >= 0));
        _workspace = plan.Layout.Allocate(plan.Size);
        _queues = new Queue[_stages.Length];
        double PlannedRate(int i) => i >= _counting ? 0 : _stages[i + 1].Draft.Share / _stages[i].Draft.Share;
        _traffic = [.. _stages.Select((_, i) => (PriorLanes, PriorLanes * PlannedRate(i)))];

        GridModel model = plan.Model;
        Column[] ColumnsOf(int[] nodes, Index stage) => Array.ConvertAll(nodes, node => _stages[stage].Tape[node]);
        _countedCosts = ColumnsOf(model.Costs, _counting);
        _pointColumns = ColumnsOf(model.Variables, ^1);
        _costColumns = ColumnsOf(model.Costs, ^1);
        _keyColumns = ColumnsOf(model.Keys, ^1);
        _point = new double[model.Variables.Length];
        _costs = new double[model.Costs.Length];
        _key = new double[model.Keys.Length];
    }

    /// <summary>The work done so far, in additions for one lane.</summary>
    public double Work { get; private set; }

    /// <summary>The share of its lanes that a stage has passed on lately.</summary>
    public double PassRate(int stage) => _traffic[stage].Passed / _traffic[stage].Entered;

    /// <summary>It may change during a run. Rows that are under way have then passed tests on the old value.</summary>
    public void SetParameter(int index, double value) =>
        _workspace.Slice(_plan.Parameters[index], Plan.WidestVector).Fill(value);

    /// <summary>
    /// Enumerates the box, and returns the boxes that are left of it. It stops early at the deadline, after too much
    /// work, or when the finds have no more room.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public IReadOnlyList<Box> Run(
        Box box, IFinds finds, Deadline deadline, double mostWork = double.PositiveInfinity)
    {
        Queue[] queues = _queues;
        double workLimit = Work + mostWork;
        for (int stage = 0; stage < queues.Length; stage++)
        {
            int variable = _stages[stage].Variable;
            queues[stage] = new Queue { Values = variable < 0 ? 1 : (long)box.Count(variable) };
        }

        queues[0].Rows = 1;
        SetCutOff(finds.CutOff(box));

        for (int steps = 1, stage = 0; (stage = Next(stage)) >= 0; steps++)
        {
            Step(stage, box, finds);
            bool isFull = stage == _counting && finds.IsFull;
            if (isFull || Work > workLimit || (steps % StepsPerLook == 0 && deadline.HasPassed))
                return Drain(box, finds, deadline, workLimit + mostWork);
        }

        return [];
    }

    /// <summary>
    /// The innermost stage with work for a full run, or else the outermost with any; -1 when all are empty.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Next(int last)
    {
        Queue[] queues = _queues;
        int stage = -1;
        for (int i = Math.Min(last + 1, _counting); i >= 0; i--)
        {
            if (queues[i].Rows == 0)
                continue;
            stage = i;
            if (queues[i].IsUnderWay || queues[i].Lanes >= _plan.Rows / 2)
                break;
        }

        for (int i = last + 2; stage < 0 && i <= _counting; i++)
            stage = queues[i].Rows > 0 ? i : -1;
        while (stage >= 0 && !HasRoomAfter(stage))
            stage++;
        return stage;
    }

    /// <summary>
    /// True if the next buffer can take a worthwhile run of the stage. A loop makes do with half a column.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool HasRoomAfter(int stage)
    {
        int worthwhile = _queues[stage].Values > 1 ? _plan.Rows / 2 : _plan.Rows;
        return _queues[stage + 1].Rows + Math.Min(_queues[stage].Lanes, worthwhile) <= _plan.Rows;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Step(int index, Box box, IFinds finds)
    {
        Stage stage = _stages[index];
        ref Queue queue = ref _queues[index], next = ref _queues[index + 1];
        double* memory = _workspace.Start, waiting = memory + queue.Head;
        int lanes = Math.Min(queue.Lanes, _plan.Rows - next.Rows);
        bool byRows = queue.Values >= LongRow;
        double first = stage.Variable < 0 ? 0 : box.First[stage.Variable];
        CompiledStage? compiled = stage.CompiledFor(_plan, lanes, byRows);
        if (stage.Variable >= 0 && !(byRows && compiled is not null))
            Loop.Spread(stage, memory, waiting, lanes, first, queue.Values, queue.Done);

        int survivors;
        if (compiled is null)
        {
            survivors = Interpret(index, lanes, finds);
        }
        else
        {
            nint firstEnd = byRows ? (nint)Math.Min(queue.Values - queue.Done, lanes) : lanes;
            nint length = (nint)Math.Min(queue.Values, Plan.MostRows);
            int result;
            fixed (int* notes = _notes)
                result = compiled(memory, waiting, notes, lanes, length, firstEnd, first, first + queue.Done);
            finds.Feasible += StageNotes.FeasibleIn(result);
            survivors = _sieve.Reset(lanes, _notes.AsSpan(0, StageNotes.CountIn(result)));
        }

        if (survivors > 0)
        {
            _sieve.Cut(queue.Values, queue.Done);
            _sieve.Copy(stage.Computed, memory, memory + next.Rows, perRow: false);
            _sieve.Copy(stage.Carried, waiting, memory + next.Rows, perRow: queue.Values != 1);
            next.Rows += survivors;
        }

        ref var traffic = ref _traffic[index];
        traffic.Entered = Memory * traffic.Entered + lanes;
        traffic.Passed = Memory * traffic.Passed + survivors;
        double work = stage.Cost * (lanes + StepCost) + stage.PassingCost * survivors;
        queue.Take(lanes, work);
        Work += work;
        finds.Evaluations += index == _innermostLoop ? lanes : 0;
        if (index == _counting && next.Rows > 0)
            Collect(box, finds);
    }

    /// <summary>Runs a stage's tape and its tests, and returns how many lanes the sieve is left with.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Interpret(int index, int lanes, IFinds finds)
    {
        double* memory = _workspace.Start;
        _stages[index].Tape.Apply(_workspace, lanes);
        _sieve.Reset(lanes);
        foreach (Column test in _stages[index].Tests)
            lanes = _sieve.Keep(memory, test, 1, 1);
        if (index < _counting)
            return lanes;

        foreach (Column cost in _countedCosts)
            lanes = _sieve.Keep(memory, cost, double.MinValue, double.MaxValue);
        finds.Feasible += lanes;
        if (_countedCosts.Length > 0)
            return _sieve.Keep(memory, _countedCosts[0], double.MinValue, _cutOff);
        // Without an objective, every design costs 0.
        return _cutOff < 0 ? 0 : lanes;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Collect(Box box, IFinds finds)
    {
        int rows = _queues[^1].Rows;
        double* memory = _workspace.Start;
        _stages[^1].Tape.Apply(_workspace, rows);
        for (int row = 0; row < rows; row++)
        {
            for (int i = 0; i < _point.Length; i++)
                _point[i] = memory[_pointColumns[i].Offset + row];
            for (int i = 0; i < _costs.Length; i++)
                _costs[i] = memory[_costColumns[i].Offset + (row & _costColumns[i].Mask)];
            for (int i = 0; i < _key.Length; i++)
                _key[i] = memory[_keyColumns[i].Offset + (row & _keyColumns[i].Mask)];
            finds.Take(_point, _costs, _key);
        }

        _queues[^1].Rows = 0;
        Work += OfferCost * rows;
        SetCutOff(finds.CutOff(box));
    }

    private void SetCutOff(double cutOff)
    {
        _cutOff = cutOff;
        _workspace.Slice(_plan.CutOff, Plan.WidestVector).Fill(cutOff);
    }

    /// <summary>
    /// Stops. The rows that still wait are forgotten and made again later, so first those are finished that took real
    /// work to make. Any number of steps from the innermost stage outward settles the first row, which ensures
    /// progress.
    /// </summary>
    private List<Box> Drain(Box box, IFinds finds, Deadline deadline, double workLimit)
    {
        double total = _queues.Sum(queue => queue.Work);
        int firstBusy = Array.FindIndex(_queues, queue => queue.Work >= CheapShare * total);
        for (int steps = 0, stage; (stage = Array.FindLastIndex(_queues, queue => queue.Rows > 0)) >= 0; steps++)
        {
            bool hasProgressed = steps > _stages.Length;
            if (finds.IsFull || (hasProgressed && (stage <= firstBusy || Work > workLimit || deadline.IsLongPast)))
                return After(box, stage);
            Step(stage, box, finds);
        }

        return [];
    }

    /// <summary>The part of the box from a stage's first waiting row on.</summary>
    private List<Box> After(Box box, int stage)
    {
        List<Box> rest = [];
        Queue queue = _queues[stage];
        foreach (int variable in _plan.Order)
        {
            if (!_stages[stage].Buffer.TryGetValue(_plan.Model.Variables[variable], out Column column))
            {
                Debug.Assert(queue.Done == 0 || variable == _stages[stage].Variable, "Only its own loop is under way.");
                box = box.With(variable, box.First[variable] + queue.Done, box.Last[variable]);
                break;
            }

            double at = _workspace.Start[column.Offset + queue.Head];
            if (at < box.Last[variable])
                rest.Add(box.With(variable, at + 1, box.Last[variable]));
            box = box.With(variable, at, at);
        }

        rest.Add(box);
        return rest;
    }

    /// <summary>
    /// The rows that wait for a stage: from <see cref="Head"/> to <see cref="Rows"/>, the first having had
    /// <see cref="Done"/> of its values.
    /// </summary>
    private struct Queue
    {
        public int Head, Rows;
        public long Done, Values;
        public double Work;

        public readonly bool IsUnderWay => Head + Done > 0;

        /// <summary>The lanes that wait, up to the longest column's worth.</summary>
        public readonly int Lanes => (int)Math.Min(Plan.MostRows, (Rows - Head) * Values - Done);

        public void Take(int lanes, double work)
        {
            (long finishedRows, Done) = Values == 1 ? (lanes, 0) : Math.DivRem(Done + lanes, Values);
            Head += (int)finishedRows;
            if (Head == Rows)
                Head = Rows = 0;
            Work += work;
        }
    }
}
