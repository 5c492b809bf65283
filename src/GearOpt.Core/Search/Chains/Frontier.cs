using GearOpt.Core.Evaluation;

namespace GearOpt.Core.Search.Chains;

/// <summary>
/// What the search for a cell's bound left waiting. It holds for all that lies within the cell, so a search there can
/// go on from it, and need not come down both trees again.
/// </summary>
/// <param name="Arcs">The best ones in order, each with the least that it adds to the leading aggregate.</param>
/// <param name="Rest">The same for every tail that goes through none of them.</param>
/// <param name="RestTraded">The hull of what those tails add to the traded slots.</param>
internal sealed record Frontier((Arc Arc, double Merit)[] Arcs, double Rest, Bounds[] RestTraded)
{
    private int _holders;

    /// <summary>Returns the number of its arcs for the first cell that holds it, and 0 for any other.</summary>
    public int Hold() => Interlocked.Increment(ref _holders) == 1 ? Arcs.Length : 0;

    /// <summary>The same for the last cell that lets go.</summary>
    public int Release() => Interlocked.Decrement(ref _holders) == 0 ? Arcs.Length : 0;
}
