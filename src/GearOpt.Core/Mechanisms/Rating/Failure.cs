using GearOpt.Core.Formulas;

namespace GearOpt.Core.Mechanisms.Rating;

/// <summary>One of the two ways in which a tooth fails by fatigue: its flank pits, or its root breaks.</summary>
/// <param name="Name">As it ends the names of outputs.</param>
/// <param name="Against">As in "safety against pitting".</param>
/// <param name="Least">The least accepted safety against fatigue.</param>
/// <param name="LeastStatic">The same at the peak.</param>
internal sealed record Failure(string Name, string Against, Expr Least, Expr LeastStatic, bool IsOfFlank)
{
    public static Failure Pitting(RatingInputs inputs) =>
        new("contact", "pitting", inputs.LeastContact, inputs.LeastStaticContact, IsOfFlank: true);

    public static Failure Breakage(RatingInputs inputs) =>
        new("bending", "a broken tooth", inputs.LeastBending, inputs.LeastStaticBending, IsOfFlank: false);

    public Expr Stress(RatedGear gear, LoadFactors load) =>
        IsOfFlank ? gear.ContactStress(load.OnFlank) : gear.RootStress(load.OnRoot);

    public SnCurve Curve(RatedGear gear, LoadFactors load) => IsOfFlank ? gear.FlankCurve(load.Speed) : gear.RootCurve;

    public Expr Strength(RatedGear gear, LoadFactors load) => Curve(gear, load).Strength(gear.Cycles);

    public Expr Safety(RatedGear gear, LoadFactors load) => Strength(gear, load) / Stress(gear, load);

    /// <summary>
    /// The safety with only the cheap part of what the mesh adds to the load. It is never less than the true one.
    /// </summary>
    public Expr PlainSafety(RatedGear gear, LoadFactors load) => Strength(gear, load) / PlainStress(gear, load);

    public Expr StaticSafety(RatedGear gear, LoadFactors load) => Curve(gear, load).Static / Stress(gear, load);

    /// <summary>Miner's term for a share of the life, with the stress raised by the least accepted safety.</summary>
    public Expr Damage(RatedGear gear, LoadFactors load, double share) =>
        Curve(gear, load).Damage(Least * Stress(gear, load), share * load.Speed * gear.Cycles);

    private Expr PlainStress(RatedGear gear, LoadFactors load) =>
        IsOfFlank ? gear.ContactStress(load.LeastOnFlank) : gear.RootStress(load.LeastOnRoot);
}
