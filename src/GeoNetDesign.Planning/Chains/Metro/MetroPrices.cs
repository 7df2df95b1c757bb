using GeoNetDesign.Gis;
using GeoNetDesign.Planning.Core;
using GeoNetDesign.Planning.Core.Settings;
using GeoNetDesign.Solvers.Cover;
using GeoNetDesign.Solvers.Sizing;

namespace GeoNetDesign.Planning.Chains.Metro;

/// <summary>The settings that price a metro network, checked against each other.</summary>
internal sealed class MetroPrices
{
    /// <summary>A multiplexer sends a pair each way.</summary>
    public const int FibresInAPair = 2;

    public MetroPrices(SettingValues settings)
    {
        (Multiplexers, Covers) = (settings.Get(MetroSettings.Multiplexers), settings.Get(MetroSettings.Covers));
        (CopperReach, Copper, CopperLine) = (
            settings.Get(MetroSettings.CopperReach),
            settings.Get(MetroSettings.CopperCost),
            settings.Get(MetroSettings.CopperLineCost)
        );
        (StreetFibre, CarriedFibre) = (
            settings.Get(MetroSettings.StreetFibreCost),
            settings.Get(MetroSettings.CarriedFibreCost)
        );
        (Vault, WeldFixed, WeldPerFibre) = (
            settings.Get(MetroSettings.VaultCost),
            settings.Get(MetroSettings.WeldFixed),
            settings.Get(MetroSettings.WeldPerFibre)
        );
        (StreetTube, VaultTube) = (settings.Get(MetroSettings.StreetTube), settings.Get(MetroSettings.VaultTube));
        MaxCovers = settings.Get(MetroSettings.MaxCovers) is > 0 and int limit ? limit : null;

        if (Multiplexers.DistinctBy(offer => offer.Lines).Count() < Multiplexers.Count)
            throw new InputException(
                $"{settings.SourceOf(MetroSettings.Multiplexers)} lists a number of lines twice. Keep one entry for each."
            );
        if (Covers.DistinctBy(cover => cover.Fibres).Count() < Covers.Count || Covers.Count > CoverProblem.MostSizes)
            throw new InputException(
                $"{settings.SourceOf(MetroSettings.Covers)} must list each size once, and no more than {CoverProblem.MostSizes}."
            );
        var tube = VaultTube > 1 ? MetroSettings.VaultTube : MetroSettings.StreetTube;
        if (Covers.FirstOrDefault(cover => cover.Fibres % settings.Get(tube) != 0) is { Fibres: > 0 } odd)
            throw new InputException(
                $"{settings.SourceOf(tube)} is {settings.Get(tube)}, but a cover of {odd.Fibres} fibres holds no whole number of such tubes. Choose a size that divides every cover."
            );
    }

    public IReadOnlyList<MultiplexerOffer> Multiplexers { get; }

    /// <summary>Priced by the metre, as the copper and the fibres are.</summary>
    public IReadOnlyList<CableSize> Covers { get; }

    public IReadOnlyList<CableSize> CoversForSolvers =>
        [.. Covers.Select(cover => cover with { CostPerLength = Units.MoneyPerMillimetre(cover.CostPerLength) })];

    public double CopperReach { get; }

    public double Copper { get; }

    public double CopperLine { get; }

    public double StreetFibre { get; }

    public double CarriedFibre { get; }

    public double Vault { get; }

    public double WeldFixed { get; }

    public double WeldPerFibre { get; }

    public int StreetTube { get; }

    public int VaultTube { get; }

    public int? MaxCovers { get; }

    public static int InTubes(int fibres, int tube) => checked((fibres + tube - 1) / tube * tube);

    public double CopperCost(double metres, double lines) => metres * (Copper + lines * CopperLine);

    public double WeldCost(double fibres) => fibres > 0 ? WeldFixed + fibres * WeldPerFibre : 0;
}
