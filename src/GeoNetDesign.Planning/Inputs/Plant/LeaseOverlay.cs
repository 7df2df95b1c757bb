using GeoNetDesign.Gis;
using GeoNetDesign.Gis.Geometry;
using GeoNetDesign.Planning.Core;
using GeoNetDesign.Planning.Core.Settings;
using GeoNetDesign.Planning.Inputs.Roads;
using GeoNetDesign.Planning.Inputs.Sites;
using GeoNetDesign.Planning.Model;

namespace GeoNetDesign.Planning.Inputs.Plant;

/// <summary>
/// Adds leased routes to the roads. One is entered at its ends only, however closely it follows a road.
/// </summary>
internal sealed class LeaseOverlay(RoadNetwork roads, SettingValues settings, Findings findings)
{
    private const int NoOffer = -1;

    private readonly double onRoadMetres = settings.Get(PlantSettings.OnRoad);
    private readonly double maxLateral = settings.Get(SiteSettings.MaxLateral);

    private readonly List<GeoPoint> vertices = [.. roads.Vertices];
    private readonly List<RoadLine> lines = [.. roads.Lines];
    private readonly List<Segment> newSegments = [];
    private readonly List<SegmentCut> cuts = [];

    // Routes that end close together share that end. The two dictionaries go by its number in this pool.
    private readonly VertexPool ends = new(settings.Get(PlantSettings.OnRoad));
    private readonly Dictionary<int, int> offerCountByEnd = [];
    private readonly Dictionary<int, int> vertexByEnd = [];

    public RoadNetwork Apply(ExistingPlant plant)
    {
        var offers = plant.Leases.ConvertAll(AlignWithRoads);
        var marksByOffer = MatchMarks(plant.LeaseMarks, offers);
        foreach (var offer in offers)
        {
            CountEnd(offer.Points[0]);
            CountEnd(offer.Points[^1]);
        }
        foreach (var (number, offer) in offers.Index())
        {
            var status = CombineMarks(offer, marksByOffer[number]);
            if (!status.HasFlag(PlantStatus.Forbidden))
                AddLease(offer, status);
        }
        if (newSegments.Count == 0)
            return roads;
        return roads.WithSegments([.. vertices], [.. CutRoads(), .. newSegments], lines);
    }

    private LeaseOffer AlignWithRoads(LeaseOffer offer) =>
        offer with
        {
            Points = Array.ConvertAll(offer.Points, point => point.Around(roads.Meridian).Rounded()),
        };

    /// <summary>Groups what earlier designs say of leased stretches by the offer that each stretch lies on.</summary>
    private ILookup<int, PlantRoute> MatchMarks(IEnumerable<PlantRoute> marks, List<LeaseOffer> offers)
    {
        var index = new SegmentIndex(offers.Select(offer => offer.Points));
        var marksByOffer = marks.ToLookup(mark =>
            index.Nearest(mark.Points.Middle().Around(roads.Meridian), onRoadMetres)
        );
        var unmatched = marksByOffer[NoOffer].FirstOrDefault(mark => mark.Status != PlantStatus.Forbidden);
        if (unmatched is not null)
        {
            findings.Warn(
                $"At {unmatched.Points[0]}, {unmatched.Name} is leased, and no route of --leased lies there. "
                    + "It is left out."
            );
        }
        return marksByOffer;
    }

    private static PlantStatus CombineMarks(LeaseOffer offer, IEnumerable<PlantRoute> marks)
    {
        var status = PlantStatus.Allowed;
        foreach (var mark in marks)
            status |= mark.Status;
        if (status.HasFlag(PlantStatus.Forbidden) && status.HasFlag(PlantStatus.Locked))
        {
            throw new InputException(
                $"The lease {offer.Lease.Name} at {offer.Points[0]} is both locked and forbidden. Clear one of the two."
            );
        }
        return status;
    }

    private void CountEnd(GeoPoint place)
    {
        int end = ends.Add(place);
        offerCountByEnd[end] = offerCountByEnd.GetValueOrDefault(end) + 1;
    }

    private void AddLease(LeaseOffer offer, PlantStatus marks)
    {
        List<int> way = [GetOrAddEnd(offer, offer.Points[0])];
        foreach (var point in offer.Points[1..^1])
            way.Add(AddVertex(point));
        way.Add(GetOrAddEnd(offer, offer.Points[^1]));

        var status = ToRouteStatus(offer.Lease, marks);
        var line = new RoadLine(Points: [], IsEnclosed: true, PriceFactor: 0)
        {
            IsOffRoad = true,
            ExtraPerMetre = status.IsExisting ? 0 : offer.CostPerMetre,
            Status = status,
        };
        AddLine(line, way);
    }

