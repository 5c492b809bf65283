using GearOpt.Core.Problems;
using GearOpt.Core.Search;
using GearOpt.Core.Search.Chains.Structure;
using GearOpt.Core.Search.Grid;
using GearOpt.Specs;
using GearOpt.Testing;

namespace GearOpt.Tests.Search;

public class ChainSearchTests
{
    [Theory]
    [InlineData("chains/three-stage", "m1 z1 z2 x1 x2 b1 | m2 z3 z4 x3 x4 b2 | m3 z5 z6 x5 x6 b3")]
    [InlineData("chains/conveyor", "m1 a1 z1 z2 x1 b1 | m2 a2 z3 z4 x3 b2 | m3 a3 z5 z6 x5 b3")]
    [InlineData("chains/two-planetary", "m1 s1 p1 n1 xs1 xp1 b1 | m2 s2 p2 n2 xs2 xp2 b2")]
    [InlineData("large/flexspline-fine", "")]
    public void The_stages_of_a_gearbox_are_found_from_its_formulas_in_the_order_of_the_load(string spec, string stages)
    {
        Problem problem = Load(spec);
        string Names(Block block) => string.Join(' ', block.Variables.Select(v => problem.Variables[v].Name));
        Assert.Equal(stages, string.Join(" | ", Chain.Find(problem)?.Blocks.Select(Names) ?? []));
    }

    /// <summary>The product of torque and speed is the power, of which the first stage loses under a tenth.</summary>
    [Fact]
    public void A_rated_stage_has_its_speed_tied_to_its_torque_and_keeps_a_limit_that_does_not_bite_to_itself()
    {
        Block middle = Chain.Find(Spec.Load(Repository.Data("rated/three-stages.yaml")).Problem)!.Blocks[1];

        Assert.Equal(2, middle.Proportions.Length);
        Assert.All(middle.Proportions, each => Assert.InRange(each.Multiple.Low / each.Multiple.High, 0.9, 1));
        // Its ratio, its mass and its efficiency. The size of its pinion, for the speed of the teeth, is no term.
        Assert.Equal(3, middle.Terms.Length);
    }

    /// <summary>The load is the ratio and a little more. It cannot be divided by a ratio that may be 0.</summary>
    [Theory]
    [InlineData("1..9", true)]
    [InlineData("0..9", false)]
    public void A_load_that_follows_a_limited_ratio_is_factored_by_it(string teeth, bool isFactored)
    {
        string spec = $$"""
            mechanism: custom
            variables: {a: {{teeth}}, b: 1..2, c: 1..9, d: 1..2}
            define:
              ratio: a * c
              load: (a + 0.01 * b) * (1 + 0.01 * a * b)
              cost: a * b + ((load * d + c) * d + c) * d
            constraints: {ratio: {max: 20} }
            objectives: {cost: minimize}
            """;
        Chain chain = Chain.Of(new Influences(new GridModel(Spec.Parse(spec).Problem)), [0b0011, 0b1100])!;

        Assert.Equal(isFactored, chain.Blocks[0].Terms.Any(term => term.Atoms.Any(atom => atom.IsInverted)));
    }

    [Fact]
    public void Two_planetary_stages_are_proven_by_parts_across_a_stop()
    {
        Problem problem = Load("chains/two-planetary");
        ISearch search = Searches.Start(problem);
        using var executor = new LocalExecutor(problem, threads: 2);
        void Advance() => search.Merge(executor.Execute(search.NextRound(executor.Shape), default));
        while (search.Status.GapClosed is not > 0 && !search.IsDone)
            Advance();
        Assert.False(search.IsDone);
        search = Searches.Restore(problem, Bytes.Reader(Bytes.From(search.Save)));
        Assert.NotNull(search.Status.GapClosed);
        while (!search.IsDone)
            Advance();

        // The first and the twentieth mass, from a separate program that was written for such chains.
        Assert.Equal((Outcome.ProvenBest, 20), (search.Status.Outcome, search.Ranked().Count));
        Assert.Equal(0.8638975249422958, search.Ranked()[0].Costs[0], 1e-11);
        Assert.Equal(0.8718909152340295, search.Ranked()[^1].Costs[0], 1e-11);
    }

    private static Problem Load(string spec) => Spec.Load(Repository.Data($"specs/{spec}.yaml")).Problem;
}
