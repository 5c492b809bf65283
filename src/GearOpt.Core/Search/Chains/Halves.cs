using System.Runtime.CompilerServices;
using GearOpt.Core.Evaluation;
using GearOpt.Core.Formulas;
using GearOpt.Core.Search.Chains.Structure;
using GearOpt.Core.Search.Grid;
using GearOpt.Core.Search.Grid.Pruning;

namespace GearOpt.Core.Search.Chains;

/// <summary>
/// Bounds a piece, its middle, and both its halves along each variable, in one run with a lane for each.
/// One instance serves one thread.
/// </summary>
internal sealed class Halves
{
    public const int Whole = 0, Middle = 1;

    /// <summary>The most pieces in one run of <see cref="RunEach"/>.</summary>
    public const int Lanes = 16;

    /// <summary>In nodes.</summary>
    private const int ShortTest = 24;

    /// <summary>A share that prunes nothing less, and lets the operands be millions of times their sum.</summary>
    private const double LimitMargin = 1e-6;

    private readonly Block _block;
    private readonly BoxEvaluator _evaluator;
    private readonly (int Term, (int Atom, bool IsInverted)[] Operands)[] _terms;
    private readonly int[] _read, _halved, _leadAtoms;
    private readonly Bounds[][] _boxes;
    private readonly bool[] _isAlive;

    /// <param name="onlyTerms">
    /// For a quick look: bounds only these terms and no test, and halves only the variables that they read.
    /// </param>
    public Halves(Chain chain, Block block, int[]? onlyTerms = null)
    {
        _block = block;
        int[] terms = onlyTerms ?? [.. Enumerable.Range(0, block.Terms.Length)];
        Block seen = block with
        {
            Tests = onlyTerms is null ? block.Tests : [],
            Lead = onlyTerms is null ? block.Lead : -1,
            Terms = Array.ConvertAll(terms, term => block.Terms[term]),
        };
        var model = new BoundModel(seen.Model(chain.Model));
        List<int> needed = model.Grid.Graph.Needs(model.Grid.Costs);
        _read = [.. Enumerable.Range(0, block.Variables.Length)
            .Where(variable => onlyTerms is null || needed.Contains(model.Grid.Variables[variable]))];
        Groups = model.Grid.Groups;
        _halved = new int[_read.Length];
        _isAlive = new bool[Math.Max(Lanes, LowerHalf(_read.Length))];
        _boxes = Array.ConvertAll(_isAlive, _ => new Bounds[block.Variables.Length + block.Ports]);
        _evaluator = new BoxEvaluator(model.Graph, model.Inputs, _isAlive.Length);
        bool[] contracts = WorthContracting(model.Grid);
        Tape = new BoundingTapes(model, _evaluator, test => contracts[test]).Full;
        _leadAtoms = model.Grid.WithinCutOff < 0
            ? []
            : [.. seen.OperandsOf(seen.Terms[seen.Lead]).Select(operand => operand.Atom)];
        _terms = Array.ConvertAll(terms, term => (term, seen.OperandsOf(block.Terms[term])));
    }

    /// <summary>What a run costs, in the enumerator's additions for one lane.</summary>
    public double Price => Bisections.PriceOf(_read.Length, Tape);

    public BoundingTape Tape { get; }

    /// <summary>The requirement that each of the block's tests comes from.</summary>
    public int[] Groups { get; }

    /// <summary>How many variables were halved.</summary>
    public int Count { get; private set; }

    /// <summary>The lane of a lower half; the upper half has the next.</summary>
    public static int LowerHalf(int halved) => 2 + 2 * halved;

    public int VariableOf(int halved) => _halved[halved];

    /// <summary>False if the block's own tests, or the piece's bounds, leave nothing of a lane.</summary>
    public bool IsAlive(int lane) => _isAlive[lane];

    /// <summary>What the tests leave of a live lane, laid out like <see cref="Piece.Bounds"/>.</summary>
    public Bounds[] BoxOf(int lane) => _boxes[lane];

    public ReadOnlySpan<Bounds> PortsOf(int lane) => _boxes[lane].AsSpan(_block.Variables.Length);

    public Bounds MarginOf(int test, int lane) => BoundsOf(Tape.Margins[test], lane);

    public bool IsSure(int test, int lane) => _evaluator.Low(Tape.Tests[test], lane) == 1;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Run(Piece piece)
    {
        Count = 0;
        foreach (int variable in _read)
        {
            if (!piece.Bounds[variable].IsPoint)
                _halved[Count++] = variable;
        }

        int lanes = LowerHalf(Count);
        for (int lane = 0; lane < lanes; lane++)
            piece.Bounds.CopyTo(_boxes[lane], 0);
        for (int side = 0, halved = 0; side < _block.Sides; side++)
        {
            Bounds range = piece.Bounds[side];
            double centre = side < _block.Variables.Length ? range.Low + Math.Floor(range.Width / 2) : range.Centre();
            _evaluator.SetAll(side, range.Low, range.High);
            Set(side, Middle, centre);
            if (halved == Count || _halved[halved] != side)
                continue;
            Set(side, LowerHalf(halved), range with { High = centre });
            Set(side, LowerHalf(halved++) + 1, range with { Low = centre + 1 });
        }

        RunWithin(piece, lanes);
        for (int lane = 0; lane < lanes; lane++)
            _isAlive[lane] = lane != Middle && Contract(lane) && Boxes.Meet(_boxes[lane], piece.Bounds);
    }

