using GeoNetDesign.Gis.Geometry;
using GeoNetDesign.Planning.Model;

namespace GeoNetDesign.Planning.Checking.Comparing;

/// <summary>
/// Matches the trenches of two designs by place. The two cut their trenches differently, so each trench is cut anew
/// wherever what lies along it in the other design changes.
/// </summary>
internal sealed class TrenchChanges
{
    private const double SamePlace = MapChange.SamePlaceMetres;

    private readonly List<Contents> others;
    private readonly SegmentIndex otherIndex;

    // By straight piece of the own trenches, the other design's vertices that lie on it.
    private readonly ILookup<int, GeoPoint> cutsOnPiece;
    private readonly List<Stretch> stretches = [];
    private int pieceNumber;

    private TrenchChanges(List<Contents> own, List<Contents> others)
    {
        this.others = others;
        otherIndex = new SegmentIndex(others.Select(trench => trench.Points));

        var pieces = own.SelectMany(trench =>
            trench.Points.Zip(trench.Points.Skip(1), (from, to) => new[] { from, to })
        );
        var pieceIndex = new SegmentIndex(pieces);
        var otherVertices = others.SelectMany(trench => trench.Points);
        cutsOnPiece = otherVertices.ToLookup(vertex => pieceIndex.Nearest(vertex, SamePlace));

        foreach (var trench in own)
            Cut(trench);
    }

    /// <summary>
    /// Every stretch of either design. Those that are the same come first, so that a map draws them below.
    /// </summary>
    public static List<MapChange> Find(PricedDesign a, PricedDesign b, double meridian)
    {
        var inA = TrenchContents(a, meridian);
        var inB = TrenchContents(b, meridian);

        List<MapChange> changes = [];
        foreach (var stretch in new TrenchChanges(inB, inA).stretches)
            changes.Add(new MapChange(Trench.Kind.Name, stretch.Points, InA: stretch.Other, InB: stretch.Own));
        foreach (var stretch in new TrenchChanges(inA, inB).stretches.Where(stretch => stretch.Other is null))
            changes.Add(new MapChange(Trench.Kind.Name, stretch.Points, InA: stretch.Own, InB: null));
        return [.. changes.OrderBy(change => change.Kind != ChangeKind.Same)];
    }

    private static List<Contents> TrenchContents(PricedDesign design, double meridian)
    {
        var routeKinds = design.Network.PricedKinds.Where(kind => kind.Is<Route>());
        var laid =
            from route in routeKinds.SelectMany(design.Network.Elements<Route>)
            from part in design.Pricing.Parts(route)
            where part.Unit == CostUnit.Metre
            from trenchId in route.TrenchIds
            select KeyValuePair.Create(trenchId, part with { Quantity = SideBySide(part, route) });
        var laidIn = laid.ToLookup(each => each.Key, each => each.Value);

        string Describe(Trench trench) =>
            laidIn.Contains(trench.Id) ? Contents.Describe(laidIn[trench.Id]) : "No cable of its own";
        return
        [
            .. design.Network.Trenches.Select(trench => new Contents(trench.Points.Around(meridian), Describe(trench))),
        ];
    }

    /// <summary>
    /// How many of a part lie in a route. Its first-ranked part is the route itself, and so counts once.
    /// </summary>
    private static double SideBySide(CostItem part, Route route) =>
        part.Rank > 0 ? Math.Round(part.Quantity / Math.Max(1e-3, route.Metres)) : 1;

    private void Cut(Contents trench)
    {
        List<GeoPoint> run = [trench.Points[0]];
        string? along = null;
        foreach (var (from, to) in trench.Points.Zip(trench.Points.Skip(1)))
        {
            var plane = LocalPlane.At(from.Y);
            var cuts = InnerCuts(cutsOnPiece[pieceNumber], from, to, plane);
            pieceNumber++;

            // The filter is lazy, so each cut is measured against the point that was added last.
            foreach (var next in cuts.Where(cut => plane.Distance(run[^1], cut) > SamePlace).Append(to))
            {
                bool isShort = plane.Distance(run[^1], next) <= SamePlace;
                string? here = isShort && run.Count > 1 ? along : OtherContents(run[^1], next, isShort);
                if (here != along && run.Count > 1)
                {
                    stretches.Add(new Stretch([.. run], trench.Text, along));
                    run = [run[^1]];
                }
                run.Add(next);
                along = here;
            }
        }
        stretches.Add(new Stretch([.. run], trench.Text, along));
    }

    /// <summary>Another trench may end, or turn off, in the middle of a straight piece.</summary>
    private static IEnumerable<GeoPoint> InnerCuts(
        IEnumerable<GeoPoint> vertices,
        GeoPoint from,
        GeoPoint to,
        LocalPlane plane
    )
    {
        var inner = vertices.Where(vertex => plane.Distance(vertex, to) > SamePlace);
        var shares = inner.Select(vertex => plane.NearestShare(vertex, from, to)).Order();
        return shares.Select(share => from.Towards(to, share).Rounded());
    }

    /// <summary>A very short step has no direction to match, so the nearest trench counts.</summary>
    private string? OtherContents(GeoPoint from, GeoPoint to, bool isShort)
    {
        int other = isShort ? otherIndex.Nearest(to, SamePlace) : otherIndex.Along(from, to, SamePlace);
        return other < 0 ? null : others[other].Text;
    }

    /// <summary>
    /// A part of an own trench, with its contents and those of the other design there, if it has any.
    /// </summary>
    private sealed record Stretch(GeoPoint[] Points, string Own, string? Other);
}
