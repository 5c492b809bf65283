using System.Numerics;
using GearOpt.Core.Evaluation;

namespace GearOpt.Core.Search.Grid.Enumeration;

/// <summary>
/// Which of some random points of some jobs pass each test. It guides the plan, and so the speed, but never an answer.
/// </summary>
internal sealed class Sample
{
    /// <summary>Each point is one bit, and a batch of points has this many words.</summary>
    private const int WordsPerBatch = BatchEvaluator.Capacity / 64;

    /// <summary>A sample under another is drawn for each loop, so it is smaller.</summary>
    private const int MostBatchesUnder = 4;

    /// <summary>This share of a point is taken to pass besides, so that a rare test never has a rate of zero.</summary>
    private const double Unseen = 0.3;

    /// <summary>Shares are divided by one another, so a long chain of tests must not bring one to zero.</summary>
    private const double LeastShare = 1e-100;

    /// <summary>Knuth's linear congruential generator of MMIX, seeded with the bits of the golden ratio.</summary>
    private const ulong Multiplier = 6364136223846793005, Increment = 1442695040888963407, Seed = 0x9E3779B97F4A7C15;

    private readonly GridModel _model;

    /// <summary>Each point is drawn from the next of these, round and round.</summary>
    private readonly IReadOnlyList<Job> _jobs;
    private readonly BatchEvaluator _evaluator;

    /// <summary>For each variable, its coordinate in each point.</summary>
    private readonly double[][] _coordinates;

    /// <summary>For each test, the points that pass it.</summary>
    private readonly ulong[][] _passes;
    private readonly double[] _rates;
    private ulong _random;

    public Sample(GridModel model, IReadOnlyList<Job> jobs, int batches)
        : this(model, jobs, EvaluatorOf(model), batches, share: 1, (_, _) => null)
    {
    }

    /// <param name="given">The coordinate of a variable in a point, or null to draw it.</param>
    private Sample(
        GridModel model, IReadOnlyList<Job> jobs, BatchEvaluator evaluator, int batches, double share,
        Func<int, int, double?> given)
    {
        _model = model;
        _jobs = jobs;
        _evaluator = evaluator;
        _random = Seed ^ BitConverter.DoubleToUInt64Bits(share);
        int points = batches * BatchEvaluator.Capacity, words = batches * WordsPerBatch;
        _coordinates = [.. model.Variables.Select(_ => new double[points])];
        _passes = [.. model.Tests.Select(_ => new ulong[words])];
        Everything = new Survivors([.. Enumerable.Repeat(ulong.MaxValue, words)], points, share);

        for (int batch = 0; batch < batches; batch++)
        {
            Draw(batch, given);
            Test(batch);
        }

        _rates = [.. _passes.Select(bits => (bits.Sum(BitOperations.PopCount) + Unseen) / (points + Unseen))];
    }

    public Survivors Everything { get; }

    /// <summary>
    /// A fresh sample of the inner loops under the survivors, so that a long chain of tests does not run out of points.
    /// </summary>
    public Sample Under(Survivors survivors, int[] outerVariables)
    {
        IEnumerable<int> all = Enumerable.Range(0, Everything.Count);
        int[] points = [.. survivors.Count == 0 ? all : all.Where(survivors.Holds)];
        bool[] isOuter = new bool[_coordinates.Length];
        Array.ForEach(outerVariables, variable => isOuter[variable] = true);
        double? Given(int variable, int point) =>
            isOuter[variable] ? _coordinates[variable][points[point % points.Length]] : null;

        int batches = Math.Min(MostBatchesUnder, Everything.Bits.Length / WordsPerBatch);
        return new Sample(_model, Array.ConvertAll(points, JobOf), _evaluator, batches, survivors.Share, Given);
    }

    /// <summary>The share of the survivors that pass one more test.</summary>
    public double Rate(Survivors before, int test)
    {
        int count = 0;
        for (int i = 0; before.Count > 0 && i < before.Bits.Length; i++)
            count += BitOperations.PopCount(before.Bits[i] & _passes[test][i]);
        return Rate(before, test, count);
    }

    public Survivors After(Survivors before, int test)
    {
        ulong[] bits = new ulong[before.Bits.Length];
        int count = 0;
        for (int i = 0; before.Count > 0 && i < bits.Length; i++)
        {
            bits[i] = before.Bits[i] & _passes[test][i];
            count += BitOperations.PopCount(bits[i]);
        }

        return new Survivors(bits, count, Math.Max(LeastShare, before.Share * Rate(before, test, count)));
    }

    private static BatchEvaluator EvaluatorOf(GridModel model) => new(
        model.Variables.Length + 1 + model.Parameters.Length, model.Conditions.Select(condition => condition.Expr));

    private Job JobOf(int point) => _jobs[point % _jobs.Count];

    /// <summary>The test's own rate counts as one more point, and so stands in where few survivors are left.</summary>
    private double Rate(Survivors before, int test, int passing) => (passing + _rates[test]) / (before.Count + 1);

    private void Draw(int batch, Func<int, int, double?> given)
    {
        for (int variable = 0; variable < _coordinates.Length; variable++)
        {
            Span<double> column = _evaluator.Input(variable);
            for (int lane = 0; lane < column.Length; lane++)
            {
                int point = batch * column.Length + lane;
                _random = _random * Multiplier + Increment;
                Box box = JobOf(point).Box;
                double drawn = box.First[variable] + Math.BigMul(_random, (ulong)box.Count(variable), out _);
                column[lane] = _coordinates[variable][point] = given(variable, point) ?? drawn;
            }
        }

        foreach (var (parameter, node) in _model.Parameters.Index())
        {
            Span<double> column = _evaluator.Input((int)_model.Graph[node].Value);
            for (int lane = 0; lane < column.Length; lane++)
                column[lane] = JobOf(batch * column.Length + lane).Parameters[parameter];
        }
    }

    private void Test(int batch)
    {
        _evaluator.Run(BatchEvaluator.Capacity);
        for (int test = 0; test < _passes.Length; test++)
        {
            ReadOnlySpan<double> values = _evaluator.Output(test);
            for (int lane = 0; lane < values.Length; lane++)
                _passes[test][batch * WordsPerBatch + lane / 64] |= (values[lane] == 1 ? 1UL : 0) << (lane % 64);
        }
    }
}

/// <summary>The sampled points that pass some tests, and the share of the box that is thought to.</summary>
internal sealed record Survivors(ulong[] Bits, int Count, double Share)
{
    public bool Holds(int point) => (Bits[point / 64] >> (point % 64) & 1) == 1;
}
