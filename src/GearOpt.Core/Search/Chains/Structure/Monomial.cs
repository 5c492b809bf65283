using GearOpt.Core.Formulas;

namespace GearOpt.Core.Search.Chains.Structure;

/// <summary>A constant times whole powers of variables, as <see cref="Coupling"/> writes a product.</summary>
/// <param name="Powers">By the position of the variable. None is 0.</param>
internal sealed record Monomial(double Constant, Dictionary<int, int> Powers)
{
    /// <summary>Null for any other formula.</summary>
    public static Monomial? Of(Expr formula) => formula switch
    {
        { Value: { } constant } => new(constant, []),
        { Operation: Operation.Variable } => new(1, new() { [formula.Position] = 1 }),
        { Operation: Operation.Multiply } when Of(formula.A!) is { } a && Of(formula.B!) is { } b => a.Times(b, 1),
        { Operation: Operation.Divide } when Of(formula.A!) is { } a && Of(formula.B!) is { } b => a.Times(b, -1),
        _ => null,
    };

    /// <param name="power">1 multiplies by the other, and -1 divides by it.</param>
    public Monomial Times(Monomial other, int power) => new(
        power > 0 ? Constant * other.Constant : Constant / other.Constant,
        Powers.Keys.Union(other.Powers.Keys)
            .Select(key => (key, Power: Powers.GetValueOrDefault(key) + power * other.Powers.GetValueOrDefault(key)))
            .Where(factor => factor.Power != 0).ToDictionary());
}
