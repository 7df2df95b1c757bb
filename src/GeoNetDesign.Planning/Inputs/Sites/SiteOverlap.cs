using GeoNetDesign.Gis;
using GeoNetDesign.Gis.Geometry;
using GeoNetDesign.Planning.Core;
using GeoNetDesign.Planning.Inputs.Roads;

namespace GeoNetDesign.Planning.Inputs.Sites;

/// <summary>Tests whether the sites and the roads cover the same area.</summary>
internal static class SiteOverlap
{
    // A site within this distance of a road is near the roads, however short a lateral may be.
    private const double NearMetres = 20_000;

    private const int SampleSize = 200;

    /// <exception cref="InputException">The sites miss the roads, or have their axes swapped.</exception>
    public static void Require(RoadNetwork roads, IReadOnlyList<Site> sites, string file, double maxLateral)
    {
        double limit = Math.Max(maxLateral, NearMetres);
        var places = sites.Select(site => site.Place).OfType<GeoPoint>().ToList();
        int stride = places.Count / SampleSize + 1;
        var sample = places.Where((_, i) => i % stride == 0).ToList();

        int nearCount = sample.Count(place => IsNear(roads, place, limit));
        int swappedCount = sample.Count(place => IsNearIfSwapped(roads, place, limit));
        if (2 * swappedCount > sample.Count && swappedCount > 2 * nearCount)
            throw AxesSwapped(file);
        if (nearCount == 0 && !places.Exists(place => IsNear(roads, place, limit)))
            throw FarApart(file, Box.Enclosing(places).Centre, roads.Bounds.Centre);
    }

    /// <summary>Whether a road is within so many metres of a place, with its longitude and latitude swapped.</summary>
    public static bool IsNearIfSwapped(RoadNetwork roads, GeoPoint place, double limit) =>
        Math.Abs(place.X) <= 90 && IsNear(roads, new GeoPoint(place.Y, place.X), limit);

    private static bool IsNear(RoadNetwork roads, GeoPoint place, double limit) =>
        roads.NearestIgnoringObstacles(place, limit) is not null;

    private static InputException AxesSwapped(string file) =>
        new(
            $"{file}: the sites miss the roads, but lie on them with longitude and latitude swapped. "
                + "Correct the order in whichever file is wrong, or pass --swap-axes sites (or roads)."
        );

    private static InputException FarApart(string file, GeoPoint sitesCentre, GeoPoint roadsCentre)
    {
        string distance = Units.FormatLength(Geodesic.Distance(sitesCentre, roadsCentre));
        return new InputException(
            $"{file}: the sites lie nowhere near the roads. "
                + $"They are around {sitesCentre} and the roads around {roadsCentre}, {distance} away. "
                + "Check that the files cover the same area, and their coordinate systems (--roads-crs, --sites-crs)."
        );
    }
}
