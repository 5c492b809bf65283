using GearOpt.Core.Formulas;
using GearOpt.Core.Mechanisms.Involutes;
using static GearOpt.Core.Formulas.Maths;

namespace GearOpt.Core.Mechanisms.Rating;

/// <summary>All that ISO 6336 finds for one mesh and that no change of load alters.</summary>
/// <remarks>
/// Geometry is in modules, and every stress is a multiple of F_t / (b m). That divides by m² b, which the masses
/// multiply by, so a limit on stress narrows their bounds directly.
/// </remarks>
internal sealed class RatedMesh
{
    /// <summary>
    /// The coefficient of friction of flanks that touch with no film between them, and of a full film.
    /// </summary>
    private const double MostFriction = 0.12, LeastFriction = 0.01;

    public RatedMesh(RatingInputs inputs, Mesh mesh, Wheel first, Wheel second, MeshDuty duty, Expr life)
    {
        Inputs = inputs;
        Mesh = mesh;
        Duty = duty;
        Life = life;
        Rack = first.Rack;
        Module = first.Module;
        Expr m = Module, b = duty.Width, diameter = mesh.First.Gear.Diameter;

        Expr overlap = b / inputs.Helices / m * (Sind(Rack.HelixAngle) / Pi);
        Overlap = If(Rack.HelixAngle <= 0, 0, overlap);
        FullOverlap = Min(1, Overlap);
        TotalContactRatio = mesh.ContactRatio + Overlap;
        VirtualContactRatio = mesh.ContactRatio / Sq(Rack.CosBaseHelix);
        Force = 2000 * duty.Torque / (m * diameter);
        NominalStress = 2000 * duty.Torque / diameter / (Sq(m) * b);
        Velocity = Pi / 60000 * duty.Speed * (m * diameter);
        CurvatureRadius = m / mesh.PitchCurvature;

        Expr Compliance(Wheel wheel) => (1 - Sq(wheel.Poisson)) / wheel.Modulus;
        ElasticityFactor = 1 / Sqrt(Pi * (Compliance(first) + Compliance(second)));

        // From (4 - eps) / 3 for spur teeth to 1 / eps at full overlap, in a form that bounds tightly.
        Expr ofSpur = (1 - Sq(mesh.ContactRatio - 2)) / 3;
        SquaredRatioFactor = If(
            Rack.HelixAngle <= 0, (4 - mesh.ContactRatio) / 3, (1 + (1 - FullOverlap) * ofSpur) / mesh.ContactRatio);
        ContactFactor = Sq(ElasticityFactor) * (Rack.CosBaseHelix / (Rack.Cos * Rack.CosHelix)) * SquaredRatioFactor;

        Expr helix = Min(30, Rack.HelixAngle);
        HelixFactor = (1 - Helical(helix / 120)) / If(inputs.IsOf2019, Pow(Cosd(helix), 3), 1);
        Expr single = 1 - Helical(1 - 1 / Min(2, VirtualContactRatio));
        Expr deep = If(Overlap <= 0, Sq(0.7), 0.5 - Helical(0.5 - 1 / Max(2, VirtualContactRatio)));
        SharingFactor = If(inputs.IsOf2019, Sqrt(If(VirtualContactRatio < 2, single, deep)), 1);
        Expr deepTooth = Clamp(2.366 - 0.666 * VirtualContactRatio, 0.7, 1);
        DeepToothFactor = If(inputs.FlankClass <= 4, If(inputs.ReliefMatchesLoad, deepTooth, 1), 1);

        // The weaker flank sets the constants of the film for both.
        Expr weaker = Clamp(Min(first.FlankLimit, second.FlankLimit), 850, 1200);
        Expr roughness = (first.FlankRoughness + second.FlankRoughness) / 2;
        FilmConstant = 0.83 + 0.08 * (weaker - 850) / 350;
        LubricantFactor = FilmConstant + 4 * (1 - FilmConstant) / Sq(1.2 + 134 / inputs.OilViscosity);
        RoughnessFactor = Pow(2.7 / Pow(roughness, 3) * CurvatureRadius, (0.32 - 0.0002 * weaker) / 3);

        First = new RatedGear(this, first, second, isFirst: true);
        Second = new RatedGear(this, second, first, isFirst: false);

        var tolerances = new FlankTolerances(inputs.FlankClass, m);
        Expr larger = m * Max(First.Diameter, Second.Diameter);
        OwnPitchDeviation = tolerances.Pitch(larger) * Rack.Cos;
        OwnProfileDeviation = tolerances.Profile;
        OwnSlopeAtClass5 = Max(First.HelixSlopeAt(5), Second.HelixSlopeAt(5));
        OwnRelief = (RunInRelief(first) + RunInRelief(second)) / 2;

        TheoreticalStiffness = 1 / Flexibility();
        Expr dedendum = (first.Rack.Dedendum + second.Rack.Dedendum) / 2;
        Expr ofRack = (1 + 0.5 * (1.2 - dedendum)) * (1 - 0.02 * (20 - Rack.Normal.PressureAngle));
        Expr ofSteel = 2 / (1 / first.Modulus + 1 / second.Modulus) / 206000;
        PairStiffness = 0.8 * inputs.Blank * ofRack * ofSteel * Rack.CosHelix * TheoreticalStiffness;
        ReducedMass = 1 / (duty.Contacts.First * First.Mobility + duty.Contacts.Second * Second.Mobility);

        // Schlenk's mean coefficient, with Ra as a sixth of Rz. The module cancels from the load over the radius.
        Expr load = NominalStress * mesh.PitchCurvature;
        Expr rolling = 2 * Sq(Rack.Cos) / Rack.CosBaseHelix * Velocity * mesh.Working.Tangent;
        Expr ofOil = 0.048 * Pow(inputs.HotViscosity, -0.05) * Pow(roughness / 6, 0.25) * inputs.OilFactor;
        OwnFriction = Clamp(ofOil * Pow(load / rolling, 0.2), LeastFriction, MostFriction);
        LossFactor = mesh.Loss / Rack.CosBaseHelix;
        Efficiency = 1 - inputs.BearingLoss - Friction * LossFactor;

        Nominal = new LoadFactors(this, inputs.Application, speed: 1);
    }

