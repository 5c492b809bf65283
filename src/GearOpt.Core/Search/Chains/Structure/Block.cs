using GearOpt.Core.Evaluation;
using GearOpt.Core.Formulas;
using GearOpt.Core.Problems;
using GearOpt.Core.Search.Grid;

namespace GearOpt.Core.Search.Chains.Structure;

/// <summary>
/// One link of a chain, as a problem of its own. Its ports are the quantities that it imports, and then its terms: what
/// it adds to each aggregate.
/// </summary>
/// <param name="Variables">The positions of its variables in a whole point.</param>
/// <param name="Imports">The nodes of the whole graph that it takes as given.</param>
/// <param name="Tests">The nodes of the tests that it can decide.</param>
/// <param name="Watched">The ends of its terms that can rule a design out.</param>
/// <param name="Weights">That of each term.</param>
/// <param name="Lead">The term that is its part of the chain's leading aggregate, or -1.</param>
internal sealed record Block(
    int[] Variables, int[] Imports, int[] Tests, Aggregate[] Terms, End[] Watched, Weight[] Weights, int Lead)
{
    /// <summary>In nodes. A ratio of tooth counts has about ten.</summary>
    private const int QuickTerm = 24;

    public Proportion[] Proportions { get; init; } = [];

    /// <summary>Those of its tests that the separators carry as well, such as the limits of the whole ratio.</summary>
    public required int[] SharedTests { get; init; }

    /// <inheritdoc cref="Chain.LeadsHigh"/>
    public required bool LeadsHigh { get; init; }

    public bool LeadsSum => Lead >= 0 && Terms[Lead].Operation == Operation.Add;

    /// <summary>The nodes that the terms are made of.</summary>
    public int[] Atoms => [.. Terms.SelectMany(term => term.Atoms).Select(atom => atom.Node).Distinct()];

    /// <summary>What a piece can be split along: the variables, and then the imports.</summary>
    public int Sides => Variables.Length + Imports.Length;

    public int Ports => Imports.Length + Terms.Length;

    /// <summary>The operands of a term, as indices of the costs of its <see cref="Model"/>.</summary>
    public (int Atom, bool IsInverted)[] OperandsOf(Aggregate term) =>
        Array.ConvertAll(term.Atoms, atom => (1 + Array.IndexOf(Atoms, atom.Node), atom.IsInverted));

    /// <summary>The terms whose width matters, and that take few operations on its variables alone.</summary>
    public int[] QuickTerms(GridModel whole)
    {
        bool IsQuick(Aggregate term) =>
            whole.Graph.Needs(term.Atoms.Select(atom => atom.Node)) is { Count: <= QuickTerm } nodes
            && !nodes.Exists(Imports.Contains);
        return [.. Enumerable.Range(0, Terms.Length).Where(term => Weights[term].Usual > 0 && IsQuick(Terms[term]))];
    }

    /// <summary>The first import that always rises by the same share as this one, or else itself.</summary>
    public int MasterOf(int import) => Proportions
        .Where(each => each.IsFixed && each.Import == import).Select(each => each.Other).Append(import).Min();

    /// <summary>Narrows the imports by one another. Returns false if nothing is left of one.</summary>
    public bool NarrowImports(Span<Bounds> imports)
    {
        foreach (Proportion proportion in Proportions)
        {
            if (!proportion.Narrow(imports))
                return false;
        }

        return true;
    }

    /// <summary>
    /// Its variables are the block's and then the imports. Its first cost is its part of a leading sum, or 0, and the
    /// others are the atoms.
    /// </summary>
    public GridModel Model(GridModel whole)
    {
        int[] inputs = [.. Variables.Select(variable => whole.Variables[variable]), .. Imports];
        Dictionary<int, Expr> formulas =
            inputs.Index().ToDictionary(input => input.Item, input => Expr.Variable(input.Index));
        foreach (int node in whole.Graph.Needs([.. Tests, .. Atoms], formulas.ContainsKey))
            formulas[node] = whole.Graph[node].With(operand => formulas[operand]);

        Expr AsCost(Atom atom) => atom.IsInverted != LeadsHigh ? -formulas[atom.Node] : formulas[atom.Node];
        Expr lead = LeadsSum ? Terms[Lead].Atoms.Select(AsCost).Aggregate((a, b) => a + b) : 0;
        IEnumerable<Cond> conditions = Tests
            .GroupBy(test => whole.Groups[Array.IndexOf(whole.Tests, test)], test => new Cond(formulas[test]))
            .Select(Maths.All);
        return new GridModel(new Problem
        {
            Mechanism = "",
            Variables = [.. inputs.Select(
                (_, position) => Variable.Continuous("", position, double.MinValue, double.MaxValue))],
            Identity = [],
            Requirements = [.. conditions.Select(condition => new Requirement("", RequirementKind.Check, condition))],
            Objectives = [.. Atoms.Select(atom => formulas[atom]).Prepend(lead)
                .Select(cost => new Objective("", cost, Maximizes: false))],
            Search = new SearchSettings { Prune = true },
        });
    }
}
