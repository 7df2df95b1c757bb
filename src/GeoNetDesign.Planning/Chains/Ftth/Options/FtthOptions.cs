using GeoNetDesign.Planning.Core;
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
        IsConstruction = FtthSettings.IsConstruction(settings);
        Ground = new GroundOptions(settings);
        Materials = new Materials(settings);
        Splitting = new Splitting(settings);
        Ports = Limited(settings.Get(FtthSettings.Ports), Materials.Points);
        MaxDropMetres = settings.Get(FtthSettings.MaxDrop);
        DropCostPerMetre = settings.Get(IsConstruction ? MaterialSettings.DropCableCost : FtthSettings.DropCost);
        PointCost = IsConstruction ? Materials.Points.Holding(Ports)!.Cost : settings.Get(FtthSettings.PointCost);
        PortCost = settings.Get(FtthSettings.PortCost);

        CabinetCapacity = Limited(settings.Get(FtthSettings.CabinetCapacity), Materials.Cabinets);
        MaxDistanceMetres = settings.Get(FtthSettings.MaxDistance);
        CabinetCost = IsConstruction
            ? Materials.Cabinets.Holding(CabinetCapacity)!.Cost
            : settings.Get(FtthSettings.CabinetCost);
        PatchCost = settings.Get(FtthSettings.PatchCost);
        SplitterCost = settings.Get(FtthSettings.SplitterCost);

        FibresPerTube = settings.Get(FtthSettings.FibresPerTube);
        spareShare = settings.Get(FtthSettings.SpareShare);
        Rule = settings.Get(FtthSettings.Rule);
        Catalogue = new CableCatalogue(settings);
        Optics = new Optics(settings);
    }

    /// <summary>Whether it is a design for construction, and no estimate.</summary>
    public bool IsConstruction { get; }

    public GroundOptions Ground { get; }

    public Materials Materials { get; }

    public Splitting Splitting { get; }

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

    /// <summary>A cabinet without its splitters.</summary>
    public double CabinetCost { get; }

    /// <summary>One with the whole split ratio.</summary>
    public double SplitterCost { get; }

    public double PatchCost { get; }

    /// <summary>
    /// What routing allows for, before the chambers are known: a coil at half their greatest spacing.
    /// </summary>
    public double SlackShare => IsConstruction ? 2 * Materials.ChamberSlackMetres / Materials.ChamberSpacingMetres : 0;

    /// <summary>The least that a feeder fibre in use costs in the exchange. An estimate leaves that out.</summary>
    public double OltCostPerFibre =>
        IsConstruction
            ? Materials.OltPortCost
                + Materials.CardCost / Materials.PortsPerCard
                + Materials.FrameCost / Materials.FibresPerFrame
            : 0;

    public int FibresPerTube { get; }

    public MaintenanceRule Rule { get; }

    public bool HasMaintenanceRule => Rule != MaintenanceRule.Dropped;

    public CableCatalogue Catalogue { get; }

    public Optics Optics { get; }

    /// <summary>In homes, for a cabinet at one of the planner's sites.</summary>
    public int CapacityAt(FacilitySite site) => site.Capacity ?? CabinetCapacity;

    /// <summary>A distribution point with so many homes, with its ports and splitters.</summary>
    public double PointCostFor(int homes)
    {
        double splitters = Splitting.SplittersAtPoint(homes) * SplitterCostOf(Splitting.RatioAtPoint(homes));
        return BoxCostFor(homes) + homes * PortCost + splitters;
    }

    /// <summary>The same without its ports and splitters.</summary>
    public double BoxCostFor(int homes) =>
        IsConstruction ? Materials.Points.SeveralHolding(Math.Max(1, homes)).Sum(box => box.Cost) : PointCost;

    /// <summary>A new cabinet for so many homes, without its splitters.</summary>
    public double CabinetCostFor(int homes) => IsConstruction ? Materials.Cabinets.Holding(homes)!.Cost : CabinetCost;

    /// <summary>A splitter is priced by its outputs.</summary>
    public double SplitterCostOf(int ratio) =>
        ratio == Splitting.Ratio ? SplitterCost : Units.RoundToCents(SplitterCost * ratio / Splitting.Ratio);

    /// <summary>The buffer tubes of a distribution point with so many homes.</summary>
    public int DistributionTubesFor(int homes) => TubesWithSpares(Splitting.FibresAtPoint(homes));

    /// <summary>The buffer tubes of a cabinet, given the homes of each of its points.</summary>
    public int FeederTubesFor(IEnumerable<int> homesByPoint) => TubesWithSpares(Splitting.FeederFibres(homesByPoint));

    /// <summary>What is built must also fit the largest size on offer.</summary>
    private int Limited(int homes, SizeCatalogue sizes) =>
        IsConstruction ? Math.Min(homes, sizes.RoomIn(sizes.Largest.Size)) : homes;

    private int TubesWithSpares(int fibres) =>
        (int)Math.Ceiling(fibres * (1 + spareShare) / FibresPerTube - RoundingSlack);
}