    public RatingInputs Inputs { get; }

    public Mesh Mesh { get; }

    public MeshDuty Duty { get; }

    public Expr Life { get; }

    public Rack Rack { get; }

    public Expr Module { get; }

    public RatedGear First { get; }

    public RatedGear Second { get; }

    public IReadOnlyList<RatedGear> Gears => [First, Second];

    /// <summary>The factors at the mechanism's own torque and speed, with K_A.</summary>
    public LoadFactors Nominal { get; }

    /// <summary>eps_beta.</summary>
    public Expr Overlap { get; }

    /// <summary>eps_gamma.</summary>
    public Expr TotalContactRatio { get; }

    /// <summary>eps_alphan.</summary>
    public Expr VirtualContactRatio { get; }

    /// <summary>F_t, in N.</summary>
    public Expr Force { get; }

    /// <summary>F_t / (b m), in MPa.</summary>
    public Expr NominalStress { get; }

    /// <summary>At the reference circle, in m/s.</summary>
    public Expr Velocity { get; }

    /// <summary>rho_red, in mm.</summary>
    public Expr CurvatureRadius { get; }

    /// <summary>Z_E.</summary>
    public Expr ElasticityFactor { get; }

    /// <summary>Z_eps squared.</summary>
    public Expr SquaredRatioFactor { get; }

    /// <summary>
    /// The square of a contact stress, over <see cref="NominalStress"/> and the curvature where it acts.
    /// </summary>
    public Expr ContactFactor { get; }

    /// <summary>Y_beta.</summary>
    public Expr HelixFactor { get; }

    /// <summary>f_eps.</summary>
    public Expr SharingFactor { get; }

    /// <summary>Y_DT.</summary>
    public Expr DeepToothFactor { get; }

    /// <summary>Z_L.</summary>
    public Expr LubricantFactor { get; }

    /// <summary>Z_R.</summary>
    public Expr RoughnessFactor { get; }

    // What the standard gives for an input that a spec may also set.
    public Expr OwnPitchDeviation { get; }

    public Expr OwnProfileDeviation { get; }

    public Expr OwnSlopeAtClass5 { get; }

    public Expr OwnRelief { get; }

    public Expr OwnFriction { get; }

