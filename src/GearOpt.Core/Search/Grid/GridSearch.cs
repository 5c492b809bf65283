using GearOpt.Core.Evaluation;
using GearOpt.Core.Problems;
using GearOpt.Core.Search.Rankings;

namespace GearOpt.Core.Search.Grid;

/// <summary>
/// The exact search. Its state is a ranking and the boxes that are not settled yet; when none is left, the ranking is
/// proven. An item is some boxes, the ranking as a cut-off, and a time after which it hands back what is left. How far
/// it gets depends on the clock, but the answer does not, since a total order fixes it.
/// </summary>
internal sealed class GridSearch : ISearch
{
    /// <summary>
    /// The quota of an item doubles for this many rounds, from a few milliseconds up to its full time.
    /// </summary>
    private const int ShortRounds = 6;

    /// <summary>Pieces differ in price, so each thread gets several, and all finish at about the same time.</summary>
    private const int PiecesPerThread = 8;

    /// <summary>
    /// A list that comes out short is searched for again, this many times as long, up to the longest.
    /// </summary>
    private const int Widening = 8, LongestList = 100_000;

    /// <summary>A bound this far out has come from an unbounded interval, and says nothing.</summary>
    private const double Unbounded = 1e100;

    private readonly Problem _problem;
    private readonly History _history = new();
    private readonly Backlog _backlog;
    private readonly Lazy<PointEvaluator> _judge;
    private Ranking _ranking;
    private long _evaluations, _feasible;
    private bool _gaveUpProof;
    private int _rounds;
    private double _floor = double.NegativeInfinity;

    public GridSearch(Problem problem, IEnumerable<double[]> hints)
        : this(problem, problem.Keep == Problem.MostKept ? problem.Keep + 1 : problem.Keep, [Box.Whole(problem)])
    {
        Consider(hints, evaluations: 0);
    }

    public GridSearch(Problem problem, BinaryReader saved)
        : this(problem, saved.ReadInt32(), saved.ReadList(Box.Read))
    {
        _evaluations = saved.ReadInt64();
        _feasible = saved.ReadInt64();
        _gaveUpProof = saved.ReadBoolean();
        _floor = saved.ReadDouble();
        _history = Search.History.Read(saved);
        saved.ReadList(Candidate.Read).ForEach(candidate => _ranking.Offer(candidate));
    }

    private GridSearch(Problem problem, int capacity, List<Box> boxes)
    {
        _problem = problem;
        _ranking = problem.IsFront ? new Front(problem) : new TopList(problem, capacity);
        _backlog = new Backlog(problem, boxes);
        _judge = new(() => new PointEvaluator(
        [
            .. problem.Objectives.Select(objective => objective.Cost),
            .. Ranking.KeyOf(problem),
            .. problem.InForce.Select(requirement => requirement.Condition.Expr),
        ]));
    }

    /// <summary>A longer list takes its place if it comes out short.</summary>
    public Ranking Ranking => _ranking;

    public bool IsDone => _backlog.Boxes.Count == 0;

    /// <summary>No box that is left has a lower first cost, by its own bounds.</summary>
    public double OwnFloor => _backlog.Boxes
        .Select(box => box.Costs.FirstOrDefault(double.NegativeInfinity)).DefaultIfEmpty(double.PositiveInfinity).Min();

    public SearchStatus Status
    {
        get
        {
            Candidate? best = _ranking.Best;
            bool proven = IsDone && !_gaveUpProof;
            Outcome outcome = best is null
                ? proven ? Outcome.ProvenInfeasible : Outcome.NoneFound
                : proven ? Outcome.ProvenBest : Outcome.BestFound;
            return new SearchStatus(SearchMethod.Grid, outcome, _evaluations, _backlog.Settled(), best)
            {
                Feasible = IsDone && !_problem.Search.Prune ? _feasible : outcome == Outcome.ProvenInfeasible ? 0 : null,
                Bound = Bound(),
                Overflowed = _problem.IsFront ? _gaveUpProof : _ranking.Members.Count > Problem.MostKept,
            };
        }
    }

    public IReadOnlyList<HistoryPoint> History => _history.Points;

    public IReadOnlyList<byte[]> NextRound(RoundShape shape)
    {
        // Short items first: they spread the work and the first good designs, and a small search ends in them.
        TimeSpan quota = shape.ItemTime * Math.Min(1, Math.ScaleB(1, _rounds - ShortRounds));
        byte[] cutOff = Bytes.From(writer => Incumbents.WriteStart(writer, _ranking));
        List<Box>[] hands = _backlog.Deal(shape.Workers);
        int pieces = shape.Workers == 1 ? 1 : PiecesPerThread * shape.Workers / hands.Length;
        var terms = new ItemTerms(quota, pieces, _backlog.IsCrowded);
        return Array.ConvertAll(hands, boxes => Bytes.From(writer =>
        {
            terms.Write(writer);
            writer.Write(cutOff);
            writer.WriteList(boxes, box => box.Write(writer));
        }));
    }

    public void Merge(IReadOnlyList<byte[]> results)
    {
        List<Box> left = [];
        foreach (byte[] result in results)
        {
            using BinaryReader reader = Bytes.Reader(result);
            TakeFinds(reader);
            left.AddRange(reader.ReadList(Box.Read));
        }

        _rounds++;
        Review(left);
    }

