using System.Runtime.CompilerServices;
using GearOpt.Core.Evaluation;
using GearOpt.Core.Problems;
using GearOpt.Core.Search.Rankings;

namespace GearOpt.Core.Search.Grid.Pruning;

/// <summary>
/// Bounds a box, its middle point, and both its halves along each variable, in one run with a lane for each. For little
/// more than the price of one box, the search learns which halves can be pruned and what each bisection would tighten.
/// This is strong branching, made cheap by SIMD.
/// </summary>
internal sealed class Bisections
{
    /// <summary>The lanes of the box itself and of its middle point. Pairs of halves follow.</summary>
    public const int Whole = 0, Middle = 1;

    public const int MostLanes = FirstHalf + 2 * MostBisected;

    private const int FirstHalf = 2;

    /// <summary>This many fill 64 lanes. With more variables free, they take turns.</summary>
    private const int MostBisected = 31;

    /// <summary>About how many plain operations an interval one takes, with its outward rounding.</summary>
    private const double IntervalPrice = 8;

    /// <summary>Loading a box and reading its results take about as long as a tape of this cost.</summary>
    private const int ReadingCost = 100;

    /// <summary>Starting an instruction takes about as long as running it over this many more lanes.</summary>
    private const int StartingLanes = 8;

    private readonly GridModel _grid;
    private readonly BoxEvaluator _evaluator;
    private readonly BoundingTapes _tapes;
    private readonly PointEvaluator _keyEvaluator;
    private readonly int[] _bisected = new int[MostBisected];
    private readonly double[] _costs, _point;
    private Box _box;

    /// <summary>The variable whose turn it is to be bisected first.</summary>
    private int _turn;

    /// <summary>The key that all the box's designs share, if they do, and the point that it was computed at.</summary>
    private double[]? _key, _keyPoint;

    public Bisections(BoundModel model)
    {
        _grid = model.Grid;
        int variables = _grid.Variables.Length;
        _evaluator = new BoxEvaluator(model.Graph, model.Inputs, LowerHalf(Math.Min(MostBisected, variables)));
        _tapes = new BoundingTapes(model, _evaluator);
        _keyEvaluator = new PointEvaluator(Ranking.KeyOf(_grid.Problem));
        _costs = new double[_grid.Costs.Length];
        _point = new double[variables];
        _box = Box.Whole(_grid.Problem);
        Tape = _tapes.Full;
    }

    /// <summary>The tape with every test.</summary>
    public BoundingTape FullTape => _tapes.Full;

    /// <summary>The tape of the last run.</summary>
    public BoundingTape Tape { get; private set; }

    /// <summary>How many variables the last run bisected.</summary>
    public int Count { get; private set; }

    /// <summary>The lane of a bisection's lower half.</summary>
    public static int LowerHalf(int bisection) => FirstHalf + 2 * bisection;

    public static int UpperHalf(int bisection) => LowerHalf(bisection) + 1;

    /// <summary>What a run costs, in the additions for one lane that <see cref="CostModel"/> counts in.</summary>
    public static double PriceOf(Box box, BoundingTape tape)
    {
        int free = 0;
        for (int variable = 0; variable < box.First.Length; variable++)
            free += box.Count(variable) > 1 ? 1 : 0;
        return PriceOf(free, tape);
    }

    /// <inheritdoc cref="PriceOf(Box, BoundingTape)"/>
    /// <param name="free">How many variables have more than one value.</param>
    public static double PriceOf(int free, BoundingTape tape) =>
        IntervalPrice * (tape.Tape.Cost + ReadingCost) * (LowerHalf(Math.Min(free, MostBisected)) + StartingLanes);

    public int VariableOf(int bisection) => _bisected[bisection];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Low(Column column, int lane) => _evaluator.Low(column, lane);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double High(Column column, int lane) => _evaluator.High(column, lane);

    /// <summary>The lower bound of a cost, rounded as a candidate's costs are.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double LeastCost(int objective, int lane) => Rounding.To40Bits(Low(Tape.Costs[objective], lane));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Run(Box box, BoundingTape tape, Incumbents incumbents)
    {
        _box = box;
        Tape = tape;
        _key = SharedKey();
        LoadLanes();
        LoadCutOff(incumbents);
        _evaluator.Run(tape.Tape, LowerHalf(Count));
    }

    /// <summary>True if no design in the lane's box is feasible and can enter the ranking.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool IsPruned(int lane, Incumbents incumbents)
    {
        foreach (Column test in Tape.Tests)
        {
            if (High(test, lane) < 1)
                return true;
        }

        // Contraction has left a variable no point of the grid.
        foreach (Column variable in Tape.Variables)
        {
            if (Math.Ceiling(Low(variable, lane)) > High(variable, lane))
                return true;
        }

        for (int k = 0; k < _costs.Length; k++)
        {
            if (Low(Tape.Costs[k], lane) > High(Tape.Costs[k], lane))
                return true;
            _costs[k] = LeastCost(k, lane);
        }

        double[] first = FirstPointOf(lane);
        if (incumbents.Ranking.Excludes(_costs, first))
            return true;
        return RivalOf(incumbents) is { } rival && Candidate.Compare(_costs, first, rival) >= 0;
    }

