namespace GearOpt.Core.Search.Chains.Structure;

/// <summary>Which ends of a quantity's bounds can rule a design out. A wrong sense only costs time.</summary>
[Flags]
internal enum Senses
{
    Low = 1,
    High = 2,
    Both = Low | High,
}

/// <summary>One end of the bounds on a block's term.</summary>
internal readonly record struct End(int Term, bool IsHigh);
