using GeoNetDesign.Gis.Geometry;
using GeoNetDesign.Planning.Chains.Ftth.Model;
using GeoNetDesign.Planning.Checking;
using GeoNetDesign.Planning.Model;
using NetTopologySuite.Geometries;
using NetTopologySuite.Geometries.Prepared;
using Shape = NetTopologySuite.Geometries.Geometry;

namespace GeoNetDesign.Planning.Chains.Ftth.Rules;

/// <summary>Checks the areas against the cabinets, their premises and each other.</summary>
internal static class AreaRules
{
    // Outlines are rounded, and those that a planner has drawn may overlap by slivers.
    private const double ToleranceMetres = 1;
    private const double SliverShare = 0.02;

    // An area is drawn round its cabinet's premises and lines, with a rim that is narrower than this.
    private const double RimMetres = 100;

    /// <summary>Each area belongs to a cabinet, lies by what that serves, and counts its homes.</summary>
    public static void CheckOwners(FtthNetwork network, FlatMap map, Verifier verifier)
    {
        var cabinets = network.Cabinets.ById();
        var sitesByCabinetId = network.Sites.ToLookup(site => site.CabinetId);
        var shares = new CabinetShares(network);
        var routesByCabinetId = network.Cables.Concat<NetworkElement>(network.Drops).ToLookup(shares.SectionOf);
        foreach (var pieces in network.Areas.GroupBy(area => area.CabinetId))
        {
            if (!verifier.Require(cabinets.ContainsKey(pieces.Key), "an area belongs to a cabinet", pieces.First()))
                continue;

            var sites = sitesByCabinetId[pieces.Key];
            long stated = pieces.Sum(area => (long)area.Homes);
            long homes = sites.Sum(site => (long)(site.Homes ?? 0));
            verifier.RequireCount(stated, homes, "a cabinet's areas list the homes of its premises", pieces.First());

            var served = Enclose(routesByCabinetId[pieces.Key].Concat(sites), map);
            served.ExpandBy(RimMetres);
            foreach (var area in pieces)
                verifier.Require(served.Intersects(Enclose([area], map)), "an area lies by its premises", area);
        }
    }

    /// <summary>
    /// Premises lie in their cabinet's area, and areas do not overlap. An estimate's cabinets may interleave too
    /// closely for that.
    /// </summary>
    public static void CheckOutlines(FtthNetwork network, FlatMap map, Verifier verifier)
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

    private static Envelope Enclose(IEnumerable<Element> elements, FlatMap map) =>
        new(elements.SelectMany(element => element.Points).Select(point => map.ToMetres(point).ToCoordinate()));
}
