using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;
using GearOpt.Core.Evaluation;
using GearOpt.Core.Search.Chains.Structure;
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

    /// <summary>If this share of a box's points has passed, the records came too late to matter.</summary>
    private const double ManyPassing = 0.1;

    private readonly SiftPlan _plan;
    private readonly SiftFormulas _formulas;
    private readonly Box _box;

    /// <summary>As the enumerator has them.</summary>
    private readonly double[] _parameters;

    /// <summary>
    /// For each end: its least reach so far, its slack, and the reach that the piece already bounds it by.
    /// </summary>
    private readonly double[] _records, _slacks, _known;
    private readonly double[] _reaches;
    private readonly Catch _catch;
    private readonly Lazy<ListSifter> _ofLists;
    private Plan _running;
    private Enumerator _enumerator;
    private CostModel _costModel;
    private int _mostListed, _found;

    /// <summary>Of too many survivors, those are still listed whose leading reach is less than this.</summary>
    private double _cut;

    /// <summary>The cut is at most this share above the least leading reach.</summary>
    private double _room;

    /// <summary>The work since a job was last noted.</summary>
    private double _unnoted;

    public Sifter(SiftPlan plan)
    {
        (_plan, _formulas) = (plan, plan.Formulas);
        TakePlan();
        _parameters = new double[_formulas.Parameters];
        _box = Box.Whole(plan.Plan.Model.Problem);
        _records = new double[_formulas.Ends.Length];
        _slacks = new double[_formulas.Ends.Length];
        _known = new double[_formulas.Ends.Length];
        _reaches = new double[_formulas.Ends.Length];
        _catch = new Catch(_formulas, plan.Packing, Variables);
        _ofLists = new(() => new ListSifter(_formulas, plan.Packing, Variables), isThreadSafe: false);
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
    public ReadOnlySpan<double> Survivor(int index) => _catch.PointOf(index);

    /// <summary>
    /// Narrows a piece to the points that may be feasible with their terms within its bounds. If it has none, a bound
    /// is left empty. Returns false, and changes nothing, if that would take more than the most work.
    /// </summary>
    /// <param name="slacks">
    /// For each term, the share by which its bounds may stay too wide if it has many points.
    /// </param>
    /// <param name="room">See <see cref="SplitOff"/>.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool TrySift(Piece piece, ReadOnlySpan<double> slacks, int mostListed, double mostWork, double room = 0)
    {
        (_mostListed, _found, _room) = (Math.Max(mostListed, piece.Listed?.Length ?? 0), 0, room);
        _cut = room > 0 && _formulas.Lead >= 0 ? double.MaxValue : double.MinValue;
        _catch.Clear();
        SetParameters(piece, slacks);
        if (piece.Listed is { } listed)
            _ofLists.Value.Run(piece, listed, _parameters, this);
        else if (!TryEnumerate(piece, mostWork))
            return false;

        if (Survivors is not null)
            _catch.Enclose(piece);
        for (int end = 0; end < _records.Length && Survivors is null; end++)
            piece.Raise(_formulas.Ends[end], Eased(end));
        return true;
    }

    /// <summary>
    /// Parts the best points from the piece that was last sifted, if it had too many to list: those whose leading term
    /// is within the room, a share of the best one, or as many of them as can be listed.
    /// </summary>
    /// <param name="leastRoom">Returns null if they would span less than this share.</param>
    public Piece? SplitOff(Piece piece, double leastRoom)
    {
        if (Survivors is not null || _cut == double.MinValue)
            return null;
        Thin();
        End lead = _formulas.Ends[_formulas.Lead];
        double best = _records[_formulas.Lead];
        if (!(_cut - best > leastRoom * Math.Abs(best)) || _cut <= _known[_formulas.Lead])
            return null;

        Piece cheap = piece.Copy();
        cheap.Raise(lead with { IsHigh = !lead.IsHigh }, -Math.BitDecrement(_cut));
        _catch.Enclose(cheap);
        piece.Raise(lead, _cut);
        return cheap;
    }

    double IFinds.CutOff(Box box) => double.MaxValue;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    void IFinds.Take(double[] point, double[] costs, double[] key)
    {
        bool isNews = ++_found == _mostListed + 1;
        for (int end = 0; end < _records.Length; end++)
        {
            _reaches[end] = double.IsFinite(key[end]) ? key[end] : double.MinValue;
            if (end == _formulas.Lead && _reaches[end] < _records[end])
                point.CopyTo(Witness, 0);
            isNews |= _reaches[end] < _records[end];
            _records[end] = double.MinNative(_records[end], _reaches[end]);
        }

        if (_found == 1)
            point.CopyTo(Witness, 0);
        if (_found <= _mostListed || (_formulas.Lead >= 0 && _reaches[_formulas.Lead] < _cut))
            _catch.Add(point, _reaches);
        if (_catch.Count > 2 * _mostListed)
        {
            Thin();
            isNews = true;
        }

        if (isNews && _found > _mostListed)
            SetRecords();
    }

    private bool TryEnumerate(Piece piece, double mostWork)
    {
        if (_running != _plan.Plan)
            TakePlan();
        for (int parameter = 0; parameter < _parameters.Length; parameter++)
            _enumerator.SetParameter(parameter, _parameters[parameter]);
        var (before, evaluated) = (_enumerator.Work, Evaluations);
        bool isDone = _enumerator.Run(BoxOf(piece), this, Deadline.Never, mostWork).Count == 0;
        if ((_unnoted += _enumerator.Work - before) > _plan.WorkPerJob)
        {
            _unnoted = 0;
            double[] usual = [.. _parameters];
            for (int end = 0; end < _records.Length && _found > ManyPassing * (Evaluations - evaluated); end++)
                usual[_formulas.RecordOf(end)] = double.PositiveInfinity;
            _plan.Note(new Job(_box.Copy(), usual));
        }

        return isDone;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void SetParameters(Piece piece, ReadOnlySpan<double> slacks)
    {
        void SetRange(int low, Bounds range) => (_parameters[low], _parameters[low + 1]) = range;
        for (int variable = 0; variable < Variables; variable++)
            SetRange(_formulas.FirstOf(variable), piece.Coordinates[variable]);
        for (int import = 0; import < piece.Imports.Length; import++)
            SetRange(SiftFormulas.LowOf(import), piece.Imports[import]);
        for (int end = 0; end < _records.Length; end++)
        {
            Bounds term = piece.Terms[_formulas.Ends[end].Term];
            _known[end] = term.Best(_formulas.Ends[end].IsHigh);
            _slacks[end] = slacks[_formulas.Ends[end].Term];
            _parameters[_formulas.LimitOf(end)] = Math.BitIncrement(-term.Best(!_formulas.Ends[end].IsHigh));
            _parameters[_formulas.RecordOf(end)] = _records[end] = double.PositiveInfinity;
        }
    }

    /// <summary>From now on, the enumerator passes only the points that may widen a bound or be listed.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void SetRecords()
    {
        if (_cut > double.MinValue)
            LowerCut();
        for (int end = 0; end < _records.Length; end++)
        {
            double eased = Eased(end) is var reach && reach > _known[end] ? reach : double.MinValue;
            int record = _formulas.RecordOf(end);
            _parameters[record] = end == _formulas.Lead ? Math.Max(eased, _cut) : eased;
            _enumerator.SetParameter(record, _parameters[record]);
        }
    }

    private void LowerCut() =>
        _cut = Math.Min(_cut, _records[_formulas.Lead] + _room * Math.Abs(_records[_formulas.Lead]));

    /// <summary>Lowers the cut until the points below it can be listed, and drops the others.</summary>
    private void Thin()
    {
        LowerCut();
        if (_catch.Count > _mostListed)
            _cut = Math.Min(_cut, _catch.LeadAfter(_mostListed));
        _catch.KeepBelow(_cut);
    }

    [MemberNotNull(nameof(_running), nameof(_enumerator), nameof(_costModel))]
    private void TakePlan()
    {
        _running = _plan.Plan;
        _enumerator = new Enumerator(_running);
        _costModel = new CostModel(_running, _enumerator);
    }

    /// <summary>Once the survivors are too many to list, only a reach that is less than this is news.</summary>
    private double Eased(int end) =>
        _slacks[end] < Unwatched ? _records[end] - _slacks[end] * Math.Abs(_records[end]) : double.MinValue;

    private Box BoxOf(Piece piece)
    {
        for (int variable = 0; variable < Variables; variable++)
            (_box.First[variable], _box.Last[variable]) = piece.Coordinates[variable];
        return _box;
    }
}
