namespace GearOpt.Core.Search.Grid.Enumeration;

/// <summary>Takes what an <see cref="Enumerator"/> finds.</summary>
internal interface IFinds
{
    long Evaluations { get; set; }

    long Feasible { get; set; }

    /// <summary>True when there is no room for more.</summary>
    bool IsFull { get; }

    /// <summary>No design of the box whose first cost is above this is wanted.</summary>
    double CutOff(Box box);

    /// <summary>Takes a feasible point with its values as they were computed. The arrays are used again.</summary>
    void Take(double[] point, double[] costs, double[] key);
}
