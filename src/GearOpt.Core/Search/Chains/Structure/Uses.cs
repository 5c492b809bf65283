using GearOpt.Core.Formulas;

namespace GearOpt.Core.Search.Chains.Structure;

/// <summary>Which ends of each aggregate the formulas that span blocks depend on. It decides only the speed.</summary>
/// <param name="others">Formulas of which both ends matter: keys and imports.</param>
internal sealed class Uses(Coupling coupling, Expr[] costs, IEnumerable<Expr> tests, Expr[] others)
{
    /// <summary>The costs first.</summary>
    private readonly (int Position, Senses Senses)[] _uses =
    [
        .. costs.SelectMany(cost => Under(cost, Senses.Low)),
        .. tests.SelectMany(test => Under(test, Senses.High)),
        .. others.SelectMany(formula => Under(formula, Senses.Both)),
    ];

    /// <summary>
    /// The leading aggregate: cells hold the best of it for each value of the others. A sum suits that best, since any
    /// design of one block can make up for any of another.
    /// </summary>
    public Aggregate? Lead()
    {
        Aggregate[] oneSided =
        [
            .. _uses.GroupBy(use => use.Position)
                .Where(uses => uses.All(use => use.Senses == uses.First().Senses && use.Senses != Senses.Both))
                .Select(uses => coupling.Aggregates[uses.Key]),
        ];
        return oneSided.FirstOrDefault(aggregate => aggregate.Operation == Operation.Add)
            ?? oneSided.FirstOrDefault(costs.Take(1).SelectMany(coupling.ReadBy).Contains);
    }

    /// <summary>Those of all aggregates whose part, from one block up to another, is this.</summary>
    public Senses SensesOf(Aggregate part, int from, int to) => _uses
        .Where(use => part.Equals(coupling.Aggregates[use.Position].Over(from, to)))
        .Aggregate(default(Senses), (all, use) => all | use.Senses);

    /// <summary>The ends of a formula's variables that some ends of the formula depend on, by position.</summary>
    private static IEnumerable<(int Position, Senses Senses)> Under(Expr formula, Senses senses)
    {
        HashSet<(Expr, Senses)> seen = [];
        Stack<(Expr? Formula, Senses Senses)> open = new([(formula, senses)]);
        while (open.TryPop(out var next))
        {
            if (next.Formula is not { Value: null } e || !seen.Add((e, next.Senses)))
                continue;
            if (e.Operation == Operation.Variable)
                yield return (e.Position, next.Senses);
            Senses same = next.Senses, turned = same == Senses.Both ? same : Senses.Both ^ same;
            var (first, second) = e.Operation switch
            {
                Operation.Add or Operation.Min or Operation.Max or Operation.And or Operation.Or => (same, same),
                Operation.Sqrt or Operation.Exp or Operation.Ln or Operation.Floor or Operation.Round => (same, same),
                Operation.Multiply or Operation.Divide when e.B!.Value > 0 => (same, same),
                Operation.Multiply when e.A!.Value > 0 => (same, same),
                Operation.Subtract => (same, turned),
                Operation.Negate or Operation.Not or Operation.AtMost => (turned, same),
                _ => (Senses.Both, Senses.Both),
            };
            open.Push((e.A, first));
            open.Push((e.B, second));
            open.Push((e.C, Senses.Both));
        }
    }
}
