using GeoNetDesign.Planning.Core.Settings;

namespace GeoNetDesign.Planning.Inputs.Sites;

/// <summary>How a layer's features become sites and join the roads.</summary>
internal static class SiteSettings
{
    public static Setting<double> MaxLateral { get; } =
        Setting.Length(
            "sites.max_lateral",
            "20km",
            "The longest trench from a road to a site. A site further away is reported and left unserved.",
            most: 500_000
        );

    public static Setting<double> LongLateral { get; } =
        Setting.Length(
            "sites.long_lateral",
            "5km",
            "A longer lateral is marked as a problem, since the site may be misplaced or a road missing."
        );

    public static Setting<string> IdField { get; } =
        Setting.Text(
            "sites.id_field",
            "",
            "The field that identifies a site. If empty, one with a usual name such as id."
        );

    public static Setting<string> NameField { get; } =
        Setting.Text(
            "sites.name_field",
            "",
            "The field that names a site. If empty, one with a usual name such as name or town."
        );

    public static Setting<string> DemandField { get; } =
        Setting.Text(
            "sites.demand_field",
            "",
            "The field with a site's demand. If empty, one with a usual name such as gbps or demand."
        );

    public static Setting<string> HubField { get; } =
        Setting.Text(
            "sites.hub_field",
            "",
            "The field that names a site's hub when there are several. If empty, the one called hub."
        );

    public static IEnumerable<Setting> All => [MaxLateral, LongLateral, IdField, NameField, DemandField, HubField];
}
