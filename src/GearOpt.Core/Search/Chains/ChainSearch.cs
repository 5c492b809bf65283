using System.Diagnostics;
using GearOpt.Core.Problems;
using GearOpt.Core.Search.Chains.Structure;
using GearOpt.Core.Search.Grid;
using GearOpt.Core.Search.Rankings;

namespace GearOpt.Core.Search.Chains;

/// <summary>
/// An exact search that adds a proof by parts if the problem is a chain, and is not over in a moment. The two take
/// turns on the grid search's ranking, and whichever ends first has proven it.
/// </summary>
/// <param name="plain">The grid search, or one that wraps it.</param>
internal sealed class ChainSearch(Problem problem, GridSearch grid, ISearch plain) : ISearch
{
    /// <summary>The grid search's first rounds are short: these last a few hundredths of a second.</summary>
    private const int PlainRoundsFirst = 3;

    /// <summary>
    /// The grid search's time over that of the proof by parts: while the latter has the better bound, while it only
    /// closes its gap, and while it does neither.
    /// </summary>
    private const double LeastShare = 1.0 / 64, SmallShare = 1.0 / 16, EvenShare = 1;

    /// <summary>The gap counts as closing if it has shrunk to this share within the later half of the time.</summary>
    private const double Closing = 0.9;

    /// <summary>
    /// In seconds: how long a proof by parts may take to start closing its gap, and to find a design.
    /// </summary>
    private const double SecondsToStart = 1, SecondsToFind = 3;

    /// <summary>
    /// A gap that is usual between the first and the last of a list. Progress is on a log scale down to it.
    /// </summary>
    private const double LastGap = 0.002;

    /// <summary>Coarse bounds guide scouts poorly. While the gap is this wide, a genetic search does better.</summary>
    private const double WideGap = 0.3;

    /// <summary>With the arrays and objects that hold them, starts of this size take about 400 MB.</summary>
    private const long MostStartBytes = 120_000_000;

    private const byte PlainItem = 0, ChainItem = 1;

    private ChainProof? _proof;
    private Ranking? _provenFor;
    private int _rounds;
    private bool _hasSentScout;

    /// <summary>True while the proof by parts has a better bound than the grid search has by itself.</summary>
    private bool _isAhead;
    private long _roundStart;
    private double _plainSeconds, _chainSeconds, _closedAt, _roseTo, _closedTo = double.PositiveInfinity;

    public bool IsDone => plain.IsDone;

    public SearchStatus Status => _proof is null
        ? plain.Status
        : plain.Status with { GapClosed = Math.Clamp(Math.Log(_proof.RelativeGap) / Math.Log(LastGap), 0, 0.99) };

    public IReadOnlyList<HistoryPoint> History => plain.History;

    /// <summary>True too while there is no design, which the grid search's scouts may be the first to find.</summary>
    private bool IsStalled =>
        grid.Ranking.Best is null
            ? _chainSeconds > SecondsToFind
            : _chainSeconds > 2 * _closedAt + SecondsToStart && !_isAhead;

    private bool IsChainsTurn =>
        _proof is not null && plain is not ScoutedSearch { IsScouting: true }
        && _plainSeconds >= _chainSeconds * (IsStalled ? EvenShare : _isAhead ? LeastShare : SmallShare);

    public static Func<IWorker> Workers(Problem problem, Func<IWorker> plain)
    {
        var byParts = new Lazy<Func<IWorker>>(() => ChainWorker.Factory(Chain.Find(problem)!));
        return () => new TaggedWorker([new(plain), new(() => byParts.Value())]);
    }

    /// <summary>Reads what <see cref="Save"/> wrote after the grid search's state.</summary>
    public ChainSearch Restored(BinaryReader saved)
    {
        _rounds = saved.ReadInt32();
        _plainSeconds = saved.ReadDouble();
        _chainSeconds = _closedAt = saved.ReadDouble();
        if (saved.ReadBoolean())
            (_proof, _provenFor) = (new ChainProof(Chain.Find(problem)!, grid, saved), grid.Ranking);
        return this;
    }

    public IReadOnlyList<byte[]> NextRound(RoundShape shape)
    {
        _roundStart = Stopwatch.GetTimestamp();
        return IsChainsTurn
            ? TaggedWorker.Tag(_proof!.NextRound(shape), ChainItem)
            : TaggedWorker.Tag(plain.NextRound(shape), PlainItem);
    }

    public void Merge(IReadOnlyList<byte[]> results)
    {
        double seconds = Stopwatch.GetElapsedTime(_roundStart).TotalSeconds;
        if (IsChainsTurn)
        {
            _proof!.Merge(results);
            grid.TakeFloor(_proof.Floor);
            _chainSeconds += seconds;
            _isAhead = _proof.Floor > grid.OwnFloor;
            NoteClosing(_proof);
            bool isSlow = _chainSeconds > SecondsToFind && _proof.RelativeGap > WideGap;
            if (isSlow && !_hasSentScout && plain is ScoutedSearch scouted)
            {
                scouted.SendScout();
                _hasSentScout = true;
            }
        }
        else
        {
            plain.Merge(results);
            _plainSeconds += seconds;
        }

        // A list that came out short has made way for a longer one, for which nothing is proven yet.
        bool starts = ++_rounds == PlainRoundsFirst || (_proof is not null && _provenFor != grid.Ranking);
        if (IsDone || _proof?.StartBytes > MostStartBytes)
            _proof = null;
        else if (starts)
            (_proof, _provenFor) =
                (Chain.Find(problem) is { } chain ? new ChainProof(chain, grid) : null, grid.Ranking);
    }

    public IReadOnlyList<Candidate> Ranked() => plain.Ranked();

    public IReadOnlyList<double[]> Nearest() => plain.Nearest();

    public void TakeRivals(IReadOnlyList<Candidate> rivals) => plain.TakeRivals(rivals);

    public void Save(BinaryWriter writer)
    {
        plain.Save(writer);
        writer.Write(_rounds);
        writer.Write(_plainSeconds);
        writer.Write(_chainSeconds);
        writer.Write(_proof is not null);
        _proof?.Save(writer);
    }

    /// <summary>Without a cut-off there is no gap, and only a rising bound shows that the proof gets on.</summary>
    private void NoteClosing(ChainProof proof)
    {
        if (proof.RelativeGap < Closing * _closedTo || Boxes.Distance(proof.Floor, _roseTo) > 1 - Closing)
            (_closedTo, _roseTo, _closedAt) = (proof.RelativeGap, proof.Floor, _chainSeconds);
    }
}
