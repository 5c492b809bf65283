using GearOpt.Core.Formulas;
using GearOpt.Core.Mechanisms.Involutes;
using GearOpt.Core.Mechanisms.Reducers;
using GearOpt.Core.Models;
using static GearOpt.Core.Formulas.Maths;
using static GearOpt.Core.Models.UnitNames;

namespace GearOpt.Core.Mechanisms.Rating;

/// <summary>
/// Rates the meshes of one mechanism to ISO 6336. A mechanism asks for a <see cref="Cutter"/> for each gear, builds its
/// geometry on that rack, has each mesh <see cref="Run"/>, and then calls <see cref="CheckStrength"/>.
/// </summary>
internal sealed class IsoRating : GearSet
{
    public const string Choice = "rating", Quick = "quick", Iso = "iso6336";

    /// <summary>In modules: the room that a hob needs to run out between two helices.</summary>
    public const double HelixGap = 8;

    /// <summary>The usual limits of a face, in modules and in diameters of the smaller gear.</summary>
    private const double NarrowestFace = 6, WidestFace = 30, WidestPinion = 1.2;

    /// <summary>
    /// A shaper has this many teeth unless a ring is too small: it needs about 18 more than its cutter.
    /// </summary>
    private const double UsualCutter = 30, CutterRoom = 18, SmallestCutter = 10;

    private readonly Wheel _common;
    private readonly Expr _life, _peakFactor;
    private readonly Dictionary<string, Wheel> _wheels = [];
    private readonly List<LoadHistory> _meshes = [];

    /// <param name="module">The mechanism's first, by which common defaults are sized.</param>
    /// <param name="angleWarning">
    /// For a spec that constrains <c>pressure_angle</c>, if another angle has that name.
    /// </param>
    /// <param name="isOfPair">True if there is one mesh. All its factors are then values of the design.</param>
    public IsoRating(Sheet s, Expr module, Expr life, Expr peakFactor, string? angleWarning = null,
        bool isOfPair = false)
        : base(s)
    {
        _life = life;
        _peakFactor = peakFactor;
        Expr alpha = s.Input(new Input("pressure_angle", Deg, "Normal pressure angle of the cutting rack", 20)
        {
            WarningIfConstrained = angleWarning,
        });
        s.Require(Between(14.5, alpha, 28));
        Expr beta = s.Bounded("helix_angle", Deg, "At the reference circle; 0 for spur gears", 0, 0, 45);
        _common = new Wheel(s, new Rack(alpha, addendum: 1).Inclined(beta), module);
        Inputs = new RatingInputs(s, isOfPair);
        LeastContactRatio = s.Input("min_contact_ratio", Pure, "Least accepted contact_ratio", 1.2);
    }

    public static IReadOnlyList<string> LimitsOfValidity { get; } =
    [
        "The ISO 6336 rating covers pitting and root bending of oil-lubricated steel and iron. It leaves out scuffing, "
            + "micropitting, wear, flank fracture and heat.",
        "It was checked against printed examples at second hand and against reports of commercial programs, not "
            + "against the standard's text. No printed example tests a ring's root by the edition of 2019.",
    ];

    public RatingInputs Inputs { get; }

    /// <summary>The default limit of the specific sliding. Slow gears bear more than the customary 3.</summary>
    public double UsualSliding { get; init; } = 3;

    /// <summary>False for a mechanism that has inputs and checks of its own for the gears' bores.</summary>
    public bool DeclaresBores { get; init; } = true;

    public override Rack Rack => _common.Rack;

    public override Expr Modulus => _common.Modulus;

    public override Expr Density => _common.Density;

    protected override Expr LeastContactRatio { get; }

    private IEnumerable<RatedMesh> Meshes => _meshes.Select(history => history.Mesh);

    /// <summary>Each gear once, in the first mesh that it is in.</summary>
    private IEnumerable<RatedGear> Gears => Meshes.SelectMany(mesh => mesh.Gears).DistinctBy(gear => gear.Wheel);

    /// <summary>Declares the input <c>rating</c>, and tells whether it asks for this one.</summary>
    public static bool IsChosen(Sheet s) =>
        s.Choice(Choice, "How the strength of the teeth is found", Quick, Iso) == Iso;

