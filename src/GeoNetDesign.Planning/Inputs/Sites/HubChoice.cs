using System.Globalization;
using GeoNetDesign.Gis;
using GeoNetDesign.Gis.Geometry;
using GeoNetDesign.Gis.Reading;
using GeoNetDesign.Planning.Inputs.Roads;

namespace GeoNetDesign.Planning.Inputs.Sites;

/// <summary>Turns what the user said about hubs into sites.</summary>
internal static class HubChoice
{
    /// <summary>The hubs' positions among the sites, in the user's order. Hubs that are not sites yet are added.</summary>
    public static List<int> Resolve(
        List<Site> sites,
        IEnumerable<string> named,
        IEnumerable<Site> fromFile,
        HashSet<string> takenIds
    )
    {
        var finder = new SiteFinder([.. sites]);
        List<int> hubs = [];
        foreach (string hub in named)
        {
            if (!finder.Knows(hub) && PlaceOf(hub) is { } place)
            {
                sites.Add(
                    new Site(FieldNames.Claim($"H{hubs.Count + 1}", takenIds), $"Hub {hubs.Count + 1}", place)
                    {
                        Origin = $"--hub {hub}",
                        Demand = 0,
                    }
                );
                hubs.Add(sites.Count - 1);
            }
            else
            {
                hubs.Add(finder.Find(hub, "--hub", "Give a site's name or id, or a place as LON,LAT."));
            }
        }
        foreach (var hub in fromFile)
        {
            // A hubs file is often a selection from the sites file.
            int same = sites.FindIndex(site =>
                site.Name == hub.Name && site.Place is { } a && hub.Place is { } b && Geodesic.Distance(a, b) <= 10
            );
            if (same < 0)
                sites.Add(hub with { Id = FieldNames.Claim(hub.Id, takenIds), Demand = hub.Demand ?? 0, HubName = "" });
            hubs.Add(same < 0 ? sites.Count - 1 : same);
        }
        return hubs.Count > 0 && sites[hubs[0]] is { Place: null } lost
            ? throw new InputException(
                $"{lost.Origin}: the hub {lost} has no place, as {lost.Fault}. Correct it, or choose another hub."
            )
            : [.. hubs.Distinct()];
    }

    /// <summary>Among the sites that the best-connected roads reach, the one nearest to their middle; null if they reach none.</summary>
    public static int? MostCentral(IReadOnlyList<Site> sites, RoadNetwork roads, double maxLateral)
    {
        var placed = Enumerable
            .Range(0, sites.Count)
            .Where(site => sites[site].Place is not null)
            .Select(site => (Site: site, Place: sites[site].Place!.Value.Around(roads.Meridian)))
            .ToList();
        if (ComponentChoice.Best(roads, null, [.. placed.Select(site => site.Place)], maxLateral) is not { } component)
            return null;
        placed.RemoveAll(site => roads.NearestOn(component, site.Place, maxLateral) is null);
        var middle = new GeoPoint(placed.Average(site => site.Place.X), placed.Average(site => site.Place.Y));
        return placed.MinBy(site => Geodesic.Distance(site.Place, middle)).Site;
    }

    private static GeoPoint? PlaceOf(string text)
    {
        if (
            text.Split(',') is not [var first, var second]
            || !double.TryParse(first, NumberStyles.Float, CultureInfo.InvariantCulture, out double x)
            || !double.TryParse(second, NumberStyles.Float, CultureInfo.InvariantCulture, out double y)
        )
        {
            return null;
        }
        return Math.Abs(x) <= 180 && Math.Abs(y) <= 90
            ? new GeoPoint(x, y)
            : throw new InputException(
                $"--hub {text} is no place on Earth. Give degrees on WGS 84 in the order LON,LAT, longitude first."
            );
    }
}
