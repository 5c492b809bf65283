using GearOpt.Core.Formulas;
using GearOpt.Core.Problems;
using GearOpt.Core.Search.Chains.Structure;
using GearOpt.Core.Search.Grid;
using GearOpt.Core.Search.Grid.Enumeration;
using static GearOpt.Core.Search.Chains.Sifting.Envelope;

namespace GearOpt.Core.Search.Chains.Sifting;

/// <summary>
/// A block as a problem for the enumerator. A point passes if it may be feasible for some imports in their ranges, if
/// each watched end of its terms is within a limit, and if one of them may beat a record. Its keys are their reaches:
/// a low end, or a high one with its sign turned. All threads share one.
/// </summary>
internal sealed class SiftPlan
{
    /// <summary>
    /// The plan is made for these shares of the points: those within the leading term's limit, within another's, and
    /// those that beat its record. Another term is seldom limited, but its test then belongs in an outer loop.
    /// </summary>
    private const double WithinLead = 0.8, WithinOther = 0.9, UsualNews = 0.5;

    /// <summary>See <see cref="Plan.CompileAfter"/>.</summary>
    private const double CompileAfter = 200_000;

    private readonly Block _block;
    private readonly GridModel _own;
    private readonly Dictionary<int, Envelope> _envelopes = [];
    private readonly Glimpse _glimpse;

    public SiftPlan(Chain chain, Block block)
    {
        _block = block;
        _own = block.Model(chain.Model);
        _glimpse = Glimpse.OfBlock(chain, block, _own, _ => 1);
        int[] quick = block.QuickTerms(chain.Model);
        Ends = Array.FindAll(block.Watched, end => !quick.Contains(end.Term));
        Lead = Array.FindIndex(Ends, end => end.Term == block.Lead);
        for (int import = 0; import < block.Imports.Length; import++)
        {
            _envelopes[_own.Variables[block.Variables.Length + import]] =
                new Envelope(Parameter(LowOf(import)), Parameter(LowOf(import) + 1));
        }

        foreach (int node in _own.Graph.Needs([.. _own.Tests, .. _own.Costs[1..]], _envelopes.ContainsKey))
            _envelopes[node] = Of(_own.Graph[node], operand => _envelopes[operand], _glimpse.SignOf);

        Expr[] reaches = Array.ConvertAll(Ends, ReachOf);
        Problem problem = new()
        {
            Mechanism = "",
            Variables = [.. block.Variables.Select((variable, position) =>
                Variable.Range("", position, chain.Problem.Variables[variable].Count, first: 0, step: 1))],
            Identity = [],
            Requirements = [.. Tests(reaches).Select(test => new Requirement("", RequirementKind.Check, test))],
            Objectives = [],
            Search = new SearchSettings { Prune = false },
        };
        Imports = ImportEffect.Of(chain, block, _own);
        Floors = [.. Enumerable.Repeat(double.Epsilon, block.Ports)];
        var model = new GridModel(problem, UsualParameters(problem, reaches), keys: reaches)
        {
            HoistsAll = true,
            ChangingParameters = [.. Ends.Select((_, end) => RecordOf(end))],
        };
        Plan = new Plan(model, Box.Whole(problem), CompileAfter);
    }

    public End[] Ends { get; }

    public Plan Plan { get; }

    /// <summary>For each port, a size that is small for it. Widths near 0 are measured against that.</summary>
    public double[] Floors { get; }

    public ImportEffect[] Imports { get; }

    /// <summary>The index of the leading term's end, or -1.</summary>
    public int Lead { get; }

    /// <summary>The parameter for the low end of an import. That for its high end is the next.</summary>
    public static int LowOf(int import) => 2 * import;

    /// <summary>The parameter that an end's reach must be less than.</summary>
    public int LimitOf(int end) => LowOf(_block.Imports.Length) + 2 * end;

    /// <summary>The parameter for the least reach of an end so far.</summary>
    public int RecordOf(int end) => LimitOf(end) + 1;

    private Expr Parameter(int index) => GridModel.Parameter(_block.Variables.Length, index);

