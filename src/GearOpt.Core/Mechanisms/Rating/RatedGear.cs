using GearOpt.Core.Formulas;
using GearOpt.Core.Mechanisms.Involutes;
using static GearOpt.Core.Formulas.Maths;

namespace GearOpt.Core.Mechanisms.Rating;

/// <summary>
/// One gear's flank and root in one mesh: their stresses and their strengths. Lengths are in modules.
/// </summary>
internal sealed class RatedGear
{
    /// <summary>The input for the teeth of the cutter that shapes a ring.</summary>
    public const string CutterTeeth = "cutter_teeth";

    private readonly RatedMesh _mesh;
    private readonly Wheel _mate;
    private readonly Dictionary<double, SnCurve> _flankCurves = [];
    private readonly Expr _contactFactor, _rootFactor;

    public RatedGear(RatedMesh mesh, Wheel wheel, Wheel mate, bool isFirst)
    {
        _mesh = mesh;
        _mate = mate;
        Wheel = wheel;
        Rack rack = wheel.Rack;
        Expr m = wheel.Module;
        var ring = isFirst ? null : mesh.Mesh as InternalMesh;
        Gear? gear = isFirst ? mesh.Mesh.First.Gear : (mesh.Mesh as ExternalMesh)?.Second.Gear;
        Tip = gear?.Tip ?? ring!.RingTip;
        Shift = gear?.Shift ?? ring!.RingShift;
        RootRadius = gear?.RootRadius ?? ring!.RingRootRadius;
        Expr addendum = gear is null ? ring!.RingAddendum : rack.Addendum - gear.Shortening;
        Addendum = addendum;
        Height = addendum + rack.Dedendum;
        VirtualTeeth = Teeth / (Sq(rack.CosBaseHelix) * rack.CosHelix);
        Width = isFirst ? mesh.Duty.Widths.First : mesh.Duty.Widths.Second;
        Expr turns = isFirst ? mesh.Duty.Contacts.First
            : mesh.Duty.Contacts.Second * (mesh.Mesh.First.Gear.Teeth / Teeth);
        Cycles = 60 * mesh.Life * mesh.Duty.Speed * turns;

        Expr atPitch = mesh.Mesh.PitchCurvature, curvature = atPitch;
        SingleContactFactor = 1;
        if (gear is not null)
        {
            Expr single = isFirst ? mesh.Mesh.FirstCurvature : ((ExternalMesh)mesh.Mesh).SecondCurvature;
            Expr unmodified = If(mesh.Inputs.IsOf2019, Sqrt(mesh.Inputs.FlankModification), 1);
            SingleContactFactor = mesh.Blend(Sqrt(Max(1, single / atPitch)), unmodified);
            curvature = If(rack.HelixAngle <= 0, Max(atPitch, single), atPitch * Sq(SingleContactFactor));
        }

        _contactFactor = mesh.ContactFactor * curvature;

        Section = gear is null ? RingSection() : GearSection(addendum);
        Rim = wheel.Bore is not { } bore ? null
            : gear is null ? If(bore > 0, bore / (2 * m) - RootRadius, InternalMesh.RimBehind(RootRadius))
            : RootRadius - bore / (2 * m);
        RimFactor = Rim is null ? 1 : Max(1, gear is null ? 1.15 * Ln(8.324 / Rim) : 1.6 * Ln(2.242 * Height / Rim));

        // A root that is wider than the mesh helps with at most one module on each side.
        Expr b = mesh.Duty.Width, narrowing = Width == b ? 1 : b / Min(Width, b + 2 * m * mesh.Inputs.Helices);
        _rootFactor = Section.StressFactor(Section.Notch) * (RimFactor * mesh.DeepToothFactor)
            * (mesh.SharingFactor * mesh.HelixFactor * narrowing);

        NotchSensitivity = wheel.Treatment.NotchSensitivity(Section.Notch, wheel.YieldStrength);
        SurfaceFactor = wheel.Treatment.SurfaceFactor(wheel.RootRoughness);
        SizeFactor = wheel.Treatment.SizeFactor(m);
        MeanStressFactor = wheel.IsReversed ? Gearing.Reversed : If(mesh.Inputs.Reverses, Gearing.Reversed, 1);
        RootCurve = new SnCurve(
            2 * wheel.RootLimit * MeanStressFactor,
            wheel.Treatment.RootTop,
            wheel.Treatment.RootStaticKnee,
            Knee: 3e6,
            mesh.Inputs.LifeEnd,
            NotchSensitivity * (SurfaceFactor * SizeFactor),
            wheel.Treatment.StaticNotchSensitivity(Section.NotchFactor, wheel.YieldStrength));
        Expr common = Expr.Symbol("f_Hbeta");
        OwnHelixSlope = If(common <= 0, HelixSlopeAt(mesh.Inputs.FlankClass), common);
    }

