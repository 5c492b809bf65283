using System.Runtime.CompilerServices;
using GearOpt.Core.Evaluation;
using GearOpt.Core.Formulas;
using GearOpt.Core.Search.Chains.Sifting;
using GearOpt.Core.Search.Chains.Structure;

namespace GearOpt.Core.Search.Chains;

/// <summary>
/// Takes steps on the pieces of one block. A step changes the piece that it is given, and returns the parts that are
/// left of it. The constants decide only the speed, and come from trials on the benchmark's chains. One instance serves
/// one thread.
/// </summary>
internal sealed class Refiner
{
    /// <summary>
    /// In runs of intervals: a sifting that costs less needs none before it, and one that costs more is put off by a
    /// bisection. Its price is a guess, so it may overrun that by a factor.
    /// </summary>
    private const double LeastRuns = 3, MostRuns = 10, Overrun = 8;

    /// <summary>Each doubling of a box's points adds about this haze to its intervals.</summary>
    private const double HazePerDoubling = 0.05;

    /// <summary>Half of a sifted piece is no longer exact, and this makes it due for another sifting.</summary>
    private const double LeastHaze = 0.01;

    /// <summary>
    /// A piece is bounded anew before a split once its bounds are this many times as loose as it is wide.
    /// </summary>
    private const double Staleness = 1.5;

    /// <summary>
    /// A sifting finds each term to this share of the fineness, and to this share of itself at worst.
    /// </summary>
    private const double Slack = 0.1, MostSlack = 0.02;

    /// <summary>The survivors that a sifting lists for later siftings, and for taking a piece apart.</summary>
    private const int FewListed = 128, MostListed = 1024;

    /// <summary>
    /// A sifting lists a piece's best points once its span is this small: those within that span and a little more. The
    /// list is kept if it covers a fair share of the span.
    /// </summary>
    private const double MostListedSpan = 0.06, ListedRoom = 0.02, FairShare = 0.25;

    /// <summary>
    /// The leading sum is cut this share above where the piece's parts are expected, if that leaves less than one part
    /// in so many of its range.
    /// </summary>
    private const double LeadRoom = 0.1, LeadGain = 2.5;

    /// <summary>A quick term that is no wider than this share has one value, but for rounding.</summary>
    private const double OneValue = 1e-6;

    private readonly Block _block;
    private readonly Halves _halves, _quick;
    private readonly Sifter _sifter;
    private readonly Branching _branching;
    private readonly bool[] _isQuick;
    private readonly double[] _slacks;
    private readonly double _leafScale;

    /// <summary>
    /// For each port: 1 if its lower half keeps the best leading term, -1 if its upper half does, or 0.
    /// </summary>
    private readonly int[] _trends;

    public Refiner(Memo memo, int block, Effort effort)
    {
        Chain chain = memo.Chain;
        SiftPlan plan = memo.PlanOf(block);
        _block = chain.Blocks[block];
        _leafScale = memo.LeafScale;
        _halves = new Halves(chain, _block);
        int[] quick = _block.QuickTerms(chain.Model);
        _quick = new Halves(chain, _block, quick);
        _isQuick = [.. Enumerable.Range(0, _block.Ports).Select(port => quick.Contains(port - _block.Imports.Length))];
        int TrendOf(int term) => _block.Watched.Where(end => end.Term == term).Sum(end => end.IsHigh ? 1 : -1);
        _trends = [.. plan.Imports.Select(import => import.Trend), .. _block.Terms.Select((_, term) => TrendOf(term))];
        _sifter = new Sifter(plan);
        _slacks = new double[_block.Terms.Length];
        Blur = new Blur(block, _block, plan.Floors, plan.Imports, effort);
        double[] extents = [.. _block.Variables.Select(variable => chain.Problem.Variables[variable].Upper + 1)];
        _branching = new Branching(_block, _halves, Blur, _sifter, extents);
    }

    public Blur Blur { get; }

    /// <summary>The price of a run of intervals, which those of siftings are measured in.</summary>
    private double RunPrice => _leafScale * _halves.Price;

    /// <summary>
    /// A step toward a fineness, which leaves up to two parts. Splits that need no bounding come first, since bounds
    /// that are found before a split are soon stale.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public List<Piece> Refine(Piece piece, double fineness)
    {
        bool isPoint = piece.IsPoint;
        if (float.IsPositiveInfinity(piece.Haze) && !isPoint)
        {
            piece.Haze = HazeOfIntervals(piece);
            return Narrow(piece) ? [piece] : [];
        }

        if (piece is { Listed: not null, Haze: > 0 } && !isPoint)
            return Sifted(piece, fineness, FewListed)!;
        if (piece is { Listed: null, Haze: 0 } && !isPoint && SplitLead(piece) is { } byLead)
            return byLead;

        var (ready, dear) = WidestPorts(piece, fineness);
        if (ready >= 0)
            return _isQuick[ready] ? SplitVariable(piece, ready) : SplitPort(piece, ready);
        if (isPoint)
            return Bounded([piece]);
        if (piece.Haze > 0)
            return Sifted(piece, fineness, FewListed) ?? Bisect(piece, fineness);
        if (dear >= 0 && piece.PortSplits > 0 && (piece.Listed is not null || IsTradedOff(piece, dear)))
            return SplitPort(piece, dear);
        return Narrow(piece) ? Bisect(piece, fineness) : [];
    }

