using OsmSharp;

namespace GeoNetDesign.Gis.Formats.Osm;

/// <summary>Assembles the outlines of a multipolygon relation. Ways and rings are lists of node ids.</summary>
internal static class OsmMultipolygon
{
    public static IEnumerable<long> MemberWays(Relation relation)
    {
        var members = relation.Members ?? [];
        return members.Where(member => member.Type == OsmGeoType.Way).Select(member => member.Id);
    }

    /// <summary>Joins the relation's ways end to end, as far as they meet.</summary>
    public static List<long[]> JoinRings(Relation relation, Dictionary<long, long[]> nodesOfWay)
    {
        var unused = MemberWays(relation).Select(id => nodesOfWay[id]).Where(way => way.Length >= 2).ToList();
        List<long[]> rings = [];
        while (unused.Count > 0)
            rings.Add(TakeRing(unused));
        return rings;
    }

    private static long[] TakeRing(List<long[]> unused)
    {
        List<long> ring = [.. unused[^1]];
        unused.RemoveAt(unused.Count - 1);
        while (ring[0] != ring[^1])
        {
            long openEnd = ring[^1];
            long[]? next = unused.Find(way => way[0] == openEnd || way[^1] == openEnd);
            if (next is null)
                break;
            unused.Remove(next);
            var fromOpenEnd = next[0] == openEnd ? next : Enumerable.Reverse(next);
            ring.AddRange(fromOpenEnd.Skip(1));
        }
        return [.. ring];
    }
}
