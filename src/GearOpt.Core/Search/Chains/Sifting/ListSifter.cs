using System.Runtime.CompilerServices;
using GearOpt.Core.Evaluation;
using GearOpt.Core.Formulas;
using GearOpt.Core.Search.Grid.Enumeration;

namespace GearOpt.Core.Search.Chains.Sifting;

/// <summary>
/// Sifts a piece whose points are listed. With no loops to hoist from, each point costs many times as much, but they
/// are few. One instance serves one thread.
/// </summary>
internal sealed class ListSifter(SiftFormulas formulas, Packing packing, int variables)
{
    private readonly BatchEvaluator _evaluator = new(
        variables + 1 + formulas.Parameters, [Maths.All([new Cond(1), .. formulas.Tests()]).Expr, .. formulas.Reaches]);

    private readonly double[] _point = new double[variables], _reaches = new double[formulas.Reaches.Length];

    /// <summary>Hands the points that pass to the finds, as an enumerator would.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Run(Piece piece, ReadOnlySpan<long> listed, double[] parameters, IFinds finds)
    {
        for (int first = 0; first < listed.Length; first += BatchEvaluator.Capacity)
        {
            int lanes = Load(piece, listed.Slice(first, Math.Min(BatchEvaluator.Capacity, listed.Length - first)));
            for (int parameter = 0; parameter < parameters.Length; parameter++)
                _evaluator.Input(variables + 1 + parameter)[..lanes].Fill(parameters[parameter]);
            _evaluator.Run(lanes);
            for (int lane = 0; lane < lanes; lane++)
            {
                if (_evaluator.Output(0)[lane] == 1)
                    Offer(lane, finds);
            }
        }
    }

    /// <summary>Gives a lane to each point that is within the piece, and returns how many those are.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Load(Piece piece, ReadOnlySpan<long> listed)
    {
        int lanes = 0;
        foreach (long packed in listed)
        {
            packing.Unpack(packed, _point);
            bool isWithin = true;
            for (int variable = 0; variable < variables; variable++)
            {
                isWithin &= piece.Bounds[variable].Contains(_point[variable]);
                _evaluator.Input(variable)[lanes] = _point[variable];
            }

            lanes += isWithin ? 1 : 0;
        }

        return lanes;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Offer(int lane, IFinds finds)
    {
        for (int variable = 0; variable < variables; variable++)
            _point[variable] = _evaluator.Input(variable)[lane];
        for (int end = 0; end < _reaches.Length; end++)
            _reaches[end] = _evaluator.Output(1 + end)[lane];
        finds.Take(_point, costs: [], _reaches);
    }
}
