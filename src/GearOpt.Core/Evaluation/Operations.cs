using GearOpt.Core.Evaluation.Rules;
using GearOpt.Core.Formulas;

namespace GearOpt.Core.Evaluation;

/// <summary>The one table of operations. A new operation is a line here and an <see cref="IRule"/>.</summary>
internal static class Operations
{
    private static readonly Step?[] Steps = new Step?[byte.MaxValue + 1];

    public static double Apply(Operation operation, double a, double b, double c) => StepOf(operation).Apply(a, b, c);

    public static Step StepOf(Node node) => node.Table is { } table ? new LookupStep(table) : StepOf(node.Operation);

    /// <summary>For any operation but a constant, a variable, a symbol or a lookup.</summary>
    public static Step StepOf(Operation operation) => Steps[(int)operation] ??= NewStep(operation);

    /// <summary>Roughly what an operation costs, in additions.</summary>
    public static int CostOf(Operation operation) => operation switch
    {
        Operation.Constant or Operation.Variable => 0,
        Operation.Lookup => LookupStep.Cost,
        _ => StepOf(operation).Facts.Cost,
    };

    // There is no default arm, so an operation without a line does not compile.
#pragma warning disable CS8524
    private static Step NewStep(Operation operation) => operation switch
    {
        Operation.Constant or Operation.Variable or Operation.Symbol or Operation.Lookup =>
            throw new ArgumentOutOfRangeException(nameof(operation), operation, "It has no rule."),
        Operation.Add => new Step<Add>(),
        Operation.Subtract => new Step<Subtract>(),
        Operation.Multiply => new Step<Multiply>(),
        Operation.Divide => new Step<Divide>(),
        Operation.Negate => new Step<Negate>(),
        Operation.Square => new Step<Square>(),
        Operation.Abs => new Step<Abs>(),
        Operation.Sqrt => new Step<Sqrt>(),
        Operation.Min => new Step<Min>(),
        Operation.Max => new Step<Max>(),
        Operation.Floor => new Step<Floor>(),
        Operation.Round => new Step<Round>(),
        Operation.Gcd => new Step<Gcd>(),
        Operation.Exp => new Step<Exp>(),
        Operation.Ln => new Step<Ln>(),
        Operation.Pow => new Step<Pow>(),
        Operation.Sin => new Step<Sin>(),
        Operation.Cos => new Step<Cos>(),
        Operation.Tan => new Step<Tan>(),
        Operation.Sind => new Step<Sind>(),
        Operation.Cosd => new Step<Cosd>(),
        Operation.Tand => new Step<Tand>(),
        Operation.Asin => new Step<Asin>(),
        Operation.Acos => new Step<Acos>(),
        Operation.Atan => new Step<Atan>(),
        Operation.Atan2 => new Step<Atan2>(),
        Operation.Involute => new Step<Involute>(),
        Operation.InverseInvolute => new Step<InverseInvolute>(),
        Operation.FilletAngle => new Step<FilletAngle>(),
        Operation.AtMost => new Step<AtMost>(),
        Operation.Not => new Step<Not>(),
        Operation.And => new Step<And>(),
        Operation.Or => new Step<Or>(),
        Operation.If => new Step<If>(),
        Operation.MayBeLess => new Step<MayBeLess>(),
        Operation.Narrow => new Step<Narrow>(),
        Operation.Unround => new Step<Unround>(),
        Operation.UpTo => new Step<UpTo>(),
        Operation.Addend => new Step<Addend>(),
        Operation.Cofactor => new Step<Cofactor>(),
        Operation.Signed => new Step<Signed>(),
        Operation.Exponent => new Step<Exponent>(),
        Operation.Root => new Step<Root>(),
        Operation.Floored => new Step<Floored>(),
        Operation.Rounded => new Step<Rounded>(),
    };
#pragma warning restore CS8524
}
