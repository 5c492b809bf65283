namespace GearOpt.Core.Formulas;

/// <summary>
/// One operation of a graph. Operands are earlier nodes, or -1. A variable keeps its position in <see cref="Value"/>.
/// </summary>
internal readonly record struct Node(
    Operation Operation, int A = -1, int B = -1, int C = -1, double Value = 0, Table? Table = null)
{
    public int[] Operands => A < 0 ? [] : B < 0 ? [A] : C < 0 ? [A, B] : [A, B, C];

    /// <summary>The same operation as a formula, on other operands.</summary>
    public Expr With(Func<int, Expr> operand) => Operation switch
    {
        Operation.Constant => Value,
        Operation.Variable => Expr.Variable((int)Value),
        Operation.Lookup => Expr.Lookup(Table!, operand(A)),
        _ => Expr.Apply(Operation, operand(A), B < 0 ? null : operand(B), C < 0 ? null : operand(C)),
    };
}

/// <summary>Formulas flattened into one array, operands first, in which equal subformulas are one node.</summary>
internal sealed class Graph
{
    private readonly Dictionary<Node, int> _byContent = [];
    private readonly Dictionary<Expr, int> _byFormula = [];
    private Node[] _nodes = new Node[64];

    public int Count { get; private set; }

    public ref readonly Node this[int node] => ref _nodes[node];

    /// <summary>Adds a formula whose symbols are all bound, and returns its node.</summary>
    public int Add(Expr formula)
    {
        foreach (
            Expr e in Walk.PostOrder(formula, _byFormula.ContainsKey, descend: e => e.Value is null, asComputed: true))
        {
            if (e is { Decider: { } decider, Value: null })
            {
                _byFormula[e] = _byFormula[decider];
                continue;
            }

            Node node = NodeOf(e);
            if (_byContent.TryAdd(node, Count))
            {
                if (Count == _nodes.Length)
                    Array.Resize(ref _nodes, 2 * Count);
                _nodes[Count++] = node;
            }

            _byFormula[e] = _byContent[node];
        }

        return _byFormula[formula];
    }

    /// <summary>
    /// The nodes that the roots depend on, themselves included, in rising order. The walk does not enter known nodes.
    /// </summary>
    public List<int> Needs(IEnumerable<int> roots, Func<int, bool>? isKnown = null)
    {
        var seen = new HashSet<int>();
        var open = new Stack<int>(roots);
        while (open.TryPop(out int next))
        {
            if (next < 0 || isKnown?.Invoke(next) == true || !seen.Add(next))
                continue;
            open.Push(_nodes[next].A);
            open.Push(_nodes[next].B);
            open.Push(_nodes[next].C);
        }

        List<int> needed = [.. seen];
        needed.Sort();
        return needed;
    }

    /// <summary>Some nodes, and all that they need, as formulas again.</summary>
    public Dictionary<int, Expr> FormulasOf(IEnumerable<int> roots)
    {
        Dictionary<int, Expr> formulas = [];
        foreach (int node in Needs(roots))
            formulas[node] = this[node].With(operand => formulas[operand]);
        return formulas;
    }

    private Node NodeOf(Expr e)
    {
        if (e.Value is { } value)
            return new Node(Operation.Constant, Value: value);
        int a = Operand(e.A), b = Operand(e.B);
        return e.Operation switch
        {
            Operation.Symbol => throw new InvalidOperationException($"The symbol '{e.Name}' is not bound."),
            Operation.Variable => new Node(Operation.Variable, Value: e.Position),
            Operation.Multiply when a == b => new Node(Operation.Square, a),
            Operation.Add or Operation.Multiply or Operation.And or Operation.Or =>
                new Node(e.Operation, Math.Min(a, b), Math.Max(a, b)),
            _ => new Node(e.Operation, a, b, Operand(e.C), Table: e.Table),
        };
    }

    private int Operand(Expr? e) => e is null ? -1 : _byFormula[e];
}
