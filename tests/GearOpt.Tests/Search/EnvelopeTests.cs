using GearOpt.Core.Evaluation;
using GearOpt.Core.Formulas;
using GearOpt.Core.Search.Chains.Sifting;
using GearOpt.Tests.Evaluation;

namespace GearOpt.Tests.Search;

public class EnvelopeTests
{
    /// <summary>
    /// A point is a block's own variable, and for each of two imports a value, a low end and a high end.
    /// </summary>
    private static readonly Expr Own = Expr.Variable(0);
    private static readonly Expr[] Imports = [Expr.Variable(1), Expr.Variable(4)];

    [Fact]
    public void Each_end_that_is_defined_bounds_a_random_formula_whatever_signs_are_guessed()
    {
        int told = 0, seeds = RandomFormulas.Seeds(4000);
        for (int seed = 0; seed < seeds; seed++)
        {
            var random = new RandomFormulas(seed);
            Expr formula = random.Formula([Own, .. Imports], depth: 1 + seed % 4);
            Envelope envelope = EnvelopeOf(formula, _ => random.Pick(1, 1, 0, -1));
            var evaluator = new PointEvaluator([formula, envelope.Low, envelope.High]);
            for (int trial = 0; trial < 30; trial++)
            {
                var (one, other) = (random.Range(), random.Range());
                double[] point =
                [
                    random.Number(), random.Inside(one), one.Low, one.High, random.Inside(other), other.Low, other.High,
                ];
                double[] values = evaluator.Evaluate(point);
                Assert.False(values[1] > values[0] || values[2] < values[0], $"seed {seed}, trial {trial}");
                told += !envelope.IsExact && Array.TrueForAll(values, double.IsFinite) ? 1 : 0;
            }
        }

        Assert.InRange(told, seeds, 30 * seeds);
    }

    [Fact]
    public void A_safety_that_falls_with_the_torque_is_bounded_by_its_values_at_both_ends()
    {
        Envelope safety = EnvelopeOf(60 / Maths.Sqrt(Imports[0] * Own), _ => 1);
        double[] torqueFrom4To9 = [100, 0, 4, 9, 0, 0, 0];

        Assert.Equal([2, 3], new PointEvaluator([safety.Low, safety.High]).Evaluate(torqueFrom4To9));
    }

    [Theory]
    [InlineData(1, 2, 1)]
    [InlineData(2, 2, 0)]
    [InlineData(2, 1, 0)]
    [InlineData(1 - 1e-15, 1, 1)]
    [InlineData(double.NaN, 1, 1)]
    [InlineData(double.PositiveInfinity, 1, 1)]
    [InlineData(2, double.NegativeInfinity, 1)]
    public void A_bound_may_be_less_unless_both_are_defined_and_it_is_not(double a, double b, double expected) =>
        Assert.Equal(expected, Operations.Apply(Operation.MayBeLess, a, b, 0));

    private static Envelope EnvelopeOf(Expr formula, Func<int, int> signOf)
    {
        var graph = new Graph();
        Dictionary<int, Envelope> envelopes = Imports.ToDictionary(
            graph.Add, import => new Envelope(Expr.Variable(import.Position + 1), Expr.Variable(import.Position + 2)));
        int root = graph.Add(formula);
        foreach (int node in graph.Needs([root], envelopes.ContainsKey))
            envelopes[node] = Envelope.Of(graph[node], operand => envelopes[operand], signOf);
        return envelopes[root];
    }
}
