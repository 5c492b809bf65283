namespace GearOpt.Core.Search.Grid;

/// <summary>How far a plan trusts its sample in moving work out of loops, or leaving it for later.</summary>
internal enum Hoisting
{
    /// <summary>The sample is of the whole grid, and so is most of the work.</summary>
    Usual,

    /// <summary>Far more rows will pass than the sample shows, so every node goes as far out as it can.</summary>
    All,

    /// <summary>The sample is of the very boxes that come, so work may wait for the few rows that need it.</summary>
    ByRates,
}
