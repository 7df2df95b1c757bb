using GeoNetDesign.Gis.Features;
using GeoNetDesign.Gis.Text;
using GeoNetDesign.Planning.Core.Settings;
using GeoNetDesign.Planning.Inputs.Roads;

namespace GeoNetDesign.Planning.Inputs.Sites;

/// <summary>
/// Finds the street that a building fronts: the one in its address if that is near, and else the nearest. A motorway, a
/// bridge or tunnel (an enclosed line) or a duct off the roads is taken only if nothing else is within a lateral. The
/// town chains join their buildings this way. Hubs and a backbone's sites take the nearest road of any kind.
/// </summary>
/// <param name="roads">All streets.</param>
/// <param name="components">The road components that reach a hub.</param>
/// <param name="settings">Gives the distances.</param>
internal sealed class Frontage(RoadNetwork roads, IReadOnlyCollection<int> components, SettingValues settings)
{
    private readonly string[][] plainNamesByLine =
    [
        .. roads.Lines.Select(line => line.Names.Select(Spelling.Plain).ToArray()),
    ];
    private readonly double maxLateral = settings.Get(SiteSettings.MaxLateral);
    private readonly double addressDetour = settings.Get(AddressDetour);

    public static Setting<double> AddressDetour { get; } =
        Setting.Length(
            "sites.address_detour",
            "25m",
            "A building joins the street in its address if that is at most this much further away than the nearest.",
            most: 10_000
        );

    /// <summary>Where the building's lateral leaves the street, or null if no street is within a lateral.</summary>
    public RoadTap? FindTap(Site site)
    {
        if (site.Place is not { } place)
            return null;
        if (roads.Nearest(place, maxLateral, CanBeFronted) is not { } nearest)
            return roads.Nearest(place, maxLateral, ReachesHub);

        string street = Spelling.Plain(site.Address.Street);
        if (street.Length == 0 || IsCalled(nearest.Segment, street))
            return nearest;
        double limit = Math.Min(maxLateral, nearest.Metres + addressDetour);
        return roads.Nearest(place, limit, segment => IsCalled(segment, street) && CanBeFronted(segment)) ?? nearest;
    }

    private bool IsCalled(int segment, string plainName) =>
        plainNamesByLine[roads.Segments[segment].Line].Contains(plainName);

    private bool ReachesHub(int segment) => components.Contains(roads.ComponentOf(segment));

    private bool CanBeFronted(int segment) =>
        ReachesHub(segment) && roads.LineOf(segment) is { IsEnclosed: false, IsMotorway: false, IsOffRoad: false };
}