    /// <summary>
    /// Friction grows with the torque. Where a mesh reads the torque that follows from the other, and so from the
    /// efficiency, this breaks the circle by substitution. Each round gains one to three digits.
    /// </summary>
    public override Expr Settled(Expr efficiency, Duty duty)
    {
        const int rounds = 4;
        Expr follower = duty.StartsAtOutput ? duty.InputTorque : duty.OutputTorque, ratio = Expr.Symbol("ratio_abs");
        bool isCircular = Walk.All(efficiency).Any(e => e.Name == follower.Name);
        Expr known = 1;
        for (int round = 0; isCircular && round < rounds; round++)
        {
            Expr torque = duty.StartsAtOutput ? duty.OutputTorque / ratio / known : duty.InputTorque * ratio * known;
            known = new Substitution(symbol => symbol.Name == follower.Name ? torque : null).Apply(efficiency);
        }

        return Hidden("efficiency", isCircular ? known : efficiency);
    }

    /// <summary>The limits of validity of whichever rating a mechanism has chosen.</summary>
    /// <param name="ofQuick">Further limits of the quick one.</param>
    public static IReadOnlyList<string> LimitsOf(Mechanism mechanism, params string[] ofQuick) =>
        mechanism.Defaults.Tables is null ? [.. ofQuick, .. Gearing.LimitsOfValidity] : LimitsOfValidity;

    public override Rack Cutter(string suffix, string title, Expr module, WheelRole role = WheelRole.Plain) =>
        (_wheels[suffix] = _common.Own(suffix, title, module, role, DeclaresBores)).Rack;

    /// <summary>A gear in the first mesh that it runs in.</summary>
    public RatedGear Gear(string suffix) => Gears.Single(gear => gear.Wheel.Suffix == suffix);

    /// <summary>The width of a gear with this face, which for two helices has a gap between them.</summary>
    public Expr Overall(Expr face, Expr module) => If(Inputs.Helices <= 1, face, face + HelixGap * module);

    /// <summary>Checks a face against the module, the smaller gear and the size of the pair.</summary>
    /// <param name="usualRatio">The default of the least face for each mm of centre distance.</param>
    public void CheckFace(Expr module, Expr width, Expr teeth, Expr mateTeeth, double usualRatio = 0.2)
    {
        // Two helices balance each other, but the wider pinion still twists, so they gain only the root of two.
        Expr widest = Min(WidestFace, WidestPinion * Rack.DiameterOf(Min(teeth, mateTeeth))) * Sqrt(Inputs.Helices);
        CheckWidth(NarrowestFace * Inputs.Helices * module, width, module * Hidden("widest_face", widest));
        Expr least = Sheet.Bounded("min_width_ratio", Pure, "Least accepted width_ratio", usualRatio, 0, 1);
        Expr ratio = Output("width_ratio", Pure,
            "The face over the sum of the reference radii, about the centre distance",
            2 * width / (module * Rack.DiameterOf(teeth + mateTeeth)));
        Sheet.Check("face_suits_distance", least <= ratio,
            "The gears are too narrow for their size to stay flat and in line");
    }

    public override void DeclareGive(Figures figures, params (Mesh Mesh, Expr Lever, Expr Width)[] meshes)
    {
        var springs = meshes.Select(each =>
            (Rated: Meshes.Single(rated => rated.Mesh == each.Mesh), each.Lever, each.Width));
        Expr compliance = springs.Select(e =>
            Sq(e.Lever) / (e.Rated.Nominal.MeshStiffness * e.Width)).Aggregate((a, b) => a + b);
        Expr play = springs.Select(e => e.Lever * e.Rated.GreatestBacklash).Aggregate((a, b) => a + b);
        figures.MeshStiffness(Hidden("mesh_stiffness", 1 / compliance));
        figures.LostMotion(Hidden("play", play / Rack.CosBaseHelix));
    }

    /// <summary>Declares the layout of a pinion's shaft, for <see cref="MeshDuty.ShaftBending"/>.</summary>
    /// <param name="pinion">Its reference diameter, in mm.</param>
    /// <param name="shaft">The shaft's diameter, in mm.</param>
    public Expr ShaftBending(Expr pinion, Expr shaft)
    {
        Expr layout = Sheet.Bounded("K_shaft", Pure,
            "Layout of the pinion's shaft; positive if its bending adds to its twist", 0, -1.5, 1.5);
        Expr span = Sheet.Input("bearing_span", Mm, "Between the bearings of the pinion", 0);
        Expr offset = Sheet.Input("pinion_offset", Mm, "From the middle of that span to the middle of the pinion", 0);
        Sheet.Require(0 <= span, 0 <= offset);
        return If(Equal(layout, 0), 0, layout * span * offset * Sq(pinion / Sq(shaft)));
    }

    public override Expr Run(Mesh mesh, string first, string second, MeshDuty duty) =>
        Rate(mesh, first, second, duty).Efficiency;

