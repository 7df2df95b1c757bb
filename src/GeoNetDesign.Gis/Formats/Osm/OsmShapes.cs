using GeoNetDesign.Gis.Features;
using GeoNetDesign.Gis.Geometry;
using GeoNetDesign.Gis.Text;

namespace GeoNetDesign.Gis.Formats.Osm;

/// <summary>Gives ways and multipolygons their geometry, and tells which of them the file holds only in part.</summary>
internal sealed class OsmShapes(OsmNodeLocations locations, OsmFeatures features)
{
    private const int MaxListedWays = 3;

    private readonly List<long> incomplete = [];
    private int centreCount;

    /// <summary>A road is broken where nodes are missing, never drawn straight across the hole.</summary>
    public void AddRoad(OsmObject way)
    {
        var points = Array.ConvertAll(locations.Locate(way.Vertices), vertex => vertex.Location);
        List<Part> lines = [];
        int start = 0;
        while (start < points.Length)
        {
            int missing = Array.IndexOf(points, null, start);
            int end = missing >= 0 ? missing : points.Length;
            if (end - start > 1)
                lines.Add(new Part(PartKind.Line, Array.ConvertAll(points[start..end], point => point!.Value)));
            start = end + 1;
        }
        Add(way, [.. lines], isComplete: !points.Contains(null));
    }

    public void AddNode(OsmObject node)
    {
        if (node.Location is { } point)
            features.Add(node, [Part.At(point)]);
        else
            features.Add(node, [], "the file gives its tags but not its coordinates");
    }

    /// <param name="item">A way or a multipolygon.</param>
    /// <param name="ways">The ways of its outlines. One that the file lacks is empty.</param>
    public void AddArea(OsmObject item, List<OsmVertex[]> ways)
    {
        var located = ways.ConvertAll(locations.Locate);
        bool isComplete = located.Count > 0 && located.TrueForAll(IsComplete);
        if (!isComplete && item.Location is { } centre)
        {
            centreCount++;
            features.Add(item, [Part.At(centre)]);
            return;
        }
        var rings = item.Type == OsmType.Relation ? OsmMultipolygon.JoinRings(located) : located;
        Add(item, [.. rings.Select(ToRing).Where(ring => ring.Points.Length > 0)], isComplete);
    }

    public IEnumerable<string> Notes(string fileName)
    {
        if (centreCount == 0)
            yield break;
        string objects = Spelling.Count(centreCount, "object");
        yield return $"{fileName} gives a centre but no outline for {objects}, so no area is known. "
            + "For outlines, ask Overpass for 'out geom'.";
    }

    public IEnumerable<string> Warnings(string fileName)
    {
        if (incomplete.Count == 0)
            yield break;
        string ways = Spelling.Count(incomplete.Count, "way");
        string examples = Spelling.List(incomplete, MaxListedWays);
        yield return $"{fileName}: {ways} ({examples}) lack nodes, as at the edge of an extract. "
            + "Only what is in the file is used.";
    }

    private static bool IsComplete(OsmVertex[] way) =>
        way.Length > 0 && Array.TrueForAll(way, vertex => vertex.Location is not null);

    private static Part ToRing(OsmVertex[] ring) =>
        new(PartKind.Ring, [.. ring.Select(vertex => vertex.Location).OfType<GeoPoint>()]);

    private void Add(OsmObject item, Part[] parts, bool isComplete)
    {
        if (!isComplete)
            incomplete.Add(item.Id);
        features.Add(item, parts, parts.Length == 0 ? MissingNodesFault() : null);
    }

    /// <summary>An extract lacks some nodes. A file without any comes from a query that asked for none.</summary>
    private string MissingNodesFault() =>
        locations.HasAny
            ? "its nodes are not in the file"
            : "its nodes are not in the file (in Overpass, ask for 'out geom')";
}
