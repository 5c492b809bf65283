using System.Runtime.CompilerServices;
using GearOpt.Core.Problems;
using GearOpt.Core.Search.Grid.Enumeration;
using GearOpt.Core.Search.Rankings;

namespace GearOpt.Core.Search.Grid;

/// <summary>What one item has found, on top of as much of the search's ranking as fits in the item.</summary>
internal sealed class Incumbents : IFinds
{
    /// <summary>The bytes of an item or a result that candidates may take.</summary>
    private const int Room = 600_000;

    private readonly Ranking _ranking;
    private readonly TopList? _list;
    private readonly HashSet<Candidate> _given = new(ReferenceEqualityComparer.Instance);
    private int _entered, _candidateBytes = 1;

    public Incumbents(Problem problem, BinaryReader reader)
    {
        if (problem.IsFront)
        {
            _ranking = new Front(problem, reader.ReadList(Candidate.Read));
        }
        else
        {
            int capacity = reader.ReadInt32();
            Candidate? ceiling = reader.ReadList(Candidate.Read).SingleOrDefault();
            _ranking = _list = new TopList(problem, capacity, ceiling);
            reader.ReadList(Candidate.Read).ForEach(candidate => _list.Offer(candidate));
        }

        _ranking.TakeRivals(reader.ReadList(Candidate.Read));
        _given.UnionWith(_ranking.Members);
    }

    public long Evaluations { get; set; }

    public long Feasible { get; set; }

    /// <summary>How the least first cost fell, by this item's own evaluations.</summary>
    public History Records { get; } = new();

    public Ranking Ranking => _ranking;

    /// <summary>Only what ranks before this can enter. Null for a front, and while the list has room.</summary>
    public Candidate? Ceiling => _list?.Ceiling;

    /// <summary>True when the result has no room for more.</summary>
    public bool IsFull => Math.Min(_entered, _ranking.Members.Count) * (long)_candidateBytes > Room;

    public IReadOnlyCollection<Candidate> Found => [.. _ranking.Members.Where(member => !_given.Contains(member))];

    /// <summary>
    /// Writes what the constructor reads. Any part of a ranking is a sound cut-off, so a long one is sampled.
    /// </summary>
    public static void WriteStart(BinaryWriter writer, Ranking ranking)
    {
        int stride = ranking.Best is { } best ? (int)((long)ranking.Members.Count * SizeOf(best) / Room) + 1 : 1;
        if (ranking is TopList list)
        {
            writer.Write(list.Capacity);
            Candidate[] ceiling = list.Ceiling is null ? [] : [list.Ceiling];
            writer.WriteList(ceiling, candidate => candidate.Write(writer));
        }

        // A sample of a plain list cuts nothing that its ceiling does not.
        bool helps = stride == 1 || ranking is Front || ranking.Best!.Key.Length > 0;
        Candidate[] sample = helps ? [.. ranking.Members.Where((_, i) => i % stride == 0)] : [];
        writer.WriteList(sample, candidate => candidate.Write(writer));
        writer.WriteList(ranking.Rivals, rival => rival.Write(writer));
    }

    public void WriteFinds(BinaryWriter writer)
    {
        Records.Write(writer);
        writer.Write(Evaluations);
        writer.Write(Feasible);
        writer.WriteList(Found, candidate => candidate.Write(writer));
    }

    /// <summary>No design of the box whose first cost, before rounding, is above this can enter.</summary>
    public double CutOff(Box box)
    {
        if (Ceiling is not { } ceiling)
            return double.MaxValue;
        bool tiesLose = ceiling.Costs.Length <= 1 && Candidate.Compare(box.First, ceiling.Point) >= 0;
        double cost = ceiling.Costs.FirstOrDefault();
        return tiesLose ? Math.BitDecrement(-Rounding.GreatestAlike(-cost)) : Rounding.GreatestAlike(cost);
    }

    /// <summary>The design that holds a key, if the ranking keeps one for each key.</summary>
    public Candidate? Holding(double[] key) => _list?.Holding(key);

    /// <summary>Offers a feasible design to the ranking. Its values are rounded in place.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Take(double[] point, double[] costs, double[] key)
    {
        for (int k = 0; k < costs.Length; k++)
            costs[k] = Rounding.To40Bits(costs[k]);
        if (_ranking.Excludes(costs, point))
            return;
        for (int i = 0; i < key.Length; i++)
            key[i] = Rounding.ToKey(key[i]);
        if (key.Length > 0 && Holding(key) is { } rival && Candidate.Compare(costs, point, rival) >= 0)
            return;
        var candidate = new Candidate([.. point], [.. costs], [.. key]);
        _candidateBytes = SizeOf(candidate);
        if (!_ranking.Offer(candidate))
            return;
        _entered++;
        if (costs is [var cost, ..] && (Records.Points is not [.., var last] || cost < last.Best))
            Records.Add(new HistoryPoint(Evaluations, cost, Bound: null));
    }

    private static int SizeOf(Candidate candidate) =>
        sizeof(double) * (candidate.Point.Length + candidate.Costs.Length + candidate.Key.Length + 1);
}
