using GearOpt.Core.Search.Chains.Structure;
using GearOpt.Core.Search.Grid;

namespace GearOpt.Core.Search.Chains;

/// <summary>
/// A proof by parts. Its state is the pieces of the first block in which a design that can enter the ranking may still
/// start, and the ranking is proven once none is left. What is known of the other blocks stays with the workers.
/// </summary>
internal sealed class ChainProof
{
    /// <summary>The bytes of an item that its starts may take. Its result may have twice as many.</summary>
    private const int Room = 200_000;

    /// <summary>
    /// As shares of an executor's time for an item: short rounds spread good designs sooner, and the very first are
    /// shorter still, until there are starts for all.
    /// </summary>
    private const double UsualQuota = 0.5, FirstQuota = 0.02;

    /// <summary>An item takes at least so many steps, even if compiling has used up its time.</summary>
    private const int LeastSteps = 16;

    /// <summary>An item's effort doubles no more often than this, which takes it to hours.</summary>
    private const int MostStalls = 16;

    /// <summary>A merit this far out has come from an unbounded interval.</summary>
    private const double Unbounded = 1e100;

    private readonly Chain _chain;
    private readonly GridSearch _grid;

    /// <summary>The best first.</summary>
    private readonly List<Start> _starts;
    private int _dealt, _stalls;
    private double _scale;

    public ChainProof(Chain chain, GridSearch grid)
    {
        (_chain, _grid) = (chain, grid);
        Piece whole = Piece.Whole(chain, chain.Blocks[0]);
        // The starts have no other limit on their number.
        whole.PortSplits = (byte)Math.Min(whole.PortSplits, whole.Size);
        _starts = [new Start(whole, double.NegativeInfinity, Tails.Coarsest)];
    }

    public ChainProof(Chain chain, GridSearch grid, BinaryReader saved)
    {
        (_chain, _grid) = (chain, grid);
        _stalls = saved.ReadInt32();
        _scale = saved.ReadDouble();
        _starts = saved.ReadList(reader => Start.Read(chain.Blocks[0], reader));
    }

    /// <summary>See <see cref="ChainTerms.Scouts"/>.</summary>
    public bool Scouts { get; init; } = true;

    public bool IsDone => _starts.Count == 0;

    /// <summary>No design that could still enter has a lower first cost.</summary>
    public double Floor =>
        IsDone ? double.PositiveInfinity : _chain.Problem.IsFront ? double.NegativeInfinity : _starts[0].Merit;

    /// <summary>From the bound to the cut-off, as a share of the cost; infinite while the list has room.</summary>
    public double RelativeGap
    {
        get
        {
            var cutOff = new CutOff(_chain.Problem, _grid.Ranking);
            return IsDone ? 0
                : _starts[0].Merit < -Unbounded ? double.PositiveInfinity
                : Math.Max(0, (cutOff.Merit - _starts[0].Merit) / cutOff.Scale);
        }
    }

    public long StartBytes => (long)_starts.Count * Start.BytesOf(_chain.Blocks[0]);

    public void Save(BinaryWriter writer)
    {
        writer.Write(_stalls);
        writer.Write(_scale);
        writer.WriteList(_starts, start => start.Write(writer));
    }

    public IReadOnlyList<byte[]> NextRound(RoundShape shape)
    {
        int room = Math.Max(2, Room / Start.BytesOf(_chain.Blocks[0]));
        int hands = Math.Min(_starts.Count, shape.Workers);
        _dealt = Math.Min(_starts.Count, hands * room);
        // A join that is stopped keeps nothing, so after one has used up a whole item the next gets more.
        double more = Math.ScaleB(1, Math.Min(_stalls, MostStalls));
        TimeSpan quota = shape.ItemTime * more * (hands < shape.Workers ? FirstQuota : UsualQuota);
        var terms = new ChainTerms(quota, (long)(LeastSteps * more), 2 * room, _scale, Scouts);
        byte[] cutOff = Bytes.From(writer => Incumbents.WriteStart(writer, _grid.Ranking));
        return [.. Enumerable.Range(0, hands).Select(hand => Bytes.From(writer =>
        {
            terms.Write(writer);
            writer.Write(cutOff);
            Start[] own = [.. _starts.Take(_dealt).Where((_, index) => index % hands == hand)];
            writer.WriteList(own, start => start.Write(writer));
        }))];
    }

    public void Merge(IReadOnlyList<byte[]> results)
    {
        _starts.RemoveRange(0, _dealt);
        bool isStuck = false;
        foreach (byte[] result in results)
        {
            using BinaryReader reader = Bytes.Reader(result);
            _grid.TakeFinds(reader);
            _scale = reader.ReadDouble();
            isStuck |= reader.ReadBoolean();
            _starts.AddRange(reader.ReadList(r => Start.Read(_chain.Blocks[0], r)));
        }

        _stalls = isStuck ? _stalls + 1 : Math.Max(0, _stalls - 1);
        _starts.Sort(Start.BestFirst);
    }
}