    public Expr PitchDeviation => Inputs.GivenOr("f_pb", OwnPitchDeviation);

    public Expr ProfileDeviation => Inputs.GivenOr("f_falpha", OwnProfileDeviation);

    public Expr SlopeAtClass5 => Inputs.GivenOr("f_Hbeta5", OwnSlopeAtClass5);

    public Expr Relief => Inputs.GivenOr("tip_relief", OwnRelief);

    public Expr Friction => Inputs.GivenOr("friction", OwnFriction, takesTolerance: false);

    /// <summary>c_th, in N/(mm µm).</summary>
    public Expr TheoreticalStiffness { get; }

    /// <summary>c' under a full load.</summary>
    public Expr PairStiffness { get; }

    /// <summary>c_gamma_alpha over c'.</summary>
    public Expr PairsInContact => field ??= 0.75 * Mesh.ContactRatio + 0.25;

    /// <summary>m_red in kg/mm, over the square of the module.</summary>
    public Expr ReducedMass { get; }

    /// <summary>H_V.</summary>
    public Expr LossFactor { get; }

    /// <summary>The share of the power that passes the mesh and its bearings.</summary>
    public Expr Efficiency { get; }

    /// <summary>Square to the flanks, in mm, with both gears at their upper allowance.</summary>
    public Expr LeastBacklash => (Mesh.Play.Value is 0 ? 0 : 2 * Rack.Normal.Sin * Module * Mesh.Play)
        - (First.Wheel.Allowance + Second.Wheel.Allowance) * Rack.Normal.Cos;

    public Expr GreatestBacklash =>
        LeastBacklash + (First.Wheel.ThicknessTolerance + Second.Wheel.ThicknessTolerance) * Rack.Normal.Cos;

    private Expr FullOverlap { get; }

    private Expr FilmConstant { get; }

    /// <summary>Z_v, at a multiple of the speed.</summary>
    public Expr VelocityFactor(Expr speed) =>
        FilmConstant + 0.02 + 2 * (0.98 - FilmConstant) / Sqrt(0.8 + 32 / speed / Velocity);

    /// <summary>
    /// The part of a change that the overlap brings about: none for spur teeth, all from eps_beta = 1 on.
    /// </summary>
    public Expr Helical(Expr change) => If(Rack.HelixAngle <= 0, 0, FullOverlap * change);

    /// <summary>The mean of two values, weighted as by <see cref="Helical"/>. It bounds best if the second is fixed.</summary>
    public Expr Blend(Expr spur, Expr helical) =>
        If(Rack.HelixAngle <= 0, spur, helical + (1 - FullOverlap) * (spur - helical));

    /// <summary>C_ay, in µm.</summary>
    private static Expr RunInRelief(Wheel wheel) => Sq(wheel.FlankLimit / 97 - 18.45) / 18 + 1.5;

    /// <summary>1 / c_th. The smaller gear counts as the first, and a ring as a rack.</summary>
    private Expr Flexibility()
    {
        // The standard's polynomial, with its squares completed so that a shift occurs as seldom as it can.
        static Expr Of(Expr z1, Expr x1, Expr perZ2, Expr x2)
        {
            const double least = 0.04723 - 0.00635 * 0.00635 / (4 * 0.00529) - 0.00193 * 0.00193 / (4 * 0.00182);
            Expr ofShifts = 0.00529 * Sq(x1 - 0.00635 / (2 * 0.00529)) + 0.00182 * Sq(x2 - 0.00193 / (2 * 0.00182));
            return least + ofShifts + (0.15551 - 0.11654 * x1) / z1
                + (perZ2.Value is 0 ? 0 : (0.25791 - 0.24188 * x2) * perZ2);
        }

        if (Second.Wheel.IsRing)
            return Of(First.VirtualTeeth, First.Shift, 0, -Second.Shift);
        Cond isInOrder = First.Teeth <= Second.Teeth;
        Expr Smaller(Func<RatedGear, Expr> value) => If(isInOrder, value(First), value(Second));
        Expr Larger(Func<RatedGear, Expr> value) => If(isInOrder, value(Second), value(First));
        return Of(Smaller(g => g.VirtualTeeth), Smaller(g => g.Shift), 1 / Larger(g => g.VirtualTeeth),
            Larger(g => g.Shift));
    }
}
