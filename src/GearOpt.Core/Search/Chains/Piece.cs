using GearOpt.Core.Evaluation;
using GearOpt.Core.Search.Chains.Structure;

namespace GearOpt.Core.Search.Chains;

/// <summary>A box of one block's coordinates, imports and terms.</summary>
/// <param name="bounds">The coordinates, the imports and the terms.</param>
internal sealed class Piece(Block block, Bounds[] bounds)
{
    public Bounds[] Bounds => bounds;

    public Span<Bounds> Coordinates => bounds.AsSpan(0, block.Variables.Length);

    public Span<Bounds> Ports => bounds.AsSpan(block.Variables.Length);

    public Span<Bounds> Imports => Ports[..block.Imports.Length];

    public Span<Bounds> Terms => Ports[block.Imports.Length..];

    /// <summary>True if its coordinates are one point.</summary>
    public bool IsPoint => Size == 0;

    /// <summary>About how far its terms lie beyond their bounds, as a share of those. 0 once it is sifted.</summary>
    public float Haze { get; set; } = float.PositiveInfinity;

    /// <summary>
    /// If known: all its points that may be feasible, packed, and maybe some that lie outside it. They only save work.
    /// </summary>
    public long[]? Listed { get; set; }

    /// <summary>How often its ports may still be split. Near a pole they would never get narrow.</summary>
    public byte PortSplits { get; set; } = 40;

    /// <summary>The logarithm of the number of its points.</summary>
    public double Size
    {
        get
        {
            double points = 1;
            foreach (Bounds coordinate in Coordinates)
                points *= coordinate.Width + 1;
            return Math.Log2(Math.Min(points, double.MaxValue));
        }
    }

    public static Piece Whole(Chain chain, Block block) => new(block,
    [
        .. block.Variables.Select(variable => new Bounds(0, chain.Problem.Variables[variable].Upper)),
        .. chain.Extents.Of(block),
    ]);

    public static Piece Read(Block block, BinaryReader reader) =>
        new(block, reader.ReadBounds(block.Variables.Length + block.Ports))
        {
            Haze = reader.ReadSingle(),
            PortSplits = reader.ReadByte(),
        };

    public void Write(BinaryWriter writer)
    {
        writer.WriteBounds(bounds);
        writer.Write(Haze);
        writer.Write(PortSplits);
    }

    public Piece Copy() => new(block, [.. bounds]) { Haze = Haze, PortSplits = PortSplits, Listed = Listed };

    /// <summary>Its part at one point. The terms are not bounded for that yet.</summary>
    public Piece At(ReadOnlySpan<double> coordinates)
    {
        Piece point = Copy();
        for (int variable = 0; variable < coordinates.Length; variable++)
            point.Bounds[variable] = coordinates[variable];
        (point.Haze, point.Listed) = (float.PositiveInfinity, null);
        return point;
    }

    /// <summary>Takes a bound on one end of a term: a low end, or a high one with its sign turned.</summary>
    public void Raise(End end, double reach) =>
        Terms[end.Term] = Terms[end.Term].Within(Boxes.NoBetterThan(reach, end.IsHigh));

    /// <summary>Notes that its terms may have moved by a share since they were bounded.</summary>
    public void Stale(double share) => Haze = (float)Math.Max(float.Epsilon, (1.0 + Haze) * (1 + share) - 1);

    /// <summary>Puts its first point into a whole one.</summary>
    public void PlaceIn(double[] point)
    {
        for (int i = 0; i < block.Variables.Length; i++)
            point[block.Variables[i]] = bounds[i].Low;
    }
}
