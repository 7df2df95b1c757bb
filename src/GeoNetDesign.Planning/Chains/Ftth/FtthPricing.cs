using GeoNetDesign.Gis.Text;
using GeoNetDesign.Planning.Chains.Ftth.Model;
using GeoNetDesign.Planning.Chains.Ftth.Options;
using GeoNetDesign.Planning.Costing;
using GeoNetDesign.Planning.Model;

namespace GeoNetDesign.Planning.Chains.Ftth;

/// <summary>The parts of a passive optical network's elements.</summary>
internal sealed class FtthPricing(FtthOptions options) : Pricing
{
    private const string CabinetCategory = "Cabinets";
    private const string PointCategory = "Distribution points";

    /// <summary>Its variant is its number of buffer tubes.</summary>
    public static CostCode Cable { get; } = new("tube-cable");

    /// <summary>Its variant is the number of buffer tubes in the cable that it is for.</summary>
    public static CostCode Closure { get; } = new("tube-closure");

    /// <summary>The work in one closure. Its variant is the number of buffer tubes that are spliced.</summary>
    public static CostCode Splicing { get; } = new("tube-splicing");

    public static CostCode CabinetHousing { get; } = new("cabinet");

    /// <summary>Its variant is its split ratio.</summary>
    public static CostCode Splitter { get; } = new("splitter");

    public static CostCode Point { get; } = new("distribution-point");

    public static CostCode Port { get; } = new("home-port");

    public static CostCode DropCable { get; } = new("drop-cable");

    protected override IEnumerable<CostItem> ChainParts(NetworkElement element) =>
        element switch
        {
            FtthCable cable => [CablePart(cable)],
            SpliceClosure closure => [ClosurePart(closure), SplicingPart(closure)],
            Cabinet cabinet => CabinetParts(cabinet),
            DistributionPoint point => PointParts(point),
            Drop drop => [CostItem.Metres(DropCable, "Drops", "Drop cable", drop.Metres, options.DropCostPerMetre)],
            _ => throw NotPriced(element),
        };

    private static string InWords(int tubes) => Spelling.Count(tubes, "module");

    private CostItem CablePart(FtthCable cable)
    {
        int tubes = cable.BufferTubes;
        double? price = options.Catalogue.FindCable(tubes)?.CostPerMetre;
        var part = CostItem.Metres(Cable.Sized(tubes), "Cables", $"Cable, {InWords(tubes)}", cable.Metres, price);
        return part with { Rank = tubes };
    }

    private CostItem ClosurePart(SpliceClosure closure)
    {
        int tubes = closure.BufferTubes;
        double? price = options.Catalogue.FindCable(tubes)?.ClosureCost;
        var part = CostItem.Pieces(Closure.Sized(tubes), "Closures", $"Closure for {InWords(tubes)}", count: 1, price);
        return part with { Rank = tubes };
    }

    private CostItem SplicingPart(SpliceClosure closure)
    {
        int tubes = closure.SplicedTubes;
        string name = $"Welding {InWords(tubes)} in a closure";
        double? price = options.Catalogue.FindSpliceCost(tubes);
        var part = CostItem.Pieces(Splicing.Sized(tubes), "Welds", name, count: 1, price);
        return part with { Rank = tubes };
    }

    private CostItem[] CabinetParts(Cabinet cabinet)
    {
        var splitter = Splitter.Sized(options.SplitRatio);
        string splitterName = $"Splitter, 1 to {options.SplitRatio}";
        return
        [
            CostItem.Housing(CabinetHousing, CabinetCategory, "Cabinet", cabinet),
            CostItem.Pieces(splitter, CabinetCategory, splitterName, cabinet.Splitters, options.SplitterCost),
        ];
    }

    private CostItem[] PointParts(DistributionPoint point) =>
        [
            CostItem.Pieces(Point, PointCategory, "Distribution point", count: 1, options.PointCost),
            CostItem.Pieces(Port, PointCategory, "Port for a home", point.Homes, options.PortCost),
        ];
}
