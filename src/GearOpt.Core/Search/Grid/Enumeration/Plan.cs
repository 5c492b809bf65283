using GearOpt.Core.Evaluation;
using GearOpt.Core.Formulas;

namespace GearOpt.Core.Search.Grid.Enumeration;

/// <summary>
/// Nested loops over the variables, as a pipeline of stages. Hand-written loops skip work by leaving early, which SIMD
/// lanes cannot; a pipeline skips the same work by dropping dead rows between stages, and keeps every lane busy. Any
/// plan gives the same answer.
/// </summary>
internal sealed class Plan
{
    /// <summary>
    /// Columns of this length stay in the processor's fastest caches, and still hide the cost of a step.
    /// </summary>
    public const int MostRows = 512;

    /// <summary>In doubles, on any processor.</summary>
    public const int WidestVector = 8;

    /// <summary>Estimates of rows stop here, so that prices of huge boxes stay finite.</summary>
    private const double CountlessRows = 1e200;

    /// <summary>
    /// The sample has a batch for every so many points of the box, and so costs a tiny share of the search.
    /// </summary>
    private const double PointsPerBatch = 1 << 21;

    /// <summary>More batches hardly sharpen the pass rates.</summary>
    private const int MostBatches = 32;

    /// <summary>Batches times nodes: this holds the sample of a large model to some milliseconds.</summary>
    private const int MostSampling = 40_000;

    /// <summary>A tape reuses its columns, and needs about one for this many nodes.</summary>
    private const int NodesPerColumn = 4;

    /// <summary>
    /// In doubles. A plan with hundreds of loops has shorter columns, so that its buffers stay within this.
    /// </summary>
    private const int MostBuffered = 4_000_000;

    /// <param name="jobs">One enumeration, or examples of many that are to come.</param>
    public Plan(GridModel model, IReadOnlyList<Job> jobs, double compileAfter)
    {
        Model = model;
        CompileAfter = compileAfter;
        int mostBatches = Math.Clamp(MostSampling / model.Graph.Count, 1, MostBatches);
        Box box = Job.UsualBox(jobs);
        double points = jobs.Count > 1 ? double.PositiveInfinity : Math.Pow(2, box.Size());
        var sample = new Sample(model, jobs, (int)Math.Clamp(points / PointsPerBatch, 1, mostBatches));
        Order = LoopOrder.Choose(model, box, sample, points);
        List<StageDraft> drafts = Schedule.Of(model, box, Order, sample);

        Layout = new Layout(model.Graph);
        CutOff = Layout.Reserve(WidestVector);
        Parameters = Array.ConvertAll(model.Parameters, _ => Layout.Reserve(WidestVector));
        List<int[]> waiting = Waiting(drafts);
        int columns = waiting.Sum(nodes => nodes.Length) + model.Graph.Count / NodesPerColumn + 1;
        int vectorsPerColumn = MostBuffered / columns / WidestVector;
        Rows = Math.Clamp(vectorsPerColumn * WidestVector, WidestVector, MostRows);

        Dictionary<int, Column>[] buffers = [.. waiting.Select(BufferFor), []];
        Stages = [.. drafts.Select((draft, i) => Build(draft, Reads(drafts, i), buffers[i], buffers[i + 1]))];
        Size = Stages.Max(stage => stage.Tape.End);
    }

    public GridModel Model { get; }

    /// <summary>About how many lanes a stage interprets before it is compiled.</summary>
    public double CompileAfter { get; }

    /// <summary>The variables, the outermost first.</summary>
    public int[] Order { get; }

    /// <summary>
    /// The last but one counts the feasible rows, and the last takes those that may enter the ranking.
    /// </summary>
    public Stage[] Stages { get; }

    public Layout Layout { get; }

    /// <summary>The most rows in a column.</summary>
    public int Rows { get; }

    /// <summary>Where the vector of the cut-off lies.</summary>
    public int CutOff { get; }

    /// <summary>Where that of each parameter lies.</summary>
    public int[] Parameters { get; }

    /// <summary>What the planned box is thought to cost, in additions for one lane.</summary>
    public double Price => Stages.Sum(stage => stage.Draft.Rows * stage.Cost);

    /// <summary>The size of its workspace.</summary>
    public int Size { get; }

    /// <summary>A copy may run one vector past the last row.</summary>
    private int ColumnSize => Rows + WidestVector;

    /// <summary>The rows that a loop over so many values makes of so many rows.</summary>
    public static double Times(double rows, double values) => Math.Min(CountlessRows, rows * values);

    private Dictionary<int, Column> BufferFor(int[] nodes) =>
        nodes.ToDictionary(node => node, _ => new Column(Layout.Reserve(ColumnSize)));

    /// <summary>The nodes that a stage reads after its tape has run.</summary>
    private int[] Reads(List<StageDraft> drafts, int stage) => (drafts.Count - stage) switch
    {
        1 => [.. Model.Variables, .. Model.Costs, .. Model.Keys],
        2 => [.. drafts[stage].Tests, .. Model.Costs],
        _ => [.. drafts[stage].Tests],
    };

    private IEnumerable<int> Inputs(StageDraft draft, int[] reads) =>
        draft.Nodes.SelectMany(node => Model.Graph[node].Operands).Concat(reads).Except(draft.Nodes)
        .Except(Model.Parameters)
        .Where(node => Model.Graph[node].Operation != Operation.Constant && node != Model.CutOff);

    /// <summary>
    /// The nodes that rows have while they wait for each stage. Coordinates are always carried, to the last stage.
    /// </summary>
    private List<int[]> Waiting(List<StageDraft> drafts)
    {
        HashSet<int> live = [];
        List<int[]> waiting = [];
        for (int stage = drafts.Count - 1; stage >= 0; stage--)
        {
            live.ExceptWith(drafts[stage].Nodes);
            live.UnionWith(Inputs(drafts[stage], Reads(drafts, stage)));
            if (drafts[stage].Variable >= 0)
                live.Remove(Model.Variables[drafts[stage].Variable]);
            waiting.Insert(0, [.. live]);
        }

        return waiting;
    }

    private Stage Build(StageDraft draft, int[] reads, Dictionary<int, Column> buffer, Dictionary<int, Column> next)
    {
        int start = Layout.Size, coordinate = start;
        Dictionary<int, Column> inputs = draft.Variable < 0
            ? new(buffer)
            : new() { [Model.Variables[draft.Variable]] = new Column(coordinate) };
        List<Move> spread = [];
        foreach (int node in Inputs(draft, reads).Where(node => !inputs.ContainsKey(node)))
        {
            start += ColumnSize;
            inputs[node] = new Column(start);
            spread.Add(new Move(buffer[node].Offset, start));
        }

        foreach (var (node, offset) in Model.Parameters.Zip(Parameters).Append((Model.CutOff, CutOff)))
            inputs[node] = new Column(offset, Mask: 0);
        var tape = new Tape(Layout, draft.Nodes, inputs, [.. reads, .. next.Keys], start + ColumnSize, ColumnSize);
        int[] outputs = [.. next.Keys.Except(buffer.Keys)];
        IEnumerable<int> kept = next.Keys.Where(buffer.ContainsKey);
        Move[] computed = [.. outputs.Select(node => new Move(tape[node].Offset, next[node].Offset))];
        Move[] carried = [.. kept.Select(node => new Move(buffer[node].Offset, next[node].Offset))];
        return new Stage(draft, coordinate, buffer, inputs, outputs, tape, [.. spread], computed, carried);
    }
}
