using GearOpt.Core.Formulas;

namespace GearOpt.Core.Search.Chains.Structure;

/// <summary>
/// The nodes that one block can compute: from its own variables, and from the few nodes that it imports.
/// </summary>
internal sealed class Territory
{
    /// <summary>
    /// A node belongs to the block whose variables have this share of it. A sum of two blocks has half.
    /// </summary>
    private const double DominantShare = 0.7;

    /// <summary>A node is imported only if the block's own variables have less than this share of it.</summary>
    private const double ForeignShare = 0.1;

    /// <summary>Enough for a torque and a speed in each of several cases.</summary>
    private const int MostImports = 16;

    private readonly Influences _influences;
    private readonly bool[] _computes, _readsOwn;

    private Territory(Influences influences, ulong variables, IEnumerable<int> imports)
    {
        _influences = influences;
        Variables = variables;
        Imports = [.. imports];
        Graph graph = influences.Model.Graph;
        _computes = new bool[graph.Count];
        _readsOwn = new bool[graph.Count];
        foreach (int node in influences.Nodes)
        {
            int[] operands = graph[node].Operands;
            bool isLeaf = operands.Length == 0, isImport = Imports.Contains(node);
            _computes[node] = isImport
                || (isLeaf
                ? (influences.Reads[node] & ~variables) == 0
                : Array.TrueForAll(operands, o => _computes[o]));
            _readsOwn[node] = !isImport
                && (isLeaf ? (influences.Reads[node] & variables) != 0 : Array.Exists(operands, o => _readsOwn[o]));
        }
    }

    public ulong Variables { get; }

    public HashSet<int> Imports { get; }

    /// <summary>How many variables of other blocks reach it.</summary>
    public int Upstream =>
        (int)ulong.PopCount(Imports.Aggregate(0UL, (all, node) => all | _influences.Reads[node]) & ~Variables);

    /// <summary>The territories of the blocks, upstream ones first; null if one would import too much.</summary>
    public static Territory[]? Of(Influences influences, ulong[] blocks)
    {
        // What one block imports, others must compute. So the imports of a first draft are roots of the second.
        int[] roots = [.. influences.Model.Tests, .. influences.Model.Costs];
        return Drafted(influences, blocks, roots) is { } draft
            ? Drafted(influences, blocks, [.. roots, .. draft.SelectMany(territory => territory.Imports)])
            : null;
    }

    /// <summary>True if it computes the node, and not from its imports alone.</summary>
    public bool Holds(int node) => _computes[node] && _readsOwn[node];

    public double ShareOf(int node) => _influences.ShareOf(node, Variables);

    public bool Dominates(int node) => ShareOf(node) >= DominantShare;

    private static Territory[]? Drafted(Influences influences, ulong[] blocks, int[] roots)
    {
        Graph graph = influences.Model.Graph;
        int DominantOf(int node) => Array.FindIndex(blocks, block => influences.ShareOf(node, block) >= DominantShare);
        List<int> shared = graph.Needs(roots, isKnown: node => DominantOf(node) >= 0);
        ILookup<int, int> owned =
            shared.SelectMany(node => graph[node].Operands).Concat(roots).Distinct().ToLookup(DominantOf);

        List<Territory> territories = [];
        foreach (var (index, block) in blocks.Index())
        {
            bool MayImport(int node) =>
                influences.IsDefinedIfFeasible(node) && influences.ShareOf(node, block) < ForeignShare;
            if (MinCut.Between(influences, ~block, [.. owned[index]], MayImport, MostImports) is not { } cut)
                return null;
            territories.Add(new Territory(influences, block, cut.Select(node => Source(influences, node))));
        }

        for (int index = 0; index < blocks.Length; index++)
            territories[index] = territories[index].WithoutNeedless([.. owned[index]], territories);
        return [.. territories.OrderBy(territory => territory.Upstream)];
    }

    /// <summary>
    /// Drops each import that serves only nodes which another block holds. A stage's torque times the speed of its
    /// teeth is made mostly of the stage before, yet is none of that stage's business.
    /// </summary>
    private Territory WithoutNeedless(int[] owned, List<Territory> all)
    {
        Territory kept = this;
        foreach (int import in Imports)
        {
            var without = new Territory(_influences, Variables, kept.Imports.Except([import]));
            bool IsCovered(int node) =>
                without._computes[node] || all.Exists(other => other != this && other.Holds(node));
            if (Array.TrueForAll(owned, IsCovered))
                kept = without;
        }

        return kept;
    }

    /// <summary>
    /// The quantity of which a node is a mere function, such as a torque for its cube root. More follows from it.
    /// </summary>
    private static int Source(Influences influences, int node)
    {
        while (Array.FindAll(
            influences.Model.Graph[node].Operands, operand => influences.Reads[operand] != 0) is [int only]
            && influences.IsDefinedIfFeasible(only)
            && influences.Model.Graph[node].Operation is not (Operation.Add or Operation.Subtract))
        {
            node = only;
        }

        return node;
    }
}
