using GearOpt.Core.Formulas;
using GearOpt.Core.Problems;
using GearOpt.Core.Search.Rankings;

namespace GearOpt.Core.Search.Grid;

/// <summary>
/// A problem as the grid search sees it: one graph, and the nodes in it that decide feasibility and rank. It is not
/// changed once built.
/// </summary>
internal sealed class GridModel
{
    /// <param name="parameters">How many <see cref="Parameters"/> the formulas read.</param>
    /// <param name="keys">What to compute for each design that is found, in place of the ranking's key.</param>
    public GridModel(Problem problem, int parameters = 0, IEnumerable<Expr>? keys = null)
    {
        Problem = problem;
        Variables = [.. problem.Variables.Select(variable => Graph.Add(Expr.Variable(variable.Position)))];
        (Cond Test, int Group)[] terms =
        [
            .. problem.InForce
                .Select(requirement => requirement.Condition.Conjuncts(forLoops: true))
                .SelectMany((tests, group) => tests.Select(test => (test, group)))
                .Where(term => term.test.Expr.Value != 1)
                .DistinctBy(term => Graph.Add(term.test.Expr)),
        ];
        Conditions = Array.ConvertAll(terms, term => term.Test);
        Groups = Array.ConvertAll(terms, term => term.Group);
        Tests = Array.ConvertAll(terms, term => Graph.Add(term.Test.Expr));
        Costs = [.. problem.Objectives.Select(objective => Graph.Add(objective.Cost))];
        Keys = [.. (keys ?? Ranking.KeyOf(problem)).Select(Graph.Add)];
        IEnumerable<Node> underKeys = Graph.Needs(Keys).Select(node => Graph[node]);
        KeyVariables = [.. underKeys.Where(n => n.Operation == Operation.Variable).Select(n => (int)n.Value)];

        Expr firstCost = problem.Objectives.Count > 0 ? problem.Objectives[0].Cost : 0;
        Expr cutOff = Expr.Variable(Variables.Length);
        CutOff = Graph.Add(cutOff);
        Parameters = [.. Enumerable.Range(0, parameters).Select(i => Graph.Add(Parameter(Variables.Length, i)))];
        bool cutsOff = problem.Search.Prune && !problem.IsFront && firstCost.Value is null;
        WithinCutOff = cutsOff ? Graph.Add((firstCost <= cutOff).Expr) : -1;
    }

    public Problem Problem { get; }

    public Graph Graph { get; } = new();

    public int[] Variables { get; }

    /// <summary>Conditions that all hold exactly where every requirement does.</summary>
    public IReadOnlyList<Cond> Conditions { get; }

    /// <summary>The node of each of <see cref="Conditions"/>.</summary>
    public int[] Tests { get; }

    /// <summary>The requirement that each test comes from.</summary>
    public int[] Groups { get; }

    public int[] Costs { get; }

    public int[] Keys { get; }

    /// <summary>The variables that the keys read.</summary>
    public int[] KeyVariables { get; }

    /// <summary>An input beside the variables: a first cost above it cannot enter the ranking.</summary>
    public int CutOff { get; }

    /// <summary>
    /// The test of the cut-off, or -1 if the search must count every feasible point or has no single cut-off.
    /// </summary>
    public int WithinCutOff { get; }

    /// <summary>Further inputs, which have one value all over a box. Only an enumerator takes them.</summary>
    public int[] Parameters { get; }

    /// <summary>
    /// The indices of those that change during a run. What reads them is not hoisted, or it would lag.
    /// </summary>
    public int[] ChangingParameters { get; init; } = [];

    public Hoisting Hoisting { get; init; }

    /// <summary>How the formulas of a problem with so many variables read a parameter.</summary>
    public static Expr Parameter(int variables, int index) => Expr.Variable(variables + 1 + index);
}