    public Wheel Wheel { get; }

    public InvoluteCircle Tip { get; }

    public Expr Teeth => Tip.Teeth;

    public Expr Diameter => Tip.Diameter;

    /// <summary>A ring's is positive outward.</summary>
    public Expr Shift { get; }

    public Expr RootRadius { get; }

    public Expr Addendum { get; }

    /// <summary>Of a tooth.</summary>
    public Expr Height { get; }

    /// <summary>z_n.</summary>
    public Expr VirtualTeeth { get; }

    /// <summary>In mm.</summary>
    public Expr Width { get; }

    /// <summary>N_L, over the whole life at the mechanism's own speed.</summary>
    public Expr Cycles { get; }

    /// <summary>Z_B or Z_D.</summary>
    public Expr SingleContactFactor { get; }

    public RootSection Section { get; }

    /// <summary>The metal behind the roots; null unless a bore is given.</summary>
    public Expr? Rim { get; }

    /// <summary>Y_B.</summary>
    public Expr RimFactor { get; }

    /// <summary>Y_deltarelT.</summary>
    public Expr NotchSensitivity { get; }

    /// <summary>Y_RrelT.</summary>
    public Expr SurfaceFactor { get; }

    /// <summary>Y_X.</summary>
    public Expr SizeFactor { get; }

    /// <summary>Y_M.</summary>
    public Expr MeanStressFactor { get; }

    public SnCurve RootCurve { get; }

    public Expr OwnHelixSlope { get; }

    /// <summary>f_Hbeta, in µm.</summary>
    public Expr HelixSlope => _mesh.Inputs.Own("f_Hbeta" + Wheel.Suffix, OwnHelixSlope);

    /// <summary>The teeth of the virtual shaper, for a ring.</summary>
    public Expr VirtualCutterTeeth => Expr.Symbol(CutterTeeth) / (Sq(Wheel.Rack.CosBaseHelix) * Wheel.Rack.CosHelix);

    /// <summary>One over the mass that the mesh feels, in the unit of <see cref="RatedMesh.ReducedMass"/>.</summary>
    public Expr Mobility
    {
        get
        {
            // A ring counts as immovable, unless it turns and its size is known.
            if (Wheel.IsRing && (Wheel.Bore is null || _mesh.Duty.IsOnCarrier))
                return 0;
            Expr cos = Wheel.Rack.Cos, rise = Tip.Height + (Shift + (Wheel.IsRing ? 1 : -1) * Wheel.Rack.Dedendum);
            Expr solid = Sq(Diameter / cos * Sq(1 + rise / Diameter));
            Expr hollow = Wheel.Bore is null ? 0 : Sq(Sq(Wheel.Bore / Wheel.Module) / (Diameter * cos));
            Expr mobility = 8e9 / Pi / Wheel.Density / Abs(solid - hollow);
            return Wheel.IsRing ? If(Wheel.Bore! > 0, mobility, 0) : mobility;
        }
    }

