using GearOpt.Core.Evaluation;

namespace GearOpt.Core.Search.Chains.Structure;

/// <summary>
/// One import of a block is a multiple of another, or of its inverse. The torques of two cases differ by a constant,
/// and a torque times its speed by no more than the efficiency can. So splitting one narrows the other.
/// </summary>
internal readonly record struct Proportion(int Import, int Other, bool IsInverse, Bounds Multiple)
{
    /// <summary>A multiple whose ends differ by more than this factor tells too little.</summary>
    private const double Loosest = 2;

    /// <summary>True if the two always rise by the same share.</summary>
    public bool IsFixed { get; private init; }

    /// <summary>Those among some imports, each way round.</summary>
    /// <param name="extentOf">Bounds on each variable of the monomials.</param>
    public static IEnumerable<Proportion> Among(Monomial?[] imports, Func<int, Bounds> extentOf)
    {
        // An extent is opened to 0 or to no end if an operand is extreme. Without a huge factor or a tiny divisor, no
        // order of the operations overflows, and none underflows unless the result is tiny too.
        const double Moderate = 1e30;
        bool IsModerate(Monomial product) => product.Powers.All(factor =>
            extentOf(factor.Key).Magnitude < Moderate && (factor.Value > 0 || extentOf(factor.Key).Low > 1 / Moderate));
        int[] plain = [.. Enumerable.Range(0, imports.Length).Where(i => imports[i] is { } known && IsModerate(known))];

        foreach (var (import, other) in plain.SelectMany(one => plain.Except([one]).Select(other => (one, other))))
        {
            foreach (bool isInverse in (bool[])[false, true])
            {
                Monomial quotient = imports[import]!.Times(imports[other]!, isInverse ? 1 : -1);
                Bounds multiple = quotient.Constant;
                foreach (var (factor, power) in quotient.Powers)
                {
                    for (int times = 0; times < Math.Abs(power); times++)
                        multiple = power > 0 ? multiple * extentOf(factor) : multiple / extentOf(factor);
                }

                bool isFixed = !isInverse && quotient.Powers.Count == 0;
                if (IsOrdinary(multiple) && multiple.High < Loosest * multiple.Low)
                    yield return new Proportion(import, other, isInverse, multiple) { IsFixed = isFixed };
            }
        }
    }

    /// <summary>Returns false if nothing is left of the import.</summary>
    public bool Narrow(Span<Bounds> imports)
    {
        if (imports[Other] is var other && IsOrdinary(other))
        {
            // Each of the two is rounded in its own order.
            Bounds implied = (IsInverse ? Multiple / other : Multiple * other).Widened(4 * Aggregate.Regrouping);
            imports[Import] = imports[Import].Within(implied);
        }

        return !imports[Import].IsEmpty;
    }

    private static bool IsOrdinary(Bounds bounds) => bounds is { Low: > 1 / Tolerances.Huge, High: < Tolerances.Huge };
}
