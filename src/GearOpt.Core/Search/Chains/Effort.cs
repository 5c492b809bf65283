using GearOpt.Core.Search.Grid;

namespace GearOpt.Core.Search.Chains;

/// <summary>What one thread's searches of all the blocks have in common during an item.</summary>
internal sealed class Effort
{
    private Deadline _deadline = Deadline.Never;
    private long _leastSteps;

    /// <summary>About the size of the leading aggregate in a good design, or 0 while that is not known.</summary>
    public double Scale { get; set; }

    /// <summary>The size of each block's part of the leading sum in the best design, if there is one.</summary>
    public double[] Parts { get; set; } = [];

    /// <summary>See <see cref="CutOff.Steepness"/>.</summary>
    public double Steepness { get; set; } = 1;

    /// <summary>About the share of the cost that a share of the leading sum is worth.</summary>
    public double LeadRate { get; init; } = 1;

    public bool IsSpent { get; private set; }

    /// <param name="leastSteps">It takes so many even if compiling has used up its time.</param>
    public void Begin(Deadline deadline, long leastSteps) =>
        (_deadline, _leastSteps, IsSpent) = (deadline, leastSteps, false);

    /// <summary>Asks for one more step that takes some microseconds at least.</summary>
    public bool TryStep()
    {
        IsSpent |= _deadline.HasPassed && _leastSteps <= 0;
        _leastSteps--;
        return !IsSpent;
    }
}