    /// <inheritdoc cref="Run"/>
    public RatedMesh Rate(Mesh mesh, string first, string second, MeshDuty duty)
    {
        var rated = new RatedMesh(Inputs, mesh, _wheels[first], _wheels[second], duty, _life);
        _meshes.Add(new LoadHistory(rated, Sheet.Spectrum, _peakFactor));
        return rated;
    }

    /// <summary>
    /// Declares the safeties, the lives, the sizes for inspection, and the checks of all the rated meshes.
    /// </summary>
    public void CheckStrength()
    {
        DeclareComputed();
        if (Inputs.IsOfPair)
            DeclareFactors(Meshes.Single());
        else
            DeclareSafeties();
        foreach (RatedGear gear in Gears)
            Inspection.Declare(Sheet, gear);

        Expr least = Output("backlash_min", Mm, "Least normal backlash of a mesh",
            Min(Meshes.Select(mesh => mesh.LeastBacklash)));
        Output("backlash_max", Mm, "Greatest normal backlash of a mesh",
            Max(Meshes.Select(mesh => mesh.GreatestBacklash)));
        Sheet.Check("teeth_have_play", 0 <= least, "The teeth jam: they are too thick for this centre distance", Mm);
        Expr sliding = Output("specific_sliding", Pure, "Greatest size of the specific sliding, near a root",
            Max(Meshes.Select(mesh => mesh.Mesh.GreatestSliding)));
        Expr mostSliding = Sheet.Positive("max_specific_sliding", Pure, "Greatest accepted specific_sliding",
            UsualSliding);
        Sheet.Check("sliding_moderate", sliding <= mostSliding,
            "The flanks slide hard near a root, and may wear or scuff there");
        CheckValidity();
        Sheet.Tabulate(() =>
            _meshes.SelectMany(history => new RatingTables(history).All(isOneOfSeveral: _meshes.Count > 1)));

        var verdict = new Verdict(Sheet, _meshes, _life);
        verdict.Declare(Failure.Breakage(Inputs), "A tooth may break at its root", "The peak load may break a tooth");
        verdict.Declare(Failure.Pitting(Inputs), "The flanks may pit", "The peak load may dent the flanks");
    }

    /// <summary>The inputs that the standard computes unless they are given.</summary>
    private void DeclareComputed()
    {
        void Declare(string name, string unit, string meaning, double least, Func<RatedMesh, Expr> own,
            bool isMade = false)
        {
            Expr symbol = Sheet.Input(Inputs.IsOfPair
                ? new Input(name, unit, meaning, Hidden(name, own(Meshes.Single()))) { Follows = !isMade }
                : new Input(name, unit, $"{meaning}; 0 computes it for each mesh",
                0)
                { Plausible = new(0, double.MaxValue) });
            if (Sheet.IsGiven(name))
                Sheet.Require(Inputs.IsOfPair ? least <= symbol : Equal(symbol, 0) | (least <= symbol));
        }

        const string micron = Wheel.Micron;
        Declare("K_v", Pure, "Dynamic factor", 1, mesh => mesh.Nominal.OwnDynamic);
        Declare("K_Hbeta", Pure, "Face load factor for contact", 1, mesh => mesh.Nominal.OwnFace);
        Declare("friction", Pure, "Mean coefficient of friction between the flanks", 0, mesh => mesh.OwnFriction);
        Declare("tip_relief", micron, "Relief of the tips, made or worn off by running-in", 0, mesh =>
            mesh.OwnRelief, isMade: true);
        Declare("f_pb", micron, "Base pitch deviation", 0, mesh => mesh.OwnPitchDeviation);
        Declare("f_falpha", micron, "Profile form deviation", 0, mesh => mesh.OwnProfileDeviation);
        Declare("f_Hbeta5", micron, "Helix slope tolerance of class 5", 0, mesh => mesh.OwnSlopeAtClass5);
        Sheet.Require(0 <= Sheet.Input("f_Hbeta", micron, "Helix slope deviation; 0 takes each gear's tolerance", 0));
        foreach (RatedGear gear in Gears)
        {
            string name = "f_Hbeta" + gear.Wheel.Suffix;
            Expr slope = Sheet.Computed(name, micron, $"The same for {gear.Wheel.Title}",
                Hidden(name, gear.OwnHelixSlope));
            if (Sheet.IsGiven(name))
                Sheet.Require(0 <= slope);
        }
    }

