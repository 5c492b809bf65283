using GearOpt.Core.Formulas;
using GearOpt.Core.Search.Grid;

namespace GearOpt.Core.Search.Chains.Structure;

/// <summary>
/// How the variables reach the nodes that decide feasibility and rank. Each node takes the mean of its operands'
/// shares of the variables, so a variable that comes from afar, as through the torque of an earlier stage, soon has
/// next to none. Shares only guide the choice of blocks, and any choice gives the same answer.
/// </summary>
internal sealed class Influences
{
    /// <summary>A set of variables is the bits of one number.</summary>
    public const int MostVariables = 64;

    private readonly double[]?[] _shares;
    private readonly bool[] _isNeeded;

    public Influences(GridModel model)
    {
        Model = model;
        Nodes = model.Graph.Needs([.. model.Tests, .. model.Costs, .. model.Keys, .. model.Variables]);
        Reads = new ulong[model.Graph.Count];
        Ties = new double[model.Variables.Length, model.Variables.Length];
        _shares = new double[model.Graph.Count][];
        Nodes.ForEach(Spread);
        _isNeeded = Needed(model);
    }

    public GridModel Model { get; }

    /// <summary>Operands first.</summary>
    public List<int> Nodes { get; }

    /// <summary>The variables that each node reads.</summary>
    public ulong[] Reads { get; }

    /// <summary>How often two variables meet in an operation, each counted by its share.</summary>
    public double[,] Ties { get; }

    /// <summary>The share that some variables have of a node, from 0 to 1.</summary>
    public double ShareOf(int node, ulong variables)
    {
        double share = 0;
        for (ulong rest = Reads[node] & variables; rest != 0; rest &= rest - 1)
            share += _shares[node]![(int)ulong.TrailingZeroCount(rest)];
        return share;
    }

    /// <summary>
    /// True if the node is defined in every feasible design. Bounds say nothing of undefined values, so only such a
    /// node may cross between blocks.
    /// </summary>
    public bool IsDefinedIfFeasible(int node) => _isNeeded[node];

    /// <summary>Every operation is undefined if an operand is, but for the branches of an <c>if</c>.</summary>
    public static bool[] Needed(GridModel model)
    {
        bool[] needed = new bool[model.Graph.Count];
        foreach (int root in (int[])[.. model.Tests, .. model.Costs, .. model.Variables])
            needed[root] = true;
        for (int index = needed.Length - 1; index >= 0; index--)
        {
            Node node = model.Graph[index];
            if (!needed[index])
                continue;
            foreach (int operand in node.Operation == Operation.If ? [node.A] : node.Operands)
                needed[operand] = true;
        }

        return needed;
    }

    private void Spread(int index)
    {
        Node node = Model.Graph[index];
        int count = Model.Variables.Length;
        if (node.Operation == Operation.Variable)
        {
            Reads[index] = 1UL << (int)node.Value;
            (_shares[index] = new double[count])[(int)node.Value] = 1;
            return;
        }

        int[] varying = Array.FindAll(node.Operands, operand => Reads[operand] != 0);
        foreach (int operand in varying)
            Reads[index] |= Reads[operand];
        if (varying.Length < 2)
        {
            _shares[index] = varying is [int only] ? _shares[only] : null;
            return;
        }

        double[] mean = _shares[index] = new double[count];
        foreach (int operand in varying)
        {
            for (int variable = 0; variable < count; variable++)
                mean[variable] += _shares[operand]![variable] / varying.Length;
        }

        Tie(_shares[varying[^2]]!, _shares[varying[^1]]!);
    }

    private void Tie(double[] one, double[] other)
    {
        for (int v = 0; v < one.Length; v++)
        {
            for (int w = 0; w < other.Length && one[v] > 0; w++)
            {
                double tie = v == w ? 0 : one[v] * other[w];
                Ties[v, w] += tie;
                Ties[w, v] += tie;
            }
        }
    }
}
