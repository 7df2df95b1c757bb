using GeoNetDesign.Planning.Chains.Backbone.Catalogues;
using GeoNetDesign.Planning.Chains.Backbone.Model;
using GeoNetDesign.Planning.Layers;
using GeoNetDesign.Planning.Model;

namespace GeoNetDesign.Planning.Chains.Backbone.Layers;

/// <summary>The layers of a backbone design.</summary>
internal static class BackboneLayers
{
    private static readonly StoredLabels Labels = new(
        new StoredLabel(BackbonePricing.Cable, "Cable, {0} fibres"),
        new StoredLabel(BackbonePricing.ShelterHousing, "Shelter"),
        new StoredLabel(BackbonePricing.Multiplexer, "Multiplexer, {0}"),
        new StoredLabel(BackbonePricing.Converter, "Converter, {0}"),
        new StoredLabel(BackbonePricing.Closure, "Splice closure"),
        new StoredLabel(BackbonePricing.Radio, "Radio link")
    );

    public static NetworkLayers Create(IReadOnlyList<Technology> technologies)
    {
        var styles = new BackboneStyles(technologies);
        LayerMapping[] layers =
        [
            Sites(),
            Shelters(styles),
            Closures(),
            RadioLinks(),
            Cuts(),
            Spans(styles),
            Cables(styles),
            Trenches(),
            Connections(),
        ];
        return new NetworkLayers(new BackboneNetwork(), layers);
    }

    private static LayerMapping<BackboneSite> Sites() =>
        new LayerMapping<BackboneSite>(BackboneSite.Kind, CommonStyles.Sites)
            .SiteFields()
            .Real("gbps", site => site.Gbps)
            .TextOrNull("hub_id", site => site.HubId)
            .Flag("protected", site => site.IsProtected)
            .Real("unprotected_m", site => site.UnprotectedMetres)
            .DemandFields()
            .Real("cost_to_add", site => site.CostToAdd);

    private static LayerMapping<Shelter> Shelters(BackboneStyles styles) =>
        new LayerMapping<Shelter>(Shelter.Kind, styles.Shelters)
            .NodeFields()
            .TextOrNull("name", shelter => shelter.Name)
            .Encoded("equipment", shelter => shelter.Equipment, WriteEquipment, ReadEquipment)
            .Text("technology", shelter => shelter.Technology)
            .FacilityFields(Labels);

    private static LayerMapping<SpliceClosure> Closures() =>
        new LayerMapping<SpliceClosure>(SpliceClosure.Kind, BackboneStyles.Closures).NodeFields().CostFields(Labels);

    private static LayerMapping<RadioLink> RadioLinks() =>
        new LayerMapping<RadioLink>(RadioLink.Kind, BackboneStyles.RadioLinks) { IsOptional = true }
            .LinkFields()
            .List("sites", link => link.SiteIds)
            .Text("site", link => link.GuestId)
            .Text("host", link => link.HostId)
            .Length()
            .Real("gbps", link => link.Gbps)
            .CostFields(Labels);

    private static LayerMapping<TrenchCut> Cuts() =>
        new LayerMapping<TrenchCut>(TrenchCut.Kind, BackboneStyles.Cuts)
            .Id()
            .Text("trenches", cut => cut.TrenchId)
            .Integer("sites", cut => cut.SitesLost)
            .Real("gbps", cut => cut.GbpsLost)
            .Text("names", cut => cut.SiteNames)
            .Word("loses", cut => cut.Band, BackboneWords.Word);

    private static LayerMapping<OpticalSpan> Spans(BackboneStyles styles) =>
        new LayerMapping<OpticalSpan>(OpticalSpan.Kind, styles.Spans)
            .RouteFields()
            .Integer("fibres_used", span => span.FibresUsed)
            .List("technologies", span => span.Technologies)
            .Text("technology", span => span.Technology)
            .Real("gbps", span => span.Gbps);

    private static LayerMapping<BackboneCable> Cables(BackboneStyles styles) =>
        new LayerMapping<BackboneCable>(BackboneCable.Kind, styles.Cables)
            .RouteFields()
            .Integer("fibres", cable => cable.Fibres)
            .Integer("fibres_used", cable => cable.FibresUsed)
            .Text("technology", cable => cable.Technology)
            .Flag("leased", cable => cable.IsLeased)
            .CostFields(Labels);

    private static LayerMapping<Trench> Trenches() =>
        CommonLayers
            .Trenches(CommonStyles.Trenches)
            .TextOrNull("lease", trench => trench.Lease)
            .Integer("strands", trench => trench.Strands)
            .Integer("cut_sites", trench => trench.CutSites)
            .Real("cut_gbps", trench => trench.CutGbps);

    private static LayerMapping<Connection> Connections() =>
        new LayerMapping<Connection>(Connection.Kind)
            .Text("from_site", connection => connection.FromSiteId)
            .Text("to_site", connection => connection.ToSiteId)
            .Real("gbps", connection => connection.Gbps)
            .List("spans", connection => connection.SpanIds)
            .List("technologies", connection => connection.Technologies)
            .Real("delay", connection => connection.Delay)
            .Real("length_m", connection => connection.Metres)
            .Word("route", connection => connection.Role, BackboneWords.Word);

    private static string WriteEquipment(EquipmentType[] equipment) =>
        string.Join(',', equipment.Select(type => type.Name));

    private static EquipmentType[] ReadEquipment(string text)
    {
        string[] names = text.Split(',', StringSplitOptions.RemoveEmptyEntries);
        return Array.ConvertAll(names, name => new EquipmentType(name));
    }
}
