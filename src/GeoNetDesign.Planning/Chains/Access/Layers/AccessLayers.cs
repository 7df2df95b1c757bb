using GeoNetDesign.Planning.Chains.Access.Model;
using GeoNetDesign.Planning.Layers;

namespace GeoNetDesign.Planning.Chains.Access.Layers;

/// <summary>The layers of an access design.</summary>
internal static class AccessLayers
{
    private static readonly StoredLabels Labels = new(
        new StoredLabel(AccessPricing.LevelRoute, "Route for {0}, by priced length"),
        new StoredLabel(AccessPricing.Line, "Line in {0}"),
        new StoredLabel(AccessPricing.Tolls, "Ducts, crossings and roads with a price of their own, for {0}"),
        new StoredLabel(AccessPricing.ExchangeUse, "Use of an exchange"),
        new StoredLabel(AccessPricing.ConcentratorHousing, "Concentrator to {0}")
    );

    public static NetworkLayers Create(IReadOnlyList<Medium> levels)
    {
        var styles = new AccessStyles(levels);
        var trenches = CommonLayers.Trenches(CommonStyles.TownTrenches);
        return new NetworkLayers(new AccessNetwork(), [Sites(), Concentrators(styles), Cables(styles), trenches]);
    }

    private static LayerMapping<AccessSite> Sites() =>
        new LayerMapping<AccessSite>(AccessSite.Kind, CommonStyles.Buildings)
            .SiteFields()
            .Integer("lines", site => site.Lines)
            .TextOrNull("level", site => site.Level)
            .TextOrNull("fed_by", site => site.FedBy)
            .PremisesFields();

    private static LayerMapping<Concentrator> Concentrators(AccessStyles styles) =>
        new LayerMapping<Concentrator>(Concentrator.Kind, styles.Concentrators)
            .NodeFields()
            .TextOrNull("name", concentrator => concentrator.Name)
            .Text("level", concentrator => concentrator.Level)
            .TextOrNull("fed_by", concentrator => concentrator.FedBy)
            .Integer("load", concentrator => concentrator.Load)
            .FacilityFields(Labels);

    private static LayerMapping<AccessCable> Cables(AccessStyles styles) =>
        new LayerMapping<AccessCable>(AccessCable.Kind, styles.Cables)
            .RouteFields()
            .Text("level", cable => cable.Level)
            .TextOrNull("fed_by", cable => cable.FedBy)
            .Integer("flow", cable => cable.Flow)
            .Real("priced_m", cable => cable.PricedMetres)
            .Real("tolls", cable => cable.Tolls)
            .CostFields(Labels);
}