    /// <summary>Contracts a box, in place, to what is left of one half. Returns false if that is nothing.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool ContractToHalf(Box box, int half)
    {
        // A clamp can carry a variable's bounds past its half, so the half is cut off here and not left to them.
        int variable = VariableOfHalf(half);
        if (IsUpperHalf(half))
            box.First[variable] = Math.Max(box.First[variable], _box.Middle(variable) + 1);
        else
            box.Last[variable] = Math.Min(box.Last[variable], _box.Middle(variable));
        return ContractToHull(box, half, half);
    }

    /// <summary>Contracts a box, in place, to the hull of two lanes. Returns false if nothing is left.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool ContractToHull(Box box, int one, int other)
    {
        for (int k = 0; k < box.Costs.Length; k++)
            box.Costs[k] = Math.Max(box.Costs[k], Math.Min(LeastCost(k, one), LeastCost(k, other)));
        for (int variable = 0; variable < box.First.Length; variable++)
        {
            Column column = Tape.Variables[variable];
            // Adding zero turns the -0 that rounding up can give into 0.
            double first = Math.Ceiling(Math.Min(Low(column, one), Low(column, other))) + 0.0;
            double last = Math.Floor(Math.Max(High(column, one), High(column, other)));
            box.First[variable] = Math.Max(box.First[variable], first);
            box.Last[variable] = Math.Min(box.Last[variable], last);
            if (box.First[variable] > box.Last[variable])
                return false;
        }

        return true;
    }

    /// <summary>If all the box's designs have one key: the incumbent that holds it, which they must beat.</summary>
    public Candidate? RivalOf(Incumbents incumbents) => _key is null ? null : incumbents.Holding(_key);

    /// <summary>The tape for the parts of the box. Asking for it spoils the results of the last run.</summary>
    public BoundingTape TapeForParts() => _tapes.Shortened(Tape, Whole);

    private static bool IsUpperHalf(int lane) => lane >= FirstHalf && lane % 2 == 1;

    private int VariableOfHalf(int lane) => _bisected[(lane - FirstHalf) / 2];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void LoadLanes()
    {
        int variables = _box.First.Length;
        Count = 0;
        for (int i = 0; i < variables; i++)
        {
            int variable = _turn + i < variables ? _turn + i : _turn + i - variables;
            double first = _box.First[variable], middle = _box.Middle(variable), last = _box.Last[variable];
            _evaluator.SetAll(variable, first, last);
            _evaluator.Set(variable, Middle, middle, middle);
            if (first == last || Count == MostBisected)
                continue;
            _evaluator.Set(variable, LowerHalf(Count), first, middle);
            _evaluator.Set(variable, UpperHalf(Count), middle + 1, last);
            _bisected[Count++] = variable;
        }

        _turn = Count == MostBisected ? (_bisected[^1] + 1) % variables : 0;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void LoadCutOff(Incumbents incumbents)
    {
        int input = _box.First.Length;
        double cutOff = RivalOf(incumbents) is { Costs: [double cost, ..] }
            ? Rounding.GreatestAlike(cost)
            : incumbents.CutOff(_box);
        _evaluator.SetAll(input, cutOff, cutOff);
        // The middle is there to show how far it lies from each limit, which contraction by the cut-off would hide.
        _evaluator.Set(input, Middle, double.MaxValue, double.MaxValue);
    }

    /// <summary>
    /// The lane's first point in grid order, which decides ties. The middle gets the box's first point: an earlier
    /// point can only win more ties, and so at worst costs one needless evaluation.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double[] FirstPointOf(int lane)
    {
        if (!IsUpperHalf(lane))
            return _box.First;
        int variable = VariableOfHalf(lane);
        _box.First.CopyTo(_point, 0);
        _point[variable] = _box.Middle(variable) + 1;
        return _point;
    }

    /// <summary>
    /// The key of all the box's designs, or null if they may differ. It comes from a point and not from bounds, since
    /// bounds do not show where a key is undefined, and undefined is a key too.
    /// </summary>
    private double[]? SharedKey()
    {
        bool isAsBefore = _key is not null;
        foreach (int variable in _grid.KeyVariables)
        {
            if (_box.Count(variable) > 1)
                return null;
            isAsBefore = isAsBefore && _keyPoint![variable] == _box.First[variable];
        }

        _keyPoint = _box.First;
        if (isAsBefore || _grid.Keys.Length == 0)
            return _key;
        return Array.ConvertAll(_keyEvaluator.Evaluate(_box.First), Rounding.ToKey);
    }
}
