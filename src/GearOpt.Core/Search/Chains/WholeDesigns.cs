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
    private const int Patience = 400;

    /// <summary>A neighbour is so many moves away at most, and a move takes so many steps at most.</summary>
    private const int MostMoves = 6, LongestMove = 4;

    private readonly BatchEvaluator _evaluator;
    private readonly double[] _point, _costs, _key, _parts;
    private Candidate? _measured;
    private Incumbents _incumbents = null!;
    private int _waiting;

    public WholeDesigns(Chain chain)
    {
        Problem problem = chain.Problem;
        IReadOnlyList<Expr> keys = Ranking.KeyOf(problem);
        Expr holds = problem.InForce.Aggregate((Expr)1, (all, requirement) => all * requirement.Condition.Expr);
        _evaluator = new BatchEvaluator(
            problem.Variables.Count, [holds, .. problem.Objectives.Select(o => o.Cost), .. keys, .. chain.LeadParts()]);
        _parts = new double[chain.Blocks.Length];
        _point = new double[problem.Variables.Count];
        _costs = new double[problem.Objectives.Count];
        _key = new double[keys.Count];
    }

    public Candidate? Best => _incumbents.Ranking.Best;

    public bool IsFull => _incumbents.IsFull;

    /// <summary>See <see cref="Effort.Parts"/>. No point may be waiting.</summary>
    public double[] PartsOfBest()
    {
        if (Best is not { } best)
            return [];
        if (best == _measured)
            return _parts;
        _measured = best;
        for (int variable = 0; variable < _point.Length; variable++)
            _evaluator.Input(variable)[0] = best.Point[variable];
        _evaluator.Run(1);
        for (int block = 0; block < _parts.Length; block++)
            _parts[block] = Math.Abs(_evaluator.Output(1 + _costs.Length + _key.Length + block)[0]);
        return _parts;
    }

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
    /// Tries neighbours of the ranking's designs, which differ within two blocks, while that finds any.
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
            int[] variables = [.. random.GetItems(chain.Blocks, 2).SelectMany(block => block.Variables)];
            for (int i = 0; i < Batch; i++)
            {
                start.Point.CopyTo(point, 0);
                Move(point, random, variables, chain);
                Add(point);
            }

            bool hasMoved = ceiling != _incumbents.Ceiling || members != _incumbents.Ranking.Members.Count;
            misses = hasMoved ? 0 : misses + 1;
        }
    }

    private static void Move(double[] point, Random random, int[] variables, Chain chain)
    {
        for (int moves = random.Next(MostMoves); moves >= 0; moves--)
        {
            int variable = variables[random.Next(variables.Length)];
            int steps = random.Next(2) == 0 ? 1 : 1 + random.Next(LongestMove);
            double moved = point[variable] + (random.Next(2) == 0 ? steps : -steps);
            point[variable] = Math.Clamp(moved, 0, chain.Problem.Variables[variable].Upper);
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
