using GearOpt.Core.Formulas;

namespace GearOpt.Core.Search.Chains.Structure;

/// <summary>A constant times variables, as <see cref="Coupling"/> writes a product.</summary>
/// <param name="Factors">The position of each variable, in rising order.</param>
internal sealed record Monomial(double Constant, int[] Factors)
{
    /// <summary>Null for any other formula.</summary>
    public static Monomial? Of(Expr formula) => formula switch
    {
        { Value: { } constant } => new(constant, []),
        { Operation: Operation.Variable } => new(1, [formula.Position]),
        { Operation: Operation.Multiply } when Of(formula.A!) is { } a && Of(formula.B!) is { } b =>
            new(a.Constant * b.Constant, [.. a.Factors.Concat(b.Factors).Order()]),
        _ => null,
    };

    /// <summary>How many times one formula is another, or 0 unless they differ only in a constant.</summary>
    public static double Proportion(Expr formula, Expr other) =>
        Of(formula) is { } a && Of(other) is { } b && a.Factors.SequenceEqual(b.Factors)
        && a.Constant / b.Constant is > 1 / Aggregate.LargestFactor and < Aggregate.LargestFactor and var proportion
            ? proportion
            : 0;
}
