using System.Runtime.CompilerServices;
using GearOpt.Core.Evaluation;
using GearOpt.Core.Formulas;
using GearOpt.Core.Problems;
using GearOpt.Core.Search.Grid;

namespace GearOpt.Core.Search.Chains.Structure;

/// <summary>
/// A problem as a row of blocks that meet in few quantities: a path decomposition of its graph. Separator i lies before
/// block i, and the first and the last are empty. It follows from the problem alone, so every worker finds the same.
/// </summary>
/// <param name="AtBlocks">What must hold in an arc through each block.</param>
/// <param name="AtSeparators">What must hold in a cell of each separator; null for the two at the ends.</param>
internal sealed record Chain(
    GridModel Model, Block[] Blocks, Separator[] Separators, Junction[] AtBlocks, Junction?[] AtSeparators)
{
    /// <summary>A search and its workers on the same machine need not both look.</summary>
    private static readonly ConditionalWeakTable<Problem, Lazy<Chain?>> Found = [];

    /// <summary>True if the leading aggregate is part of the first cost.</summary>
    public required bool LeadIsCost { get; init; }

    /// <summary>True if a greater leading aggregate is better.</summary>
    public required bool LeadsHigh { get; init; }

    public required Extents Extents { get; init; }

    public Problem Problem => Model.Problem;

    /// <summary>The finest chain in a problem, or null if it has none.</summary>
    public static Chain? Find(Problem problem) => Found.GetValue(problem, _ => new(() => Finest(problem))).Value;

    /// <summary>The chain of these sets of variables, or null if too much crosses between them.</summary>
    public static Chain? Of(Influences influences, ulong[] blocks) =>
        Territory.Of(influences, blocks) is { } territories ? new ChainBuilder(influences, territories).Build() : null;

    /// <summary>What each block adds to the leading sum, or 0, as formulas of a whole point.</summary>
    public Expr[] LeadParts()
    {
        Atom[][] parts = Array.ConvertAll(Blocks, block => block.LeadsSum ? block.Terms[block.Lead].Atoms : []);
        Dictionary<int, Expr> formulas = Model.Graph.FormulasOf(parts.SelectMany(atoms => atoms).Select(a => a.Node));
        return Array.ConvertAll(parts, atoms => atoms.Aggregate(
            (Expr)0, (sum, atom) => atom.IsInverted ? sum - formulas[atom.Node] : sum + formulas[atom.Node]));
    }

    /// <summary>The size of the leading aggregate's best end in a record of the first block, or 0.</summary>
    public double LeadIn(Bounds[] record)
    {
        double End(int place) => Math.Abs(record[place].Best(LeadsHigh));
        return (Separators[1].Lead < 0 ? 0 : End(Separators[1].Lead))
            + (Blocks[0].Lead < 0 ? 0 : End(record.Length - Blocks[0].Terms.Length + Blocks[0].Lead));
    }

    private static Chain? Finest(Problem problem)
    {
        if (problem.Variables.Count is < 4 or > Influences.MostVariables)
            return null;
        var influences = new Influences(new GridModel(problem));
        return Clustering.Partitions(influences.Ties).Select(blocks => Of(influences, blocks))
            .FirstOrDefault(chain => chain is not null);
    }
}
