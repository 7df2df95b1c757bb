using System.Globalization;
using GeoNetDesign.Gis;
using GeoNetDesign.Gis.Features;
using GeoNetDesign.Gis.Geometry;
using GeoNetDesign.Planning.Inputs.Roads;

namespace GeoNetDesign.Planning.Inputs.Sites;

/// <summary>Turns what the user said about hubs into sites.</summary>
internal static class HubChoice
{
    // A hub from a file is the site of the same name that lies within this distance.
    private const double SameSiteMetres = 10;

    /// <summary>
    /// Returns the hubs' positions among the sites, in the user's order. Hubs that are not sites yet are added to them.
    /// </summary>
    public static List<int> Resolve(
        List<Site> sites,
        IEnumerable<string> named,
        IEnumerable<Site> fromFile,
        HashSet<string> takenIds
    )
    {
        var finder = new SiteFinder([.. sites]);
        List<int> hubs = [];
        foreach (string text in named)
        {
            if (!finder.HasExactMatch(text) && ParsePlace(text) is { } place)
                hubs.Add(AddHubAt(place, text, number: hubs.Count + 1, sites, takenIds));
            else
                hubs.Add(finder.Find(text, "--hub", "Give a site's name or id, or a place as LON,LAT."));
        }
        foreach (var hub in fromFile)
            hubs.Add(FindOrAdd(hub, sites, takenIds));

        if (hubs.Count > 0)
            RequirePlace(sites[hubs[0]]);
        return [.. hubs.Distinct()];
    }

    /// <summary>
    /// Among the sites that the best-connected roads reach, finds the one nearest to their middle. The result is null
    /// if the roads reach none.
    /// </summary>
    public static int? FindMostCentral(IReadOnlyList<Site> sites, RoadNetwork roads, double maxLateral)
    {
        List<PlacedSite> candidates = [];
        foreach (var (number, site) in sites.Index())
        {
            if (site.Place is { } place)
                candidates.Add(new PlacedSite(number, place.Around(roads.Meridian)));
        }

        var places = candidates.ConvertAll(site => site.Place);
        if (ComponentChoice.FindBest(roads, hub: null, places, maxLateral) is not { } component)
            return null;
        candidates.RemoveAll(site => roads.NearestOn(component, site.Place, maxLateral) is null);

        var middle = new GeoPoint(candidates.Average(site => site.Place.X), candidates.Average(site => site.Place.Y));
        return candidates.MinBy(site => Geodesic.Distance(site.Place, middle)).Number;
    }

    private static int AddHubAt(GeoPoint place, string text, int number, List<Site> sites, HashSet<string> takenIds)
    {
        string id = FieldNames.ClaimUnique($"H{number}", takenIds);
        sites.Add(new Site(id, $"Hub {number}", place) { Origin = $"--hub {text}", Demand = 0 });
        return sites.Count - 1;
    }

    /// <summary>A file of hubs is often a selection from the file of sites, so a hub may be a site already.</summary>
    private static int FindOrAdd(Site hub, List<Site> sites, HashSet<string> takenIds)
    {
        int known = sites.FindIndex(site => IsSameSite(site, hub));
        if (known >= 0)
            return known;
        string id = FieldNames.ClaimUnique(hub.Id, takenIds);
        sites.Add(hub with { Id = id, Demand = hub.Demand ?? 0, HubName = "" });
        return sites.Count - 1;
    }

    private static bool IsSameSite(Site site, Site hub) =>
        site.Name == hub.Name
        && site.Place is { } sitePlace
        && hub.Place is { } hubPlace
        && Geodesic.Distance(sitePlace, hubPlace) <= SameSiteMetres;

    private static void RequirePlace(Site hub)
    {
        if (hub.Place is null)
        {
            throw new InputException(
                $"{hub.Origin}: the hub {hub} has no place, as {hub.Fault}. Correct it, or choose another hub."
            );
        }
    }

    /// <summary>Reads LON,LAT. The result is null if the text is not two numbers.</summary>
    private static GeoPoint? ParsePlace(string text)
    {
        string[] parts = text.Split(',');
        if (parts.Length != 2 || !TryParseDegrees(parts[0], out double x) || !TryParseDegrees(parts[1], out double y))
            return null;
        if (Math.Abs(x) <= 180 && Math.Abs(y) <= 90)
            return new GeoPoint(x, y);
        throw new InputException(
            $"--hub {text} is no place on Earth. Give degrees on WGS 84 in the order LON,LAT, longitude first."
        );
    }

    private static bool TryParseDegrees(string text, out double degrees) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out degrees);

    private readonly record struct PlacedSite(int Number, GeoPoint Place);
}
