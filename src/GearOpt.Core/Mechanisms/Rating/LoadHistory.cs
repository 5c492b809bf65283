using GearOpt.Core.Formulas;
using GearOpt.Core.Models;

namespace GearOpt.Core.Mechanisms.Rating;

/// <summary>The loads that one mesh meets in its life: its own or those of a spectrum, and the peak.</summary>
internal sealed class LoadHistory
{
    /// <summary>
    /// Damage grows with about this power of the torque. It only orders the bins, and changes no result.
    /// </summary>
    private const double Steepness = 10;

    public LoadHistory(RatedMesh mesh, Spectrum? spectrum, Expr peakFactor)
    {
        Mesh = mesh;
        Spectrum = spectrum;
        Peak = new LoadFactors(mesh, peakFactor, speed: 1);
        if (spectrum is null)
        {
            Bins = [(new LoadBin(1, 1, 1), mesh.Nominal)];
            return;
        }

        Hardest = [.. spectrum.Hardest.Select(bin => Under(mesh, bin))];
        Bins =
        [
            .. spectrum.Bins.Where(bin => bin.Fatigues)
                .OrderByDescending(bin => bin.Share * bin.Speed * Math.Pow(Math.Abs(bin.Torque), Steepness))
                .Select(bin => (bin, Under(mesh, bin))),
        ];
    }

    public RatedMesh Mesh { get; }

    public Spectrum? Spectrum { get; }

    /// <summary>Those that do damage, the most harmful first.</summary>
    public IReadOnlyList<(LoadBin Bin, LoadFactors Load)> Bins { get; }

    /// <summary>As a multiple of the mesh's own. A run without load counts too.</summary>
    public double TopSpeed => Spectrum?.Bins.Where(bin => bin.Share > 0).Max(bin => bin.Speed) ?? 1;

    public LoadFactors Peak { get; }

    /// <summary>Under each of <see cref="Spectrum.Hardest"/>; none without a spectrum.</summary>
    public IReadOnlyList<LoadFactors> Hardest { get; } = [];

    /// <summary>The factors of one bin. The spectrum takes the place of K_A.</summary>
    public static LoadFactors Under(RatedMesh mesh, LoadBin bin) => new(mesh, Math.Abs(bin.Torque), bin.Speed);

    public Expr StaticSafety(Failure failure, RatedGear gear) =>
        Maths.Min(Hardest.Prepend(Peak).Select(load => failure.StaticSafety(gear, load)));

    /// <summary>Miner's sum over the first bin, the first two, and so on to all of them.</summary>
    public IReadOnlyList<Expr> RunningDamage(Failure failure, RatedGear gear)
    {
        Expr sum = 0;
        return [.. Bins.Select(entry => sum += failure.Damage(gear, entry.Load, entry.Bin.Share))];
    }
}
