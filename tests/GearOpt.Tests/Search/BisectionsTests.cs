using GearOpt.Core.Formulas;
using GearOpt.Core.Problems;
using GearOpt.Core.Search;
using GearOpt.Core.Search.Grid;
using GearOpt.Core.Search.Grid.Pruning;
using GearOpt.Core.Search.Rankings;

namespace GearOpt.Tests.Search;

/// <summary>What one run of the bounds must gain. A search that gains nothing is still right, only slow.</summary>
public class BisectionsTests
{
    private static readonly Variable[] Xy = Variables(2, values: 11);
    private static readonly Expr X = Xy[0].Value, Y = Xy[1].Value;

    [Fact]
    public void A_limit_on_a_product_raises_its_factors_and_then_the_cost()
    {
        // Neither factor exceeds 10, so each is at least 7.5.
        Box box = Contracted(Limited(X * Y >= 75));

        Assert.Equal([8, 8], box.First);
        Assert.Equal([10, 10], box.Last);
        Assert.InRange(box.Costs[0], 15 - 1e-6, 16);
    }

    [Fact]
    public void A_limit_is_worked_back_through_several_operations()
    {
        // x² + 4 y is at most 30.25.
        Box box = Contracted(Limited(Maths.Sqrt(Maths.Sq(X) + 4 * Y) <= 5.5));

        Assert.Equal([0, 0], box.First);
        Assert.Equal([5, 7], box.Last);
    }

    [Fact]
    public void The_cut_off_contracts_the_variables()
    {
        Problem problem = ProblemOf(Xy) with { Keep = 1 };
        Incumbents incumbents = NoIncumbents(problem);
        incumbents.Take(point: [2, 2], costs: [4], key: []);

        Assert.Equal([4, 4], Contracted(problem, incumbents).Last);
    }

    [Fact]
    public void A_box_of_one_key_is_pruned_by_the_design_that_holds_the_key()
    {
        Problem problem = ProblemOf(Xy) with { Keep = 5, DistinctBy = [new("key", X, QuantityRole.Define)] };
        Incumbents incumbents = NoIncumbents(problem);
        incumbents.Take(point: [3, 2], costs: [5], key: [3]);
        bool IsPruned(double lastX, double firstY) =>
            Run(problem, Box.Whole(problem).With(0, 3, lastX).With(1, firstY, 10), incumbents)
                .IsPruned(Bisections.Whole, incumbents);

        Assert.True(IsPruned(lastX: 3, firstY: 2));
        Assert.False(IsPruned(lastX: 3, firstY: 1));
        Assert.False(IsPruned(lastX: 4, firstY: 2));
    }

    [Fact]
    public void Variables_that_do_not_fit_in_one_run_take_turns_in_order()
    {
        Problem problem = ProblemOf(Variables(40, values: 2));
        var bisections = new Bisections(new BoundModel(new GridModel(problem)));
        List<int> bisected = [];
        for (int run = 0; run < 40; run++)
        {
            bisections.Run(Box.Whole(problem), bisections.FullTape, NoIncumbents(problem));
            bisected.AddRange(Enumerable.Range(0, bisections.Count).Select(bisections.VariableOf));
        }

        Assert.Equal(Enumerable.Range(0, 40 * 31).Select(i => i % 40), bisected);
    }

    private static Variable[] Variables(int count, int values) =>
        [.. Enumerable.Range(0, count).Select(i => Variable.Range($"x{i}", i, values, 0, 1))];

    private static Problem ProblemOf(Variable[] variables) => new()
    {
        Mechanism = "custom",
        Variables = variables,
        Identity = [.. variables.Select(variable => new IdentityTerm(variable.Name, variable.Value))],
        Objectives = [new("sum", variables[0].Value + variables[1].Value, false)],
    };

    private static Problem Limited(Cond limit) =>
        ProblemOf(Xy) with { Requirements = [new("limit", RequirementKind.Constraint, limit)] };

    private static Incumbents NoIncumbents(Problem problem) =>
        new(problem, Bytes.Reader(Bytes.From(writer => Incumbents.WriteStart(writer, Ranking.For(problem)))));

    private static Bisections Run(Problem problem, Box box, Incumbents incumbents)
    {
        var bisections = new Bisections(new BoundModel(new GridModel(problem)));
        bisections.Run(box, bisections.FullTape, incumbents);
        return bisections;
    }

    private static Box Contracted(Problem problem, Incumbents? incumbents = null)
    {
        Box box = Box.Whole(problem);
        Bisections bisections = Run(problem, box.Copy(), incumbents ?? NoIncumbents(problem));
        Assert.True(bisections.ContractToHull(box, Bisections.Whole, Bisections.Whole));
        return box;
    }
}
