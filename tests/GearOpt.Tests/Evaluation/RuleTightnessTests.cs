using GearOpt.Core.Evaluation;
using GearOpt.Core.Evaluation.Rules;
using GearOpt.Core.Formulas;

namespace GearOpt.Tests.Evaluation;

/// <summary>
/// A rule that claims nothing is never wrong, and passes every test of soundness. These hold the rules to ranges that
/// are worked out by hand.
/// </summary>
[Trait("Category", "Lanes")]
public class RuleTightnessTests
{
    private const double Pi = Math.PI, Close = 1e-7;

    [Theory]
    [InlineData("Atan2", 1, 2, 1, 1, Pi / 4, 1.10714872)]
    [InlineData("Atan2", 1, 1, -1, 1, Pi / 4, 3 * Pi / 4)]
    [InlineData("Atan2", -1, 1, 1, 2, -Pi / 4, Pi / 4)]
    [InlineData("Atan2", 0, 0, -1, -1, Pi, Pi)]
    [InlineData("Pow", 2, 3, 2, 3, 4, 27)]
    [InlineData("Pow", 0, 3, 2, 3, 0, 27)]
    [InlineData("Pow", -9, 4, 0.5, 0.5, 0, 2)]
    [InlineData("Root", 1, 32, 2.5, 2.5, 1, 4)]
    [InlineData("Root", 2, 3, 0.5, 0.5, 4, 9)]
    [InlineData("Cofactor", 0, 1, 0, 3, double.MinValue, double.MaxValue)]
    [InlineData("Cofactor", -1, 0, 0, 3, double.MinValue, double.MaxValue)]
    [InlineData("Gcd", 12, 12, 18, 18, 6, 6)]
    [InlineData("Gcd", 2, 12, 18, 18, 1, 18)]
    [InlineData("Not", 1, 1, 1, 1, 0, 0)]
    [InlineData("And", 0, 1, 0, 0, 0, 0)]
    public void Bounds_are_the_range_worked_out_by_hand(
        string name, double lowA, double highA, double lowB, double highB, double low, double high) =>
        AssertClose(low, high, StepOf(name).Bound(new Bounds(lowA, highA), new Bounds(lowB, highB), 0));

    [Theory, InlineData(1, 2, 3), InlineData(0, 5, 7)]
    public void A_decided_if_has_the_bounds_and_the_slope_of_one_branch(double condition, double low, double high)
    {
        Bounds then = new(2, 3), otherwise = new(5, 7), result = StepOf("If").Bound(condition, then, otherwise);
        Slopes slopes = StepOf("If").Differentiate(condition, then, otherwise, result);

        AssertClose(low, high, result);
        AssertClose(condition, condition, slopes.B);
        AssertClose(1 - condition, 1 - condition, slopes.C);
    }

    /// <summary>Too large a g, too large an h, and an angle past the greatest.</summary>
    [Theory, InlineData(0.1, -0.5), InlineData(-0.1, 0.1), InlineData(0.04, -1.09)]
    public void A_fillet_angle_outside_its_domain_has_empty_bounds(double g, double h) =>
        Assert.True(StepOf("FilletAngle").Bound(new Bounds(g, g + 0.005), new Bounds(h, h + 0.005), 0).IsEmpty);

    [Theory]
    [InlineData("Asin", -1, 1, 0, 0), InlineData("Sqrt", 0, 1, 0, 0), InlineData("InverseInvolute", 0, 1, 0, 0)]
    [InlineData("Pow", -1, 1, 0, 0), InlineData("Pow", -1, 1, 3, 3), InlineData("Pow", 1, 2, -2, -2)]
    [InlineData("Pow", 0, 1, 0.5, 1.5), InlineData("Pow", 1, 2, -2.5, 1), InlineData("Pow", 1e-250, 1, 0.5, 1)]
    public void A_box_without_a_gap_is_called_defined(
        string name, double lowA, double highA, double lowB, double highB) =>
        Assert.True(StepOf(name).IsDefined(new(lowA, highA), new(lowB, highB)));

    [Theory]
    [InlineData("Abs", 0, 2, 0, 0, 1, 1, 0)]
    [InlineData("Abs", -2, 0, 0, 0, -1, -1, 0)]
    [InlineData("Min", 1, 2, 2, 3, 1, 1, 0)]
    [InlineData("Min", 2, 3, 1, 2, 0, 0, 0)]
    [InlineData("Atan2", 0, 1, 1, 1, 0.5, 1, 0)]
    [InlineData("Pow", -1, 2, 2, 2, -4, 4, 0)]
    [InlineData("Pow", 0, 4, 1.5, 1.5, 0, 3, 0)]
    [InlineData("Floor", 0, 9, 0, 0, 1, 1, 1)]
    public void The_slope_along_the_first_operand_is_that_worked_out_by_hand(
        string name, double lowA, double highA, double lowB, double highB, double low, double high, double jump)
    {
        Bounds a = new(lowA, highA), b = new(lowB, highB);
        Slopes slopes = StepOf(name).Differentiate(a, b, a, StepOf(name).Bound(a, b, a));

        AssertClose(low, high, slopes.A);
        Assert.Equal(jump, slopes.Jump, Close);
    }

    [Theory]
    [InlineData("Abs", -2, 3, 0, -1, 0, -1)]
    [InlineData("Abs", -2, 3, 0, 1, 0, 1)]
    [InlineData("Abs", -2, 0, 0, 0, 0, -1)]
    [InlineData("Pow", 0, 3, 3, 1, -2, 3)]
    [InlineData("Pow", 0.5, 3, 3, 1, -2, 3)]
    public void The_plane_below_a_convex_curve_is_its_tangent(
        string name, double low, double high, double b, double near, double offset, double slope)
    {
        Bounds a = new(low, high);
        Plane plane = StepOf(name).Support(new Site(a, b, a, near, b, Side: 1), StepOf(name).Bound(a, b, a));

        Assert.Equal(offset, plane.Offset, Close);
        Assert.Equal(slope, plane.A, Close);
    }

    private static Step StepOf(string name) => Operations.StepOf(Enum.Parse<Operation>(name));

    private static void AssertClose(double low, double high, Bounds actual)
    {
        Assert.Equal(low, actual.Low, Close);
        Assert.Equal(high, actual.High, Close);
    }
}
