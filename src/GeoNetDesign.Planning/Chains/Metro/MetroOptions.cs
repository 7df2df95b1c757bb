using GeoNetDesign.Gis;
using GeoNetDesign.Planning.Core;
using GeoNetDesign.Planning.Core.Settings;
using GeoNetDesign.Solvers.Cover;
using GeoNetDesign.Solvers.Sizing;

namespace GeoNetDesign.Planning.Chains.Metro;

/// <summary>
/// The prices and rules of a metro network, checked against each other. <see cref="MetroSettings"/> explains each.
/// </summary>
internal sealed class MetroOptions
{
    /// <summary>A multiplexer sends a pair each way.</summary>
    public const int FibresInAPair = 2;

    public MetroOptions(SettingValues settings)
    {
        Multiplexers = settings.Get(MetroSettings.Multiplexers);
        Covers = settings.Get(MetroSettings.Covers);
        CopperReach = settings.Get(MetroSettings.CopperReach);
        CopperPerMetre = settings.Get(MetroSettings.CopperCost);
        CopperLinePerMetre = settings.Get(MetroSettings.CopperLineCost);
        StreetFibrePerMetre = settings.Get(MetroSettings.StreetFibreCost);
        CarriedFibrePerMetre = settings.Get(MetroSettings.CarriedFibreCost);
        VaultCost = settings.Get(MetroSettings.VaultCost);
        SpliceFixed = settings.Get(MetroSettings.SpliceFixed);
        SplicePerFibre = settings.Get(MetroSettings.SplicePerFibre);
        StreetTube = settings.Get(MetroSettings.StreetTube);
        VaultTube = settings.Get(MetroSettings.VaultTube);
        IsVaultDiverse = settings.Get(MetroSettings.Diversity) == MetroSettings.VaultDiversity;
        Separation = settings.Get(MetroSettings.Separation, ifStoredWithout: 0);

        int coverLimit = settings.Get(MetroSettings.MaxCovers);
        if (coverLimit > 0)
        {
            MaxCovers = coverLimit;
            CoverLimitSource = settings.SourceOf(MetroSettings.MaxCovers);
        }

        RequireDistinctSizes(settings);
        RequireWholeTubes(settings);
    }

    public IReadOnlyList<MultiplexerOffer> Multiplexers { get; }

    /// <summary>Priced by the metre.</summary>
    public IReadOnlyList<CableSize> Covers { get; }

    /// <summary>Priced by the millimetre, in the solvers' money.</summary>
    public IReadOnlyList<CableSize> CoversForSolvers =>
        [.. Covers.Select(cover => cover with { CostPerLength = Units.MoneyPerMillimetre(cover.CostPerLength) })];

    /// <summary>In metres.</summary>
    public double CopperReach { get; }

    public double CopperPerMetre { get; }

    public double CopperLinePerMetre { get; }

    /// <summary>For one fibre between a multiplexer and a vault.</summary>
    public double StreetFibrePerMetre { get; }

    /// <summary>An estimate for one fibre beyond the vaults, for the stages before the covers are known.</summary>
    public double CarriedFibrePerMetre { get; }

    public double VaultCost { get; }

    public double SpliceFixed { get; }

    public double SplicePerFibre { get; }

    /// <summary>The buffer tube, in fibres, to which each street's fibres are rounded up.</summary>
    public int StreetTube { get; }

    /// <summary>Likewise, for the fibres that enter a cable at a vault.</summary>
    public int VaultTube { get; }

    /// <summary>Whether a street's two routes keep out of each other's vaults, as well as their trenches.</summary>
    public bool IsVaultDiverse { get; }

    /// <summary>The metres by which those routes should keep apart.</summary>
    public double Separation { get; }

    /// <summary>The most covers on a cable. Null for no limit.</summary>
    public int? MaxCovers { get; }

    /// <summary>The flag or file that set that limit, if there is one.</summary>
    public string? CoverLimitSource { get; }

    /// <summary>Rounds fibres up to whole buffer tubes.</summary>
    public static int InTubes(int fibres, int tube) => checked((fibres + tube - 1) / tube * tube);

    public double CopperCost(double metres, double lines) => metres * (CopperPerMetre + lines * CopperLinePerMetre);

    /// <summary>The cost of all splicing at one vault.</summary>
    public double SpliceCost(double fibres) => fibres > 0 ? SpliceFixed + fibres * SplicePerFibre : 0;

    private void RequireDistinctSizes(SettingValues settings)
    {
        if (Multiplexers.DistinctBy(offer => offer.Lines).Count() < Multiplexers.Count)
        {
            string source = settings.SourceOf(MetroSettings.Multiplexers);
            throw new InputException($"{source} lists a number of lines twice. Keep one entry for each.");
        }

        bool repeatsCover = Covers.DistinctBy(cover => cover.Fibres).Count() < Covers.Count;
        if (repeatsCover || Covers.Count > CoverProblem.MostSizes)
        {
            string source = settings.SourceOf(MetroSettings.Covers);
            throw new InputException($"{source} must list each size once, and no more than {CoverProblem.MostSizes}.");
        }
    }

    /// <summary>The tube that counts is the one to which fibres are rounded last.</summary>
    private void RequireWholeTubes(SettingValues settings)
    {
        var tubeSetting = VaultTube > 1 ? MetroSettings.VaultTube : MetroSettings.StreetTube;
        int tube = settings.Get(tubeSetting);
        foreach (var cover in Covers)
        {
            if (cover.Fibres % tube == 0)
                continue;
            throw new InputException(
                $"{settings.SourceOf(tubeSetting)} is {tube}, but a cover of {cover.Fibres} fibres "
                    + "holds no whole number of such tubes. Choose a size that divides every cover."
            );
        }
    }
}
