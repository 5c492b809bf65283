namespace GearOpt.Core.Search.Grid.Enumeration;

/// <summary>An enumeration that a <see cref="Plan"/> is made for.</summary>
/// <param name="Parameters">A value for each of <see cref="GridModel.Parameters"/>.</param>
internal sealed record Job(Box Box, params double[] Parameters)
{
    /// <summary>A box with the geometric mean of their sides, which need not be whole numbers.</summary>
    public static Box UsualBox(IReadOnlyList<Job> jobs)
    {
        Box usual = jobs[0].Box.Copy();
        for (int variable = 0; variable < usual.First.Length && jobs.Count > 1; variable++)
        {
            double side = Math.Exp(jobs.Average(job => Math.Log(job.Box.Count(variable))));
            (usual.First[variable], usual.Last[variable]) = (0, side - 1);
        }

        return usual;
    }
}
