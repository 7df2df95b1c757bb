using GeoNetDesign.Gis.Geometry;
using GeoNetDesign.Planning.Chains.Ftth.Model;
using GeoNetDesign.Planning.Checking;
using NetTopologySuite.Geometries;
using NetTopologySuite.Geometries.Prepared;
using Shape = NetTopologySuite.Geometries.Geometry;

namespace GeoNetDesign.Planning.Chains.Ftth.Rules;

/// <summary>Checks that premises lie in their cabinet's area, and that areas do not overlap.</summary>
internal static class AreaRules
{
    // Outlines are rounded, and those that a planner has drawn may overlap by slivers.
    private const double ToleranceMetres = 1;
    private const double SliverShare = 0.02;

    public static void Check(FtthNetwork network, FlatMap map, Verifier verifier)
    {
        List<Shape> shapes = [.. network.Areas.Select(area => FlatShapes.Area(area.Rings.Select(map.ToMetres)))];
        var byCabinetId = network
            .Areas.Zip(shapes)
            .ToLookup(pair => pair.First.CabinetId, pair => PreparedGeometryFactory.Prepare(pair.Second));
        foreach (var site in network.Sites.Where(site => site.CabinetId.Length > 0 && site.Points.Length > 0))
        {
            var place = new Point(map.ToMetres(site.Points[0]).ToCoordinate());
            bool isInside = byCabinetId[site.CabinetId]
                .Any(area => area.Intersects(place) || area.Geometry.IsWithinDistance(place, ToleranceMetres));
            verifier.Require(isInside, "premises lie in their cabinet's area", site);
        }

        foreach (var (position, shape) in shapes.Index())
        {
            var near = shapes.Take(position).Where(other => other.EnvelopeInternal.Intersects(shape.EnvelopeInternal));
            bool Overlaps(Shape other) =>
                shape.ClippedTo(other).Area > SliverShare * Math.Min(shape.Area, other.Area) + ToleranceMetres;
            verifier.Require(!near.Any(Overlaps), "areas do not overlap", network.Areas[position]);
        }
    }
}
