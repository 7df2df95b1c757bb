using GeoNetDesign.Planning.Core.Settings;
using GeoNetDesign.Planning.Inputs.Roads;
using GeoNetDesign.Planning.Inputs.Sites;

namespace GeoNetDesign.Planning.Chains;

/// <summary>A flag that sets one setting, and wins over a settings file.</summary>
/// <param name="Flag">With its dashes.</param>
/// <param name="ValueName">What the help shows for its value, such as <c>70km</c> or <c>N</c>.</param>
/// <param name="Setting">The setting, which gives the flag its help and its default.</param>
internal sealed record SettingShortcut(string Flag, string ValueName, Setting Setting)
{
    /// <summary>Those of every command that imports roads and sites.</summary>
    public static IReadOnlyList<SettingShortcut> ForImport { get; } =
    [
        new("--snap", "1m", RoadSettings.Snap),
        new("--crossings", "level|shared-vertex", RoadSettings.Crossings),
        new("--roads-where", "RULE", RoadSettings.Where),
        new("--roads-price", "RULE:FACTOR", RoadSettings.Price),
        new("--cost-field", "FIELD", RoadSettings.CostField),
        new("--id-field", "FIELD", SiteSettings.IdField),
        new("--name-field", "FIELD", SiteSettings.NameField),
        new("--demand-field", "FIELD", SiteSettings.DemandField),
    ];
}
