using GeoNetDesign.Gis.Geometry;

namespace GeoNetDesign.Planning.Model;

/// <summary>The areas in which nothing is dug or built. Not thread-safe.</summary>
internal sealed class ForbiddenAreas
{
    // A road may well run along an outline or end at it, and a facility's node may lie a little beside its place.
    private const double ListedOutlineMetres = 1;

    private readonly List<Obstacle> areas;
    private readonly SegmentIndex outlines;
    private readonly double meridian;
    private readonly double onOutlineMetres;

    /// <param name="obstacles">Those that are lines, or have a price, are left aside.</param>
    /// <param name="meridian">The middle of the design.</param>
    /// <param name="onOutlineMetres">A place this close to an outline is outside.</param>
    public ForbiddenAreas(IEnumerable<Obstacle> obstacles, double meridian, double onOutlineMetres)
    {
        this.meridian = meridian;
        this.onOutlineMetres = onOutlineMetres;
        areas = [.. obstacles.Where(each => each.IsArea && each.IsForbidden).Select(area => area.Around(meridian))];
        outlines = new SegmentIndex(
            areas.Index().SelectMany(area => area.Item.Lines, (area, ring) => (area.Index, ring))
        );
    }

    public bool IsEmpty => areas.Count == 0;

    /// <summary>Those that a network lists, or null if it lists none.</summary>
    public static ForbiddenAreas? ListedIn(Network network)
    {
        var rings = network.Avoided.Where(IsForbiddenRing).ToList();
        if (rings.Count == 0)
            return null;
        var areas = rings.GroupBy(ring => ring.AreaNumber).Select(ToArea);
        return new ForbiddenAreas(areas, network.Extent().Centre.X, ListedOutlineMetres);
    }

    /// <summary>The first area that a place lies in, or null.</summary>
    public Obstacle? At(GeoPoint place)
    {
        place = place.Around(meridian);
        var enclosing = outlines.Enclosing(place).ToList();
        return enclosing.Count > 0 && outlines.Nearest(place, onOutlineMetres) < 0 ? areas[enclosing.Min()] : null;
    }

    /// <summary>The first area that a line enters, or null.</summary>
    public Obstacle? EnteredBy(GeoPoint[] line)
    {
        var points = line.Around(meridian);
        foreach (var (from, to) in points.Zip(points.Skip(1)))
        {
            double[] cuts = [0, .. outlines.Crossings(from, to).Select(crossing => crossing.Share).Order(), 1];
            foreach (var (start, end) in cuts.Zip(cuts.Skip(1)))
            {
                if (At(from.Towards(to, (start + end) / 2)) is { } area)
                    return area;
            }
        }
        return null;
    }

    /// <summary>What a network builds anew inside them. At a hub it is in the hub's own building.</summary>
    public IEnumerable<NodeElement> FindNewStructures(Network network)
    {
        var hubNodes = network.Sites.Where(site => site.IsHub).Select(site => site.Node).ToHashSet();
        var structures = network.All<NodeElement>().Where(each => each.IsNewStructure && !hubNodes.Contains(each.Node));
        return structures.Where(structure => At(structure.Points[0]) is not null);
    }

    private static bool IsForbiddenRing(AvoidedLine line) =>
        line.Effect == ObstacleEffect.Forbidden && line.AreaNumber is not null && line.Points[0] == line.Points[^1];

    private static Obstacle ToArea(IEnumerable<AvoidedLine> rings) =>
        new(rings.First().Name, IsArea: true, [.. rings.Select(ring => ring.Points)], Factor: null, Surcharge: null);
}
