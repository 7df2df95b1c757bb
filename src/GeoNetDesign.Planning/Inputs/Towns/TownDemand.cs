using GeoNetDesign.Planning.Core.Settings;
using GeoNetDesign.Planning.Inputs.Buildings;
using GeoNetDesign.Planning.Inputs.Sites;

namespace GeoNetDesign.Planning.Inputs.Towns;

/// <summary>What a town chain counts at its sites, and how it estimates that where a site does not say.</summary>
/// <param name="Unit">Homes or lines.</param>
/// <param name="FieldHelp">The help of the setting that names the field with the demand.</param>
/// <param name="FloorAreaEach">The square metres of floor for one of them.</param>
/// <param name="Otherwise">The demand of a point without a floor area.</param>
internal sealed record TownDemand(
    DemandUnit Unit,
    string FieldHelp,
    Setting<double> FloorAreaEach,
    Setting<int> Otherwise
)
{
    /// <summary>The demand of the metro and access chains.</summary>
    public static TownDemand Lines { get; } =
        new(
            DemandUnit.Counted("lines", "lines", "demand", "numlines", "linecount"),
            "The field with a building's lines. If empty, one called lines or demand.",
            Setting.Number(
                "sites.floor_area_per_line",
                200,
                "A block or a business that states no lines has one for so many square metres of floor: "
                    + "a field floor_area, or its outline times its levels.",
                least: 1,
                most: 1e6
            ),
            Setting.Integer(
                "sites.default_lines",
                4,
                "The lines of a point that states neither lines nor floor area.",
                least: 1,
                most: 1_000_000
            )
        )
        {
            BusinessesGoByArea = true,
        };

    /// <inheritdoc cref="DemandRates.BusinessesGoByArea"/>
    public bool BusinessesGoByArea { get; init; }

    /// <summary>The total that estimates are scaled to, in a chain that takes one.</summary>
    public Setting<int>? Total { get; init; }

    /// <summary>All settings of a town's sites, with a town's distances as their defaults.</summary>
    public IEnumerable<Setting> Settings =>
        [
            SiteSettings.MaxLateral.With("300m"),
            SiteSettings.LongLateral.With("150m"),
            Frontage.AddressDetour,
            SiteSettings.IdField,
            SiteSettings.NameField,
            SiteSettings.DemandField.With("", FieldHelp),
            FloorAreaEach,
            Otherwise,
            .. Total is null ? Array.Empty<Setting>() : [Total],
            .. BuildingSettings.All,
        ];

    public DemandRates Rates(SettingValues settings) =>
        new(Unit.Name, settings.Get(FloorAreaEach), settings.Get(Otherwise), BusinessesGoByArea);
}
