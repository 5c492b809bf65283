using System.Numerics;
using System.Runtime.CompilerServices;
using GearOpt.Core.Problems;

namespace GearOpt.Core.Search.Chains.Sifting;

/// <summary>Keeps a point of a block in one number, with a field of bits for each coordinate.</summary>
internal sealed class Packing(IEnumerable<Variable> variables)
{
    private readonly int[] _bits = [.. variables.Select(variable => BitOperations.Log2((ulong)variable.Count - 1) + 1)];

    /// <summary>False if the block has too many points for that.</summary>
    public bool Fits => _bits.Sum() < 64;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long Pack(ReadOnlySpan<double> point)
    {
        long packed = 0;
        for (int variable = _bits.Length - 1; variable >= 0; variable--)
            packed = packed << _bits[variable] | (long)point[variable];
        return packed;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Unpack(long packed, Span<double> point)
    {
        for (int variable = 0; variable < _bits.Length; packed >>= _bits[variable++])
            point[variable] = packed & ((1L << _bits[variable]) - 1);
    }
}
