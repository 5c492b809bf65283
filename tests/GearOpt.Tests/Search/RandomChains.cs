using GearOpt.Core.Evaluation;
using GearOpt.Core.Formulas;
using GearOpt.Core.Problems;
using GearOpt.Tests.Evaluation;

namespace GearOpt.Tests.Search;

/// <summary>
/// Seeded chains of small blocks. Loads pass up or down them through sums, products and functions that are not
/// monotone. They have ties, poles, undefined regions, terms that cancel, and designs that lie exactly on a limit.
/// </summary>
internal sealed class RandomChains
{
    private readonly RandomFormulas _random;
    private readonly Variable[] _variables;
    private readonly Expr[][] _own, _seen;
    private readonly double[] _somewhere;

    private RandomChains(int seed)
    {
        _random = new RandomFormulas(seed);
        int blocks = _random.Pick(2, 2, 3, 3, 4);
        _variables = [.. Enumerable.Range(0, 2 * blocks)
            .Select(position => VariableOf(position, mostValues: 7 - blocks - blocks / 4))];
        // In half the chains the blocks' variables alternate, so that grid order is not the order of the chain.
        bool alternate = _random.Pick(true, false);
        Blocks = [.. Enumerable.Range(0, blocks)
            .Select(block => alternate ? (1UL | 1UL << blocks) << block : 3UL << 2 * block)];
        _own = [.. Blocks.Select(
            block => _variables.Where(v => (block >> v.Position & 1) == 1).Select(v => v.Value).ToArray())];
        _seen = [.. _own];
        _somewhere = [.. _variables.Select(variable => (double)_random.Random.NextInt64(variable.Count))];
    }

    /// <summary>The variables of each block, as bits.</summary>
    private ulong[] Blocks { get; }

    public static (Problem Problem, ulong[] Blocks) Make(int seed)
    {
        var chains = new RandomChains(seed);
        return (chains.Problem(), chains.Blocks);
    }

    private Problem Problem()
    {
        IEnumerable<int> upward = Enumerable.Range(0, Blocks.Length);
        List<Expr> totals = [];
        if (_random.Random.Next(5) > 0)
            totals.Add(PassLoad(upward));
        if (_random.Random.Next(3) == 0)
            totals.Add(PassLoad(upward.Reverse()));

        if (totals.Count < 2 && _random.Random.Next(3) == 0)
            totals.Add(PassPower());

        List<Cond> limits =
            [.. upward.Where(_ => _random.Pick(true, true, false)).Select(block => Limit(Local(block)))];
        for (int spanning = _random.Random.Next(3); spanning > 0; spanning--)
            limits.Add(Limit(_random.Pick([Total(), Term(0) - Term(1), .. totals])));

        Objective[] objectives = [.. Enumerable.Range(0, _random.Pick(0, 1, 1, 1, 1, 2, 2, 3)).Select(ObjectiveOf)];
        bool isFront = objectives.Length > 1 && _random.Pick(true, false);
        Expr[] keys =
            _random.Pick<Expr[]>([], [], [], [_own[0][0], _own[^1][1]], [Total()], [Maths.Sqrt(_own[0][0] - 1) * 0]);
        return new Problem
        {
            Mechanism = "custom",
            Variables = _variables,
            Requirements = [.. limits.Select(limit => new Requirement("", RequirementKind.Constraint, limit))],
            Objectives = objectives,
            Search = new SearchSettings { Method = SearchMethod.Grid },
            IsFront = isFront,
            Keep = isFront ? Core.Problems.Problem.MostKept : _random.Pick(1, 1, 3, 20),
            DistinctBy = [.. keys.Select(key => new Quantity("key", key, QuantityRole.Define))],
            Identity = [.. _variables.Select(variable => new IdentityTerm(variable.Name, variable.Value))],
        };
    }

