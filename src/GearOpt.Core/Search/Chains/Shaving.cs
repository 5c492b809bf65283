using System.Runtime.CompilerServices;
using GearOpt.Core.Evaluation;
using GearOpt.Core.Search.Chains.Structure;

namespace GearOpt.Core.Search.Chains;

/// <summary>Finds by bisection how far a piece's leading term can go before the cut-off rules the piece out.</summary>
/// <param name="lead">The index of that term.</param>
/// <param name="hasArc">True if the piece, as it is at the moment, has an arc under the cut-off.</param>
internal readonly struct Shaving(Chain chain, CutOff cutOff, Piece piece, int lead, Func<bool> hasArc)
{
    /// <summary>The bisections that look for the worst value of the leading term that has an arc.</summary>
    private const int ShavingSteps = 6;

    /// <summary>That value is mostly near the best, so the first bisections cut no further from it than this.</summary>
    private const double NearBest = 1.2;

    /// <summary>Just past the rounding of a cost.</summary>
    private const double Hair = 1e-10;

    /// <summary>
    /// Cuts off the worst values of the piece's leading term, with which it has no arc under the cut-off.
    /// </summary>
    /// <param name="merit">That of its best arc.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Shave(double merit, double fineness)
    {
        Bounds whole = Turned(piece.Terms[lead]), doubtful = whole;

        // Where the term adds to a plain cost, the room under the cut-off is the answer.
        double guess = whole.Clamp(whole.Low + (cutOff.Merit - merit) + Hair * Math.Abs(cutOff.Merit));
        if (!chain.Problem.IsFront && guess < whole.High && IsDead(whole with { Low = guess }))
            doubtful = new Bounds(cutOff.HasKeys ? whole.Low : guess, guess);
        else if (!IsDead(whole.High))
            doubtful = whole.High;
        for (int step = 0; step < ShavingSteps && doubtful.Spread() > fineness; step++)
        {
            double cut = doubtful.Centre();
            if (step < 2 && doubtful.Low > 0)
                cut = Math.Min(cut, NearBest * doubtful.Low);
            doubtful = IsDead(whole with { Low = cut }) ? doubtful with { High = cut } : doubtful with { Low = cut };
        }

        piece.Terms[lead] = Turned(whole with { High = doubtful.High });
    }

    /// <summary>So that less is better.</summary>
    private Bounds Turned(Bounds bounds) => chain.LeadsHigh ? -bounds : bounds;

    private bool IsDead(Bounds turned)
    {
        piece.Terms[lead] = Turned(turned);
        return !hasArc();
    }
}