    private void DeclareFactors(RatedMesh mesh)
    {
        foreach (FactorGroup group in Factors.Groups)
        {
            foreach (var factor in group.OfMesh.Where(factor => !Factors.Inputs.Contains(factor.Symbol)))
                Output(factor.Symbol, factor.Unit, factor.Meaning, factor.Of(mesh));
            foreach (var factor in group.OfGear.Where(factor => !Factors.Inputs.Contains(factor.Symbol)))
            {
                foreach (RatedGear gear in mesh.Gears)
                    Output(factor.Symbol + gear.Wheel.Suffix, factor.Unit, $"{factor.Meaning}, of {gear.Wheel.Title}",
                        factor.Of((mesh, gear)));
            }
        }
    }

    /// <summary>
    /// A train has too many factors to list as values. It gives each gear's safeties in its worst mesh.
    /// </summary>
    private void DeclareSafeties()
    {
        var uses = Meshes.SelectMany(mesh =>
            mesh.Gears.Select(gear => (Gear: gear, Load: mesh.Nominal))).ToLookup(use => use.Gear.Wheel);
        foreach (var (symbol, failure) in new[] { ("S_H", Failure.Pitting(Inputs)), ("S_F", Failure.Breakage(Inputs)) })
        {
            foreach (var wheel in uses)
            {
                Output(symbol + wheel.Key.Suffix, Pure, $"Least safety against {failure.Against}, of {wheel.Key.Title}",
                    Min(wheel.Select(use => failure.Safety(use.Gear, use.Load))));
            }
        }
    }

    private void CheckValidity()
    {
        RatedGear[] all = [.. Meshes.SelectMany(mesh => mesh.Gears)],
            rings = [.. Gears.Where(gear => gear.Wheel.IsRing)];
        Expr greatestRatio = Hidden("greatest_contact_ratio", Max(Meshes.Select(mesh => mesh.Mesh.ContactRatio)));
        Expr mildest = Hidden("least_q_s", Min(all.Select(gear => gear.Section.Notch)));
        Expr sharpest = Hidden("greatest_q_s", Max(all.Select(gear => gear.Section.Notch)));
        Cond angles = Between(15, Rack.Normal.PressureAngle, 25) & (Rack.HelixAngle <= 30);
        Sheet.Check("rating_applies", angles & (greatestRatio <= 2) & (1 <= mildest) & (sharpest <= 8),
            "The angles, the contact ratio or a root's notch lie outside what the rating is made for");
        Sheet.Check("class_applies",
            All(Gears.Select(gear => gear.Wheel.Module).Distinct().Select(m => Between(0.5, m, 70))),
            "ISO 1328 has no tolerances for this module", Mm);

        Expr resonance =
            Max(_meshes.SelectMany(mesh => mesh.Bins).Select(bin => bin.Load.Resonance / bin.Load.ResonanceBegins));
        Sheet.Check("below_resonance", Hidden("nearness_to_resonance", resonance) <= 1,
            "A mesh runs at or above its resonance");

        // Faster gears need an oil jet, and a check against scuffing that this rating does not make.
        Expr mostSpeed = Sheet.Positive("max_pitch_line_speed", "m/s", "Greatest accepted speed of the teeth", 25);
        Expr fastest = Max(_meshes.Select(mesh => mesh.TopSpeed * mesh.Mesh.Velocity));
        Sheet.Check("speed_moderate", Hidden("fastest_teeth", fastest) <= mostSpeed,
            "The teeth run too fast for an oil bath, and may scuff", "m/s");

        Expr Spare(RatedGear gear) =>
            gear.Rim is null ? 1 : Min(1, gear.Rim - (gear.Wheel.IsRing ? 1.75 : gear.Height / 2));
        Sheet.Check("rims_hold", 0 <= Hidden("spare_rim", Min(Gears.Select(Spare))),
            "A bore leaves too thin a rim under the teeth");
        if (rings.Length == 0)
            return;

        Expr smallest = Min(rings.Select(ring => ring.Teeth));
        Expr cutter = Sheet.Count(RatedGear.CutterTeeth, "Teeth of the cutter that shapes inner teeth",
            Hidden("cutter_teeth", Clamp(smallest - CutterRoom, SmallestCutter, UsualCutter)), least: 8);
        Expr flat = Min(rings.Select(ring => RingRoot.ShaperFlat(ring.Wheel.Rack.Normal, ring.VirtualCutterTeeth)));
        Sheet.Check("cutter_fits", (0 <= Hidden("cutter_flat", flat))
            & (cutter + 8 <= Hidden("least_ring_teeth", smallest)),
            "The cutter is too large for the ring, or its tips are too narrow for the ring's rack_radius");
    }

    private Expr Hidden(string name, Expr formula) =>
        Sheet.Term($"rating.{name}", meaning: "", formula, isPrinted: false);

    private Expr Output(string name, string unit, string meaning, Expr formula) =>
        Sheet.Output(name, unit, meaning, Hidden(name, formula));
}
