using System.Runtime.CompilerServices;
using GearOpt.Core.Evaluation;
using GearOpt.Core.Evaluation.Rules;
using GearOpt.Core.Formulas;
using GearOpt.Core.Problems;
using GearOpt.Core.Search.Chains.Structure;

namespace GearOpt.Core.Search.Chains;

/// <summary>
/// Judges and narrows the records of a <see cref="Junction"/>. Most tests there only limit an aggregate, and most costs
/// are one, so those are read directly, and only the other formulas need a tape. One instance serves one thread.
/// </summary>
internal sealed class Propagator
{
    private readonly Junction _junction;
    private readonly Link[] _decisive;
    private readonly Bounds[] _limits, _values, _keys;
    private readonly (int Aggregate, bool IsNegated)[]? _plainCosts;
    private readonly BoxEvaluator _evaluator;
    private readonly Tape _tape;
    private readonly Column[] _importColumns, _testColumns, _costColumns, _keyColumns;
    private readonly double[] _costs;
    private readonly bool _needsTape;

    public Propagator(Junction junction)
    {
        _junction = junction;
        _decisive = Array.FindAll(junction.Links, link => link.IsDecisive);
        _limits = Boxes.Unbounded(junction.Aggregates.Length);
        _values = new Bounds[junction.Aggregates.Length];
        _costs = new double[junction.Costs.Length];
        _keys = new Bounds[junction.Keys.Length];
        _plainCosts = Array.ConvertAll(junction.Costs, cost =>
            cost.Operation == Operation.Negate ? (IndexOf(cost.A!), true) : (IndexOf(cost), false));
        if (Array.Exists(_plainCosts, cost => cost.Aggregate < 0))
            _plainCosts = null;

        var graph = new Graph();
        int[] inputs = [.. junction.Aggregates.Select(aggregate => graph.Add(Expr.Variable(aggregate.Position)))];
        int[] imports = [.. junction.Imports.Select(import => graph.Add(import.Formula))];
        int[] tests = [.. junction.Tests.Where(test => !TakeAsLimit(test)).Select(graph.Add)];
        int[] costs = _plainCosts is null ? Array.ConvertAll(junction.Costs, graph.Add) : [];
        int[] keys = Array.ConvertAll(junction.Keys, graph.Add);
        _evaluator = new BoxEvaluator(graph, inputs, lanes: 1);
        _tape = _evaluator.Compile([.. imports, .. tests, .. costs, .. keys]);
        _needsTape = imports.Length + tests.Length + costs.Length + keys.Length > 0;

        Column[] Columns(int[] nodes) => Array.ConvertAll(nodes, node => _tape[node]);
        _importColumns = Columns(imports);
        _testColumns = Columns(tests);
        _costColumns = Columns(costs);
        _keyColumns = Columns(keys);
    }

    /// <summary>Infinite if no design in the record is feasible and can enter the ranking.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double MeritOf(in Record record, CutOff? cutOff)
    {
        if (!AreLinked(record))
            return double.PositiveInfinity;

        for (int i = 0; i < _values.Length; i++)
        {
            ref readonly Reading aggregate = ref _junction.Aggregates[i];
            _values[i] = Aggregate.AsComputed(aggregate.Recipe.Operation, record[aggregate.Recipe]).Within(_limits[i]);
            if (_values[i].IsEmpty)
                return double.PositiveInfinity;
        }

        if (_needsTape && !RunTape(record))
            return double.PositiveInfinity;
        if (cutOff is null)
            return 0;
        for (int k = 0; k < _costs.Length && _plainCosts is not null; k++)
        {
            var (aggregate, isNegated) = _plainCosts[k];
            _costs[k] = Rounding.To40Bits(isNegated ? -_values[aggregate].High : _values[aggregate].Low);
        }

        return cutOff.Excludes(_costs, _keys) ? double.PositiveInfinity : cutOff.MeritOf(_costs);
    }

    /// <summary>Narrows a record in place, and returns its merit.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Narrow(Span<Bounds> bounds, CutOff? cutOff)
    {
        var record = new Record(bounds);
        foreach (ref readonly Link link in _junction.Links.AsSpan())
        {
            if ((bounds[link.Place] = bounds[link.Place].Within(record[link.Recipe])).IsEmpty)
                return double.PositiveInfinity;
        }

        double merit = MeritOf(record, cutOff);
        for (int i = 0; i < _importColumns.Length && !double.IsPositiveInfinity(merit); i++)
        {
            int place = _junction.Imports[i].Place;
            bounds[place] = bounds[place].Within(BoundsOf(_importColumns[i]));
        }

        return merit;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool AreLinked(in Record record)
    {
        foreach (ref readonly Link link in _decisive.AsSpan())
        {
            if (record[link.Recipe].Within(record[link.Place]).IsEmpty)
                return false;
        }

        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool RunTape(in Record record)
    {
        for (int i = 0; i < _values.Length; i++)
            _evaluator.SetAll(i, _values[i].Low, _values[i].High);
        _evaluator.Run(_tape, lanes: 1);
        foreach (Column test in _testColumns)
        {
            if (_evaluator.High(test, 0) < 1)
                return false;
        }

        for (int i = 0; i < _importColumns.Length; i++)
        {
            if (record[_junction.Imports[i].Place].Within(BoundsOf(_importColumns[i])).IsEmpty)
                return false;
        }

        for (int k = 0; k < _costColumns.Length; k++)
        {
            Bounds cost = BoundsOf(_costColumns[k]);
            if (cost.IsEmpty)
                return false;
            _costs[k] = Rounding.To40Bits(cost.Low);
        }

        for (int i = 0; i < _keys.Length; i++)
            _keys[i] = BoundsOf(_keyColumns[i]);
        return true;
    }

    /// <summary>Which of the junction's aggregates a formula is, or -1.</summary>
    private int IndexOf(Expr formula) => formula.Operation == Operation.Variable
        ? Array.FindIndex(_junction.Aggregates, aggregate => aggregate.Position == formula.Position)
        : -1;

    private bool TakeAsLimit(Expr test)
    {
        static double Eased(double limit) => Bounds.Of<UpTo>(limit).High;
        if (test is { Operation: Operation.AtMost, B.Value: { } most } && double.IsFinite(most)
            && IndexOf(test.A!) is >= 0 and var below)
            _limits[below] = _limits[below].Within(new Bounds(double.MinValue, Eased(most)));
        else if (test is { Operation: Operation.AtMost, A.Value: { } least } && double.IsFinite(least)
            && IndexOf(test.B!) is >= 0 and var above)
            _limits[above] = _limits[above].Within(new Bounds(-Eased(-least), double.MaxValue));
        else
            return false;
        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Bounds BoundsOf(Column column) => new(_evaluator.Low(column, 0), _evaluator.High(column, 0));
}
