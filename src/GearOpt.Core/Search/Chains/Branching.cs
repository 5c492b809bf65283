using System.Runtime.CompilerServices;
using GearOpt.Core.Evaluation;
using GearOpt.Core.Search.Chains.Sifting;
using GearOpt.Core.Search.Chains.Structure;

namespace GearOpt.Core.Search.Chains;

/// <summary>
/// Chooses the variable along which to split a piece, by strong branching: each half gains by how far it brings a test
/// toward failing, raises the leading term or narrows the other ports. The weights come from trials on the benchmark's
/// chains.
/// </summary>
/// <param name="extents">The number of values of each variable.</param>
internal sealed class Branching(Block block, Halves halves, Blur blur, Sifter sifter, double[] extents)
{
    /// <summary>What the leading term counts beside one test, and the other ports together.</summary>
    private const double LeadWeight = 2, PortWeight = 3;

    /// <summary>The leading term has gone all its way once it has risen by this share.</summary>
    private const double LongestWay = 0.3;

    /// <summary>What it costs a variable if both its halves would repeat all the work of a sifting.</summary>
    private const double RepeatingWeight = 0.5;

    /// <summary>What a gain of one half alone counts, and a test that is unlikely to fail.</summary>
    private const double OneSidedWeight = 0.3, LeastWeight = 0.05;

    /// <summary>Where bounds say nothing, the variable that has been split least goes first.</summary>
    private const double WidthWeight = 1e-3;

    private const double Unbounded = 1e300;

    // By lane.
    private readonly double[] _gains = new double[Halves.LowerHalf(block.Variables.Length)];
    private readonly double[] _pending = new double[Halves.LowerHalf(block.Variables.Length)];

    /// <summary>Returns an index of the halved variables.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int Choose(Piece piece, double fineness)
    {
        Array.Clear(_gains);
        WeighTests();
        WeighTerms(piece, fineness);
        (int best, double bestScore) = (0, -1);
        for (int halved = 0; halved < halves.Count; halved++)
        {
            int variable = halves.VariableOf(halved);
            double lower = _gains[Halves.LowerHalf(halved)], upper = _gains[Halves.LowerHalf(halved) + 1];
            double score = Math.Sqrt(lower * upper) + OneSidedWeight * (lower + upper)
                + WidthWeight * piece.Bounds[variable].Width / extents[variable];
            score *= 1 - RepeatingWeight * sifter.Repeated(piece, variable);
            if (score > bestScore)
                (best, bestScore) = (halved, score);
        }

        return best;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void WeighTests()
    {
        int[] open = halves.Tape.Open;
        for (int test = 0; test < open.Length; test++)
        {
            if (!halves.IsSure(test, Halves.Whole))
                WeighTest(test);
            // A requirement counts once, however many tests it has.
            if (test + 1 < open.Length && halves.Groups[open[test + 1]] == halves.Groups[open[test]])
                continue;
            for (int lane = Halves.LowerHalf(0); lane < Halves.LowerHalf(halves.Count); lane++)
            {
                _gains[lane] += _pending[lane];
                _pending[lane] = 0;
            }
        }
    }

    /// <summary>A test matters as much as it is likely to fail, going by the middle.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void WeighTest(int test)
    {
        double Best(int lane) => Math.Clamp(halves.MarginOf(test, lane).High, -Unbounded, Unbounded);
        double best = Best(Halves.Whole), worst = Math.Clamp(halves.MarginOf(test, Halves.Whole).Low, -Unbounded, best);
        double middle = Math.Clamp(Best(Halves.Middle), worst, best);
        double weight = best == Unbounded ? (middle >= 0 ? LeastWeight : OneSidedWeight)
            : middle < 0 ? LeastWeight - middle / (best - middle)
            : LeastWeight * -worst / (best - worst);
        if (!(best > 0 && weight > 0))
            return;
        for (int lane = Halves.LowerHalf(0); lane < Halves.LowerHalf(halves.Count); lane++)
            _pending[lane] = Math.Max(_pending[lane], weight * Math.Clamp((best - Best(lane)) / best, 0, 1));
    }

    /// <summary>A port matters as much as its blur exceeds the fineness.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void WeighTerms(Piece piece, double fineness)
    {
        double stake = blur.StakeOf(piece);
        for (int port = block.Imports.Length; port < block.Ports; port++)
        {
            bool isLead = port == block.Imports.Length + block.Lead;
            double weight = PortWeight * Math.Min(1, blur.OfPort(port, piece.Ports[port], stake) / fineness / 2);
            if (!isLead && weight == 0)
                continue;
            Bounds whole = halves.PortsOf(Halves.Whole)[port];
            for (int lane = Halves.LowerHalf(0); lane < Halves.LowerHalf(halves.Count); lane++)
            {
                Bounds part = halves.PortsOf(lane)[port];
                _gains[lane] += !halves.IsAlive(lane) ? 1
                    : isLead ? LeadWeight * RiseOf(whole, part, piece)
                    : weight * NarrowingOf(port, whole, part);
            }
        }
    }

    /// <summary>How much of a port's width a half has lost, on a logarithmic scale from 0 to 1.</summary>
    private double NarrowingOf(int port, Bounds whole, Bounds part) =>
        Math.Log(1 + blur.WidthOf(port, whole)) is > 0 and var width
            ? Math.Max(0, 1 - Math.Log(1 + blur.WidthOf(port, part)) / width)
            : 0;

    /// <summary>How much of its way the watched end of the leading term has gone in a half, from 0 to 1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double RiseOf(Bounds whole, Bounds part, Piece piece)
    {
        Bounds limit = piece.Terms[block.Lead];
        if (block.LeadsHigh)
            (whole, part, limit) = (-whole, -part, -limit);
        double way = Math.Min(Boxes.Distance(whole.Low, Math.Max(whole.Low, limit.High)), LongestWay);
        return way > 0 ? Math.Min(1, Boxes.Distance(whole.Low, Math.Max(whole.Low, part.Low)) / way) : 0;
    }
}
