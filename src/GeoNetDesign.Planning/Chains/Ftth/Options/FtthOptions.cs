using GeoNetDesign.Planning.Core.Settings;
using GeoNetDesign.Planning.Inputs.Plant;

namespace GeoNetDesign.Planning.Chains.Ftth.Options;

/// <summary>The settings that size and price a passive optical network, checked against each other.</summary>
internal sealed class FtthOptions
{
    // Keeps a rounding error from adding a buffer tube where the fibres just fill the last one.
    private const double RoundingSlack = 1e-9;

    private readonly double spareShare;

    public FtthOptions(SettingValues settings)
    {
        Ports = settings.Get(FtthSettings.Ports);
        MaxDropMetres = settings.Get(FtthSettings.MaxDrop);
        DropCostPerMetre = settings.Get(FtthSettings.DropCost);
        PointCost = settings.Get(FtthSettings.PointCost);
        PortCost = settings.Get(FtthSettings.PortCost);

        CabinetCapacity = settings.Get(FtthSettings.CabinetCapacity);
        MaxDistanceMetres = settings.Get(FtthSettings.MaxDistance);
        SplitRatio = settings.Get(FtthSettings.SplitRatio);
        CabinetCost = settings.Get(FtthSettings.CabinetCost);
        SplitterCost = settings.Get(FtthSettings.SplitterCost);

        FibresPerTube = settings.Get(FtthSettings.FibresPerTube);
        spareShare = settings.Get(FtthSettings.SpareShare);
        Rule = settings.Get(FtthSettings.Rule);
        Catalogue = new CableCatalogue(settings);
        Optics = new Optics(settings);
    }

    /// <summary>The most homes on a distribution point in the street.</summary>
    public int Ports { get; }

    public double MaxDropMetres { get; }

    public double DropCostPerMetre { get; }

    /// <summary>A distribution point without its ports.</summary>
    public double PointCost { get; }

    public double PortCost { get; }

    /// <summary>In homes, for a cabinet that has no capacity of its own.</summary>
    public int CabinetCapacity { get; }

    /// <summary>From a cabinet to a distribution point, along the cables.</summary>
    public double MaxDistanceMetres { get; }

    /// <summary>The homes on one splitter.</summary>
    public int SplitRatio { get; }

    /// <summary>A cabinet without its splitters.</summary>
    public double CabinetCost { get; }

    public double SplitterCost { get; }

    public int FibresPerTube { get; }

    public MaintenanceRule Rule { get; }

    public bool HasMaintenanceRule => Rule != MaintenanceRule.Dropped;

    public CableCatalogue Catalogue { get; }

    public Optics Optics { get; }

    /// <summary>In homes, for a cabinet at one of the planner's sites.</summary>
    public int CapacityAt(FacilitySite site) => site.Capacity ?? CabinetCapacity;

    public int SplittersFor(int homes) => (homes + SplitRatio - 1) / SplitRatio;

    /// <summary>The buffer tubes of a distribution point, which needs a fibre for each home.</summary>
    public int DistributionTubesFor(int homes) => TubesWithSpares(homes);

    /// <summary>The buffer tubes of a cabinet, which needs a fibre for each splitter.</summary>
    public int FeederTubesFor(int homes) => TubesWithSpares(SplittersFor(homes));

    private int TubesWithSpares(int fibres) =>
        (int)Math.Ceiling(fibres * (1 + spareShare) / FibresPerTube - RoundingSlack);
}
