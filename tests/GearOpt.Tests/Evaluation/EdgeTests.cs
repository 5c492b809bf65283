using GearOpt.Core.Evaluation;
using GearOpt.Core.Evaluation.Rules;
using GearOpt.Core.Formulas;

namespace GearOpt.Tests.Evaluation;

/// <summary>
/// The claims of each descriptor in the boxes that random ones seldom hit: those that start or end at an edge of a
/// domain, a step, a whole exponent or an overflow. Every edge inside a box is tried.
/// </summary>
[Trait("Category", "Lanes")]
public class EdgeTests
{
    /// <summary>With two operands, a range holds at most this many edges.</summary>
    private const int MostEdges = 5;

    private static readonly double[] Edges =
    [
        -1e200, -3, -2.5, -2, -1.5, -1, Math.BitIncrement(-1.0), -0.5, 0, 1e-300, 1e-20, 0.5, 1 - 0.9e-9, 1, 1.5,
        2 - 1.1e-9, 2, 2.5, 3, 1e17, 1e200,
    ];

    public static TheoryData<string> Names =>
    [
        .. RandomFormulas.Operations
            .Where(operation => !RandomFormulas.IsLogic(operation) && operation != Operation.If)
            .Select(operation => operation.ToString()),
    ];

    [Theory, MemberData(nameof(Names))]
    public void Bounds_and_inverses_keep_every_value_and_no_gap_is_called_defined(string name) =>
        ForEachBox(name, (step, a, b, at) =>
        {
            Bounds result = step.Bound(a, b, a);
            bool isDefined = !result.IsEmpty && result.Magnitude < double.MaxValue && step.IsDefined(a, b);
            foreach (Sampled x in at)
            {
                bool isKept = !x.HasValue ? !isDefined
                    : result.Contains(x.Value) && step.Invert(0, x.Value, a, b).Contains(x.A)
                        && (step.Facts.Arity == 1 || step.Invert(1, x.Value, a, b).Contains(x.B));
                if (!isKept)
                    Assert.Fail($"{name} is wrong about {x} in {a}, {b}");
            }
        });

    [Theory, MemberData(nameof(Names))]
    public void Slopes_enclose_the_change_between_any_two_edges(string name) => ForEachBox(name, (step, a, b, at) =>
    {
        Slopes slopes = step.Differentiate(a, b, a, step.Bound(a, b, a));
        Sampled[] defined = [.. at.Where(x => x.HasValue && slopes.IsKnown)];
        foreach (var (x, y) in defined.SelectMany((x, i) => defined.Take(i).Select(y => (x, y))))
        {
            Bounds change = slopes.A * (x.A - y.A) + slopes.B * (x.B - y.B);
            if (!change.Widened(0, slopes.Jump).Contains(x.Value - y.Value))
                Assert.Fail($"{name} changes from {y} to {x}, outside {change} for {slopes} in {a}, {b}");
        }
    });

    /// <summary>A limit can leave a result with finite bounds although its operand spans a pole.</summary>
    [Theory, MemberData(nameof(Names))]
    public void No_value_of_a_narrowed_result_crosses_a_plane(string name) => ForEachBox(name, (step, a, b, at) =>
    {
        Sampled[] defined = [.. at.Where(x => x.HasValue)];
        Bounds result = defined.Aggregate(Bounds.Empty, (hull, x) => hull.Hull(x.Value));
        foreach (Site site in defined.SelectMany(x => (Site[])[new(a, b, a, x.A, x.B, 1), new(a, b, a, x.A, x.B, -1)]))
        {
            Plane plane = step.Support(site, result);
            foreach (Sampled x in defined)
            {
                if (plane.Exists && site.Side * (x.Value - (plane.Offset + plane.A * x.A + plane.B * x.B)) < 0)
                    Assert.Fail($"{name}: {x} crosses {plane} of {site}");
            }
        }
    });

    /// <summary>Over a few neighbouring doubles, a kernel's error can put an inner value beyond both ends.</summary>
    [Theory, MemberData(nameof(Names))]
    public void Bounds_hold_every_double_of_a_narrow_range_beside_a_point(string name)
    {
        var (step, random) = (Operations.StepOf(Enum.Parse<Operation>(name)), new Random(12));
        double[] range = new double[4];
        for (int run = 0; run < 4000; run++)
        {
            double point = 4 * random.NextDouble();
            for (int i = 0; i < range.Length; i++)
                range[i] = i == 0 ? 4 * random.NextDouble() : Math.BitIncrement(range[i - 1]);
            bool isFirst = step.Facts.Arity == 1 || run % 2 == 0;
            Bounds narrow = new(range[0], range[^1]);
            Bounds result = isFirst ? step.Bound(narrow, point, narrow) : step.Bound(point, narrow, point);
            foreach (double x in range)
            {
                double value = isFirst ? step.Apply(x, point, 0) : step.Apply(point, x, 0);
                if (double.IsFinite(value) && !result.Contains(value))
                    Assert.Fail($"{name} is {value:R} at {x:R} beside {point:R}, outside {result}");
            }
        }
    }

    /// <summary>An error in the inverse of the exponent grows with the logarithm of the base.</summary>
    [Theory, InlineData(1e300, 0.9), InlineData(1e-300, 0.9), InlineData(1e300, -0.9), InlineData(1e270, 1.1)]
    public void Working_back_from_a_power_keeps_an_extreme_base(double value, double exponent)
    {
        Step step = Operations.StepOf(Operation.Pow);
        Assert.True(step.Invert(0, step.Apply(value, exponent, 0), Bounds.Everything, exponent).Contains(value));
    }

    private static void ForEachBox(string name, Action<Step, Bounds, Bounds, Sampled[]> check)
    {
        Step step = Operations.StepOf(Enum.Parse<Operation>(name));
        bool isUnary = step.Facts.Arity == 1;
        double[][] ranges =
        [
            .. from first in Enumerable.Range(0, Edges.Length)
               from count in Enumerable.Range(1, Math.Min(Edges.Length - first, isUnary ? Edges.Length : MostEdges))
               select Edges[first..(first + count)],
        ];
        foreach (double[] a in ranges)
        {
            foreach (double[] b in isUnary ? [a] : ranges)
            {
                Sampled[] at = [.. a.SelectMany(x => (isUnary ? [x] : b).Select(y => Sampled.Of(step, x, y)))];
                check(step, new Bounds(a[0], a[^1]), new Bounds(b[0], b[^1]), at);
            }
        }
    }

    private readonly record struct Sampled(double A, double B, double Value)
    {
        public bool HasValue => double.IsFinite(Value);

        public static Sampled Of(Step step, double a, double b) => new(a, b, step.Apply(a, b, a));
    }
}
