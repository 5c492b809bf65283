using GearOpt.Core.Problems;
using GearOpt.Core.Search;
using GearOpt.Core.Search.Chains;
using GearOpt.Core.Search.Chains.Structure;
using GearOpt.Core.Search.Grid;
using GearOpt.Specs;
using static GearOpt.Tests.Search.Proofs;

namespace GearOpt.Tests.Search;

public class ChainProofTests
{
    /// <summary>Set GEAROPT_SEEDS for a longer run.</summary>
    private static readonly int Seeds = int.Parse(Environment.GetEnvironmentVariable("GEAROPT_SEEDS") ?? "500");

    /// <summary>At the usual scale, blocks this small would be sifted whole and never bisected.</summary>
    private static readonly double[] LeafScales = [1, 0.03, 0.001];

    [Fact]
    public void A_proof_by_parts_returns_the_designs_of_a_naive_sort()
    {
        int chains = 0, withDesigns = 0;
        for (int seed = 0; seed < Seeds; seed++)
        {
            var (problem, blocks) = RandomChains.Make(seed);
            if (Chain.Of(new Influences(new GridModel(problem)), blocks) is not { } chain)
                continue;
            List<double[]> expected = BruteForce.Rank(problem).Ranked;
            AssertProves(expected, Prove(chain, expected, seed), seed);
            chains++;
            withDesigns += expected.Count > 0 ? 1 : 0;
        }

        Assert.InRange(chains, Seeds * 2 / 3, Seeds);
        Assert.InRange(withDesigns, chains / 3, chains - 1);
    }

    [Fact]
    public void Blocks_that_make_no_sense_change_nothing()
    {
        int chains = 0;
        for (int seed = 0; seed < Seeds / 2; seed++)
        {
            Problem problem = RandomProblems.Make(seed, 200);
            ulong all = (1UL << problem.Variables.Count) - 1, some = (ulong)seed & all;
            if (some == 0 || some == all
                || Chain.Of(new Influences(new GridModel(problem)), [some, all & ~some]) is not { } chain)
                continue;
            List<double[]> expected = BruteForce.Rank(problem).Ranked;
            AssertProves(expected, Prove(chain, expected, seed), seed);
            chains++;
        }

        Assert.InRange(chains, Seeds / 8, Seeds);
    }

    /// <summary>The threads share their trees, and refine them at the same time.</summary>
    [Theory]
    [InlineData("objectives: {mass: minimize}")]
    [InlineData("objectives: {mass: minimize, efficiency: maximize}")]
    [InlineData("objectives: {safety: maximize}")]
    [InlineData("objectives: {mass: minimize}\nresults: {keep: 3, distinct_by: [first.z1, third.module]}")]
    [InlineData("objectives: {mass: minimize}\ncases: {start: {load: 1.1 * load, least: 1.4}}")]
    public void Four_threads_prove_three_spur_stages_as_enumeration_does(string keys)
    {
        const string Stage =
            "mechanism: spur-pair, z1: 19..20, z2: 58..61, shift1: [0, 0.3], min_safety_bending: least";
        string spec = $$"""
            mechanism: custom
            variables: {load: 10, least: 1.5}
            parts:
              first: {{{Stage}}, module: 1.25, face_width: 8..11, torque: load}
              second: {{{Stage}}, module: [1.5, 2], face_width: 12..15, torque: first.output_torque}
              third: {{{Stage}}, module: [2.5, 3], face_width: 17..22, torque: second.output_torque}
            define:
              ratio: first.ratio_abs * second.ratio_abs * third.ratio_abs
              mass: first.mass + second.mass + third.mass
              efficiency: first.efficiency * second.efficiency * third.efficiency
              safety: min(first.safety_contact, second.safety_contact, third.safety_contact)
            constraints:
              ratio: {target: 28.5, tolerance: 1%}
              mass: {max: 6}
            {{keys}}

            """;
        AssertFourThreadsProve(spec, blocks: 3);
    }

    /// <summary>
    /// A rated stage reads its speed as well as its torque, and has powers in its mass. A planetary one hands on a
    /// torque that is factored by its ratio.
    /// </summary>
    [Theory]
    [InlineData("gear-pair, z1: 19..21, z2: 60..66, helix_angle: [10, 15], shift1: [0, 0.3], life: 2000 h", 10.2)]
    [InlineData("planetary, z_sun: 20..24, z_planet: 22..28, planets: 3..4, shift_sun: [0, 0.2]", 18)]
    public void Four_threads_prove_two_stages_with_their_housing_as_enumeration_does(string stage, double ratio) =>
        AssertFourThreadsProve(blocks: 2, spec: $$"""
            mechanism: custom
            parts:
              first: {mechanism: {{stage}}, module: [1.25, 1.5], face_width: 12..23, torque: 30, speed: 1450}
              second: {mechanism: {{stage}}, module: [2, 2.5], face_width: 17..28,
                torque: first.output_torque, speed: first.output_speed}
            define:
              ratio: first.ratio_abs * second.ratio_abs
              mass: first.installed_mass + second.installed_mass
            constraints:
              ratio: {target: {{ratio}}, tolerance: 2%}
            objectives: {mass: minimize}
            results: {keep: 200}

            """);

