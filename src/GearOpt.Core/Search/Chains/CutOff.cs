using System.Runtime.CompilerServices;
using GearOpt.Core.Evaluation;
using GearOpt.Core.Problems;
using GearOpt.Core.Search.Rankings;

namespace GearOpt.Core.Search.Chains;

/// <summary>
/// Judges bounds on the costs against a ranking: whether anything within them can enter, and how promising that is.
/// Less merit is better. For a list the merit is the least first cost, and for a front how far it lies behind the
/// front.
/// </summary>
internal sealed class CutOff
{
    /// <summary>The merit on a front only orders the work, so this many of its designs will do for it.</summary>
    private const int Landmarks = 16;

    /// <summary>Below this, rounding to a key never reverses the order of two numbers.</summary>
    private const double LargestKey = 1e11;

    /// <summary>They are picked anew once the front has grown or shrunk by this share.</summary>
    private const double MuchChange = 0.125;

    /// <summary>A young front can be all but level in some cost, which must not draw all the work.</summary>
    private const double Steepest = 1000;

    private readonly Ranking _ranking;
    private readonly Problem _problem;
    private readonly double[] _key;
    private double[] _landmarks = [], _scales = [];
    private (int Members, Candidate? Best) _seen;

    public CutOff(Problem problem, Ranking ranking)
    {
        (_problem, _ranking) = (problem, ranking);
        _key = new double[problem.DistinctBy.Count];
        FirstPoint = new double[problem.Variables.Count];
        Renew();
    }

    /// <summary>How much more a share of some cost can do for the merit than the same share of the first.</summary>
    public double Steepness { get; private set; } = 1;

    /// <summary>The size of the first cost, as far as it is known.</summary>
    public double Scale => Math.Abs(_ranking.Best?.Costs.FirstOrDefault() ?? 0) is > 0 and var size ? size : 1;

    public bool HasKeys => _key.Length > 0;

    /// <summary>Settles ties. No design that is judged may have a lower coordinate than these.</summary>
    public double[] FirstPoint { get; }

    /// <summary>Picks the landmarks of a front anew, if it has changed much.</summary>
    public void Renew()
    {
        int members = _ranking.Members.Count;
        bool isAlike = _seen.Best == _ranking.Best && Math.Abs(members - _seen.Members) < MuchChange * members;
        if (!_problem.IsFront || members == 0 || isAlike)
            return;
        _seen = (members, _ranking.Best);
        Candidate[] front = [.. _ranking.Members];
        double[] scales =
            [.. _problem.Objectives.Select((_, k) => ScaleOf([.. front.Select(member => member.Costs[k])]))];
        _scales = Array.ConvertAll(scales, scale => scale / scales[0]);
        Steepness = Math.Clamp(_scales.Zip(front[0].Costs, (scale, cost) => scale * Math.Abs(cost))
            .Max() / Math.Max(1e-100, Math.Abs(front[0].Costs[0])), 1, Steepest);
        int count = Math.Min(front.Length, Landmarks);
        _landmarks = [.. Enumerable.Range(0, count)
            .SelectMany(i => front[i * (front.Length - 1L) / Math.Max(1, count - 1)].Costs)];
    }

    /// <summary>The merit past which nothing can enter; infinite while the list has room.</summary>
    public double Merit => _scales.Length > 0 ? 0 : _ranking is TopList { Ceiling.Costs: [double cost, ..] }
        ? cost
        : double.PositiveInfinity;

    /// <summary>False if what was not excluded with this merit still is not.</summary>
    public bool MayExclude(double merit) => _problem.IsFront || HasKeys || merit >= Merit;

    /// <param name="costs">Lower bounds, rounded like a candidate's.</param>
    /// <param name="keys">Bounds on what <c>distinct_by</c> names, or none.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Excludes(ReadOnlySpan<double> costs, ReadOnlySpan<Bounds> keys)
    {
        if (_ranking.Excludes(costs, FirstPoint))
            return true;
        for (int i = 0; i < keys.Length; i++)
        {
            _key[i] = Rounding.ToKey(keys[i].Low);
            if (_key[i] != Rounding.ToKey(keys[i].High) || keys[i].Magnitude > LargestKey)
                return false;
        }

        return keys.Length > 0 && ((TopList)_ranking).Holding(_key) is { } holder
            && Candidate.Compare(costs, FirstPoint, holder) >= 0;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double MeritOf(ReadOnlySpan<double> costs)
    {
        if (_scales.Length == 0)
            return costs.IsEmpty ? 0 : Bounds.Everything.Clamp(costs[0]);

        // The least that must be added to every cost for some landmark to dominate, with its sign turned.
        double merit = double.MinValue;
        for (int start = 0; start < _landmarks.Length; start += costs.Length)
        {
            double behind = double.MaxValue;
            for (int k = 0; k < costs.Length; k++)
                behind = double.MinNative(behind, (costs[k] - _landmarks[start + k]) * _scales[k]);
            merit = double.MaxNative(merit, behind);
        }

        // The greatest costs round to infinity, and two of those have no difference. Such an arc must not be lost.
        return double.IsNaN(merit) ? 0 : merit;
    }

    /// <summary>
    /// One over the extent of the front in a cost, or over a hundredth of its size while it has no extent.
    /// </summary>
    private static double ScaleOf(double[] costs) =>
        1 / (costs.Max() - costs.Min() is > 1e-100 and < 1e100 and var extent
            ? extent
            : Math.Clamp(Math.Abs(costs[0]) / 100, 1e-100, 1e100));
}
