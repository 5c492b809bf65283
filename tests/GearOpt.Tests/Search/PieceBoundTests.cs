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
