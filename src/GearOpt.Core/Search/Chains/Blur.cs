using System.Runtime.CompilerServices;
using GearOpt.Core.Evaluation;
using GearOpt.Core.Search.Chains.Sifting;
using GearOpt.Core.Search.Chains.Structure;

namespace GearOpt.Core.Search.Chains;

/// <summary>A piece's blur, in the parts that are weighed differently as a search goes on.</summary>
/// <param name="Size">About how large its part of a leading sum is.</param>
/// <param name="Own">The share by which that part may be too good.</param>
/// <param name="Passed">The blur that it passes on to other blocks.</param>
/// <param name="Traded">That in the later objectives of a front.</param>
internal readonly record struct Haziness(float Size, float Own, float Passed, float Traded)
{
    public static Haziness Unknown => new(0, 0, float.MaxValue, 0);
}

/// <summary>
/// Estimates by how much a piece's bounds fall short of its best design, as a share of the whole cost. An efficiency
/// scales the load on other blocks, so its width counts in full. An import, a ratio and loose bounds only move the
/// block's own part of the cost: its stake. These estimates decide only the speed.
/// </summary>
/// <param name="index">The block's place in the chain.</param>
/// <param name="floors">See <see cref="SiftPlan.Floors"/>.</param>
internal sealed class Blur(int index, Block block, double[] floors, ImportEffect[] imports, Effort effort)
{
    /// <summary>The stake of any block before a good design is known.</summary>
    public const double FirstStake = 0.2;

    /// <summary>A block is taken to have at least this stake, since its imports also decide what is feasible.</summary>
    private const double LeastStake = 0.02;

    /// <summary>A stage's mass grows about this much faster than its ratio.</summary>
    private const double PinnedRate = 1.5;

    /// <summary>Past this, a haze says little of how large a term will prove.</summary>
    private const double MostHaze = 0.5;

    /// <summary>
    /// A loose bound would make a piece seem to have next to no stake, and so to be fine. So it is taken to have this
    /// share of its block's part in the best design at least.
    /// </summary>
    private const double UsualShare = 0.8;

    private readonly bool _leadsSum = block.LeadsSum;

    /// <summary>The share of the leading term that loose bounds may miss, from 0 to 1.</summary>
    public static double LoosenessOf(Piece piece) => 1 - 1 / (1.0 + piece.Haze);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Of(Haziness haziness) => double.MaxNative(
        StakeOf(haziness.Size) * haziness.Own, double.MaxNative(haziness.Passed, effort.Steepness * haziness.Traded));

    /// <summary>The share of the cost that the block's part of the leading sum is worth, from 0 to 1.</summary>
    public double StakeOf(Piece piece) => StakeOf(SizeOf(piece));

    /// <summary>What the width of one port adds.</summary>
    public double OfPort(int port, Bounds bounds, double stake)
    {
        if (port < block.Imports.Length)
            return stake * OwnOf(port, bounds);
        Weight weight = block.Weights[port - block.Imports.Length];
        return (weight.IsPinned ? PinnedRate * stake : weight.At(effort.Steepness)) * WidthOf(port, bounds);
    }

    /// <summary>About how much the block's own cost changes across one port, as a share.</summary>
    public double OwnOf(int port, Bounds bounds) =>
        (port < block.Imports.Length ? imports[port].Weight : 1) * WidthOf(port, bounds);

    public double WidthOf(int port, Bounds bounds) => bounds.Excess(floors[port]);

    /// <summary>It leaves out what no step could mend.</summary>
    public Haziness HazinessOf(Piece piece)
    {
        (double own, double passed, double traded) = (LoosenessOf(piece), 0, 0);
        for (int port = 0; port < block.Imports.Length && piece.PortSplits > 0; port++)
            own = Math.Max(own, OwnOf(port, piece.Ports[port]));
        for (int port = piece.IsPoint ? block.Ports : block.Imports.Length; port < block.Ports; port++)
        {
            double width = WidthOf(port, piece.Ports[port]);
            Weight weight = block.Weights[port - block.Imports.Length];
            if (weight.IsPinned)
                own = Math.Max(own, PinnedRate * width);
            else if (weight.IsTraded)
                traded = Math.Max(traded, weight.Usual * width);
            else
                passed = Math.Max(passed, weight.Usual * width);
        }

        return new Haziness((float)SizeOf(piece), (float)own, (float)passed, (float)traded);
    }

    private double SizeOf(Piece piece) => _leadsSum
        ? Math.Abs(piece.Terms[block.Lead].Best(block.LeadsHigh)) * (1 + Math.Min(piece.Haze, MostHaze))
        : 0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double StakeOf(double size)
    {
        if (!_leadsSum || effort.Scale == 0)
            return _leadsSum ? FirstStake : 1;
        double usual = index < effort.Parts.Length ? UsualShare * effort.Parts[index] : 0;
        double share = double.MaxNative(size, usual) / effort.Scale;
        return effort.LeadRate * double.MinNative(double.MaxNative(share, LeastStake), 1);
    }
}
