using GeoNetDesign.Planning.Chains.Metro.Model;
using GeoNetDesign.Planning.Layers;

namespace GeoNetDesign.Planning.Chains.Metro.Layers;

/// <summary>The layers of a metro design.</summary>
internal static class MetroLayers
{
    private static readonly StoredLabels Labels = new(
        new StoredLabel(MetroPricing.CoverLength, "Cover, {0} fibres"),
        new StoredLabel(MetroPricing.VaultHousing, "Vault"),
        new StoredLabel(MetroPricing.VaultSplicing, "Welding at a vault"),
        new StoredLabel(MetroPricing.SplicedFibre, "Fibre welded"),
        new StoredLabel(MetroPricing.MultiplexerEquipment, "Multiplexer, {0} lines"),
        new StoredLabel(MetroPricing.MultiplexerRoom, "Room for a multiplexer"),
        new StoredLabel(MetroPricing.StreetFibre, "Fibre from a multiplexer to a vault"),
        new StoredLabel(MetroPricing.CopperLength, "Copper cable"),
        new StoredLabel(MetroPricing.CopperLine, "Copper line in a cable")
    );

    public static NetworkLayers Create()
    {
        var trenches = CommonLayers.Trenches(CommonStyles.TownTrenches);
        return new NetworkLayers(
            new MetroNetwork(),
            [
                Sites(),
                Multiplexers(),
                Vaults(),
                Routes(),
                Covers(),
                Cables(),
                Copper(),
                Streets(),
                Unprotected(),
                trenches,
                Splices(),
            ]
        );
    }

    private static string Word(SpeedClass speed) =>
        speed switch
        {
            SpeedClass.Low => "low",
            SpeedClass.High => "high",
        };

    private static LayerMapping<MetroSite> Sites() =>
        new LayerMapping<MetroSite>(MetroSite.Kind, CommonStyles.Buildings)
            .SiteFields()
            .Integer("lines", site => site.Lines)
            .WordOrNull<SpeedClass>("speed", site => site.Speed, Word)
            .TextOrNull("street", site => site.StreetId)
            .TextOrNull("multiplexer", site => site.MultiplexerId)
            .Real("unprotected_m", site => site.UnprotectedMetres)
            .PremisesFields();

    private static LayerMapping<Multiplexer> Multiplexers() =>
        new LayerMapping<Multiplexer>(Multiplexer.Kind, MetroStyles.Multiplexers)
            .NodeFields()
            .Text("street", multiplexer => multiplexer.StreetId)
            .Text("site", multiplexer => multiplexer.SiteId)
            .Integer("lines", multiplexer => multiplexer.Lines)
            .Integer("lines_used", multiplexer => multiplexer.LinesUsed)
            .Integer("buildings", multiplexer => multiplexer.Buildings)
            .FacilityFields(Labels);

    private static LayerMapping<Vault> Vaults() =>
        new LayerMapping<Vault>(Vault.Kind, MetroStyles.Vaults)
            .NodeFields()
            .List("cables", vault => vault.CableIds)
            .Flag("welded", vault => vault.HasSplices)
            .Integer("welds", vault => vault.SplicedFibres)
            .FacilityFields(Labels);

    private static LayerMapping<StreetRoute> Routes() =>
        new LayerMapping<StreetRoute>(StreetRoute.Kind, MetroStyles.Routes)
            .RouteFields()
            .Text("street", route => route.StreetId)
            .Integer("fibres", route => route.Fibres);

    private static LayerMapping<Cover> Covers() =>
        new LayerMapping<Cover>(Cover.Kind, MetroStyles.Covers)
            .RouteFields()
            .Text("cable", cover => cover.CableId)
            .TextOrNull("into", cover => cover.IntoId)
            .Integer("fibres", cover => cover.Fibres)
            .Integer("fibres_used", cover => cover.FibresUsed)
            .CostFields(Labels);

    private static LayerMapping<MetroCable> Cables() =>
        new LayerMapping<MetroCable>(MetroCable.Kind, MetroStyles.Cables)
            .RouteFields()
            .TextOrNull("into", cable => cable.IntoId)
            .Integer("new_fibres", cable => cable.NewFibres)
            .Integer("fibres_used", cable => cable.FibresUsed)
            .Text("sizes", cable => cable.Sizes);

    private static LayerMapping<CopperCable> Copper() =>
        new LayerMapping<CopperCable>(CopperCable.Kind, MetroStyles.Copper)
            .RouteFields()
            .Text("street", cable => cable.StreetId)
            .Text("site", cable => cable.SiteId)
            .Text("multiplexer", cable => cable.MultiplexerId)
            .Integer("lines", cable => cable.Lines)
            .CostFields(Labels);

    private static LayerMapping<Street> Streets() =>
        new LayerMapping<Street>(Street.Kind, MetroStyles.Streets)
            .RouteFields()
            .Integer("buildings", street => street.Buildings)
            .Integer("fibres", street => street.Fibres)
            .Real("fibre_m", street => street.FibreMetres)
            .Real("unprotected_m", street => street.UnprotectedMetres)
            .Integer("shared_vaults", street => street.SharedVaults)
            .CostFields(Labels);

    private static LayerMapping<UnprotectedStretch> Unprotected() =>
        new LayerMapping<UnprotectedStretch>(UnprotectedStretch.Kind, MetroStyles.Unprotected)
            .RouteFields()
            .Integer("buildings", stretch => stretch.Buildings)
            .Flag("side_by_side", stretch => stretch.IsSideBySide);

    private static LayerMapping<Splice> Splices() =>
        new LayerMapping<Splice>(Splice.Kind) { IsSchedule = true }
            .Text("vault", splice => splice.VaultId)
            .Text("from_cable", splice => splice.FromCableId)
            .Text("from_cover", splice => splice.FromCoverId)
            .Integer("fibres", splice => splice.Fibres)
            .Integer("fibres_used", splice => splice.FibresUsed)
            .Text("to_cable", splice => splice.ToCableId)
            .Text("to_cover", splice => splice.ToCoverId)
            .Integer("to_fibres", splice => splice.ToFibres)
            .Integer("first_fibre", splice => splice.FirstFibre)
            .Integer("last_fibre", splice => splice.LastFibre);
}
