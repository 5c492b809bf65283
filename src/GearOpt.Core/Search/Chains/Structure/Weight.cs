namespace GearOpt.Core.Search.Chains.Structure;

/// <summary>
/// How much the width of a quantity's bounds blurs the merit: the share of the cost for a share of the quantity.
/// </summary>
/// <param name="IsTraded">True if it is part of a later objective of a front.</param>
/// <param name="IsPinned">
/// True for a factor of a limited product, such as a ratio, or for one link of a least safety. The other blocks must
/// make up for it or match it, so a wrong value gains only in proportion to the block's own cost.
/// </param>
internal readonly record struct Weight(double Usual, bool IsTraded = false, bool IsPinned = false)
{
    /// <summary>The merit needs only one end of its bounds, and a hull has that.</summary>
    public static Weight None => new(0);

    public static Weight Decisive => new(1);

    /// <summary>
    /// For a factor of a load. The cheapest designs tend to pass on the least load, which a hull has too.
    /// </summary>
    public static Weight OfLoad => new(0.65);

    public static Weight Traded => new(1, IsTraded: true);

    /// <summary>For a limit on a sum, a min or a max. It may well not bind, and the join enforces it anyhow.</summary>
    public static Weight OneSided => new(0.01);

    /// <summary>For a key. Its holder cuts off only near the end, and only what has no other key.</summary>
    public static Weight OfKey => new(0.005);

    public static Weight Greater(Weight a, Weight b) =>
        new(Math.Max(a.Usual, b.Usual), a.IsTraded || b.IsTraded, a.IsPinned || b.IsPinned);

    /// <param name="steepness">See <see cref="CutOff.Steepness"/>.</param>
    public double At(double steepness) => IsTraded ? Usual * steepness : Usual;
}