    /// <summary>Each block sees the load, and hands it on changed. Returns what leaves the last.</summary>
    private Expr PassLoad(IEnumerable<int> blocks)
    {
        Expr load = _random.Pick(1, 0.3, -7);
        foreach (int block in blocks)
        {
            _seen[block] = [.. _seen[block], load];
            Expr gain = _random.Pick(_own[block][0] / _own[block][1], _own[block][0] + 0.1, Local(block));
            load = _random.Pick(load * gain, load * gain * 0.97, load / gain, load + gain, Maths.Max(load, gain),
                3 * Maths.Sin(load) + gain);
        }

        return load;
    }

    /// <summary>
    /// Each block sees a speed and a torque, which its ratio changes in opposite ways. Some torques have the ratio as
    /// no factor, as a planetary stage's has not. Returns the whole ratio.
    /// </summary>
    private Expr PassPower()
    {
        Expr whole = 1, speed = 30, torque = 2;
        for (int block = 0; block < Blocks.Length; block++)
        {
            _seen[block] = [.. _seen[block], speed, torque, torque + speed * _own[block][0]];
            Expr ratio = Maths.Abs(_own[block][0]) + _random.Pick(0, 1, 1, 2);
            Expr efficiency = 1 - 0.05 / (1 + Maths.Abs(_own[block][1]));
            (whole, speed) = (whole * ratio, speed / ratio);
            torque *= _random.Pick(ratio * efficiency, 0.01 + ratio * efficiency);
        }

        return whole;
    }

    private Expr Local(int block)
    {
        Expr[] own = _own[block];
        Expr loaded = _random.Formula(_seen[block], 1) + _seen[block][^1];
        Expr formula =
            _random.Pick(loaded * own[0] + own[1], loaded / own[1] - own[0], Maths.Sqrt(loaded + own[0]) * own[1]);
        return _random.Pick(formula, formula + _random.Formula(own, 2), Maths.Floor(formula) * own[0]);
    }

    private Expr Term(int block) =>
        _random.Pick(Local(block), _own[block][0] * _own[block][1], _random.Formula(_own[block], 2));

    private Expr Total()
    {
        Expr[] terms = [.. Enumerable.Range(0, Blocks.Length).Select(Term).OrderBy(_ => _random.Random.Next())];
        Expr huge = 1e15 * _own[0][0];
        return _random.Pick(
            terms.Aggregate((a, b) => a + b),
            terms.Aggregate((a, b) => a + 0.1 - b),
            terms.Aggregate(huge, (a, b) => a + b) - huge,
            terms.Aggregate((a, b) => a * b),
            terms.Aggregate((a, b) => -a * 3 / b),
            Maths.Min(terms),
            Maths.Max(terms),
            Maths.If(_own[0][0] <= _own[1][0], Maths.Sqrt(terms[0]), terms[1]));
    }

    private Objective ObjectiveOf(int index)
    {
        Expr total = Total();
        return new Objective($"o{index}", _random.Pick(total, total, total, Maths.Abs(total - 2), total + Total()),
            _random.Pick(true, false));
    }

    private Cond Limit(Expr subject)
    {
        double met =
            new PointEvaluator([subject]).Evaluate(_somewhere)[0] is var value && double.IsNaN(value) ? 1 : value;
        // A comparison forgives 1e-12, so this limit is met only thanks to that.
        double barely = met - 0.9e-12 * Math.Max(1, Math.Abs(met));
        return _random.Pick(subject <= met, subject <= barely, subject >= met, Maths.Between(met - 1, subject, met),
            Maths.Floor(subject) >= Math.Floor(met));
    }

    private Variable VariableOf(int position, int mostValues)
    {
        int count = _random.Random.Next(2, mostValues + 1);
        return _random.Random.Next(5) == 0
            ? Variable.Listed(
            $"x{position}", position, [.. Enumerable.Range(0, count).Select(_ => _random.Number() + 0.0).Distinct()])
            : Variable.Range($"x{position}", position, count, _random.Pick(0, 1, 1, 3, -1), _random.Pick(1, 1, 7),
            _random.Pick(1, 1, 10));
    }
}
