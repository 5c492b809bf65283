using System.Diagnostics;
using System.Runtime.CompilerServices;
using GearOpt.Core.Evaluation;
using GearOpt.Core.Search.Chains.Structure;
using GearOpt.Core.Search.Grid;

namespace GearOpt.Core.Search.Chains;

/// <summary>How much an item of a <see cref="ChainProof"/> is to do.</summary>
/// <param name="LeastSteps">It takes so many steps even after its time.</param>
/// <param name="MostStarts">It stops when it has so many.</param>
/// <param name="Scale">See <see cref="Effort.Scale"/>.</param>
/// <param name="Scouts">False leaves out the scouts, which only find good designs sooner.</param>
internal readonly record struct ChainTerms(TimeSpan Quota, long LeastSteps, int MostStarts, double Scale, bool Scouts)
{
    public static ChainTerms Read(BinaryReader reader) => new(
        TimeSpan.FromTicks(reader.ReadInt64()), reader.ReadInt64(), reader.ReadInt32(), reader.ReadDouble(),
        reader.ReadBoolean());

    public void Write(BinaryWriter writer)
    {
        writer.Write(Quota.Ticks);
        writer.Write(LeastSteps);
        writer.Write(MostStarts);
        writer.Write(Scale);
        writer.Write(Scouts);
    }
}

/// <summary>
/// Runs the items of a <see cref="ChainProof"/>: best-first branch and bound on the first block, in which the cells
/// stand for all the others. Each time that a start is the best, its merit is found twice as finely. In the end its
/// points are joined with the other blocks'.
/// </summary>
internal sealed class ChainWorker : IWorker
{
    /// <summary>
    /// From this fineness on, following a start's designs costs less than bounding them more finely. It is shared among
    /// the middle blocks, each of which multiplies the ways to follow.
    /// </summary>
    private const double JoinedAt = 0.002;

    /// <summary>Until a design is known, a bound gives the scale of the cost from this fineness on.</summary>
    private const double TellingAt = 0.05;

    /// <summary>
    /// Scouts get the first share of the time, but no more than the first seconds and the later share together. In a
    /// long proof, the joins find the designs.
    /// </summary>
    private const double FirstScoutShare = 0.22, FirstScoutSeconds = 0.35, LaterScoutShare = 0.04;

    /// <summary>A sum that is only limited is worth less: a safety grows with about the root of the mass.</summary>
    private const double LimitedLeadRate = 0.5;

    /// <summary>The time for trying the neighbours of a scout's new best design.</summary>
    private static readonly TimeSpan Polishing = TimeSpan.FromMilliseconds(30);

    private readonly Chain _chain;
    private readonly double _joinedAt;
    private readonly Effort _effort;
    private readonly BlockSearch _first;
    private readonly WholeDesigns _designs;
    private readonly Join _join;
    private readonly PriorityQueue<Start, Start> _open = new(Start.BestFirst);
    private readonly Stopwatch _working = new(), _scouting = new();
    private CutOff _cutOff = null!;
    private bool _scouts;
    private int _polishings;

    private ChainWorker(Memo memo)
    {
        _chain = memo.Chain;
        _effort = new Effort { LeadRate = _chain.LeadIsCost ? 1 : LimitedLeadRate };
        var searches = new BlockSearch[_chain.Blocks.Length];
        for (int block = searches.Length - 1; block >= 0; block--)
            searches[block] = new BlockSearch(memo, block, _effort, searches.ElementAtOrDefault(block + 1));
        _first = searches[0];
        _joinedAt = JoinedAt / Math.Max(1, searches.Length - 2);
        _designs = new WholeDesigns(_chain);
        _join = new Join(memo, searches, _effort, _designs);
    }

    /// <summary>Makes workers that share what they learn.</summary>
    /// <param name="leafScale">See <see cref="Memo.LeafScale"/>.</param>
    public static Func<IWorker> Factory(Chain chain, double leafScale = 1)
    {
        var memo = new Memo(chain, leafScale);
        return () => new ChainWorker(memo);
    }

    public byte[] Run(byte[] item, CancellationToken cancellation)
    {
        using BinaryReader reader = Bytes.Reader(item);
        ChainTerms terms = ChainTerms.Read(reader);
        var incumbents = new Incumbents(_chain.Problem, reader);
        _open.Clear();
        reader.ReadList(r => Start.Read(_chain.Blocks[0], r)).ForEach(Keep);
        _effort.Begin(new Deadline(terms.Quota, cancellation), terms.LeastSteps);
        (_effort.Scale, _scouts) = (terms.Scale, terms.Scouts);
        _designs.Begin(incumbents);
        _cutOff = new CutOff(_chain.Problem, incumbents.Ranking);

        _working.Start();
        bool isStuck = false;
        for (int steps = 0; HasWork(terms) && _effort.TryStep(); steps++)
            isStuck = !Step(_open.Dequeue()) && steps == 0;

        _working.Stop();
        return Bytes.From(writer =>
        {
            incumbents.WriteFinds(writer);
            writer.Write(_effort.Scale);
            writer.Write(isStuck);
            writer.WriteList([.. _open.UnorderedItems], entry => entry.Element.Write(writer));
        });
    }