    /// <summary>Bounds whole pieces instead, one in each lane.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void RunEach(Piece[] pieces)
    {
        for (int lane = 0; lane < pieces.Length; lane++)
        {
            for (int side = 0; side < _block.Sides; side++)
                Set(side, lane, pieces[lane].Bounds[side]);
        }

        Run(pieces.Length, limit: double.MaxValue);
        for (int lane = 0; lane < pieces.Length; lane++)
            _isAlive[lane] = Contract(lane);
    }

    /// <summary>
    /// Narrows the piece of the last run, and returns false if nothing is left. Whatever is alive lies in one half or
    /// the other along each variable, and so in what all those pairs have in common.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Narrow(Piece piece)
    {
        if (!IsAlive(Whole) || !Boxes.Intersect(piece.Bounds, BoxOf(Whole)))
            return false;
        Span<Bounds> hull = stackalloc Bounds[piece.Bounds.Length];
        for (int halved = 0; halved < Count; halved++)
        {
            hull.Fill(Bounds.Empty);
            for (int lane = LowerHalf(halved); lane < LowerHalf(halved + 1); lane++)
            {
                if (IsAlive(lane))
                    Boxes.Include(hull, BoxOf(lane));
            }

            if (!Boxes.Intersect(piece.Bounds, hull))
                return false;
        }

        return true;
    }

    /// <summary>What is left of both halves of the piece of the last run, along one of the halved variables.</summary>
    public List<Piece> PartsOf(Piece piece, int halved)
    {
        List<Piece> parts = [];
        for (int lane = LowerHalf(halved); lane < LowerHalf(halved + 1); lane++)
        {
            if (IsAlive(lane) && piece.Copy() is var part && Boxes.Intersect(part.Bounds, BoxOf(lane)))
                parts.Add(part);
        }

        return parts;
    }

    /// <summary>
    /// Working back from a test costs as much as the test. That pays for a short one, and for one on the block as a
    /// whole, such as its strength, which ties its cost to its imports.
    /// </summary>
    private static bool[] WorthContracting(GridModel model)
    {
        List<int>[] needs = Array.ConvertAll(model.Tests, test => model.Graph.Needs([test]));
        int[] reads =
            Array.ConvertAll(needs, nodes => nodes.Count(node => model.Graph[node].Operation == Operation.Variable));
        return [.. needs.Select((nodes, test) => nodes.Count <= ShortTest || reads[test] >= reads.Max() - 1)];
    }

    /// <summary>
    /// Also works back from the piece's limit on a leading sum. The margin on that limit covers the sum's rounding only
    /// if little cancels in it, which is known after the run.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void RunWithin(Piece piece, int lanes)
    {
        double limit = _leadAtoms.Length == 0 ? double.MaxValue : -piece.Terms[_block.Lead].Best(!_block.LeadsHigh);
        double margin = LimitMargin * Math.Abs(limit), size = 0;
        if (Math.Abs(limit) < Tolerances.Huge)
        {
            Run(lanes, limit + margin);
            foreach (int atom in _leadAtoms)
                size += Math.Max(0, BoundsOf(Tape.PlainCosts[atom], Whole).Magnitude);
            if (2 * Aggregate.Regrouping * size <= margin)
                return;
        }

        Run(lanes, double.MaxValue);
    }

    private void Run(int lanes, double limit)
    {
        _evaluator.SetAll(_block.Sides, limit, limit);
        _evaluator.Set(_block.Sides, Middle, double.MaxValue, double.MaxValue);
        _evaluator.Run(Tape.Tape, lanes);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Set(int side, int lane, Bounds range)
    {
        _boxes[lane][side] = range;
        _evaluator.Set(side, lane, range.Low, range.High);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool Contract(int lane)
    {
        foreach (Column test in Tape.Tests)
        {
            if (_evaluator.High(test, lane) < 1)
                return false;
        }

        Bounds[] box = _boxes[lane];
        for (int side = 0; side < _block.Sides; side++)
        {
            Bounds range = box[side].Within(BoundsOf(Tape.Variables[side], lane));
            box[side] = side < _block.Variables.Length
                ? new Bounds(Math.Ceiling(range.Low) + 0.0, Math.Floor(range.High))
                : range;
            if (box[side].IsEmpty)
                return false;
        }

        foreach (var (term, operands) in _terms)
        {
            if ((box[_block.Sides + term] = TermOf(_block.Terms[term].Operation, operands, lane)).IsEmpty)
                return false;
        }

        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Bounds TermOf(Operation operation, (int Atom, bool IsInverted)[] operands, int lane)
    {
        Bounds value = default;
        for (int i = 0; i < operands.Length; i++)
        {
            var (atom, isInverted) = operands[i];
            Bounds bounds = BoundsOf(Tape.Costs[atom], lane);
            if (bounds.IsEmpty)
                return bounds;
            Bounds operand = Aggregate.Operand(operation, bounds, isInverted);
            value = i == 0 ? operand : Aggregate.Combine(operation, value, operand);
        }

        return value;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Bounds BoundsOf(Column column, int lane) =>
        new(_evaluator.Low(column, lane), _evaluator.High(column, lane));
}
