using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using GearOpt.Core.Evaluation;

namespace GearOpt.Core.Search.Chains.Sifting;

/// <summary>The points that a sifting has kept, each with the reaches of its ends.</summary>
internal sealed class Catch(SiftFormulas formulas, Packing packing, int variables)
{
    private readonly List<double> _rows = [], _leads = [];
    private readonly int _width = variables + formulas.Ends.Length;
    private readonly bool _packs = packing.Fits;

    public int Count => _rows.Count / _width;

    public ReadOnlySpan<double> PointOf(int row) => RowOf(row)[..variables];

    public void Clear() => _rows.Clear();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(ReadOnlySpan<double> point, ReadOnlySpan<double> reaches)
    {
        _rows.AddRange(point);
        _rows.AddRange(reaches);
    }

    /// <summary>The leading reach that comes after so many in order. There must be more points than that.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double LeadAfter(int count)
    {
        _leads.Clear();
        for (int row = 0; row < Count; row++)
            _leads.Add(LeadOf(row));
        _leads.Sort();
        return _leads[count];
    }

    /// <summary>Keeps the points whose leading reach is less than a cut.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void KeepBelow(double cut)
    {
        int kept = 0;
        for (int row = 0; row < Count; row++)
        {
            if (LeadOf(row) < cut)
                RowOf(row).CopyTo(RowOf(kept++));
        }

        CollectionsMarshal.SetCount(_rows, kept * _width);
    }

    /// <summary>Narrows a piece that has no feasible point but these. Without any, its bounds are left empty.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Enclose(Piece piece)
    {
        Span<double> least = stackalloc double[formulas.Ends.Length];
        least.Fill(double.PositiveInfinity);
        Span<Bounds> coordinates = piece.Coordinates;
        coordinates.Fill(Bounds.Empty);
        long[]? packed = _packs && Count > 1 ? new long[Count] : null;
        for (int row = 0; row < Count; row++)
        {
            ReadOnlySpan<double> values = RowOf(row);
            for (int variable = 0; variable < variables; variable++)
                coordinates[variable] = coordinates[variable].Hull(values[variable]);
            for (int end = 0; end < least.Length; end++)
                least[end] = double.MinNative(least[end], values[variables + end]);
            packed?[row] = packing.Pack(values);
        }

        for (int end = 0; end < least.Length; end++)
            piece.Raise(formulas.Ends[end], least[end]);
        piece.Listed = packed;
    }

    private double LeadOf(int row) => _rows[row * _width + variables + formulas.Lead];

    private Span<double> RowOf(int row) => CollectionsMarshal.AsSpan(_rows).Slice(row * _width, _width);
}
