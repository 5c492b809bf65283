using GearOpt.Core.Formulas;
using GearOpt.Core.Mechanisms.Involutes;
using static GearOpt.Core.Formulas.Maths;

namespace GearOpt.Core.Mechanisms.Rating;

/// <summary>The K factors of ISO 6336-1 for one mesh under one load: method B, and method C for the face.</summary>
/// <remarks>
/// Where the standard has two branches that meet, they are written as one monotone formula, which bounds better.
/// </remarks>
internal sealed class LoadFactors
{
    /// <summary>In N/mm. Under a lighter load the teeth do not bear all over, and are softer.</summary>
    private const double FullLoad = 100;

    /// <summary>
    /// K_Hbeta of planetary stages with corrected leads, as the reports of wind turbine gearboxes have it.
    /// </summary>
    private const double LeastOnCarrier = 1.15;

    /// <summary>K_v is at least 1 up to resonance, and at least this past it.</summary>
    private const double LeastDynamic = 0.75;

    /// <summary>More than rounding can do to a K factor.</summary>
    private const double Noise = 1e-9;

    private readonly RatedMesh _mesh;
    private readonly Expr _velocity;

    /// <param name="torque">A multiple of the mesh's own, with any K_A.</param>
    /// <param name="speed">A multiple of the mesh's own.</param>
    public LoadFactors(RatedMesh mesh, Expr torque, double speed)
    {
        _mesh = mesh;
        _velocity = speed * mesh.Velocity;
        Speed = speed;
        Plain = torque * mesh.Duty.Sharing;
        RatingInputs inputs = mesh.Inputs;

        Expr w = Plain * (mesh.Force / mesh.Duty.Width);
        Expr bearing = Sqrt(Min(1, w / FullLoad)), softening = Sqrt(bearing);
        PairStiffness = mesh.PairStiffness * softening;
        MeshStiffness = mesh.PairStiffness * mesh.PairsInContact * softening;

        // c' / w: one over the deflection of a pair of teeth, in µm.
        Expr perDeflection = mesh.PairStiffness / Max(w, Sqrt(Math.Sqrt(FullLoad) * w * Sqrt(w)));
        Expr natural = mesh.First.Teeth * Sqrt(mesh.ReducedMass / (mesh.PairStiffness * mesh.PairsInContact));
        Resonance = Pi / 30000 * speed * (mesh.Duty.Speed * mesh.Module * natural) / Sqrt(softening);
        ResonanceBegins = 0.5 + 0.35 * bearing;
        OwnDynamic = DynamicFactor(perDeflection);
        Dynamic = inputs.GivenOr("K_v", OwnDynamic);

        OwnFace = FaceFactor(w * Dynamic);
        Face = inputs.GivenOr("K_Hbeta", OwnFace);
        Expr Slimness(RatedGear gear) => gear.Height * (inputs.Helices * mesh.Module / gear.Width);
        Expr slimness = Min(1.0 / 3, Max(Slimness(mesh.First), Slimness(mesh.Second)));
        FaceAtRoot = Pow(Face, 1 / (0.75 + Sq(slimness + 0.5)));

        Expr total = mesh.TotalContactRatio, transverse = mesh.Mesh.ContactRatio;
        Expr deviation = Max(mesh.PitchDeviation, mesh.ProfileDeviation) * If(inputs.ReliefMatchesLoad, 0.5, 1);
        Expr q = perDeflection * (mesh.PairsInContact * AfterRunningIn(deviation)) / (Dynamic * Face);
        Expr free = Min(total, 2) / 2 * (0.9 + q * (0.4 * Sqrt(2 - 2 / Max(total, 2))));
        Transverse = Max(1, Min(free, (1 + mesh.Overlap / transverse) / mesh.SquaredRatioFactor));
        TransverseAtRoot = Max(1, Min(free, total / (0.25 * transverse + 0.75)));

        OnFlank = Plain * Dynamic * Face * Transverse;
        OnRoot = Plain * Dynamic * FaceAtRoot * TransverseAtRoot;

        // K_Hbeta falls more slowly than its load rises, unless a verified pattern is matched to one load.
        Expr leastFace = inputs.GivenOr("K_Hbeta", If(inputs.PatternIsVerified, 1, FaceFactor(w)));
        LeastOnRoot = Plain * If(Resonance <= ResonanceBegins, 1, LeastDynamic);
        LeastOnFlank = LeastOnRoot * Max(1, leastFace * (1 - Noise));
    }

    /// <summary>A multiple of the mesh's own speed.</summary>
    public double Speed { get; }

    /// <summary>The load over the nominal one, before the factors that the mesh itself causes.</summary>
    public Expr Plain { get; }

    /// <summary>The same with all the factors for contact.</summary>
    public Expr OnFlank { get; }

    /// <summary>The same with all the factors for bending.</summary>
    public Expr OnRoot { get; }

    /// <summary>No more than <see cref="OnFlank"/>, and far cheaper.</summary>
    public Expr LeastOnFlank { get; }

