using GearOpt.Core.Search.Chains.Structure;
using GearOpt.Core.Search.Grid;

namespace GearOpt.Core.Search.Chains.Sifting;

/// <summary>What an import does to a block's part of the leading sum. It decides only the speed.</summary>
/// <param name="Weight">
/// How much its width counts, from 0 to 1. A torque moves a mass far more than a speed does.
/// </param>
/// <param name="Trend">1 if the sum clearly gets worse as it rises, -1 if better, and otherwise 0.</param>
internal readonly record struct ImportEffect(double Weight, int Trend)
{
    /// <summary>The factor by which an import is tried, both ways.</summary>
    private const double Change = 3;

    /// <summary>A trend is clear if that moves the sum by this share.</summary>
    private const double Clear = 0.2;

    private const double LeastWeight = 0.05;

    /// <summary>That of each import, by how a change in it moves the best of some random designs.</summary>
    public static ImportEffect[] Of(Chain chain, Block block)
    {
        // Next to no random design meets a limit on the whole chain.
        GridModel own = (block with { Tests = [.. block.Tests.Except(block.SharedTests)] }).Model(chain.Model);
        int[] masters = [.. Enumerable.Range(0, block.Imports.Length).Select(block.MasterOf).Distinct()];
        double[] moves = new double[block.Imports.Length];
        foreach (int master in masters)
        {
            double LeadAt(double multiple) => Glimpse
                .OfBlock(chain, block, own, import => block.MasterOf(import) == master ? multiple : 1)
                .MeanOfLeast(own.Costs[0], own.Tests);
            var (lower, upper) = (LeadAt(1 / Change), LeadAt(Change));
            moves[master] = Math.CopySign(Boxes.Distance(lower, upper), upper - lower);
        }

        double most = moves.Select(Math.Abs).DefaultIfEmpty().Max();
        bool isTelling = most > 0 && double.IsFinite(moves.Sum());
        // Squared, since splitting a second import mostly repeats what splitting the first has done.
        double WeightOf(double move) => isTelling ? Math.Max(LeastWeight, Math.Pow(move / most, 2)) : 1;
        return [.. moves.Select((move, import) => new ImportEffect(
            masters.Contains(import) ? WeightOf(move) : 0, move > Clear ? 1 : move < -Clear ? -1 : 0))];
    }
}
