using GearOpt.Core.Formulas;

namespace GearOpt.Core.Search.Chains.Structure;

/// <summary>
/// How to read a value from the places of a record: the first, combined with the second, kept within another that holds
/// the same quantity, and combined with the last. A place that is not used is -1.
/// </summary>
internal readonly record struct Recipe(Operation Operation, int First, int Second = -1, int Within = -1, int Last = -1)
{
    public static Recipe Of(Operation operation, params int[] places)
    {
        int[] used = [.. places.Where(place => place >= 0), -1, -1];
        return new Recipe(operation, used[0], used[1], Last: used[2]);
    }
}

/// <summary>A place of a record that equals a combination of others.</summary>
/// <param name="IsDecisive">
/// True if cells differ in it by design, so that it tells which of them an arc can join.
/// </param>
internal readonly record struct Link(int Place, Recipe Recipe, bool IsDecisive);

/// <summary>An aggregate that formulas read as the variable at a position.</summary>
internal readonly record struct Reading(int Position, Recipe Recipe);

/// <summary>
/// What must hold among the bounds in a record. At a separator the record is a cell. At a block it is an arc: a cell
/// of the separator before the block, one of the separator after it, and the ports of a piece.
/// </summary>
internal sealed record Junction
{
    /// <summary>The length of a record.</summary>
    public required int Width { get; init; }

    public Link[] Links { get; init; } = [];

    public required Reading[] Aggregates { get; init; }

    /// <summary>Places that equal a formula.</summary>
    public required (int Place, Expr Formula)[] Imports { get; init; }

    public required Expr[] Tests { get; init; }

    public required Expr[] Costs { get; init; }

    /// <summary>Those of <c>distinct_by</c>, or none.</summary>
    public required Expr[] Keys { get; init; }

    /// <summary>The same with only what decides feasibility.</summary>
    public Junction Unranked()
    {
        HashSet<int> read = [.. Tests.Concat(Imports.Select(import => import.Formula))
            .SelectMany(formula => Walk.All(formula))
            .Where(node => node.Operation == Operation.Variable).Select(variable => variable.Position)];
        Reading[] aggregates = Array.FindAll(Aggregates, aggregate => read.Contains(aggregate.Position));
        return this with { Aggregates = aggregates, Costs = [], Keys = [] };
    }
}
