using GearOpt.Core.Problems;
using GearOpt.Core.Search.Genetic;
using GearOpt.Core.Search.Grid;

namespace GearOpt.Core.Search;

/// <summary>
/// An exact search that pauses now and then for a short genetic one, whose designs tighten the cut-off and stand in if
/// time runs out. Most searches end before that would pay. The scout is not saved: a resumed search sends another, and
/// no hint can change the answer.
/// </summary>
internal sealed class ScoutedSearch(Problem problem, GridSearch grid) : ISearch
{
    /// <summary>Between one and two seconds, on this machine's threads.</summary>
    private const int RoundsFirst = 12;

    private const long FirstBudget = 50_000, MostBudget = 1_600_000;

    private ISearch? _scout;
    private long _rounds, _nextScout = RoundsFirst, _budget = FirstBudget;

    public bool IsDone => grid.IsDone;

    public bool IsScouting => _scout is not null;

    public SearchStatus Status => grid.Status;

    public IReadOnlyList<HistoryPoint> History => grid.History;

    /// <summary>Workers for both kinds of item, which the last byte tells apart.</summary>
    public static Func<IWorker> Workers(Problem problem)
    {
        Func<IWorker> exact = GridWorker.Factory(problem), scouts = GeneticSearch.Workers(
            ForScout(problem, FirstBudget));
        return () => new TaggedWorker([new(exact), new(scouts)]);
    }

    public IReadOnlyList<byte[]> NextRound(RoundShape shape) =>
        TaggedWorker.Tag((_scout ?? grid).NextRound(shape), kind: (byte)(_scout is null ? 0 : 1));

    public void Merge(IReadOnlyList<byte[]> results)
    {
        (_scout ?? grid).Merge(results);
        if (_scout is { IsDone: true })
        {
            grid.Consider(_scout.Ranked().Select(candidate => candidate.Point), _scout.Status.Evaluations);
            _scout = null;
        }
        else if (_scout is null && ++_rounds == _nextScout)
        {
            SendScout();
        }
    }

    /// <summary>Sends the next scout now, unless one is out or the last has gone.</summary>
    public void SendScout()
    {
        if (_scout is not null || _nextScout == 0 || problem.Objectives.Count == 0 || grid.IsDone)
            return;
        // Each comes three times as late as the last, with twice the budget, so together they take a shrinking share of
        // the time.
        _scout = GeneticSearch.Start(ForScout(problem, _budget));
        (_nextScout, _budget) = (_budget < MostBudget ? 3 * _nextScout : 0, 2 * _budget);
    }

    public IReadOnlyList<Candidate> Ranked() => grid.Ranked();

    public IReadOnlyList<double[]> Nearest() => grid.Nearest();

    public void TakeRivals(IReadOnlyList<Candidate> rivals) => grid.TakeRivals(rivals);

    public void Save(BinaryWriter writer) => grid.Save(writer);

    private static Problem ForScout(Problem problem, long evaluations) =>
        problem with
        {
            Keep = Math.Min(problem.Keep, 200),
            Search = problem.Search with { Evaluations = evaluations, Population = null },
        };
}