    private static RouteStatus ToRouteStatus(Lease lease, PlantStatus marks) =>
        new(
            IsExisting: marks.HasFlag(PlantStatus.Existing),
            KeptAs: marks.HasFlag(PlantStatus.Kept) ? lease.Name : null,
            IsLocked: marks.HasFlag(PlantStatus.Locked)
        )
        {
            Lease = lease,
        };

    private int GetOrAddEnd(LeaseOffer offer, GeoPoint place)
    {
        int end = ends.Add(place);
        if (!vertexByEnd.TryGetValue(end, out int vertex))
        {
            vertex = AddEnd(offer, place, meetsAnother: offerCountByEnd[end] > 1);
            vertexByEnd.Add(end, vertex);
        }
        return vertex;
    }

    /// <summary>Returns the vertex of a route's end, which is on the road beside it or has a trench to one.</summary>
    private int AddEnd(LeaseOffer offer, GeoPoint end, bool meetsAnother)
    {
        if (roads.Nearest(end, Math.Max(onRoadMetres, maxLateral)) is not { } tap)
        {
            if (!meetsAnother)
                WarnOfLooseEnd(offer, end);
            return AddVertex(end);
        }
        int tapVertex = GetOrAddTapVertex(tap);
        return tap.Metres <= onRoadMetres ? tapVertex : AddTrench(tap, tapVertex, end);
    }

    private void WarnOfLooseEnd(LeaseOffer offer, GeoPoint end)
    {
        string message =
            $"The lease {offer.Lease.Name} ends at {end}, "
            + $"where no road can be reached within {Units.FormatLength(maxLateral)} (--max-lateral).";
        findings.Warn(message);
        findings.AddProblem(Severity.Warning, message, end);
    }

    private int GetOrAddTapVertex(RoadTap tap)
    {
        var segment = roads.Segments[tap.Segment];
        var earlierTaps = cuts.Where(cut => cut.Segment == tap.Segment).Select(cut => cut.Vertex);
        int[] known = [segment.A, segment.B, .. earlierTaps];
        foreach (int vertex in known)
        {
            if (Geodesic.Distance(vertices[vertex], tap.Point) <= RoadGraphBuilder.SamePlaceMetres)
                return vertex;
        }
        int added = AddVertex(tap.Point);
        cuts.Add(new SegmentCut(tap.Segment, added));
        return added;
    }

    /// <summary>Adds a trench from a road to a route's end, and returns the vertex of that end.</summary>
    private int AddTrench(RoadTap tap, int tapVertex, GeoPoint end)
    {
        var digging = roads.Obstacles?.Summarise(end, tap.Point) ?? ObstaclePiece.Unobstructed;
        double factor = settings.Get(TrenchSettings.LateralFactor) * digging.Factor;
        var line = new RoadLine(Points: [], PriceFactor: factor)
        {
            IsOffRoad = true,
            ExtraPerMetre = digging.ExtraPerMetre,
        };
        int endVertex = AddVertex(end);
        AddLine(line, [tapVertex, endVertex]);
        return endVertex;
    }

    private int AddVertex(GeoPoint point)
    {
        vertices.Add(point.Rounded());
        return vertices.Count - 1;
    }

    private void AddLine(RoadLine line, List<int> way)
    {
        for (int i = 1; i < way.Count; i++)
        {
            if (way[i - 1] != way[i])
                newSegments.Add(new Segment(way[i - 1], way[i], lines.Count));
        }
        lines.Add(line);
    }

    /// <summary>The roads' segments, cut where routes are linked to them.</summary>
    private List<Segment> CutRoads()
    {
        var cutsBySegment = cuts.ToLookup(cut => cut.Segment, cut => cut.Vertex);
        List<Segment> pieces = [];
        foreach (var (number, segment) in roads.Segments.Index())
        {
            var start = vertices[segment.A];
            var rest = segment;
            foreach (int vertex in cutsBySegment[number].OrderBy(vertex => Geodesic.Distance(start, vertices[vertex])))
            {
                pieces.Add(rest with { B = vertex });
                rest = rest with { A = vertex };
            }
            pieces.Add(rest);
        }
        return pieces;
    }
}
