using GeoNetDesign.Gis.Text;
using GeoNetDesign.Planning.Chains.Ftth.Model;
using GeoNetDesign.Planning.Chains.Ftth.Options;
using GeoNetDesign.Planning.Costing;
using GeoNetDesign.Planning.Model;

namespace GeoNetDesign.Planning.Chains.Ftth;

/// <summary>The parts of a passive optical network's elements.</summary>
internal class FtthPricing(FtthOptions options) : Pricing
{
    protected const string CabinetCategory = "Cabinets";
    protected const string PointCategory = "Distribution points";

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

    public static CostCode Patch { get; } = new("patch");

    protected FtthOptions Options => options;

    /// <summary>Stands for whatever an edit has drawn in a layer that only construction has prices for.</summary>
    private static CostItem NotInAnEstimate =>
        CostItem.Pieces(new CostCode("construction-only"), "Construction", "Not in an estimate", count: 1, price: null);

    public static FtthPricing For(FtthOptions options) =>
        options.IsConstruction ? new ConstructionPricing(options) : new FtthPricing(options);

    protected override IEnumerable<CostItem> ChainParts(NetworkElement element) =>
        element switch
        {
            FtthCable cable => [CablePart(cable)],
            SpliceClosure closure => [ClosurePart(closure), SplicingPart(closure)],
            Cabinet cabinet => CabinetParts(cabinet),
            DistributionPoint point => PointParts(point),
            Drop drop => [CostItem.Metres(DropCable, "Drops", "Drop cable", drop.Metres, options.DropCostPerMetre)],
            Chamber or DuctSection or Exchange or Pole => [NotInAnEstimate],
            _ => throw NotPriced(element),
        };

    protected CostItem SplitterPart(string category, int ratio, int count) =>
        CostItem.Pieces(
            Splitter.Sized(ratio),
            category,
            $"Splitter, 1 to {ratio}",
            count,
            options.SplitterCostOf(ratio)
        );

    protected CostItem PatchPart(int count) =>
        CostItem.Pieces(Patch, CabinetCategory, "Patch without a splitter", count, options.PatchCost);

    /// <summary>What is in a point's box.</summary>
    protected CostItem[] PointContents(DistributionPoint point) =>
        [
            CostItem.Pieces(Port, PointCategory, "Port for a home", point.Homes, options.PortCost),
            SplitterPart(PointCategory, options.Splitting.RatioAtPoint(point.Homes), point.Splitters),
        ];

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
        int tubes = closure.NewlySpliced;
        string name = $"Welding {InWords(tubes)} in a closure";
        double? price = options.Catalogue.FindSpliceCost(tubes);
        var part = CostItem.Pieces(Splicing.Sized(tubes), "Welds", name, count: tubes == 0 ? 0 : 1, price);
        return part with { Rank = tubes, IsNewWork = true };
    }

    private CostItem[] CabinetParts(Cabinet cabinet) =>
        [
            CostItem.Housing(CabinetHousing, CabinetCategory, "Cabinet", cabinet),
            SplitterPart(CabinetCategory, options.Splitting.CabinetRatio, cabinet.Splitters - cabinet.Patches),
            PatchPart(cabinet.Patches),
        ];

    private CostItem[] PointParts(DistributionPoint point) =>
        [
            CostItem.Pieces(Point, PointCategory, "Distribution point", count: 1, options.PointCost),
            .. PointContents(point),
        ];
}
