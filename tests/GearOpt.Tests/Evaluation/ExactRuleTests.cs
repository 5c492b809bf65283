using System.Numerics;
using GearOpt.Core.Evaluation;
using GearOpt.Core.Evaluation.Rules;
using GearOpt.Core.Formulas;

namespace GearOpt.Tests.Evaluation;

/// <summary>
/// Rounding, divisors and comparisons, against the manual. The evaluators share these rules, so their agreement with
/// each other cannot show that a value is right.
/// </summary>
[Trait("Category", "Lanes")]
public class ExactRuleTests
{
    private const double Largest = double.MaxValue, Infinity = double.PositiveInfinity, TwoTo53 = 9007199254740992;

    [Theory]
    [InlineData(2.5, 3), InlineData(-2.5, -3), InlineData(2.5 - 0.9e-9, 3), InlineData(2.5 - 1.1e-9, 2)]
    public void Halves_round_away_from_zero_and_noise_is_forgiven(double value, double expected) =>
        Assert.Equal(expected, Operations.Apply(Operation.Round, value, 0, 0));

    [Theory]
    [InlineData(0, 0, 0), InlineData(0, -7, 7), InlineData(12 + 0.9e-9, -18 + 0.9e-9, 6), InlineData(TwoTo53, 24, 8)]
    [InlineData(12.5, 18, double.NaN), InlineData(12, 18 + 1.1e-9, double.NaN), InlineData(TwoTo53 + 2, 2, double.NaN)]
    public void Gcd_takes_the_whole_numbers_that_are_exact(double a, double b, double expected) =>
        Assert.Equal(expected, Operations.Apply(Operation.Gcd, a, b, 0));

    [Fact]
    public void Gcd_is_that_of_integers()
    {
        var random = new Random(13);
        for (int i = 0; i < 2000; i++)
        {
            long factor = random.Next(1, 1000), most = 1L << random.Next(1, 44);
            long a = factor * random.NextInt64(-most, most), b = factor * random.NextInt64(-most, most);
            Assert.Equal((double)BigInteger.GreatestCommonDivisor(a, b), Operations.Apply(Operation.Gcd, a, b, 0));
        }
    }

    [Theory]
    [InlineData(1, 2, true), InlineData(2, 1, false), InlineData(1e-12, 0, true), InlineData(1.1e-12, 0, false)]
    [InlineData(1e6 + 0.9e-6, 1e6, true), InlineData(1e6 + 1.1e-6, 1e6, false), InlineData(1, Largest, true)]
    [InlineData(1, Infinity, false), InlineData(-Infinity, 1, false), InlineData(double.NaN, 1, false)]
    public void Each_form_of_a_comparison_forgives_the_same(double a, double b, bool holds)
    {
        Assert.Equal(holds, Operations.Apply(Operation.AtMost, a, b, 0) == 1);
        Assert.Equal(holds, Wide.Any(AtMost.Mask<Wide>(a, b)));
        if (double.IsFinite(a - b))
            Assert.Equal(holds ? 1 : 0, AtMost.Bound(a, b, difference: a - b));
    }

    /// <summary>With sides from 1e3 to 1e6, what is forgiven lies between 1e-9 and 1e-6.</summary>
    [Theory]
    [InlineData(-5, 0.9e-9, 1, 1), InlineData(-5, 1.1e-9, 0, 1)]
    [InlineData(0.9e-6, 5, 0, 1), InlineData(1.1e-6, 5, 0, 0)]
    public void A_difference_decides_a_comparison_only_beyond_doubt(double least, double most, int low, int high)
    {
        var side = new Bounds(1e3, 1e6);
        Assert.Equal(new Bounds(low, high), AtMost.Bound(side, side, difference: new Bounds(least, most)));
    }
}
