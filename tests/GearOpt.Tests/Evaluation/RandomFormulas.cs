using GearOpt.Core.Evaluation.Rules;
using GearOpt.Core.Formulas;
using static GearOpt.Core.Formulas.Maths;

namespace GearOpt.Tests.Evaluation;

/// <summary>
/// Seeded formulas and numbers that favour the awkward: poles, edges of domains, halves, right angles, overflow.
/// </summary>
internal sealed class RandomFormulas(int seed)
{
    private static readonly double[] Awkward =
    [
        0, -0.0, 1, 0.5, 2, 3, 0.1, 0.3, 1.5, 2.5, 45, 90, 180, 270, 360, Math.PI / 2, Math.PI, Math.PI / 4, 1 - 1e-9, 1 + 1e-12, 64, 65, 709.8, 745,
        1e-9, 1e-300, double.Epsilon, 1e15, 9007199254740992, 1e154, 1e300, double.MaxValue, 0.05, 1.1,
    ];

    public static IReadOnlyList<Operation> Operations { get; } =
        [.. Enum.GetValues<Operation>()
            .Where(operation => operation is > Operation.Lookup and < Operation.MayBeLess)];

    public Random Random { get; } = new(seed);

    /// <summary>How many random cases to try. Set GEAROPT_SEEDS for a longer run.</summary>
    public static int Seeds(int usual) =>
        int.TryParse(Environment.GetEnvironmentVariable("GEAROPT_SEEDS"), out int seeds) ? seeds : usual;

    public static bool IsLogic(Operation operation) => operation is Operation.Not or Operation.And or Operation.Or;

    public static int ArityOf(Operation operation) => FactsOf(operation).Arity;

    public static Facts FactsOf(Operation operation) => Core.Evaluation.Operations.StepOf(operation).Facts;

    public T Pick<T>(params IReadOnlyList<T> items) => items[Random.Next(items.Count)];

    public double Number() => Pick(1, -1) * Random.Next(8) switch
    {
        0 => Pick(Awkward),
        1 => Math.Min(double.MaxValue, Pick<Func<double, double>>(Math.BitIncrement, Math.BitDecrement)(Pick(Awkward))),
        2 => Random.Next(13),
        3 => Math.Pow(10, Random.NextDouble() * 40 - 20),
        4 => Random.NextDouble() * 400,
        5 => Random.NextDouble() * 7,
        _ => Random.NextDouble() * Pick(1.2, 0.2),
    };

    public (double Low, double High) Range()
    {
        double a = Number(), b = Random.Next(4) switch { 0 => a, 1 => Number(), 2 => a + Random.NextDouble(), _ => a + Math.Abs(a) * Pick(4e-16, 1e-13, 1e-3) };
        return double.IsFinite(b) ? (Math.Min(a, b), Math.Max(a, b)) : (a, a);
    }

    public double Inside((double Low, double High) range)
    {
        double share = Random.NextDouble(), between = range.Low * (1 - share) + range.High * share;
        double value = Random.Next(7) switch
        {
            0 => range.Low,
            1 => range.High,
            2 => Number(),
            3 => Math.Round(between),
            4 => Math.BitIncrement(range.Low),
            _ => between,
        };
        return Math.Clamp(value, range.Low, range.High);
    }

    public Expr Formula(IReadOnlyList<Expr> leaves, int depth)
    {
        if (depth == 0 || Random.Next(8) == 0)
            return Random.Next(4) == 0 ? Pick(0, 1, 2, -1, 0.5, 3, 0.1, 90) : Pick(leaves);
        Expr Next() => Formula(leaves, depth - 1);
        Operation operation = Random.Next(2) == 0 ? Pick(Operation.Add, Operation.Subtract, Operation.Multiply,
            Operation.Divide) : Pick(Operations);
        return operation switch
        {
            Operation.If or Operation.Not => If(Condition(leaves, depth - 1), Next(), Next()),
            Operation.AtMost => Mod(Next(), Next()),
            Operation.And => Ceil(Next()),
            Operation.Or => Interp(Next(), [(-3, Next()), (0, 1), (5, -2)]),
            _ => Expr.Apply(operation, Next(), ArityOf(operation) == 2 ? Next() : null),
        };
    }

    public Cond Condition(IReadOnlyList<Expr> leaves, int depth)
    {
        Expr Next() => Formula(leaves, depth);
        return Random.Next(depth > 0 ? 12 : 9) switch
        {
            0 => Next() < Next(),
            1 => Equal(Next(), Next()),
            2 => Differs(Next(), Next()),
            3 => Next() <= Min(Next(), Next()),
            4 => Max(Next(), Next()) <= Next(),
            < 9 => Next() <= Next(),
            9 => Condition(leaves, depth - 1) & Condition(leaves, depth - 1),
            10 => Condition(leaves, depth - 1) | Condition(leaves, depth - 1),
            _ => !Condition(leaves, depth - 1),
        };
    }
}
