using GearOpt.Testing;

namespace GearOpt.Benchmarks;

/// <summary>What a load spectrum, or more stages, add to the proof of a free rated stage.</summary>
internal sealed class RatingBenchmark : Benchmark
{
    public override string Name => "rating";

    public override void Run()
    {
        string spec = Repository.Data("rated/free-stage.yaml");
        TimedRun plain = TimedRun.Median(spec, threads: 2);
        Header("load", "points", "outcome", "search", "over a constant load", "memory");
        Show("constant", plain);
        foreach (int rows in (int[])[5, 50, 200])
            Show($"{rows} rows", TimedRun.Median(spec, threads: 2, "variables.K_A=1", $"spectrum={Ramp(rows)}"));
        foreach (string stages in (string[])["two-stages", "three-stages"])
            Show(stages, TimedRun.Once(Repository.Data($"rated/{stages}.yaml"), 2, "search.time_limit=10m"));

        void Show(string load, TimedRun run) => Row(
            load, $"{run.Points:0.0e0}", $"{run.Result["outcome"]}", $"{run.Seconds:F2} s",
            $"{run.Seconds / plain.Seconds:F1}", $"{run.Megabytes:F0} MB");
    }

    /// <summary>Equal shares, whose torque falls as their speed rises. No two rows have a factor in common.</summary>
    private static string Ramp(int rows)
    {
        string Bin(int i) => FormattableString.Invariant(
            $"{{share: {100.0 / rows}%, torque: {1.5 - (double)i / rows}, speed: {0.6 + 0.5 * i / rows}}}");
        return $"[{string.Join(", ", Enumerable.Range(0, rows).Select(Bin))}]";
    }
}
