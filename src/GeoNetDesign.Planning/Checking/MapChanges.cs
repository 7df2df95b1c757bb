using GeoNetDesign.Gis.Geometry;
using GeoNetDesign.Gis.Writing;
using GeoNetDesign.Planning.Costing;
using GeoNetDesign.Planning.Layers;
using GeoNetDesign.Planning.Model;

namespace GeoNetDesign.Planning.Checking;

/// <summary>Matches two designs by place, since their ids mean nothing to each other and their trenches are cut differently.</summary>
internal sealed class MapChanges((Design Design, Pricing Pricing) a, (Design Design, Pricing Pricing) b)
{
    private const double SamePlace = 0.3;

    private readonly double meridian = Drawing.Extent(a.Design.Layers).Centre.X;

    public void AddTo(Layer lines, Layer points)
    {
        Thing[] before = Trenches(a.Design, a.Pricing),
            after = Trenches(b.Design, b.Pricing);
        var runs = Runs(after, before)
            .Select(run => (run.Points, A: run.Other, B: (string?)run.Own))
            .Concat(
                Runs(before, after)
                    .Where(run => run.Other is null)
                    .Select(run => (run.Points, A: (string?)run.Own, B: (string?)null))
            );

        // What is the same comes first, and so is drawn below.
        foreach (var (shape, inA, inB) in runs.OrderBy(run => run.A != run.B))
            lines.Add(
                shape,
                $"L{lines.Rows.Count + 1}",
                ChangeOf(inA, inB),
                inA,
                inB,
                Math.Round(Geodesic.Length(shape), 3)
            );

        var layers = a
            .Design.Layers.Concat(b.Design.Layers)
            .Where(layer => layer.Schema.Kind == LayerKind.Points && (layer.Has("cost") || layer.Has("served")));
        foreach (string layer in layers.Select(layer => layer.Schema.Name).Distinct())
        {
            foreach (
                var (place, inA, inB) in Paired(
                        Facilities(a.Design, a.Pricing, layer),
                        Facilities(b.Design, b.Pricing, layer)
                    )
                    .Where(pair => pair.A != pair.B)
            )
                points.Add(place, $"P{points.Rows.Count + 1}", ChangeOf(inA, inB), inA, inB, layer);
        }
    }

    private static string ChangeOf(string? inA, string? inB) =>
        inA is null ? "added"
        : inB is null ? "removed"
        : inA == inB ? "same"
        : "changed";

    private static string Listed(IEnumerable<(string Item, double Count)> parts) =>
        string.Join(
            "; ",
            parts
                .AggregateBy(part => part.Item, 0.0, (sum, part) => sum + part.Count)
                .OrderBy(part => part.Key, StringComparer.Ordinal)
                .Select(part =>
                    part.Value == 1 ? part.Key : FormattableString.Invariant($"{part.Value:0.#} × {part.Key}")
                )
        );

    /// <summary>Each trench, in runs that lie along one content of the others, or along none of them.</summary>
    private static IEnumerable<(GeoPoint[] Points, string Own, string? Other)> Runs(Thing[] own, Thing[] others)
    {
        var pieces = own.SelectMany(
                (trench, t) => trench.Points.Zip(trench.Points.Skip(1), (from, to) => (Trench: t, From: from, To: to))
            )
            .ToList();
        SegmentIndex ownIndex = new(pieces.Select(piece => new[] { piece.From, piece.To })),
            index = new(others.Select(trench => trench.Points));

        // Another trench may end, or turn off, in the middle of a straight piece.
        var cuts = others.SelectMany(trench => trench.Points).ToLookup(point => ownIndex.Nearest(point, SamePlace));
        foreach (var trench in pieces.Index().GroupBy(piece => piece.Item.Trench))
        {
            List<GeoPoint> run = [own[trench.Key].Points[0]];
            string? along = null;
            foreach (var (p, (_, from, to)) in trench)
            {
                var plane = LocalPlane.At(from.Y);
                var inner = cuts[p]
                    .Where(cut => plane.Distance(cut, to) > SamePlace)
                    .Select(cut => plane.NearestShare(cut, from, to))
                    .Order()
                    .Select(share => from.Towards(to, share).Rounded());
                foreach (var next in inner.Where(cut => plane.Distance(run[^1], cut) > SamePlace).Append(to))
                {
                    bool isShort = plane.Distance(run[^1], next) <= SamePlace;
                    int other = isShort ? index.Nearest(next, SamePlace) : index.Along(run[^1], next, SamePlace);
                    string? here =
                        isShort && run.Count > 1 ? along
                        : other < 0 ? null
                        : others[other].Content;
                    if (here != along && run.Count > 1)
                    {
                        yield return ([.. run], own[trench.Key].Content, along);
                        run = [run[^1]];
                    }
                    run.Add(next);
                    along = here;
                }
            }
            yield return ([.. run], own[trench.Key].Content, along);
        }
    }