    /// <summary>Reads what <see cref="Incumbents.WriteFinds"/> wrote.</summary>
    public void TakeFinds(BinaryReader reader)
    {
        Record(Search.History.Read(reader));
        _evaluations += reader.ReadInt64();
        _feasible += reader.ReadInt64();
        reader.ReadList(Candidate.Read).ForEach(candidate => _ranking.Offer(candidate));
    }

    /// <summary>Takes what another proof of the same ranking has shown.</summary>
    /// <param name="floor">No design that could still enter has a lower first cost; infinite if none can.</param>
    public void TakeFloor(double floor)
    {
        _floor = Math.Max(_floor, floor);
        _backlog.Recall(keep: !double.IsPositiveInfinity(floor));
        Review([]);
    }

    private void Review(List<Box> left)
    {
        if (_ranking is Front { Members.Count: > Problem.MostKept } front)
        {
            front.Halve();
            _gaveUpProof = true;
        }

        _backlog.Replace(left, _ranking);
        if (IsDone)
            WidenIfShort();
        if (_problem.Objectives.Count == 0)
            return;
        double? bestValue = _ranking.Best is { } best ? InOwnSense(best.Costs[0]) : null;
        _history.Add(new HistoryPoint(_evaluations, bestValue, Bound()));
    }

    public IReadOnlyList<Candidate> Ranked() => _ranking.Ranked();

    public IReadOnlyList<double[]> Nearest() => [];

    public void TakeRivals(IReadOnlyList<Candidate> rivals) => _ranking.TakeRivals(rivals);

    public void Save(BinaryWriter writer)
    {
        writer.Write((_ranking as TopList)?.Capacity ?? 0);
        writer.WriteList(_backlog.Boxes, box => box.Write(writer));
        writer.Write(_evaluations);
        writer.Write(_feasible);
        writer.Write(_gaveUpProof);
        writer.Write(_floor);
        _history.Write(writer);
        writer.WriteList(_ranking.Members, candidate => candidate.Write(writer));
    }

    /// <summary>
    /// Evaluates points that a search elsewhere spent some evaluations to find, and ranks those that are on the grid
    /// and feasible.
    /// </summary>
    public void Consider(IEnumerable<double[]> points, long evaluations)
    {
        _evaluations += evaluations;
        foreach (double[] point in points)
            Consider(point);
    }

    /// <summary>
    /// Adds an item's records to the history, so that a search of one round has a course too. Of those in one batch,
    /// the last counts.
    /// </summary>
    private void Record(History records)
    {
        double? bound = _history.Points is [.., var last] ? last.Bound : null;
        IEnumerable<HistoryPoint> improvements = records.Points
            .Where(record => _ranking.Best is not { } best || record.Best < best.Costs[0])
            .GroupBy(record => record.Evaluations, (_, batch) => batch.Last());
        foreach (HistoryPoint record in improvements)
            _history.Add(new HistoryPoint(_evaluations + record.Evaluations, InOwnSense(record.Best!.Value), bound));
    }

    private void Consider(double[] point)
    {
        if (point.Length != _problem.Variables.Count || !_problem.Variables.All(v => IsOnGrid(v, point[v.Position])))
            return;
        double[] values = _judge.Value.Evaluate(point);
        _evaluations++;
        int firstKey = _problem.Objectives.Count, firstTest = values.Length - _problem.InForce.Count();
        double[] costs = values[..firstKey], key = values[firstKey..firstTest], tests = values[firstTest..];
        if (!costs.All(double.IsFinite) || tests.Any(test => test != 1))
            return;
        _ranking.Offer(
            new Candidate([.. point], Array.ConvertAll(costs, Rounding.To40Bits),
                Array.ConvertAll(key, Rounding.ToKey)));
    }

    private static bool IsOnGrid(Variable variable, double coordinate) =>
        double.IsInteger(coordinate) && coordinate >= 0 && coordinate <= variable.Upper;

    /// <summary>
    /// Where designs that differ under <c>distinct_by</c> share an id, a full list can come out short. The search then
    /// runs again for a longer one, up to a limit.
    /// </summary>
    private void WidenIfShort()
    {
        if (_ranking is not TopList { Ceiling: not null, Rivals: [] } list || _problem.DistinctBy.Count == 0)
            return;
        if (list.Ranked().Count == _problem.Keep)
            return;
        _gaveUpProof = list.Capacity >= LongestList;
        if (_gaveUpProof)
            return;
        _ranking = new TopList(_problem, Math.Min(Widening * list.Capacity, LongestList));
        foreach (Candidate member in list.Members)
            _ranking.Offer(member);
        _feasible = 0;
        _floor = double.NegativeInfinity;
        _backlog.Replace([Box.Whole(_problem)], _ranking);
    }

    private double? Bound()
    {
        if (_problem.Objectives.Count != 1)
            return null;
        double open = Math.Max(_floor, OwnFloor);
        double bound = _ranking.Best is { } best && best.Costs[0] <= open ? _judge.Value.Evaluate(best.Point)[0] : open;
        return double.IsFinite(bound) && (IsDone || Math.Abs(bound) < Unbounded) ? InOwnSense(bound) : null;
    }

    private double InOwnSense(double cost) => _problem.Objectives[0].Maximizes ? 0 - cost : cost;
}