    /// <summary>A step toward a piece's points. Those that it returns are not bounded yet.</summary>
    /// <param name="onlyBest">True leads only to the best point for each value of the quick terms.</param>
    public List<Piece> TakeApart(Piece piece, bool onlyBest)
    {
        // The best point of several ratios has mostly the one that suits the other blocks least.
        for (int port = 0; onlyBest && port < _isQuick.Length && piece.PortSplits > 0; port++)
        {
            if (_isQuick[port] && Blur.WidthOf(port, piece.Ports[port]) > OneValue)
                return SplitVariable(piece, port);
        }

        if (Sifted(piece, Boxes.Widest, onlyBest ? 0 : MostListed) is not { } left)
            return Bisect(piece, Boxes.Widest);
        if (left.Count == 0)
            return left;
        if (onlyBest)
            return [piece.At(_sifter.Witness)];
        if (_sifter.Survivors is { } survivors)
            return [.. Enumerable.Range(0, survivors).Select(index => piece.At(_sifter.Survivor(index)))];
        return Narrow(piece) ? Bisect(piece, Boxes.Widest) : [];
    }

    /// <summary>Bounds each point for its own coordinates, and returns those that may be feasible.</summary>
    public List<Piece> Bounded(List<Piece> points)
    {
        List<Piece> alive = [];
        foreach (Piece[] chunk in points.Chunk(Halves.Lanes))
        {
            _halves.RunEach(chunk);
            for (int lane = 0; lane < chunk.Length; lane++)
            {
                chunk[lane].Haze = 0;
                if (_halves.IsAlive(lane) && Boxes.Intersect(chunk[lane].Bounds, _halves.BoxOf(lane)))
                    alive.Add(chunk[lane]);
            }
        }

        return alive;
    }

    private static float HazeOfIntervals(Piece piece) => (float)(HazePerDoubling * (1 + piece.Size));

    /// <summary>
    /// The port that blurs a piece most among those that are due for a split and need no bounding for it, and the same
    /// among its terms. Either is -1 if there is none.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private (int Ready, int Dear) WidestPorts(Piece piece, double fineness)
    {
        double stake = Blur.StakeOf(piece);
        (double Blur, int Port) ready = (Math.Max(fineness, stake * Blur.LoosenessOf(piece) / Staleness), -1);
        (double Blur, int Port) dear = (0, -1);
        for (int port = 0; port < _isQuick.Length; port++)
        {
            double blur = Blur.OfPort(port, piece.Ports[port], stake);
            bool isImport = port < _block.Imports.Length;
            if (blur > ready.Blur && piece.PortSplits > 0 && (isImport || (_isQuick[port] && !piece.IsPoint)))
                ready = (blur, port);
            if (blur > dear.Blur && !isImport)
                dear = (blur, port);
        }

        return (ready.Port, dear.Port);
    }

    /// <summary>
    /// True if the points that are best by this term and by the leading one differ widely, as the safest and the
    /// lightest do. Each range of the term then needs a bound of its own.
    /// </summary>
    private bool IsTradedOff(Piece piece, int port)
    {
        int term = port - _block.Imports.Length;
        bool isLoad = _block.Terms[term].Operation == Operation.Multiply && !_block.Weights[term].IsTraded;
        bool hasManyPoints = piece.Size > 4 * _leafScale;
        return !isLoad && hasManyPoints && Blur.WidthOf(port, piece.Ports[port]) < Boxes.Widest;
    }

    /// <summary>
    /// Parts the points that may soon be the best of a sifted piece from the rest, or returns null if that would not
    /// pay. The limit lets intervals shrink the first part, and the second is seldom asked for.
    /// </summary>
    private List<Piece>? SplitLead(Piece piece)
    {
        if (!_block.LeadsSum || _block.LeadsHigh || piece.PortSplits == 0)
            return null;
        double room = LeadRoom + SpanOf(piece);
        Bounds range = piece.Terms[_block.Lead];
        double cut = range.Low + room * Math.Abs(range.Low);
        bool pays = cut > range.Low && range.Width > LeadGain * (cut - range.Low);
        if (!pays || _sifter.PriceOf(piece) < 2 * RunPrice)
            return null;

        piece.PortSplits--;
        Piece rest = piece.Copy();
        rest.Terms[_block.Lead] = range with { Low = Math.BitIncrement(cut) };
        rest.Stale(HazePerDoubling);
        piece.Terms[_block.Lead] = range with { High = cut };
        return Narrow(piece) ? [piece, rest] : [rest];
    }