    private IEnumerable<Cond> Tests(Expr[] reaches)
    {
        foreach (Envelope test in _own.Tests.Select(test => _envelopes[test]))
            yield return test.IsExact ? new Cond(test.Low) : MayBeLess(0, test.High);
        foreach (var (end, reach) in reaches.Index())
            yield return MayBeLess(reach, Parameter(LimitOf(end)));

        if (reaches.Length > 0)
            yield return Maths.Any(reaches.Select((reach, end) => MayBeLess(reach, Parameter(RecordOf(end)))));
        if (Ingredients() is [_, ..] ingredients)
            yield return Maths.Min(ingredients) <= double.MaxValue;
    }

    /// <summary>
    /// What reads no import, and a feasible design must define. An envelope of it would say nothing, and so pass.
    /// </summary>
    private Expr[] Ingredients()
    {
        bool[] isNeeded = Influences.Needed(_own);
        IEnumerable<int> operands = _envelopes.Keys
            .Where(node => isNeeded[node] && !_envelopes[node].IsExact)
            .SelectMany(node => _own.Graph[node].Operands);
        return [.. operands.Concat(_own.Costs[1..]).Distinct()
            .Where(node => isNeeded[node] && _envelopes[node].IsExact && _own.Graph[node].A >= 0)
            .Select(node => _envelopes[node].Low).OrderBy(value => ulong.PopCount(value.Reads))];
    }

    /// <summary>It puts the atoms together in the order in which <see cref="Halves"/> does.</summary>
    private Expr ReachOf(End end)
    {
        Aggregate term = _block.Terms[end.Term];
        Envelope Combined(Operation operation, (Envelope Value, int Sign) a, (Envelope Value, int Sign) b) =>
            Of(new Node(operation, 0, 1), i => i == 0 ? a.Value : b.Value, i => i == 0 ? a.Sign : b.Sign);

        (Envelope Value, int Sign)? all = null;
        foreach (Atom atom in term.Atoms)
        {
            int node = _own.Costs[1 + Array.IndexOf(_block.Atoms, atom.Node)];
            (Envelope Value, int Sign) operand = (_envelopes[node], _glimpse.SignOf(node));
            if (atom.IsInverted)
            {
                operand.Value = term.Operation == Operation.Multiply
                    ? Combined(Operation.Divide, (Exact(1), 1), operand)
                    : Combined(Operation.Subtract, (Exact(0), 1), operand);
            }

            operand.Value = AsOperand(operand.Value, term.Operation);
            all = all is { } sofar ? (Combined(term.Operation, sofar, operand), sofar.Sign * operand.Sign) : operand;
        }

        return end.IsHigh ? -all!.Value.Value.High : all!.Value.Value.Low;
    }

    /// <summary>
    /// Like <see cref="Aggregate.Operand"/>: an addend is widened, here by enough for the additions too, and a factor
    /// says nothing if it is extreme.
    /// </summary>
    private static Envelope AsOperand(Envelope atom, Operation operation)
    {
        static Cond IsExtreme(Expr size) =>
            MayBeLess(Aggregate.LargestFactor, size) | MayBeLess(size, 1 / Aggregate.LargestFactor);
        static Expr Moderate(Expr end) => Maths.If(IsExtreme(Maths.Abs(end)), Expr.Undefined, end);

        return operation switch
        {
            Operation.Add => new Envelope(
                atom.Low - 2 * Aggregate.Regrouping * Maths.Abs(atom.Low),
                atom.High + 2 * Aggregate.Regrouping * Maths.Abs(atom.High)),
            Operation.Multiply => atom with { Low = Moderate(atom.Low), High = Moderate(atom.High) },
            _ => atom,
        };
    }

    private double[] UsualParameters(Problem problem, Expr[] reaches)
    {
        double[] parameters = new double[LimitOf(Ends.Length)];
        for (int import = 0; import < _block.Imports.Length; import++)
        {
            int node = _own.Variables[_block.Variables.Length + import];
            parameters[LowOf(import)] = parameters[LowOf(import) + 1] = _glimpse.Quantile(node, 0.5);
            Floors[import] = _glimpse.FloorOf(node);
        }

        var ofReaches = new Glimpse(problem.Variables, reaches, parameters);
        foreach (var (index, end) in Ends.Index())
        {
            Floors[_block.Imports.Length + end.Term] = ofReaches.FloorOf(index);
            parameters[LimitOf(index)] = ofReaches.Quantile(index, index == Lead ? WithinLead : WithinOther);
            parameters[RecordOf(index)] = ofReaches.Quantile(index, index == Lead ? UsualNews : 0);
        }

        return parameters;
    }
}
