using GeoNetDesign.Gis.Geometry;
using GeoNetDesign.Planning.Chains.Ftth.Model;
using NetTopologySuite.Algorithm.Locate;
using NetTopologySuite.Geometries;

namespace GeoNetDesign.Planning.Chains.Ftth.Building;

/// <summary>An earlier area stays as it is while it holds all premises of its cabinet, and none of another.</summary>
internal static class KeptAreas
{
    /// <summary>By cabinet, the pieces that stay. Null for a cabinet whose area has to be drawn.</summary>
    /// <param name="earlier">The areas of the earlier design.</param>
    /// <param name="premises">By cabinet, with its id.</param>
    /// <param name="map">Of the town.</param>
    public static List<Polygon>?[] Find(
        IReadOnlyList<CabinetArea> earlier,
        IReadOnlyList<IGrouping<string, FtthSite>> premises,
        FlatMap map
    )
    {
        var kept = new List<Polygon>?[premises.Count];
        if (earlier.Count == 0)
            return kept;

        var places = premises.Select(sites => sites.Select(site => map.ToMetres(site.Points[0])).ToList()).ToList();
        var all = new FlatIndex(places.SelectMany(own => own));
        var byCabinetId = earlier.ToLookup(area => area.CabinetId);
        foreach (var (cabinet, sites) in premises.Index())
        {
            var pieces = byCabinetId[sites.Key]
                .SelectMany(area => FlatShapes.PolygonsOf(FlatShapes.Area(area.Rings.Select(map.ToMetres))))
                .ToList();
            List<FlatPoint> inside = [.. pieces.SelectMany(piece => Within(piece, all))];
            if (inside.Count == places[cabinet].Count && inside.ToHashSet().SetEquals(places[cabinet]))
                kept[cabinet] = pieces;
        }
        return kept;
    }

    private static IEnumerable<FlatPoint> Within(Polygon piece, FlatIndex places)
    {
        var box = piece.EnvelopeInternal;
        var locator = new IndexedPointInAreaLocator(piece);
        var near = places
            .Near(new FlatPoint(box.Centre.X, box.Centre.Y), box.Diameter / 2)
            .Select(place => places[place].A);
        return near.Where(place => locator.Locate(place.ToCoordinate()) != Location.Exterior);
    }
}
