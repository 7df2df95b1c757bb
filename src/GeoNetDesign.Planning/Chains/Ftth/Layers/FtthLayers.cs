using GeoNetDesign.Gis.Styling;
using GeoNetDesign.Planning.Chains.Ftth.Model;
using GeoNetDesign.Planning.Layers;

namespace GeoNetDesign.Planning.Chains.Ftth.Layers;

/// <summary>The layers of an FTTH design. Their fields call a buffer tube a module, and a splice a weld.</summary>
internal static class FtthLayers
{
    // The smallest and the largest size that a catalogue may have are spelt differently from the others.
    private static readonly StoredLabels Labels = new(
        new StoredLabel(FtthPricing.Cable.Sized(1), "Cable, 1 module"),
        new StoredLabel(FtthPricing.Cable.Sized(1000), "Cable, 1,000 modules"),
        new StoredLabel(FtthPricing.Cable, "Cable, {0} modules"),
        new StoredLabel(FtthPricing.Closure.Sized(1), "Closure for 1 module"),
        new StoredLabel(FtthPricing.Closure.Sized(1000), "Closure for 1,000 modules"),
        new StoredLabel(FtthPricing.Closure, "Closure for {0} modules"),
        new StoredLabel(FtthPricing.Splicing.Sized(1), "Welding 1 module in a closure"),
        new StoredLabel(FtthPricing.Splicing.Sized(1000), "Welding 1,000 modules in a closure"),
        new StoredLabel(FtthPricing.Splicing, "Welding {0} modules in a closure"),
        new StoredLabel(FtthPricing.CabinetHousing, "Cabinet"),
        new StoredLabel(FtthPricing.Splitter, "Splitter, 1 to {0}"),
        new StoredLabel(FtthPricing.Point, "Distribution point"),
        new StoredLabel(FtthPricing.Port, "Port for a home"),
        new StoredLabel(FtthPricing.DropCable, "Drop cable")
    );

    /// <param name="isConstruction">Chooses the styles. The layers and their fields are the same.</param>
    public static NetworkLayers Create(bool isConstruction)
    {
        var styles = isConstruction ? ConstructionStyles.All : FtthStyles.All;
        return new NetworkLayers(
            new FtthNetwork(),
            [
                Cabinets(),
                Sites(styles.Sites),
                Points(styles.Points),
                Closures(styles.Closures),
                Cables(styles.Cables),
                Drops(styles.Drops),
                Splices(),
                Splitters(),
                Homes(),
                Areas(),
                .. ConstructionLayers.Create(styles.Trenches, Labels),
            ]
        )
        {
            OwnTables = BusinessLayers.Schemas,
        };
    }

    private static LayerMapping<CabinetArea> Areas() =>
        new LayerMapping<CabinetArea>(CabinetArea.Kind, FtthStyles.Areas)
            .Id()
            .Text("cabinet", area => area.CabinetId)
            .Integer("homes", area => area.Homes)
            .Encoded("colour", area => area.AreaColour, FtthWords.WriteColour, FtthWords.ReadColour);

    private static LayerMapping<Cabinet> Cabinets() =>
        new LayerMapping<Cabinet>(Cabinet.Kind, FtthStyles.Cabinets)
            .NodeFields()
            .TextOrNull("name", cabinet => cabinet.Name)
            .List("cables", cabinet => cabinet.CableIds)
            .Integer("modules", cabinet => cabinet.BufferTubes)
            .Integer("capacity", cabinet => cabinet.Capacity)
            .Integer("homes", cabinet => cabinet.Homes)
            .Integer("splitters", cabinet => cabinet.Splitters)
            .FacilityFields(Labels)
            .Integer("size", cabinet => cabinet.Size)
            .Integer("patches", cabinet => cabinet.Patches)
            .WordOrNull("conflict", cabinet => cabinet.Conflict, StoredWords.Word);

    private static LayerMapping<FtthSite> Sites(Style style) =>
        new LayerMapping<FtthSite>(FtthSite.Kind, style) { Themes = sites => [PriceTheme.For(sites)] }
            .SiteFields()
            .Integer("homes", site => site.Homes)
            .TextOrNull("point", site => site.PointId)
            .TextOrNull("cabinet", site => site.CabinetId)
            .Encoded("colour", site => site.AreaColour, FtthWords.WriteColour, FtthWords.ReadColour)
            .Real("loss_db", site => site.LossDb)
            .Flag("over_budget", site => site.IsOverBudget)
            .PremisesFields()
            .Flag("out_of_reach", site => site.IsOutOfReach)
            .Real(PriceTheme.Field, site => site.PricePerHome)
            .Real("cost_to_add", site => site.CostToAdd);