    /// <summary>About the share by which the leading term will differ among the parts of a piece.</summary>
    private double SpanOf(Piece piece)
    {
        double span = 0;
        for (int port = 0; port < _isQuick.Length; port++)
            span += port < _block.Imports.Length || _isQuick[port] ? Blur.OwnOf(port, piece.Ports[port]) : 0;
        return span;
    }

    private List<Piece> SplitPort(Piece piece, int port)
    {
        Bounds range = piece.Ports[port];
        piece.PortSplits--;
        Piece upper = piece.Copy();
        double moved = Math.Sqrt(1 + Blur.OwnOf(port, range)) - 1;
        if (_trends[port] <= 0)
            piece.Stale(moved);
        if (_trends[port] >= 0)
            upper.Stale(moved);
        piece.Ports[port] = range with { High = range.Centre() };
        upper.Ports[port] = range with { Low = Math.BitIncrement(range.Centre()) };
        return new List<Piece> { piece, upper }.FindAll(half => _block.NarrowImports(half.Imports));
    }

    /// <summary>Halves the variable that narrows a quick term most.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private List<Piece> SplitVariable(Piece piece, int port)
    {
        double width = Blur.WidthOf(port, piece.Ports[port]);
        _quick.Run(piece);
        if (!_quick.Narrow(piece))
            return [];
        piece.Stale(width / 2);
        if (_quick.Count == 0 || Blur.WidthOf(port, piece.Ports[port]) < width / 2)
        {
            piece.PortSplits--;
            return [piece];
        }

        (int best, double least) = (0, double.PositiveInfinity);
        for (int halved = 0; halved < _quick.Count; halved++)
        {
            double Left(int lane) => _quick.IsAlive(lane) ? Blur.WidthOf(port, _quick.PortsOf(lane)[port]) : 0;
            double left = Left(Halves.LowerHalf(halved)) + Left(Halves.LowerHalf(halved) + 1);
            if (left < least)
                (best, least) = (halved, left);
        }

        return _quick.PartsOf(piece, best);
    }

    /// <summary>Null if the piece is too large. Intervals have then narrowed it, ready for a bisection.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private List<Piece>? Sifted(Piece piece, double fineness, int mostListed)
    {
        bool isNarrowed = piece.Listed is null && _sifter.PriceOf(piece) > LeastRuns * RunPrice;
        if (isNarrowed && !Narrow(piece))
            return [];
        if (isNarrowed && _sifter.PriceOf(piece) > MostRuns * RunPrice)
            return null;

        double stake = Blur.StakeOf(piece), slack = Slack * fineness;
        for (int term = 0, port = _block.Imports.Length; term < _slacks.Length; term++, port++)
        {
            double blur = Blur.OfPort(port, piece.Ports[port], stake);
            _slacks[term] = term == _block.Lead ? 0
                : blur <= 2 * slack ? Sifter.Unwatched
                : Math.Min(MostSlack, slack / blur * Blur.WidthOf(port, piece.Ports[port]));
        }

        int listed = (int)Math.Ceiling(_leafScale * mostListed);
        double span = SpanOf(piece);
        double room = span < MostListedSpan && fineness < Boxes.Widest && piece.PortSplits > 0 ? span + ListedRoom : 0;
        if (!_sifter.TrySift(piece, _slacks, listed, mostWork: Overrun * MostRuns * _halves.Price, room))
            return isNarrowed || Narrow(piece) ? null : [];
        piece.Haze = 0;
        if (_sifter.SplitOff(piece, leastRoom: FairShare * span) is not { } cheap)
            return _sifter.Survivors == 0 ? [] : [piece];
        cheap.PortSplits = --piece.PortSplits;
        piece.Stale(HazePerDoubling);
        return new List<Piece> { cheap, piece }.FindAll(part => !part.Terms[_block.Lead].IsEmpty);
    }

    private bool Narrow(Piece piece)
    {
        _halves.Run(piece);
        return _halves.Narrow(piece) && _block.NarrowImports(piece.Imports);
    }

    /// <summary>Halves the piece that was last narrowed.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private List<Piece> Bisect(Piece piece, double fineness)
    {
        List<Piece> parts = _halves.Count == 0 ? [piece] : _halves.PartsOf(piece, _branching.Choose(piece, fineness));
        foreach (Piece part in parts)
            part.Haze = Math.Min((float)(part.Haze + LeastHaze), HazeOfIntervals(part));
        return parts;
    }
}
