using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using GearOpt.Core.Evaluation;
using GearOpt.Core.Search.Grid;
using GearOpt.Core.Search.Grid.Enumeration;
using GearOpt.Core.Search.Grid.Pruning;

namespace GearOpt.Core.Search.Chains.Sifting;

/// <summary>
/// Bounds a piece by going through its points, which leaves none of the overestimate of interval arithmetic but that
/// from the imports. It lists the points that may be alive until they are too many, and from then on looks only at
/// those that may widen the bounds. One instance serves one thread.
/// </summary>
internal sealed class Sifter : IFinds
{
    /// <summary>The slack of a term whose bounds are good enough as they are.</summary>
    public const double Unwatched = 1;

    private readonly SiftPlan _plan;
    private readonly Enumerator _enumerator;
    private readonly CostModel _costModel;
    private readonly Box _box;

    /// <summary>
    /// For each end: its least reach so far, its slack, and the reach that the piece already bounds it by.
    /// </summary>
    private readonly double[] _records, _slacks, _known;
    private readonly List<double> _listed = [];
    private int _mostListed, _found;

    public Sifter(SiftPlan plan)
    {
        _plan = plan;
        _enumerator = new Enumerator(plan.Plan);
        _costModel = new CostModel(plan.Plan, _enumerator);
        _box = Box.Whole(plan.Plan.Model.Problem);
        _records = new double[plan.Ends.Length];
        _slacks = new double[plan.Ends.Length];
        _known = new double[plan.Ends.Length];
        Witness = new double[Variables];
    }

    public long Evaluations { get; set; }

    public long Feasible { get; set; }

    public bool IsFull => false;

    /// <summary>How many points the last run has left alive, or null if they were too many to list.</summary>
    public int? Survivors => _found <= _mostListed ? _found : null;

    /// <summary>The point of the last run that had the best leading term.</summary>
    public double[] Witness { get; }

    private int Variables => _box.First.Length;

    /// <summary>In additions for one lane.</summary>
    public double PriceOf(Piece piece) => _costModel.PriceOf(BoxOf(piece));

    /// <inheritdoc cref="CostModel.Repeated"/>
    public double Repeated(Piece piece, int variable) => PriceOf(piece) > 0 ? _costModel.Repeated(variable) : 0;

    /// <summary>The coordinates of one of the <see cref="Survivors"/>.</summary>
    public ReadOnlySpan<double> Survivor(int index) =>
        CollectionsMarshal.AsSpan(_listed).Slice(index * Variables, Variables);

    /// <summary>
    /// Narrows a piece to the points that may be feasible with their terms within its bounds. If it has none, a bound
    /// is left empty. Returns false, and changes nothing, if that would take more than the most work.
    /// </summary>
    /// <param name="slacks">
    /// For each term, the share by which its bounds may stay too wide if it has many points.
    /// </param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool TrySift(Piece piece, ReadOnlySpan<double> slacks, int mostListed, double mostWork)
    {
        (_mostListed, _found) = (mostListed, 0);
        _listed.Clear();
        for (int import = 0; import < piece.Imports.Length; import++)
        {
            _enumerator.SetParameter(SiftPlan.LowOf(import), piece.Imports[import].Low);
            _enumerator.SetParameter(SiftPlan.LowOf(import) + 1, piece.Imports[import].High);
        }

        for (int end = 0; end < _records.Length; end++)
        {
            Bounds term = piece.Terms[_plan.Ends[end].Term];
            _known[end] = term.Best(_plan.Ends[end].IsHigh);
            _slacks[end] = slacks[_plan.Ends[end].Term];
            double worst = -term.Best(!_plan.Ends[end].IsHigh);
            _enumerator.SetParameter(_plan.LimitOf(end), Math.BitIncrement(worst));
            _enumerator.SetParameter(_plan.RecordOf(end), _records[end] = double.PositiveInfinity);
        }

        if (_enumerator.Run(BoxOf(piece), this, Deadline.Never, mostWork).Count > 0)
            return false;
        Narrow(piece);
        return true;
    }

    double IFinds.CutOff(Box box) => double.MaxValue;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    void IFinds.Take(double[] point, double[] costs, double[] key)
    {
        if (++_found <= _mostListed)
            _listed.AddRange(point);
        if (_found == 1)
            point.CopyTo(Witness, 0);
        for (int end = 0; end < _records.Length; end++)
        {
            double reach = double.IsFinite(key[end]) ? key[end] : double.MinValue;
            bool isRecord = reach < _records[end];
            if (isRecord)
                _records[end] = reach;
            if (isRecord && end == _plan.Lead)
                point.CopyTo(Witness, 0);
            if (_found == _mostListed + 1 || (isRecord && _found > _mostListed))
                _enumerator.SetParameter(_plan.RecordOf(end), Eased(end));
        }
    }

    /// <summary>Once the survivors are too many to list, only a reach that is less than this is news.</summary>
    private double Eased(int end)
    {
        double eased = _records[end] - _slacks[end] * Math.Abs(_records[end]);
        return eased > _known[end] && _slacks[end] < Unwatched ? eased : double.MinValue;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Narrow(Piece piece)
    {
        for (int end = 0; end < _records.Length; end++)
        {
            ref Bounds term = ref piece.Terms[_plan.Ends[end].Term];
            double reach = Survivors is null ? Eased(end) : _records[end];
            term = term.Within(_plan.Ends[end].IsHigh ? term with { High = -reach } : term with { Low = reach });
        }

        if (Survivors is not { } survivors)
            return;
        piece.Coordinates.Fill(Bounds.Empty);
        for (int index = 0; index < survivors; index++)
        {
            ReadOnlySpan<double> point = Survivor(index);
            for (int variable = 0; variable < point.Length; variable++)
                piece.Coordinates[variable] = piece.Coordinates[variable].Hull(point[variable]);
        }
    }

    private Box BoxOf(Piece piece)
    {
        for (int variable = 0; variable < Variables; variable++)
            (_box.First[variable], _box.Last[variable]) = piece.Coordinates[variable];
        return _box;
    }
}
