namespace GeoNetDesign.Gis.Formats.Osm;

/// <summary>Assembles the outlines of a multipolygon relation from its ways.</summary>
internal sealed class OsmMultipolygon
{
    private readonly List<OsmVertex[]> ways;
    private readonly bool[] isUsed;
    private readonly Dictionary<OsmVertex, Queue<int>> waysEndingAt = [];

    private OsmMultipolygon(List<OsmVertex[]> ways)
    {
        this.ways = ways;
        isUsed = new bool[ways.Count];
        for (int way = 0; way < ways.Count; way++)
        {
            AddEnd(ways[way][0], way);
            AddEnd(ways[way][^1], way);
        }
    }

    /// <summary>Joins the ways end to end, as far as they meet.</summary>
    public static List<OsmVertex[]> JoinRings(List<OsmVertex[]> ways)
    {
        var multipolygon = new OsmMultipolygon(ways.FindAll(way => way.Length >= 2));
        List<OsmVertex[]> rings = [];
        for (int way = multipolygon.ways.Count - 1; way >= 0; way--)
        {
            if (!multipolygon.isUsed[way])
                rings.Add(multipolygon.TakeRing(way));
        }
        return rings;
    }

    /// <summary>Ways meet by location, because Overpass gives no ids for the vertices of members.</summary>
    private static OsmVertex Junction(OsmVertex end) =>
        end.Location is null ? end : end with { NodeId = OsmVertex.NoNode };

    private void AddEnd(OsmVertex end, int way)
    {
        var junction = Junction(end);
        if (!waysEndingAt.TryGetValue(junction, out var ending))
            waysEndingAt[junction] = ending = [];
        ending.Enqueue(way);
    }

    private OsmVertex[] TakeRing(int firstWay)
    {
        isUsed[firstWay] = true;
        List<OsmVertex> ring = [.. ways[firstWay]];
        while (Junction(ring[0]) != Junction(ring[^1]) && TakeWayFrom(Junction(ring[^1])) is { } next)
            ring.AddRange(next.Skip(1));
        return [.. ring];
    }

    private IEnumerable<OsmVertex>? TakeWayFrom(OsmVertex junction)
    {
        while (waysEndingAt[junction].TryDequeue(out int way))
        {
            if (isUsed[way])
                continue;
            isUsed[way] = true;
            return Junction(ways[way][0]) == junction ? ways[way] : Enumerable.Reverse(ways[way]);
        }
        return null;
    }
}
