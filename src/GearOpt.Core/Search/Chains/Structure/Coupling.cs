using GearOpt.Core.Evaluation;
using GearOpt.Core.Formulas;

namespace GearOpt.Core.Search.Chains.Structure;

/// <summary>
/// Writes the nodes that span blocks as formulas of aggregates: <c>Expr.Variable(i)</c> stands for the i-th. Products
/// share what factors they can. If a torque is a ratio times an efficiency, and the ratio is limited too, then the
/// bounds know that a low torque and a high ratio cannot go together.
/// </summary>
internal sealed class Coupling(Influences influences, Territory[] territories)
{
    /// <summary>With more operations between them than this, blocks are not worth keeping apart.</summary>
    private const int MostNodes = 300;

    /// <summary>One product follows another if their quotient has no more than this share of its spread.</summary>
    private const double MostSpreadLeft = 0.25;

    private readonly Graph _graph = influences.Model.Graph;
    private readonly Dictionary<int, Expr?> _formulas = [];
    private int _nodes;

    public List<Aggregate> Aggregates { get; } = [];

    /// <summary>Null if it would take too many nodes, or one that a feasible design may leave undefined.</summary>
    public Expr? FormulaOf(int node)
    {
        if (!_formulas.TryGetValue(node, out Expr? formula))
            _formulas[node] = formula = ++_nodes > MostNodes ? null : Written(node);
        return formula;
    }

    /// <summary>
    /// An import is factored even where one block holds it, to share its factors with other products.
    /// </summary>
    public Expr? FormulaOfImport(int node)
    {
        bool isFactor = Aggregates.Exists(
            known => known.Operation == Operation.Multiply && Array.Exists(known.Atoms, atom => atom.Node == node));
        bool isProduct = _graph[node].Operation is Operation.Multiply or Operation.Divide;
        return (isFactor || isProduct ? Product(node, isImport: true) : null) ?? FormulaOf(node);
    }

    /// <summary>The aggregates that a formula reads.</summary>
    public IEnumerable<Aggregate> ReadBy(Expr formula) =>
        Walk.All(formula).Where(e => e.Operation == Operation.Variable).Select(e => Aggregates[e.Position]).Distinct();

    private Expr? Written(int index)
    {
        Node node = _graph[index];
        if (node.Operation == Operation.Constant)
            return node.Value;
        int owner = OwnerOf(index);
        if (owner >= 0 && territories[owner].Dominates(index)
            && node.Operation is not (Operation.Add or Operation.Subtract))
            return Lone(owner, index);

        Expr? regrouped = node.Operation switch
        {
            Operation.Multiply or Operation.Divide => Product(index, isImport: false),
            Operation.Add or Operation.Subtract => Gathered(Operation.Add, index),
            Operation.Min or Operation.Max => Gathered(node.Operation, index),
            _ => null,
        };
        if (regrouped is not null)
            return regrouped;
        if (owner >= 0
            && (territories[owner].Dominates(index) || node.Operands.Count(o => influences.Reads[o] != 0) > 1))
            return Lone(owner, index);
        return Array.TrueForAll(node.Operands, operand => FormulaOf(operand) is not null)
            ? node.With(o => FormulaOf(o)!)
            : null;
    }

    /// <summary>The block that may export the node, or -1.</summary>
    private int OwnerOf(int node)
    {
        int owner = -1;
        for (int block = 0; block < territories.Length && influences.IsDefinedIfFeasible(node); block++)
        {
            if (territories[block].Holds(node)
                && (owner < 0 || territories[block].ShareOf(node) > territories[owner].ShareOf(node)))
                owner = block;
        }

        return owner;
    }

    private Expr Lone(int block, int node) =>
        Named(new Aggregate(Operation.Max, [new Atom(block, node, IsInverted: false)]));

    private Expr Named(Aggregate aggregate)
    {
        if (!Aggregates.Contains(aggregate))
            Aggregates.Add(aggregate);
        return Expr.Variable(Aggregates.IndexOf(aggregate));
    }

    private Expr? Gathered(Operation operation, int node)
    {
        List<Atom> atoms = [];
        int room = Aggregate.MostAddends;
        if (!Flatten(operation, node, isInverted: false, atoms, ref room) || BlocksOf(atoms) is not [int first, _, ..])
            return null;
        IEnumerable<Atom> placed = atoms.Select(atom => atom.Block < 0 ? atom with { Block = first } : atom);
        return Named(new Aggregate(operation, placed, sum: operation == Operation.Add ? node : -1));
    }

    private Expr? Product(int node, bool isImport)
    {
        List<Atom> atoms = [];
        int room = Aggregate.MostFactors - 1;
        if (!Flatten(Operation.Multiply, node, isInverted: false, atoms, ref room)
            || BlocksOf(atoms).Length < (isImport ? 1 : 2))
            return null;

        Expr product = 1;
        foreach (Atom atom in atoms.Where(atom => atom.Block < 0))
        {
            double constant = atom.Node < 0 ? -1 : _graph[atom.Node].Value;
            if (!(Math.Abs(constant) is >= 1 / Aggregate.LargestFactor and <= Aggregate.LargestFactor))
                return null;
            product = atom.IsInverted ? product / constant : product * constant;
        }

        atoms.RemoveAll(atom => atom.Block < 0);
        foreach (Aggregate known in Aggregates.FindAll(aggregate => aggregate.Operation == Operation.Multiply))
        {
            if (TakeOut(known, atoms, asInverse: false) is { } factor)
                product *= Named(factor);
            if (TakeOut(known, atoms, asInverse: true) is { } divisor)
                product /= Named(divisor);
        }

        foreach (Aggregate known in isImport ? Aggregates.FindAll(each => each.Operation == Operation.Multiply) : [])
        {
            if (DivideOut(known, atoms, ref room) is { } factor)
                product *= Named(factor);
        }

        return atoms.Count == 0 ? product : product * Named(new Aggregate(Operation.Multiply, atoms));
    }