    private static LayerMapping<DistributionPoint> Points(Style style) =>
        new LayerMapping<DistributionPoint>(DistributionPoint.Kind, style)
            .NodeFields()
            .Word("kind", point => point.Location, FtthWords.Word)
            .Text("cabinet", point => point.CabinetId)
            .List("cables", point => point.CableIds)
            .Integer("modules", point => point.BufferTubes)
            .Integer("homes", point => point.Homes)
            .CostFields(Labels)
            .Encoded("boxes", point => point.Boxes, FtthWords.WriteSizes, FtthWords.ReadSizes)
            .Integer("splitters", point => point.Splitters);

    private static LayerMapping<SpliceClosure> Closures(Style style) =>
        new LayerMapping<SpliceClosure>(SpliceClosure.Kind, style)
            .NodeFields()
            .Word("tier", closure => closure.Tier, FtthWords.Word)
            .Text("cable", closure => closure.CableId)
            .Integer("modules", closure => closure.BufferTubes)
            .Integer("welds", closure => closure.SplicedTubes)
            .CostFields(Labels)
            .Integer("welds_before", closure => closure.SplicedBefore);

    private static LayerMapping<FtthCable> Cables(Style style) =>
        new LayerMapping<FtthCable>(FtthCable.Kind, style)
            .RouteFields()
            .Word("tier", cable => cable.Tier, FtthWords.Word)
            .TextOrNull("cabinet", cable => cable.CabinetId)
            .TextOrNull("from_cable", cable => cable.FromCableId)
            .Integer("modules", cable => cable.BufferTubes)
            .Integer("modules_used", cable => cable.BufferTubesUsed)
            .CostFields(Labels)
            .Integer("fibres", cable => cable.Fibres)
            .Real("slack_m", cable => cable.SlackMetres);

    private static LayerMapping<Drop> Drops(Style style) =>
        new LayerMapping<Drop>(Drop.Kind, style)
            .Id()
            .Text("site", drop => drop.SiteId)
            .Text("point", drop => drop.PointId)
            .Length()
            .CostFields(Labels)
            .TextOrNull("from_node", drop => drop.FromNode)
            .TextOrNull("to_node", drop => drop.ToNode)
            .List("trenches", drop => drop.TrenchIds)
            .Real("slack_m", drop => drop.SlackMetres)
            .Integer("terminals", drop => drop.Terminals);

    private static LayerMapping<Splice> Splices() =>
        new LayerMapping<Splice>(Splice.Kind) { IsSchedule = true }
            .Text("closure", splice => splice.ClosureId)
            .Text("from_cable", splice => splice.FromCableId)
            .Integer("from_module", splice => splice.FromTube)
            .Text("to_cable", splice => splice.ToCableId)
            .Integer("to_module", splice => splice.ToTube);

    private static LayerMapping<Splitter> Splitters() =>
        new LayerMapping<Splitter>(Splitter.Kind) { IsSchedule = true }
            .Id()
            .Text("cabinet", splitter => splitter.CabinetId)
            .TextOrNull("cable", splitter => splitter.CableId)
            .Integer("module", splitter => splitter.Tube)
            .Integer("fibre", splitter => splitter.Fibre)
            .Integer("homes", splitter => splitter.Homes)
            .Integer("ratio", splitter => splitter.Ratio)
            .TextOrNull("point", splitter => splitter.PointId)
            .TextOrNull("from_splitter", splitter => splitter.FromSplitterId)
            .Integer("from_port", splitter => splitter.FromPort)
            .TextOrNull("exchange", splitter => splitter.ExchangeId)
            .Integer("olt_port", splitter => splitter.OltPort)
            .Real("attenuator_db", splitter => splitter.AttenuationDb);

    private static LayerMapping<Home> Homes() =>
        new LayerMapping<Home>(Home.Kind) { IsSchedule = true }
            .Text("site", home => home.SiteId)
            .Integer("home", home => home.Number)
            .Text("point", home => home.PointId)
            .TextOrNull("cable", home => home.CableId)
            .Integer("module", home => home.Tube)
            .Integer("fibre", home => home.Fibre)
            .TextOrNull("cabinet_cable", home => home.CabinetCableId)
            .Integer("cabinet_module", home => home.CabinetTube)
            .Text("splitter", home => home.SplitterId)
            .Integer("port", home => home.Port)
            .Real("loss_db", home => home.LossDb);
}