    [Fact]
    public void The_holder_of_a_key_cuts_off_only_boxes_that_have_no_other_key()
    {
        Problem problem =
            RandomChains.Make(seed: 0).Problem with { IsFront = false, DistinctBy = [new("key", 0, default)] };
        var list = new Core.Search.Rankings.TopList(problem, capacity: 5);
        list.Offer(new Candidate(Point: new double[problem.Variables.Count], Costs: [1], Key: [50]));
        var cutOff = new CutOff(problem, list);

        Assert.True(cutOff.Excludes([2], [new(50, 50)]));
        Assert.False(cutOff.Excludes([2], [new(50, 63)]));
        Assert.False(cutOff.Excludes([0.5], [new(50, 50)]));
    }

    [Fact]
    public void A_bound_that_ties_a_front_at_the_greatest_cost_has_a_merit()
    {
        Problem problem = RandomChains.Make(seed: 0).Problem with
        {
            IsFront = true,
            Objectives = [new("one", 0, Maximizes: false), new("other", 0, Maximizes: false)],
        };
        double[] costs = [1, Rounding.To40Bits(double.MinValue)];
        var front = new Core.Search.Rankings.Front(problem);
        front.Offer(new Candidate(Point: new double[problem.Variables.Count], costs, Key: []));

        Assert.True(new CutOff(problem, front).MeritOf(costs) < double.PositiveInfinity);
    }

    private static void AssertFourThreadsProve(string spec, int blocks)
    {
        Problem problem = Spec.Parse(spec).Problem;
        List<double[]> expected = [.. Searches.Solve(Spec.Parse(spec + "search: {prune: false}").Problem).Ranked()
            .Select(candidate => candidate.Point)];
        Assert.InRange(expected.Count, 3, 1000);

        Chain chain = Chain.Find(problem)!;
        Assert.Equal(blocks, chain.Blocks.Length);
        var grid = new GridSearch(problem, []);
        var proof = new ChainProof(chain, grid) { Scouts = false };
        Func<IWorker> factory = ChainWorker.Factory(chain, leafScale: 0.003);
        IWorker[] workers = [factory(), factory(), factory(), factory()];
        while (!proof.IsDone)
        {
            var shape = new RoundShape(workers.Length, TimeSpan.FromMilliseconds(20));
            proof.Merge([.. proof.NextRound(shape).AsParallel().AsOrdered().WithDegreeOfParallelism(workers.Length)
                .Select((item, hand) => workers[hand].Run(item, default))]);
            grid.TakeFloor(proof.Floor);
        }

        AssertProves(expected, grid);
    }

    /// <summary>
    /// Proves by parts alone. It has no scouts, since on so small a grid they would find what a wrong rule loses.
    /// Some proofs start from the right cut-off, and some are saved and restored after every round.
    /// </summary>
    private static GridSearch Prove(Chain chain, List<double[]> expected, int seed)
    {
        var grid = new GridSearch(chain.Problem, seed % 3 == 0 && expected.Count > 1 ? expected.Skip(1) : []);
        Func<IWorker> factory = ChainWorker.Factory(chain, leafScale: LeafScales[seed % 7 % LeafScales.Length]);
        // The second is now and then as on another machine, which shares nothing with the first.
        IWorker[] workers = [factory(), seed % 4 == 1 ? ChainWorker.Factory(chain)() : factory()];
        // Without time an item does only its least work, so a busy machine takes no more rounds.
        var shape = new RoundShape(Workers: 1 + seed % 2, TimeSpan.Zero);
        var proof = new ChainProof(chain, grid) { Scouts = false };
        for (int round = 0; !grid.IsDone; round++)
        {
            Assert.True(round < 5000, $"seed {seed} does not end");
            proof.Merge([.. proof.NextRound(shape).Select((item, hand) => workers[hand].Run(item, default))]);
            grid.TakeFloor(proof.Floor);
            if (proof.IsDone)
                proof = new ChainProof(chain, grid) { Scouts = false };
            else if (seed % 5 == 0)
                proof = new ChainProof(chain, grid, Bytes.Reader(Bytes.From(proof.Save))) { Scouts = false };
            if (expected.Count > 0 && grid.Status.Bound is { } bound)
                AssertBounds(chain.Problem, expected[0], bound, seed);
        }

        return grid;
    }

    private static void AssertBounds(Problem problem, double[] best, double bound, int seed)
    {
        double cost = Core.Evaluation.PointEvaluator.ValueOf(problem.Objectives[0].Cost, best);
        double floor = problem.Objectives[0].Maximizes ? -bound : bound;
        Assert.True(
            Rounding.To40Bits(floor) <= Rounding.To40Bits(cost), $"seed {seed}: the bound {floor} is past {cost}");
    }
}
