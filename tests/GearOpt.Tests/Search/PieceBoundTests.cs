using GearOpt.Core.Evaluation;
using GearOpt.Core.Search.Chains;
using GearOpt.Core.Search.Chains.Sifting;
using GearOpt.Core.Search.Chains.Structure;
using GearOpt.Core.Search.Grid;
using GearOpt.Specs;

namespace GearOpt.Tests.Search;

/// <summary>The bounds of one piece, in chains of two blocks: a and b, and then c and d.</summary>
public class PieceBoundTests
{
    /// <summary>The term falls from 101 to 100.5 along the loop, by less than the slack.</summary>
    [Fact]
    public void A_sifting_with_slack_still_encloses_the_points_that_it_has_skipped()
    {
        Chain chain = ChainOf("a: 0..5000, b: 1..2, c: 1..2, d: 1..2", cost: "(100 + b - a / 10000) + c * d");
        Piece piece = Piece.Whole(chain, chain.Blocks[0]);
        piece.Terms[0] = Bounds.Everything;

        Assert.True(SifterOf(chain, 0).TrySift(piece, slacks: [0.02], mostListed: 0, double.PositiveInfinity));
        Assert.InRange(piece.Terms[0].Low, 0.98 * 100.5 - 1e-9, 100.5);
    }

    /// <summary>The term is 100 + b + a: below 106 at nine points. The best, 101, comes first or last.</summary>
    [Theory]
    [InlineData("a", 9, 0.5, 106, 9)]
    [InlineData("(5000 - a)", 9, 0.5, 106, 9)]
    [InlineData("(5000 - a)", 10, 0.5, 106, 9)]
    [InlineData("(5000 - a)", 50, 2.5 / 101, 103.5, 5)]
    public void A_sifting_parts_the_best_points_from_the_rest_and_lists_them_all(
        string rising, int mostListed, double room, double cut, int best)
    {
        Chain chain = ChainOf("a: 0..5000, b: 1..2, c: 1..2, d: 1..2", cost: $"(100 + b + {rising}) + c * d");
        Piece rest = Piece.Whole(chain, chain.Blocks[0]);
        Sifter sifter = SifterOf(chain, 0);

        Assert.True(sifter.TrySift(rest, slacks: [0], mostListed, double.PositiveInfinity, room));
        Piece cheap = sifter.SplitOff(rest, leastRoom: 0)!;
        Assert.Equal(cut, rest.Terms[0].Low, 1e-8);
        Assert.Equal(rest.Terms[0].Low, Math.BitIncrement(cheap.Terms[0].High));
        Assert.Equal(101, cheap.Terms[0].Low, 1e-8);
        Assert.Equal(best, cheap.Listed!.Length);

        // Of those, fewer than half have b = 2, and their best is 102.
        cheap.Coordinates[1] = 1;
        Assert.True(sifter.TrySift(cheap, slacks: [0], mostListed: 0, mostWork: 0));
        Assert.Equal(best / 2, sifter.Survivors);
        Assert.Equal(102, cheap.Terms[0].Low, 1e-8);
    }

    /// <summary>The least term is 2 + 3^-0.5, at the far end of the inner loop, where the power is least too.</summary>
    [Fact]
    public void A_plan_that_bounds_a_power_once_for_its_inner_loop_keeps_the_best_point()
    {
        Chain chain = ChainOf("a: 1..2, b: 1..3, c: 1..2, d: 1..2", cost: "(a + 1 + (a * b)^-0.5) + c * d");
        var plan = new SiftPlan(chain, chain.Blocks[0], leafScale: 1e-9);
        var sifter = new Sifter(plan);
        int testsAtFirst = plan.Plan.Model.Tests.Length;

        for (int sifting = 0; sifting < 3; sifting++)
        {
            Piece piece = Piece.Whole(chain, chain.Blocks[0]);
            piece.Terms[0] = new Bounds(0, 2.6);
            Assert.True(sifter.TrySift(piece, slacks: [0], mostListed: 9, double.PositiveInfinity));
            Assert.Equal(2 + 1 / Math.Sqrt(3), piece.Terms[0].Low, 1e-9);
        }

        Assert.True(plan.Plan.Model.Tests.Length > testsAtFirst);
    }

    /// <summary>The load is at most 5, so the branch with the root of a negative number is never taken.</summary>
    [Fact]
    public void A_sifting_keeps_the_points_whose_unused_branch_is_undefined()
    {
        Chain chain = ChainOf("a: 1..2, b: 1..2, c: 1..3, d: 1..3",
            cost: "a * b + (if((a * b + 1) * c + d <= 50, c, sqrt(c - 100)) * d + c) * d");
        Assert.Single(chain.Blocks[1].Imports);
        Sifter sifter = SifterOf(chain, 1);

        Assert.True(sifter.TrySift(Piece.Whole(chain, chain.Blocks[1]), [0], mostListed: 9, double.PositiveInfinity));
        Assert.Equal(9, sifter.Survivors);
    }

    /// <summary>As the spec writes the sum, the huge term swallows all the others, and every cost is 0.</summary>
    [Fact]
    public void A_limit_on_a_sum_in_which_much_cancels_does_not_narrow_a_piece()
    {
        Chain chain = ChainOf("a: 1..2, b: 1..2, c: 1..2, d: 1..2", cost: "1e18 * a + c * d + (b * b + 1) - 1e18 * a");
        Block block = chain.Blocks.Single(each => each.Variables is [0, 1]);
        Piece piece = Piece.Whole(chain, block).At([0, 0]);
        piece.Terms[block.Lead] = piece.Terms[block.Lead] with { High = 0.5 };
        var halves = new Halves(chain, block);

        halves.Run(piece);
        Assert.True(halves.Narrow(piece));
    }

    private static Chain ChainOf(string variables, string cost)
    {
        string spec = $"mechanism: custom\nvariables: {{{variables}}}\ndefine: {{cost: '{cost}'}}\n";
        var model = new GridModel(Spec.Parse(spec + "objectives: {cost: minimize}").Problem);
        return Chain.Of(new Influences(model), [0b0011, 0b1100])!;
    }

    private static Sifter SifterOf(Chain chain, int block) => new(new SiftPlan(chain, chain.Blocks[block]));
}