    /// <summary>No more than <see cref="OnRoot"/>.</summary>
    public Expr LeastOnRoot { get; }

    /// <summary>c'.</summary>
    public Expr PairStiffness { get; }

    /// <summary>c_gamma_alpha.</summary>
    public Expr MeshStiffness { get; }

    /// <summary>N: the speed over that at which the mesh resonates.</summary>
    public Expr Resonance { get; }

    /// <summary>N_S.</summary>
    public Expr ResonanceBegins { get; }

    /// <summary>K_v as the standard gives it.</summary>
    public Expr OwnDynamic { get; }

    /// <summary>K_v.</summary>
    public Expr Dynamic { get; }

    /// <summary>K_Hbeta as the standard gives it.</summary>
    public Expr OwnFace { get; }

    /// <summary>K_Hbeta.</summary>
    public Expr Face { get; }

    /// <summary>K_Fbeta.</summary>
    public Expr FaceAtRoot { get; }

    /// <summary>K_Halpha.</summary>
    public Expr Transverse { get; }

    /// <summary>K_Falpha.</summary>
    public Expr TransverseAtRoot { get; }

    private Expr DynamicFactor(Expr perDeflection)
    {
        Expr total = _mesh.TotalContactRatio, over2 = Max(total, 2);
        Expr Coefficient(double upTo2, Expr beyond) => If(total <= 2, upTo2, beyond);
        Expr c2 = Coefficient(0.34, 0.57 / (over2 - 0.3));
        Expr c3 = Coefficient(0.23, 0.096 / (over2 - 1.56));
        Expr c4 = Coefficient(0.9, 0.498 / (over2 - 1.44) - 0.05);
        Expr c6 = Coefficient(0.47, 0.12 / (over2 - 1.74));
        Expr c7 = 0.875 + 0.125 * Sin(Pi * (Clamp(total, 1.5, 2.5) - 2));

        // B_k. The later edition gives no credit for the relief of coarse gears.
        Expr relieved = Abs(1 - perDeflection * _mesh.Relief);
        relieved = If(_mesh.Inputs.IsOf2019, If(_mesh.Inputs.FlankClass > 5, 1, relieved), relieved);
        Expr pitch = AfterRunningIn(_mesh.PitchDeviation), profile = AfterRunningIn(_mesh.ProfileDeviation);
        Expr ofErrors = perDeflection * (0.32 * pitch + c2 * profile);

        Expr resonant = 1 + ofErrors + c4 * relieved;
        Expr beyond = perDeflection * (0.47 * pitch + c6 * profile) + c7;
        Expr past = Clamp((Resonance - 1.15) / 0.35, 0, 1);
        return If(Resonance <= ResonanceBegins, 1 + Resonance * (ofErrors + c3 * relieved),
            (1 - past) * resonant + past * beyond);
    }

    /// <param name="load">F_m / b. The mismatches are divided by it, since the elastic one then loses it.</param>
    private Expr FaceFactor(Expr load)
    {
        RatingInputs inputs = _mesh.Inputs;
        MeshDuty duty = _mesh.Duty;
        Expr first = _mesh.First.HelixSlope, second = _mesh.Second.HelixSlope;

        // A sun is twisted by all its planets.
        Expr twist = (0.5 + inputs.Helices / 2) * duty.Contacts.First;
        Expr slenderness = duty.Width / (_mesh.Module * _mesh.First.Diameter);
        Expr elastic = 1.33 * 0.023 * inputs.ElasticShare / inputs.Helices
            * (Abs(twist + duty.ShaftBending - 0.3) + 0.3) * Sq(slenderness);
        Expr mismatch = If(
            inputs.PatternIsVerified,
            Abs(elastic - _mesh.SlopeAtClass5 / load),
            elastic + inputs.MadeShare * Hypot(first, second) / load);
        mismatch = Max(mismatch, 0.005, Max(first, second) / 2 / load);

        // 1 + q while the whole face bears, and 2 sqrt(q) from q = 1 on.
        Expr q = AfterRunningIn(mismatch, wear: 2, per: load) * (0.85 / 2 * MeshStiffness);
        Expr factor = Min(q, 1) + (2 * Sqrt(Max(q, 1)) - 1);
        return duty.IsOnCarrier ? Max(LeastOnCarrier, factor) : factor;
    }

    /// <summary>What running-in leaves of a deviation, as the mean of both gears.</summary>
    /// <param name="wear">2 along the lead, which loses twice as much.</param>
    /// <param name="per">What the deviation was divided by.</param>
    private Expr AfterRunningIn(Expr deviation, double wear = 1, Expr? per = null)
    {
        Expr LeftOn(Wheel wheel)
        {
            Expr share = wear * wheel.Treatment.WornShare(wheel.FlankLimit);
            return Max(Max(0, 1 - share) * deviation,
                deviation - share * wheel.Treatment.WearingDeviation(_velocity) / (per ?? 1));
        }

        return (LeftOn(_mesh.First.Wheel) + LeftOn(_mesh.Second.Wheel)) / 2;
    }
}
