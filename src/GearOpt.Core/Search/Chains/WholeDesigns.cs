using System.Runtime.CompilerServices;
using GearOpt.Core.Evaluation;
using GearOpt.Core.Formulas;
using GearOpt.Core.Problems;
using GearOpt.Core.Search.Chains.Structure;
using GearOpt.Core.Search.Grid;
using GearOpt.Core.Search.Rankings;

namespace GearOpt.Core.Search.Chains;

/// <summary>
/// Evaluates points by the problem's own formulas, with every test, and offers those that are feasible. Nothing else in
/// a proof by parts calls a design feasible. One instance serves one thread.
/// </summary>
internal sealed class WholeDesigns
{
    /// <summary>Enough to fill the lanes, and few enough for the cut-off to keep up.</summary>
    private const int Batch = 32;

    /// <summary>Polishing stops after so many batches in a row that change nothing.</summary>
    private const int Patience = 40;

    private readonly BatchEvaluator _evaluator;
    private readonly double[] _point, _costs, _key;
    private Incumbents _incumbents = null!;
    private int _waiting;

    public WholeDesigns(Problem problem)
    {
        IReadOnlyList<Expr> keys = Ranking.KeyOf(problem);
        Expr holds = problem.InForce.Aggregate((Expr)1, (all, requirement) => all * requirement.Condition.Expr);
        _evaluator =
            new BatchEvaluator(problem.Variables.Count, [holds, .. problem.Objectives.Select(o => o.Cost), .. keys]);
        _point = new double[problem.Variables.Count];
        _costs = new double[problem.Objectives.Count];
        _key = new double[keys.Count];
    }

    public Candidate? Best => _incumbents.Ranking.Best;

    public bool IsFull => _incumbents.IsFull;

    public void Begin(Incumbents incumbents) => (_incumbents, _waiting) = (incumbents, 0);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(ReadOnlySpan<double> point)
    {
        for (int variable = 0; variable < point.Length; variable++)
            _evaluator.Input(variable)[_waiting] = point[variable];
        if (++_waiting == Batch)
            Flush();
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Flush()
    {
        _evaluator.Run(_waiting);
        _incumbents.Evaluations += _waiting;
        for (int lane = 0; lane < _waiting; lane++)
        {
            if (_evaluator.Output(0)[lane] == 1)
                Offer(lane);
        }

        _waiting = 0;
    }

    /// <summary>
    /// Tries neighbours of the ranking's designs, which differ within one block, while that finds any.
    /// </summary>
    public void Polish(Chain chain, int seed, Deadline deadline)
    {
        var random = new Random(seed);
        double[] point = new double[_point.Length];
        for (int misses = 0; misses < Patience && !deadline.HasPassed && _incumbents.Ranking.Best is { } best;)
        {
            Candidate? ceiling = _incumbents.Ceiling;
            int members = _incumbents.Ranking.Members.Count;
            Candidate start = _incumbents.Ranking.Members.ElementAt(random.Next(2) * random.Next(members));
            for (int i = 0; i < Batch; i++)
            {
                start.Point.CopyTo(point, 0);
                int[] variables = chain.Blocks[random.Next(chain.Blocks.Length)].Variables;
                for (int moves = random.Next(1, 5); moves > 0; moves--)
                {
                    int variable = variables[random.Next(variables.Length)], step =
                        random.Next(2) == 0 ? 1 : random.Next(1, 5);
                    point[variable] = Math.Clamp(
                        point[variable] + (random.Next(2) * 2 - 1) * step, 0, chain.Problem.Variables[variable].Upper);
                }

                Add(point);
            }

            bool hasMoved = ceiling != _incumbents.Ceiling || members != _incumbents.Ranking.Members.Count;
            misses = hasMoved ? 0 : misses + 1;
        }
    }

    private void Offer(int lane)
    {
        for (int k = 0; k < _costs.Length; k++)
        {
            _costs[k] = _evaluator.Output(1 + k)[lane];
            if (!double.IsFinite(_costs[k]))
                return;
        }

        for (int i = 0; i < _key.Length; i++)
            _key[i] = _evaluator.Output(1 + _costs.Length + i)[lane];
        for (int variable = 0; variable < _point.Length; variable++)
            _point[variable] = _evaluator.Input(variable)[lane];
        _incumbents.Take(_point, _costs, _key);
    }
}