    /// <summary>
    /// Removes from a product's atoms each block's whole part of a known product, and returns those parts.
    /// </summary>
    private static Aggregate? TakeOut(Aggregate known, List<Atom> atoms, bool asInverse)
    {
        List<Atom> taken = [];
        foreach (IGrouping<int, Atom> part in known.Atoms.GroupBy(atom => atom.Block))
        {
            List<Atom> rest = [.. atoms];
            if (!part.All(atom => rest.Remove(asInverse ? atom.Inverse : atom)))
                continue;
            taken.AddRange(part);
            atoms.Clear();
            atoms.AddRange(rest);
        }

        return taken.Count == 0 ? null : new Aggregate(Operation.Multiply, taken);
    }

    /// <summary>
    /// Divides a product's atoms by each block's part of a known product that they follow closely, and returns those
    /// parts. A planetary stage's torque nearly follows its ratio, which is no factor of its formula.
    /// </summary>
    /// <param name="room">How many more factors the whole product may have.</param>
    private Aggregate? DivideOut(Aggregate known, List<Atom> atoms, ref int room)
    {
        List<Atom> taken = [];
        foreach (Atom[] part in known.Atoms.GroupBy(atom => atom.Block).Select(group => group.ToArray()))
        {
            Atom[] own = [.. atoms.Where(atom => atom.Block == part[0].Block)];
            Atom[] quotient = [.. own, .. part.Select(atom => atom.Inverse)];
            bool fits = 2 * part.Length <= room;
            if (own.Length == 0 || own.Intersect(part).Any() || !fits || !Follows(own, quotient) || !IsModerate(part))
                continue;
            room -= 2 * part.Length;
            taken.AddRange(part);
            atoms.AddRange(part.Select(atom => atom.Inverse));
        }

        return taken.Count == 0 ? null : new Aggregate(Operation.Multiply, taken);
    }

    /// <summary>True if the quotient varies far less than the product does, in some random designs.</summary>
    private bool Follows(Atom[] product, Atom[] quotient)
    {
        Dictionary<int, Expr> formulas = _graph.FormulasOf(quotient.Select(atom => atom.Node));
        Expr Logarithm(Atom[] factors) => Maths.Ln(factors.Aggregate(
            (Expr)1, (all, atom) => atom.IsInverted ? all / formulas[atom.Node] : all * formulas[atom.Node]));
        var glimpse = new Glimpse(influences.Model.Problem.Variables, [Logarithm(product), Logarithm(quotient)]);
        double Spread(int formula) => glimpse.Quantile(formula, 0.75) - glimpse.Quantile(formula, 0.25);
        return Spread(1) < MostSpreadLeft * Spread(0);
    }

    /// <summary>True if none of these is ever 0 or extreme, so that it cancels against its inverse.</summary>
    private bool IsModerate(Atom[] factors)
    {
        var extents = new Extents(influences.Model, factors.Select(atom => atom.Node));
        return Array.TrueForAll(factors, atom =>
            extents.Of(new Aggregate(Operation.Multiply, [atom])) is { Low: > 0, High: < Tolerances.Huge });
    }

    private static int[] BlocksOf(List<Atom> atoms) =>
        [.. atoms.Select(atom => atom.Block).Where(block => block >= 0).Distinct().Order()];

    /// <summary>
    /// Lists the operands under a node; false if one spans blocks, or they are too many. A constant has no block, and
    /// the factor -1 has no node either.
    /// </summary>
    private bool Flatten(Operation operation, int index, bool isInverted, List<Atom> atoms, ref int room)
    {
        Node node = _graph[index];
        int start = atoms.Count, owner = OwnerOf(index), roomBefore = room;
        bool inverts = (operation, node.Operation) is (Operation.Add, Operation.Subtract) or (Operation.Multiply,
            Operation.Divide);
        bool opens = false;
        if (room > 0 && (node.Operation == operation || inverts))
        {
            room--;
            opens = Flatten(operation, node.A, isInverted, atoms, ref room)
                && Flatten(operation, node.B, isInverted ^ inverts, atoms, ref room);
        }
        else if (room > 0 && node.Operation == Operation.Negate && operation is Operation.Add or Operation.Multiply)
        {
            room--;
            if (operation == Operation.Multiply)
                atoms.Add(new Atom(Block: -1, Node: -1, IsInverted: false));
            opens = Flatten(operation, node.A, isInverted ^ (operation == Operation.Add), atoms, ref room);
        }

        // A sum within one block stays whole, since the block's tests may narrow it.
        bool isOwnSum = opens && operation != Operation.Multiply && owner >= 0
            && atoms.Skip(start).All(atom => atom.Block == owner || atom.Block < 0);
        if (opens && !isOwnSum)
            return true;
        atoms.RemoveRange(start, atoms.Count - start);
        room = isOwnSum ? roomBefore : room;
        atoms.Add(new Atom(owner, index, isInverted));
        return owner >= 0 || (node.Operation == Operation.Constant && !double.IsNaN(node.Value));
    }
}
