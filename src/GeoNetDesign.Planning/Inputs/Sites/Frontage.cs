using GeoNetDesign.Gis.Reading;
using GeoNetDesign.Gis.Text;
using GeoNetDesign.Planning.Core.Settings;
using GeoNetDesign.Planning.Inputs.Roads;

namespace GeoNetDesign.Planning.Inputs.Sites;

/// <summary>
/// Finds the street that a building fronts: the one in its address if that is near, and else the nearest. A motorway, a bridge or
/// a tunnel is taken only if nothing else is within a lateral.
/// </summary>
internal sealed class Frontage(
    RoadNetwork roads,
    SourceLayer sites,
    IReadOnlyCollection<int> components,
    SettingValues settings
)
{
    private readonly Func<Feature, string>? addressOf = RoadTags.Reader(sites, "addr:street", "street", "street_name");
    private readonly string[] names = [.. roads.Lines.Select(line => Spelling.Plain(line.Name))];
    private readonly double maxLateral = settings.Get(SiteSettings.MaxLateral);
    private readonly double detour = settings.Get(AddressDetour);

    public static Setting<double> AddressDetour { get; } =
        Setting.Length(
            "sites.address_detour",
            "25m",
            "A building joins the street in its address if that is at most this much further away than the nearest.",
            most: 10_000
        );

    public RoadTap? Of(Site site)
    {
        bool IsReached(int segment) => components.Contains(roads.ComponentOf(segment));
        bool IsFronted(int segment) =>
            IsReached(segment)
            && roads.Lines[roads.Segments[segment].Line] is { Enclosed: false, IsMotorway: false, IsOffRoad: false };
        if (site.Place is not { } place)
            return null;
        if (roads.Nearest(place, maxLateral, IsFronted) is not { } nearest)
            return roads.Nearest(place, maxLateral, IsReached);
        string address = site.Record is null ? "" : Spelling.Plain(addressOf?.Invoke(site.Record) ?? "");
        return address.Length == 0 || names[roads.Segments[nearest.Segment].Line] == address
            ? nearest
            : roads.Nearest(place, Math.Min(maxLateral, nearest.Metres + detour), segment =>
                names[roads.Segments[segment].Line] == address && IsFronted(segment)
            ) ?? nearest;
    }
}
