using GearOpt.Core.Search.Chains.Structure;

namespace GearOpt.Core.Search.Chains;

/// <summary>A piece of the first block, with how far the designs that start in it are known.</summary>
/// <param name="Merit">The best that one of them can be; see <see cref="CutOff"/>.</param>
/// <param name="Fineness">That of the next search for its merit.</param>
internal sealed record Start(Piece Piece, double Merit, double Fineness)
{
    /// <summary>The most promising first, and of equals the coarsest.</summary>
    public static Comparer<Start> BestFirst { get; } = Comparer<Start>.Create((a, b) =>
        a.Merit != b.Merit ? a.Merit.CompareTo(b.Merit) : b.Fineness.CompareTo(a.Fineness));

    public static int BytesOf(Block block) => 16 * (block.Variables.Length + block.Ports + 2);

    public static Start Read(Block block, BinaryReader reader) =>
        new(Piece.Read(block, reader), reader.ReadDouble(), reader.ReadDouble());

    public void Write(BinaryWriter writer)
    {
        Piece.Write(writer);
        writer.Write(Merit);
        writer.Write(Fineness);
    }
}
