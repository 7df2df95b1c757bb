using GeoNetDesign.Gis.Styling;
using GeoNetDesign.Planning.Chains.Ftth.Model;
using GeoNetDesign.Planning.Layers;
using GeoNetDesign.Planning.Model;

namespace GeoNetDesign.Planning.Chains.Ftth.Layers;

/// <summary>The trenches, and the layers that only a design for construction fills.</summary>
internal static class ConstructionLayers
{
    public static LayerMapping[] Create(Style trenchStyle, StoredLabels labels) =>
        [
            Trenches(trenchStyle),
            Ducts(labels),
            Chambers(labels),
            Poles(labels),
            Exchanges(labels),
            Buildings(),
            Carriageways(),
        ];

    private static LayerMapping<Trench> Trenches(Style style) =>
        CommonLayers
            .Trenches(style)
            .WordOrNull("laying", trench => trench.Laying, StoredWords.Word)
            .WordOrNull("crosses", trench => trench.Crosses, StoredWords.Word)
            .Real("setups", trench => trench.Setups)
            .Integer("ways", trench => trench.Ways)
            .Integer("ways_used", trench => trench.WaysUsed)
            .TextOrNull("contents", trench => trench.Contents)
            .WordOrNull("conflict", trench => trench.Conflict, StoredWords.Word);

    private static LayerMapping<DuctSection> Ducts(StoredLabels labels) =>
        new LayerMapping<DuctSection>(DuctSection.Kind, ConstructionStyles.Ducts) { IsOptional = true }
            .RouteFields()
            .Integer("ways", duct => duct.Ways)
            .Integer("ways_used", duct => duct.WaysUsed)
            .TextOrNull("contents", duct => duct.Contents)
            .CostFields(labels);

    private static LayerMapping<Chamber> Chambers(StoredLabels labels) =>
        new LayerMapping<Chamber>(Chamber.Kind, ConstructionStyles.Chambers) { IsOptional = true }
            .NodeFields()
            .Word("kind", chamber => chamber.Type, FtthWords.Word)
            .CostFields(labels);

    private static LayerMapping<Pole> Poles(StoredLabels labels) =>
        new LayerMapping<Pole>(Pole.Kind, ConstructionStyles.Poles) { IsOptional = true }
            .NodeFields()
            .TextOrNull("name", pole => pole.Name)
            .Flag("new", pole => pole.IsNew)
            .Integer("drops", pole => pole.Drops)
            .Real("site_cost", pole => pole.SiteCost)
            .CostFields(labels);

    private static LayerMapping<Exchange> Exchanges(StoredLabels labels) =>
        new LayerMapping<Exchange>(Exchange.Kind, ConstructionStyles.Exchanges) { IsOptional = true }
            .NodeFields()
            .Integer("ports", exchange => exchange.Ports)
            .Integer("cards", exchange => exchange.Cards)
            .Integer("frames", exchange => exchange.Frames)
            .Integer("attenuators", exchange => exchange.Attenuators)
            .CostFields(labels);

    private static LayerMapping<BuildingOutline> Buildings() =>
        new LayerMapping<BuildingOutline>(BuildingOutline.Kind, ConstructionStyles.Buildings)
        {
            IsOptional = true,
        }.Id();

    private static LayerMapping<Carriageway> Carriageways() =>
        new LayerMapping<Carriageway>(Carriageway.Kind, ConstructionStyles.Carriageways) { IsOptional = true }
            .Id()
            .Word("class", road => road.Class, StoredWords.Word)
            .Real("width_m", road => road.WidthMetres);
}
