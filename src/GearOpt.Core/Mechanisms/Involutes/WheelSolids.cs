using GearOpt.Core.Drawings.Shapes;
using GearOpt.Core.Drawings.Solids;
using GearOpt.Core.Mechanisms.Reducers;

namespace GearOpt.Core.Mechanisms.Involutes;

/// <summary>
/// Which way helical teeth wind. Two gears in mesh have opposite hands, and a ring has that of its gear.
/// </summary>
internal enum Hand
{
    Left = -1,
    Right = 1,
}

/// <summary>Makes solids of involute gears and rings. The metal behind the teeth is a plain disc or rim.</summary>
/// <param name="onPage">True for coarse outlines, which only a page may use.</param>
/// <param name="isDoubleHelical">True if each face has two rows of teeth.</param>
internal sealed class WheelSolids(bool onPage, bool isDoubleHelical)
{
    /// <summary>In modules: how far a smooth flank may stray from its points, and those from the true curve.</summary>
    private const double FlankTolerance = 0.0003, PointTolerance = 1e-6, PageTolerance = 0.02;

    /// <summary>In modules: how far a neck between two toothings lies under the smaller one's roots.</summary>
    private const double Relief = 0.25;

    /// <summary>The seconds in which one tooth passes on a page.</summary>
    private const double SecondsPerTooth = 0.6;

    public static double SecondsPerTurnOf(InvoluteWheel driver) => SecondsPerTooth * driver.Teeth;

    /// <summary>A bore for the shaft that a torque needs; or none, if the teeth must be cut on that shaft.</summary>
    public static Wall[] ShaftBore(InvoluteWheel gear, double torque)
    {
        double diameter = new Shaft(Math.Abs(torque), peakFactor: 1, speed: 1).Diameter.Value ?? double.NaN;
        double radius = Math.Ceiling(diameter) / 2;
        return radius <= WidestBore(gear) ? Bore(radius) : [];
    }

    /// <summary>A planet's bore: the widest that leaves it a solid rim, as its bearing is rated for.</summary>
    public static Wall[] BearingBore(params InvoluteWheel[] steps) => Bore(steps.Min(WidestBore));

    /// <summary>The planets, each round a plain cylinder that stands for its bearing and pin.</summary>
    public static IEnumerable<Component> OnBearings(Solid planet, IReadOnlyList<Motion> motions)
    {
        IEnumerable<Component> planets = motions.Select(motion => new Component(planet, motion));
        if (planet.Slices[0].Holes is not [var bore])
            return planets;
        var bearing =
            new Solid("planet_bearing", Pen.Steel, new Slice(planet.Slices[0].From, planet.Slices[^1].To, bore));
        return planets.Concat(motions.Select(motion => new Component(bearing, motion with { Spin = motion.Orbit })));
    }

    /// <summary>The bore that the spec gives, if it does.</summary>
    public static Wall[]? GivenBore(double diameter) => diameter > 0 ? Bore(diameter / 2) : null;

    public static Wall[] Bore(double radius) => radius > 0 ? [new Round(radius)] : [];

    /// <summary>What joins two toothings of one part, and lets the cutter run out.</summary>
    public static Round Neck(params InvoluteWheel[] gears) =>
        new(gears.Min(gear => gear.RootRadius - Relief * gear.Module));

    public CurvedTeeth TeethOf(InvoluteWheel wheel) =>
        new(wheel.Teeth, wheel.Pitch((onPage ? PageTolerance : PointTolerance) * wheel.Module),
            FlankTolerance * wheel.Module);

    /// <summary>Along the axis, with the gap between two helices.</summary>
    public double LengthOf(InvoluteWheel wheel, double faceWidth) => faceWidth + GapOf(wheel);

    /// <summary>How far from the middle of a face a plane is sure to cut teeth.</summary>
    public double InTeeth(InvoluteWheel wheel, double faceWidth) => GapOf(wheel) / 2 + faceWidth / 4;

    /// <summary>A gear whose face has its middle at z = 0, where a pose applies to helical teeth.</summary>
    public Solid Gear(string name, Pen pen, InvoluteWheel gear, Hand hand, double faceWidth, Wall[] bore) =>
        new(name, pen, GearSlices(gear, hand, middle: 0, faceWidth, bore));

    /// <summary>The same for a ring.</summary>
    public Solid Ring(string name, InvoluteWheel ring, Hand hand, double faceWidth, double outerDiameter)
    {
        Wall outside = new Round(outerDiameter / 2), groove = new Round(ring.RootRadius + Relief * ring.Module);
        IEnumerable<(double From, double To, Wall Wall)> walls = Walls(ring, hand, middle: 0, faceWidth, groove);
        return new Solid(name, Pen.Steel, [.. walls.Select(part => new Slice(part.From, part.To, outside, part.Wall))]);
    }

    public Slice[] GearSlices(InvoluteWheel gear, Hand hand, double middle, double faceWidth, Wall[] bore) =>
        [.. Walls(gear, hand, middle, faceWidth, Neck(gear)).Select(part => new Slice(part.From, part.To, part.Wall, bore))];

    private static double WidestBore(InvoluteWheel gear) => gear.RootRadius - PlanetBearings.SolidRim * gear.Module;

    private double GapOf(InvoluteWheel wheel) => isDoubleHelical ? GearPairSheet.HelixGap * wheel.Module : 0;

    /// <summary>
    /// The teeth; or two mirrored rows of them with a groove between, of which the far one has the hand.
    /// </summary>
    private (double From, double To, Wall Wall)[] Walls(
        InvoluteWheel wheel, Hand hand, double middle, double faceWidth, Wall groove)
    {
        CurvedTeeth teeth = TeethOf(wheel);
        double twistPerMm = (int)hand * Math.Tan(double.DegreesToRadians(wheel.HelixAngle)) / wheel.Radius;
        double TurnAt(double z) => twistPerMm * (isDoubleHelical ? Math.Abs(z) : z);
        (double, double, Wall) Row(double from, double to) =>
            (middle + from, middle + to, new Wall(teeth, teeth, TurnAt(from), TurnAt(to)));

        double inner = GapOf(wheel) / 2, outer = LengthOf(wheel, faceWidth) / 2;
        return isDoubleHelical
            ? [Row(-outer, -inner), (middle - inner, middle + inner, groove), Row(inner, outer)]
            : [Row(-outer, outer)];
    }
}