    private bool HasWork(ChainTerms terms) => _open.Count > 0 && _open.Count < terms.MostStarts && !_designs.IsFull;

    private void Keep(Start start) => _open.Enqueue(start, start);

    /// <summary>Returns false if a join was stopped, which loses its work.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool Step(Start start)
    {
        _cutOff.Renew();
        (_effort.Steepness, _effort.Parts) = (_cutOff.Steepness, _designs.PartsOfBest());
        var (piece, _, fineness) = start;
        Blur blur = _first.Refiner.Blur;
        double blurred = blur.Of(blur.HazinessOf(piece));
        bool isBlurred = BlockSearch.PieceWeight * blurred > fineness;
        // Finer cells than a piece is itself could tell no more of it.
        if (Weighed(start, isBlurred ? Math.Max(2 * fineness, blurred) : fineness) is not { } weighed)
            return true;

        if (_effort.IsSpent)
        {
            Keep(weighed);
        }
        else if (isBlurred || (fineness <= _joinedAt && !piece.IsPoint))
        {
            Split(weighed, isBlurred);
        }
        else if (fineness > _joinedAt)
        {
            Keep(weighed with { Fineness = fineness / 2 });
            Scout(piece, fineness);
        }
        else if (HasFallenBehind(weighed, start))
        {
            Keep(weighed);
        }
        else if (!_join.Exhaust(piece, _cutOff, fineness))
        {
            Keep(weighed);
            return false;
        }

        return true;
    }

    /// <summary>A start with its merit at a fineness, or null if nothing that starts in it can enter.</summary>
    private Start? Weighed(Start start, double fineness)
    {
        Array.Clear(_cutOff.FirstPoint);
        start.Piece.PlaceIn(_cutOff.FirstPoint);
        bool hasScale = _chain.LeadIsCost && _designs.Best is not null;
        if (hasScale)
            _effort.Scale = _cutOff.Scale;

        _first.Begin([], [_first.ArcOf(new Branch(start.Piece, haziness: default))], _cutOff);
        bool isFound = _first.TryNext(fineness, out Arc best, out double merit);
        bool tellsScale = isFound && !hasScale && (!_chain.LeadIsCost || fineness < TellingAt);
        if (tellsScale && _first.Narrowed(best) is { } record && _chain.LeadIn(record) < Tolerances.Huge)
            _effort.Scale = Math.Max(_effort.Scale, _chain.LeadIn(record));

        // The merit on a front is measured against designs that change.
        return double.IsPositiveInfinity(merit)
            ? null
            : start with { Merit = _chain.Problem.IsFront ? merit : Math.Max(start.Merit, merit) };
    }

    /// <summary>Refines the start that was last weighed, or else takes it apart.</summary>
    private void Split(Start start, bool isBlurred)
    {
        Refiner refiner = _first.Refiner;
        _first.Shave(start.Piece, start.Merit, start.Fineness);
        List<Piece> parts = isBlurred
            ? refiner.Refine(start.Piece, BlockSearch.ForPieces(start.Fineness))
            : refiner.TakeApart(start.Piece, onlyBest: false);
        if (!isBlurred)
            parts = [.. parts.Where(part => !part.IsPoint), .. refiner.Bounded(parts.FindAll(part => part.IsPoint))];
        foreach (Piece part in parts)
            Keep(start with { Piece = part });
    }

    /// <summary>A join costs so much that a start waits for it until it is the best.</summary>
    private bool HasFallenBehind(Start now, Start before) =>
        !_chain.Problem.IsFront && now.Merit > before.Merit
        && _open.TryPeek(out Start? next, out _) && next.Merit < now.Merit;

    private void Scout(Piece piece, double fineness)
    {
        double seconds = _working.Elapsed.TotalSeconds;
        double allowed = Math.Min(FirstScoutShare * seconds, FirstScoutSeconds + LaterScoutShare * seconds);
        if (!_scouts || _scouting.Elapsed.TotalSeconds > allowed)
            return;
        _scouting.Start();
        Candidate? best = _designs.Best;
        _join.Scout(piece, _cutOff, fineness);
        if (best != _designs.Best)
            _designs.Polish(_chain, _polishings++, new Deadline(Polishing, CancellationToken.None));
        _scouting.Stop();
    }
}