    /// <summary>Several may stand on one spot, so equal ones are paired first.</summary>
    private static IEnumerable<(GeoPoint[] Place, string? A, string? B)> Paired(Thing[] before, Thing[] after)
    {
        var index = new SegmentIndex(before.Select(thing => thing.Points));
        var spots = before
            .Select(thing => (Thing: thing, IsA: true))
            .Concat(after.Select(thing => (Thing: thing, IsA: false)))
            .GroupBy(each => index.Nearest(each.Thing.Points[0], SamePlace));
        foreach (var spot in spots)
        {
            List<Thing> old = [.. spot.Where(each => each.IsA).Select(each => each.Thing)],
                others = [];
            foreach (var thing in spot.Where(each => !each.IsA).Select(each => each.Thing))
            {
                if (old.FindIndex(known => known.Content == thing.Content) is >= 0 and int same)
                    old.RemoveAt(same);
                else
                    others.Add(thing);
            }
            for (int i = 0; i < Math.Max(old.Count, others.Count); i++)
                yield return (
                    (others.ElementAtOrDefault(i) ?? old[i]).Points,
                    old.ElementAtOrDefault(i)?.Content,
                    others.ElementAtOrDefault(i)?.Content
                );
        }
    }

    private Thing ThingOf(Row row, string content) => new(row.Points.Around(meridian), content);

    private Thing[] Trenches(Design design, Pricing pricing)
    {
        var laid = (
            from layer in design.Layers
            where layer.Has("trenches") && layer.Has("cost")
            from row in layer.Rows
            from part in Bill.Parts(layer, row, pricing).Where(part => part.Unit == "m")
            from trench in row.List("trenches")
            select (
                trench,
                part.Item,
                Count: part.Rank > 0 ? Math.Round(part.Quantity / Math.Max(1e-3, row.Number("length_m"))) : 1
            )
        ).ToLookup(each => each.trench, each => (each.Item, each.Count));
        return
        [
            .. design[CommonLayers.Trenches]
                .Rows.Select(trench =>
                    ThingOf(
                        trench,
                        laid.Contains(trench.Text("id")) ? Listed(laid[trench.Text("id")]) : "No cable of its own"
                    )
                ),
        ];
    }

    private Thing[] Facilities(Design design, Pricing pricing, string name) =>
        [
            .. from layer in design.Layers
            where layer.Schema.Name == name
            from row in layer.Rows
            where row.Points.Length > 0
            select ThingOf(
                row,
                layer.Has("served")
                    ? $"{row.Text("name")}: {(row.Flag("served") ? "served" : "not served")}"
                    : Listed(
                        Bill.Parts(layer, row, pricing)
                            .Select(part =>
                                (part.Item.Replace(BillItem.InPlace, "", StringComparison.Ordinal), part.Quantity)
                            )
                    )
            ),
        ];

    private sealed record Thing(GeoPoint[] Points, string Content);
}
