using GearOpt.Core.Formulas;
using GearOpt.Core.Search.Chains.Structure;
using GearOpt.Core.Search.Grid;
using static GearOpt.Core.Search.Chains.Sifting.Envelope;

namespace GearOpt.Core.Search.Chains.Sifting;

/// <summary>
/// What a sifting asks of each point of a block. It passes if it may be feasible for some imports in their ranges, if
/// each watched end of its terms is within a limit, and if one of them may beat a record. The ranges, the limits and
/// the records are parameters.
/// </summary>
internal sealed class SiftFormulas
{
    private readonly Block _block;
    private readonly GridModel _own;
    private readonly Dictionary<int, Envelope> _envelopes = [];

    public SiftFormulas(Chain chain, Block block)
    {
        _block = block;
        _own = block.Model(chain.Model);
        Glimpse = Glimpse.OfBlock(chain, block, _own, _ => 1);
        int[] quick = block.QuickTerms(chain.Model);
        Ends = Array.FindAll(block.Watched, end => !quick.Contains(end.Term));
        Lead = Array.FindIndex(Ends, end => end.Term == block.Lead);
        for (int import = 0; import < block.Imports.Length; import++)
            _envelopes[NodeOf(import)] = Range(LowOf(import));
        foreach (int node in _own.Graph.Needs([.. _own.Tests, .. _own.Costs[1..]], _envelopes.ContainsKey))
            _envelopes[node] = Of(_own.Graph[node], operand => _envelopes[operand], Glimpse.SignOf);
        Reaches = Array.ConvertAll(Ends, end => ReachOf(end, _envelopes));
    }

    public End[] Ends { get; }

    /// <summary>For each end, its bound at one point: a low end, or a high one with its sign turned.</summary>
    public Expr[] Reaches { get; }

    /// <summary>The index of the leading term's end, or -1.</summary>
    public int Lead { get; }

    /// <summary>Of each node of the block's own model.</summary>
    public Glimpse Glimpse { get; }

    public int Parameters => FirstOf(_block.Variables.Length);

    /// <summary>The parameter for the low end of an import. That for its high end is the next.</summary>
    public static int LowOf(int import) => 2 * import;

    /// <summary>The parameter that an end's reach must be less than.</summary>
    public int LimitOf(int end) => LowOf(_block.Imports.Length) + 2 * end;

    /// <summary>The parameter for the least reach of an end so far.</summary>
    public int RecordOf(int end) => LimitOf(end) + 1;

    /// <summary>The parameter for a variable's first coordinate in the box. That for its last is the next.</summary>
    public int FirstOf(int variable) => LimitOf(Ends.Length) + 2 * variable;

    /// <summary>An import's node in the block's own model.</summary>
    public int NodeOf(int import) => _own.Variables[_block.Variables.Length + import];

    public IEnumerable<Cond> Tests()
    {
        foreach (Envelope test in _own.Tests.Select(test => _envelopes[test]))
            yield return test.IsExact ? new Cond(test.Low) : MayBeLess(0, test.High);
        foreach (Cond test in TestsOf(Reaches))
            yield return test;
        if (Ingredients() is [_, ..] ingredients)
            yield return Maths.Min(ingredients) <= double.MaxValue;
    }

    /// <summary>
    /// The tests of the reaches again, but with each kernel, such as a power, bounded once for a whole inner loop.
    /// </summary>
    public IEnumerable<Cond> Screens(int innermost)
    {
        int coordinate = _own.Variables[innermost];
        Dictionary<int, Envelope> overLoop = new() { [coordinate] = Range(FirstOf(innermost)) };
        Dictionary<int, Envelope> rough = new(_envelopes);
        HashSet<int> eased = [];
        foreach (int index in _own.Graph.Needs(_own.Costs[1..]))
        {
            Node node = _own.Graph[index];
            if (!Array.Exists(node.Operands, overLoop.ContainsKey))
                continue;
            overLoop[index] = Of(node, each => overLoop.GetValueOrDefault(each, _envelopes[each]), Glimpse.SignOf);
            bool isKernel = node.Operation is Operation.Pow or Operation.Exp or Operation.Ln or Operation.Atan;
            if (!isKernel && !Array.Exists(node.Operands, eased.Contains))
                continue;
            eased.Add(index);
            rough[index] = isKernel ? overLoop[index] : Of(node, each => rough[each], Glimpse.SignOf);
        }

        return eased.Count == 0 ? [] : TestsOf(Array.ConvertAll(Ends, end => ReachOf(end, rough)));
    }

    private Expr Parameter(int index) => GridModel.Parameter(_block.Variables.Length, index);

    private Envelope Range(int low) => new(Parameter(low), Parameter(low + 1));

    private IEnumerable<Cond> TestsOf(Expr[] reaches)
    {
        foreach (var (end, reach) in reaches.Index())
            yield return MayBeLess(reach, Parameter(LimitOf(end)));
        if (reaches.Length > 0)
            yield return Maths.Any(reaches.Select((reach, end) => MayBeLess(reach, Parameter(RecordOf(end)))));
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
    private Expr ReachOf(End end, Dictionary<int, Envelope> envelopes)
    {
        Aggregate term = _block.Terms[end.Term];
        Envelope Combined(Operation operation, (Envelope Value, int Sign) a, (Envelope Value, int Sign) b) =>
            Of(new Node(operation, 0, 1), i => i == 0 ? a.Value : b.Value, i => i == 0 ? a.Sign : b.Sign);

        (Envelope Value, int Sign)? all = null;
        foreach (Atom atom in term.Atoms)
        {
            int node = _own.Costs[1 + Array.IndexOf(_block.Atoms, atom.Node)];
            (Envelope Value, int Sign) operand = (envelopes[node], Glimpse.SignOf(node));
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
}