    public Expr HelixSlopeAt(Expr flankClass) =>
        new FlankTolerances(flankClass, Wheel.Module).HelixSlope(Wheel.Module * Diameter, Width / _mesh.Inputs.Helices);

    /// <summary>sigma_H under a multiple of the nominal load.</summary>
    public Expr ContactStress(Expr load) => Sqrt(_contactFactor * _mesh.NominalStress * load);

    /// <summary>sigma_F under a multiple of the nominal load.</summary>
    public Expr RootStress(Expr load) => _rootFactor * _mesh.NominalStress * load;

    /// <summary>Z_W at a multiple of the speed: a hard mate smooths a soft flank whose hardness is known.</summary>
    public Expr WorkHardening(Expr speed)
    {
        Expr hard = _mate.FlankRoughness, film = _mesh.Inputs.OilViscosity * speed / 1500 * _mesh.Velocity;
        Expr roughness = hard * Pow(hard / Wheel.FlankRoughness, 0.66) * Pow(10 / (_mesh.CurvatureRadius * film), 0.33);
        Expr factor = (1.2 - (Clamp(Wheel.Hardness, 130, 470) - 130) / 1700) * Pow(3 / Clamp(roughness, 3, 16), 0.15);
        return If(Wheel.Treatment.HasHardSurface, 1,
            If(_mate.Treatment.HasHardSurface & (Wheel.Hardness > 0), factor, 1));
    }

    /// <summary>The flank's strength, which grows with the film, at a multiple of the speed.</summary>
    public SnCurve FlankCurve(double speed)
    {
        if (_flankCurves.TryGetValue(speed, out SnCurve? known))
            return known;

        // Unlike "and", this folds away as soon as the first condition is known to fail.
        var isPitted = new Cond(If(_mesh.Inputs.AllowsPitting, Wheel.Treatment.ToleratesPitting.Expr, 0));
        Expr film = _mesh.LubricantFactor * _mesh.VelocityFactor(speed) * _mesh.RoughnessFactor * WorkHardening(speed);
        Expr knee = If(isPitted, 1e9, Wheel.Treatment.FlankKnee);
        var curve = new SnCurve(Wheel.FlankLimit, Wheel.Treatment.FlankTop, If(isPitted, 6e5, 1e5), knee,
            _mesh.Inputs.LifeEnd, film, 1);
        return _flankCurves[speed] = curve with { IsPitted = isPitted };
    }

    /// <summary>
    /// From the tip of the virtual gear to the outer end of its single contact, along the line of action.
    /// </summary>
    private Expr BelowTip => Wheel.Rack.Normal.BasePitch * (_mesh.VirtualContactRatio - 1);

    private RootSection GearSection(Expr addendum)
    {
        Rack rack = Wheel.Rack.Normal;
        Expr sag = InvoluteCircle.At(rack, VirtualTeeth, Tip.Height).Sag;
        Expr reach = (addendum + Wheel.Thinning / (2 * rack.Tan)) / rack.Sin - sag - BelowTip;
        return RootSection.Hobbed(rack, VirtualTeeth, Wheel.GeneratingShift(Shift), reach);
    }

    private RootSection RingSection()
    {
        Rack rack = Wheel.Rack.Normal;
        var root = new RingRoot(rack, -VirtualTeeth, -Wheel.GeneratingShift(Shift));
        var (shaped, hobbed) = (root.Shaped(VirtualCutterTeeth), root.AsIfHobbed(Expr.Symbol(CutterTeeth)));
        Expr Chosen(Expr of2019, Expr of2006) => If(_mesh.Inputs.IsOf2019, of2019, of2006);
        return root.Loaded(
            (Chosen(shaped.Chord, hobbed.Chord), Chosen(shaped.Fillet, hobbed.Fillet),
                Chosen(shaped.Level, hobbed.Level)),
            InvoluteCircle.At(rack, VirtualTeeth, Tip.Height).Roll + BelowTip);
    }
}
