namespace GearOpt.Core.Search.Chains.Structure;

/// <summary>
/// The quantities that cross between the blocks before one place of a chain and those after it. Each has a slot in a
/// cell: first the part of an aggregate on one side or the other, and then the neighbours' imports.
/// </summary>
internal sealed class Separator
{
    private readonly List<Weight> _weights = [];

    public List<Aggregate> Parts { get; } = [];

    /// <summary>Imports of the two neighbours that follow from one side alone, as a block and a node.</summary>
    public List<(int Block, int Node)> Imports { get; } = [];

    /// <summary>The slot of the leading aggregate's part after it, or -1.</summary>
    public int Lead { get; set; } = -1;

    /// <summary>For each part, the ends of its bounds that can rule a design out.</summary>
    public Senses[] Senses { get; set; } = [];

    public int Width => Parts.Count + Imports.Count;

    /// <summary>That of each part.</summary>
    public IReadOnlyList<Weight> Weights => _weights;

    /// <summary>-1 if it has none.</summary>
    public int SlotOf(Aggregate? part) => part is null ? -1 : Parts.IndexOf(part);

    public int SlotOfImport(int block, int node) =>
        Imports.IndexOf((block, node)) is >= 0 and var index ? Parts.Count + index : -1;

    public void Add(Aggregate? part, Weight weight)
    {
        if (part is null)
            return;
        if (!Parts.Contains(part))
        {
            Parts.Add(part);
            _weights.Add(Weight.None);
        }

        _weights[SlotOf(part)] = Weight.Greater(_weights[SlotOf(part)], weight);
    }
}
