using GeoNetDesign.Planning.Model;

namespace GeoNetDesign.Planning.Layers;

/// <summary>The runs of fields that many layers share, each for the record that has their properties.</summary>
internal static class CommonFields
{
    public static LayerMapping<T> Id<T>(this LayerMapping<T> layer)
        where T : NetworkElement => layer.Text("id", element => element.Id);

    public static LayerMapping<T> Length<T>(this LayerMapping<T> layer)
        where T : LineElement => layer.Real("length_m", line => line.Metres);

    /// <summary>What a line between two nodes starts with.</summary>
    public static LayerMapping<T> LinkFields<T>(this LayerMapping<T> layer)
        where T : NodeLink => layer.Id().Text("from_node", link => link.FromNode).Text("to_node", link => link.ToNode);

    /// <summary>What a line that runs through trenches starts with.</summary>
    public static LayerMapping<T> RouteFields<T>(this LayerMapping<T> layer)
        where T : Route =>
        layer.LinkFields().List("trenches", route => route.TrenchIds).Length().Integer("lane", route => route.Lane);

    /// <summary>What something that stands on a node starts with.</summary>
    public static LayerMapping<T> NodeFields<T>(this LayerMapping<T> layer)
        where T : NodeElement => layer.Id().Text("node", element => element.Node);

    /// <summary>What a site starts with. The chain's own fields follow, and then the planner's.</summary>
    public static LayerMapping<T> SiteFields<T>(this LayerMapping<T> layer)
        where T : ServedSite =>
        layer
            .Id()
            .Text("name", site => site.Name)
            .Word("role", site => site.Role, StoredWords.Word)
            .TextOrNull("node", site => site.Node)
            .Flag("served", site => site.IsServed)
            .TextOrNull("reason", site => site.Reason);

    /// <summary>Says where a site's demand came from.</summary>
    public static LayerMapping<T> DemandFields<T>(this LayerMapping<T> layer)
        where T : ServedSite => layer.WordOrNull("demand_source", site => site.DemandSource, StoredWords.Word);

    /// <summary>Likewise in a town, where it also says what the premises were taken for.</summary>
    public static LayerMapping<T> PremisesFields<T>(this LayerMapping<T> layer)
        where T : ServedSite =>
        layer
            .DemandFields()
            .WordOrNull("counted_as", site => site.Use, StoredWords.Word)
            .Encoded(
                "merged_ids",
                site => site.MergedIds,
                ids => ids.Length > 0 ? string.Join(',', ids) : null,
                text => text.Split(',', StringSplitOptions.RemoveEmptyEntries)
            );

    /// <summary>What ends a priced element other than a trench or a facility.</summary>
    public static LayerMapping<T> CostFields<T>(this LayerMapping<T> layer, StoredLabels labels)
        where T : NetworkElement => layer.Real("cost", element => element.Cost).Reused(labels);

    /// <summary>What ends a facility.</summary>
    public static LayerMapping<T> FacilityFields<T>(this LayerMapping<T> layer, StoredLabels labels)
        where T : Facility =>
        layer
            .Real("site_cost", facility => facility.HousingCost)
            .Real("cost", facility => facility.Cost)
            .Flag("existing", facility => facility.IsExisting)
            .Flag("locked", facility => facility.IsLocked)
            .Flag("forbidden", facility => facility.IsForbidden)
            .Reused(labels);

    private static LayerMapping<T> Reused<T>(this LayerMapping<T> layer, StoredLabels labels)
        where T : NetworkElement => layer.Encoded("reused", element => element.Reused, labels.Write, labels.Read);
}
