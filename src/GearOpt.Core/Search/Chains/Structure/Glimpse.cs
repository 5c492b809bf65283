using GearOpt.Core.Evaluation;
using GearOpt.Core.Formulas;
using GearOpt.Core.Problems;
using GearOpt.Core.Search.Grid;

namespace GearOpt.Core.Search.Chains.Structure;

/// <summary>The values of some formulas in some random designs. They decide only the speed.</summary>
internal sealed class Glimpse
{
    private const int Designs = BatchEvaluator.Capacity, FewDesigns = 4;

    /// <summary>A size is small if it is this share of the usual ones.</summary>
    private const double Small = 0.05;

    /// <summary>Most random designs are far from feasible, so a few may have a sign that no good one has.</summary>
    private const double MostOdd = 0.05;

    private readonly BatchEvaluator _evaluator;

    /// <param name="parameters">The values of any parameters that the formulas read.</param>
    public Glimpse(IReadOnlyList<Variable> variables, IEnumerable<Expr> formulas, params double[] parameters)
    {
        _evaluator = new BatchEvaluator(variables.Count + 1 + parameters.Length, formulas);
        foreach (var (index, value) in parameters.Index())
            _evaluator.Input(GridModel.Parameter(variables.Count, index).Position).Fill(value);
        var random = new Random(0);
        foreach (Variable variable in variables)
        {
            foreach (ref double coordinate in _evaluator.Input(variable.Position)[..Designs])
                coordinate = random.NextInt64(variable.Count);
        }

        _evaluator.Run(Designs);
    }

    /// <summary>Of each node of a block's own model, with the imports that the other blocks give it.</summary>
    public static Glimpse OfBlock(Chain chain, Block block, GridModel own, Func<int, double> multipleOfImport)
    {
        GridModel whole = chain.Model;
        int[] inputs = [.. block.Variables.Select(variable => whole.Variables[variable]), .. block.Imports];
        Dictionary<int, Expr> ofWhole = whole.Graph.FormulasOf(inputs);
        var formulas = new Expr[own.Graph.Count];
        foreach (var (side, input) in inputs.Index())
        {
            int import = side - block.Variables.Length;
            formulas[own.Variables[side]] = ofWhole[input] * (import < 0 ? 1 : multipleOfImport(import));
        }

        formulas[own.CutOff] = 0;
        for (int node = 0; node < formulas.Length; node++)
            formulas[node] ??= own.Graph[node].With(operand => formulas[operand]);
        return new Glimpse(chain.Problem.Variables, formulas);
    }

    /// <summary>1 or -1 if nearly all of a formula's values are on that side of 0, and otherwise 0.</summary>
    public int SignOf(int formula)
    {
        (int negative, int positive) = (0, 0);
        foreach (double value in _evaluator.Output(formula)[..Designs])
            (negative, positive) = (negative + (value < 0 ? 1 : 0), positive + (value > 0 ? 1 : 0));
        return negative <= MostOdd * positive ? 1 : positive <= MostOdd * negative ? -1 : 0;
    }

    /// <summary>The mean of a formula's few least values where some conditions hold; NaN if they never do.</summary>
    public double MeanOfLeast(int formula, int[] conditions) => Enumerable.Range(0, Designs)
        .Where(design => Array.TrueForAll(conditions, condition => _evaluator.Output(condition)[design] == 1))
        .Select(design => _evaluator.Output(formula)[design])
        .Order().Take(FewDesigns).DefaultIfEmpty(double.NaN).Average();

    /// <summary>A positive size that is small beside most of a formula's values.</summary>
    public double FloorOf(int formula) => Math.Max(
        double.Epsilon, Small * Math.Max(Math.Abs(Quantile(formula, 0.25)), Math.Abs(Quantile(formula, 0.75))));

    /// <summary>The value that a share of a formula's defined values are below; 0 if it has none.</summary>
    public double Quantile(int formula, double share)
    {
        double[] values = Array.FindAll(_evaluator.Output(formula)[..Designs].ToArray(), double.IsFinite);
        Array.Sort(values);
        return values.Length == 0 ? 0 : values[(int)(share * values.Length)];
    }
}
