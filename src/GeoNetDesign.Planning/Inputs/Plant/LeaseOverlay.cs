using GeoNetDesign.Gis;
using GeoNetDesign.Gis.Geometry;
using GeoNetDesign.Planning.Core;
using GeoNetDesign.Planning.Core.Settings;
using GeoNetDesign.Planning.Inputs.Roads;
using GeoNetDesign.Planning.Inputs.Sites;
using GeoNetDesign.Planning.Model;

namespace GeoNetDesign.Planning.Inputs.Plant;

/// <summary>Adds leased routes to the roads. One is entered at its ends only, however closely it follows a road.</summary>
internal sealed class LeaseOverlay(RoadNetwork roads, SettingValues settings, Findings findings)
{
    private readonly List<GeoPoint> vertices = [.. roads.Vertices];
    private readonly List<RoadLine> lines = [.. roads.Lines];
    private readonly List<Segment> added = [];
    private readonly List<(int Segment, int Vertex)> feet = [];
    private readonly double onRoad = settings.Get(PlantSettings.OnRoad);

    public RoadNetwork Add(ExistingPlant plant)
    {
        var offers = plant.Leases.ConvertAll(offer =>
            offer with
            {
                Points = Array.ConvertAll(offer.Points, point => point.Around(roads.Meridian).Rounded()),
            }
        );
        var index = new SegmentIndex(offers.Select(offer => offer.Points));
        var marks = plant.LeaseMarks.ToLookup(mark =>
            index.Nearest(mark.Points.Middle().Around(roads.Meridian), onRoad)
        );
        if (marks[-1].FirstOrDefault(mark => mark.Status != PlantStatus.Forbidden) is { } lost)
            findings.Warn(
                $"At {lost.Points[0]}, {lost.Name} is leased, and no route of --leased lies there. It is left out."
            );

        var ends = new VertexPool(onRoad);
        var meetings = offers
            .SelectMany(offer => new[] { offer.Points[0], offer.Points[^1] })
            .CountBy(ends.Add)
            .ToDictionary();
        Dictionary<int, int> vertexAt = [];
        int EndOf(LeaseOffer offer, GeoPoint place) =>
            ends.Add(place) is var end && vertexAt.TryGetValue(end, out int known)
                ? known
                : vertexAt[end] = Link(offer, place, meetings[end] > 1);
        foreach (var (i, offer) in offers.Index())
        {
            var status = marks[i].Aggregate(PlantStatus.Allowed, (all, mark) => all | mark.Status);
            if (status.HasFlag(PlantStatus.Forbidden) && status.HasFlag(PlantStatus.Locked))
                throw new InputException(
                    $"The lease {offer.Lease.Name} at {offer.Points[0]} is both locked and forbidden. Clear one of the two."
                );
            if (status.HasFlag(PlantStatus.Forbidden))
                continue;
            var tenure = new RouteStatus(
                status.HasFlag(PlantStatus.Existing),
                status.HasFlag(PlantStatus.Kept) ? offer.Lease.Name : null,
                status.HasFlag(PlantStatus.Locked)
            )
            {
                Lease = offer.Lease,
            };
            int[] way =
            [
                EndOf(offer, offer.Points[0]),
                .. offer.Points[1..^1].Select(AddVertex),
                EndOf(offer, offer.Points[^1]),
            ];
            AddLine(
                new([], Enclosed: true, PriceFactor: 0)
                {
                    IsOffRoad = true,
                    ExtraPerMetre = tenure.IsExisting ? 0 : offer.CostPerMetre,
                    Status = tenure,
                },
                way
            );
        }
        return added.Count == 0 ? roads : roads.With([.. vertices], [.. Cut(), .. added], lines);
    }

    private int AddVertex(GeoPoint point)
    {
        vertices.Add(point.Rounded());
        return vertices.Count - 1;
    }

    private void AddLine(RoadLine line, int[] way)
    {
        added.AddRange(
            way.Zip(way.Skip(1), (a, b) => new Segment(a, b, lines.Count)).Where(segment => segment.A != segment.B)
        );
        lines.Add(line);
    }

    /// <summary>The vertex of a route's end: on the road beside it, or with a trench to the nearest.</summary>
    private int Link(LeaseOffer offer, GeoPoint end, bool meetsAnother)
    {
        double maxLateral = settings.Get(SiteSettings.MaxLateral);
        if (roads.Nearest(end, Math.Max(onRoad, maxLateral)) is not { } foot)
        {
            string message =
                $"The lease {offer.Lease.Name} ends at {end}, where no road can be reached within {Units.Show(maxLateral)} (--max-lateral).";
            if (!meetsAnother)
            {
                findings.Warn(message);
                findings.Mark(Severity.Warning, message, end);
            }
            return AddVertex(end);
        }
        var segment = roads.Segments[foot.Segment];
        int vertex = new[] { segment.A, segment.B }
            .Concat(feet.Where(other => other.Segment == foot.Segment).Select(other => other.Vertex))
            .FirstOrDefault(known => Geodesic.Distance(vertices[known], foot.Point) <= RoadGraphBuilder.SameSpot, -1);
        if (vertex < 0)
            feet.Add((foot.Segment, vertex = AddVertex(foot.Point)));
        if (foot.Metres <= onRoad)
            return vertex;
        var met = roads.Obstacles?.Summed(end, foot.Point) ?? new Piece(0, 1, null, 1, 0);
        AddLine(
            new([], PriceFactor: settings.Get(TrenchSettings.LateralFactor) * met.Factor)
            {
                IsOffRoad = true,
                ExtraPerMetre = met.ExtraPerMetre,
            },
            [vertex, AddVertex(end)]
        );
        return vertices.Count - 1;
    }

    private IEnumerable<Segment> Cut()
    {
        var feetOn = feet.ToLookup(foot => foot.Segment, foot => foot.Vertex);
        return roads.Segments.SelectMany(
            (segment, s) =>
            {
                int[] way =
                [
                    segment.A,
                    .. feetOn[s].OrderBy(vertex => Geodesic.Distance(vertices[segment.A], vertices[vertex])),
                    segment.B,
                ];
                return way.Zip(way.Skip(1), (a, b) => segment with { A = a, B = b });
            }
        );
    }
}
