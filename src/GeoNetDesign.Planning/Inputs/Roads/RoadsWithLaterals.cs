using GeoNetDesign.Gis.Geometry;
using GeoNetDesign.Planning.Model;

namespace GeoNetDesign.Planning.Inputs.Roads;

/// <summary>
/// The segments of the components that have sites or kept trenches, cut where sites join them, with a segment for each
/// lateral.
/// </summary>
internal sealed class RoadsWithLaterals : IPricedSegments
{
    public const int NoVertex = -1;

    // Rounding hides the noise of averaging over obstacles, so that equally priced laterals compare equal.
    private const int FactorDecimals = 9;

    private readonly RoadNetwork roads;
    private readonly double trenchCost;
    private readonly double lateralFactor;

    // A lateral belongs to no road line. Its segment's line is the bitwise complement of its position in this list.
    private readonly List<RouteCost> lateralCosts = [];

    // By the vertex that was added for some sites, the segments of their laterals.
    private readonly Dictionary<int, List<int>> lateralsByEnd = [];

    public RoadsWithLaterals(
        RoadNetwork roads,
        IReadOnlyList<Attachment?> sites,
        double trenchCost,
        double lateralFactor
    )
    {
        this.roads = roads;
        this.trenchCost = trenchCost;
        this.lateralFactor = lateralFactor;
        Vertices = [.. roads.Vertices];
        SiteVertices = new int[sites.Count];
        Array.Fill(SiteVertices, NoVertex);
        AddRoads(LateralChoice.Choose(roads, sites));
    }

    public List<GeoPoint> Vertices { get; }

    public List<Segment> Segments { get; } = [];

    /// <summary>Each site's vertex, or <see cref="NoVertex"/> if it joins no road.</summary>
    public int[] SiteVertices { get; }

    public RouteCost CostOf(int segment)
    {
        int lineNumber = Segments[segment].Line;
        return lineNumber < 0 ? lateralCosts[~lineNumber] : RouteCost.Along(roads.Lines[lineNumber], trenchCost);
    }

    private RouteCost Price(double factor, double extraPerMetre, RouteStatus status)
    {
        double costPerMetre = trenchCost * factor + extraPerMetre;
        return new RouteCost(IsLateral: true, IsOffRoad: false, factor, extraPerMetre, costPerMetre, status);
    }

    private void AddRoads(List<Lateral> laterals)
    {
        var neededComponents = FindNeededComponents(laterals);
        var lateralsBySegment = laterals.ToLookup(lateral => lateral.Tap.Segment);
        for (int segment = 0; segment < roads.Segments.Length; segment++)
        {
            if (lateralsBySegment.Contains(segment))
                AddTappedSegment(roads.Segments[segment], lateralsBySegment[segment]);
            else if (neededComponents.Contains(roads.ComponentOf(segment)))
                Segments.Add(roads.Segments[segment]);
        }
    }

    private HashSet<int> FindNeededComponents(List<Lateral> laterals)
    {
        var components = laterals.Select(lateral => roads.ComponentOf(lateral.Tap.Segment)).ToHashSet();
        for (int segment = 0; segment < roads.Segments.Length; segment++)
        {
            if (roads.LineOf(segment).Status.IsKept)
                components.Add(roads.ComponentOf(segment));
        }
        return components;
    }

    private void AddTappedSegment(Segment segment, IEnumerable<Lateral> laterals)
    {
        var start = Vertices[segment.A];
        var rest = segment;
        foreach (var lateral in laterals.OrderBy(lateral => DegreesApart(lateral.Tap.Point, start)))
        {
            int tapVertex = FindOrAddVertex(rest, lateral.Tap.Point);
            if (!rest.EndsAt(tapVertex))
            {
                Segments.Add(rest with { B = tapVertex });
                rest = rest with { A = tapVertex };
            }
            bool isOnTheRoad = lateral.Tap.Metres <= RoadGraphBuilder.SamePlaceMetres;
            int siteVertex = isOnTheRoad ? tapVertex : AddLateral(lateral, tapVertex);
            if (isOnTheRoad)
                MoveLateralEnds(SiteVertices[lateral.Sites[0]], tapVertex);
            foreach (int site in lateral.Sites)
                SiteVertices[site] = siteVertex;
        }
        Segments.Add(rest);
    }

    /// <summary>This is no true distance, but it puts the points of one straight segment in order.</summary>
    private static double DegreesApart(GeoPoint a, GeoPoint b) => Math.Abs(a.X - b.X) + Math.Abs(a.Y - b.Y);

    private int FindOrAddVertex(Segment segment, GeoPoint point)
    {
        // A segment may be so short that both its ends are near.
        if (Vertices[segment.B] == point.Rounded())
            return segment.B;
        if (Geodesic.Distance(Vertices[segment.A], point) <= RoadGraphBuilder.SamePlaceMetres)
            return segment.A;
        if (Geodesic.Distance(Vertices[segment.B], point) <= RoadGraphBuilder.SamePlaceMetres)
            return segment.B;
        return AddVertex(point);
    }

    /// <summary>Returns the vertex of the lateral's sites, which a second lateral shares with the first.</summary>
    private int AddLateral(Lateral lateral, int tapVertex)
    {
        int siteVertex = SiteVertices[lateral.Sites[0]];
        if (siteVertex == NoVertex)
            siteVertex = AddVertex(lateral.Place);
        lateralsByEnd[siteVertex] = [.. lateralsByEnd.GetValueOrDefault(siteVertex, []), Segments.Count];
        Segments.Add(new Segment(tapVertex, siteVertex, Line: ~lateralCosts.Count));
        lateralCosts.Add(PriceLateral(lateral));
        return siteVertex;
    }

    /// <summary>A site on a duct is a vertex of that duct, so its lateral from the road has to end there.</summary>
    private void MoveLateralEnds(int from, int to)
    {
        foreach (int segment in lateralsByEnd.GetValueOrDefault(from, []))
            Segments[segment] = Segments[segment] with { B = to };
    }

    private RouteCost PriceLateral(Lateral lateral)
    {
        if (lateral.Status.IsExisting)
            return Price(factor: 0, extraPerMetre: 0, lateral.Status);
        var digging = roads.Obstacles?.Summarise(lateral.Place, lateral.Tap.Point) ?? ObstaclePiece.Unobstructed;
        double factor = Math.Round(lateralFactor * digging.Factor, FactorDecimals);
        return Price(factor, digging.ExtraPerMetre, lateral.Status);
    }

    private int AddVertex(GeoPoint point)
    {
        Vertices.Add(point.Rounded());
        return Vertices.Count - 1;
    }
}
