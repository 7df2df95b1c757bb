using GeoNetDesign.Gis.Geometry;
using GeoNetDesign.Gis.Writing;
using GeoNetDesign.Planning.Layers;
using GeoNetDesign.Planning.Model;

namespace GeoNetDesign.Planning.Costing;

/// <summary>
/// Takes off a design's costs what an earlier phase has put in the same place: the same cable in the same trench, the same equipment in the
/// same shelter. Only the backbone's solvers know of those; elsewhere this finds what happens to be used again.
/// </summary>
internal static class Reuse
{
    public const double SamePlace = 0.3;

    /// <summary>Changes the design's layers in place.</summary>
    public static void Credit(Design design, IEnumerable<Design> earlier, Pricing pricing)
    {
        if (earlier.LastOrDefault(phase => phase.Chain == design.Chain) is not { } before)
            return;
        double meridian = Drawing.Extent(design.Layers).Centre.X;
        var (oldTrenches, trenches) = (before[CommonLayers.Trenches].Rows, design[CommonLayers.Trenches].Rows);
        var index = new SegmentIndex(oldTrenches.Select(trench => trench.Points.Around(meridian)));
        var wasIn = trenches
            .Where(trench => trench.Text("kind") == "existing")
            .ToDictionary(
                trench => trench.Text("id"),
                trench =>
                    (
                        Old: trench.Points.Around(meridian) is var points
                        && index.Along(points[0], points[1], SamePlace) is >= 0 and int old
                            ? oldTrenches[old].Text("id")
                            : "",
                        Metres: trench.Number("length_m")
                    )
            );

        foreach (var layer in design.Layers.Where(layer => layer.Has("reused")))
        {
            var old = before[layer.Schema];
            var places = new SegmentIndex(old.Rows.Select(row => row.Points[^1..].Around(meridian)));

            // What lies in trenches is counted for each metre of them, and anything else by the place where it ends.
            IEnumerable<(string Own, string Old, double Share)> StocksOf(Row row, bool isOld)
            {
                if (row.Has("trenches") && row.List("trenches").Length > 0)
                    return row.List("trenches")
                        .Select(trench =>
                            isOld
                                ? (trench, trench, 1)
                                : (
                                    trench,
                                    wasIn.GetValueOrDefault(trench).Old ?? "",
                                    wasIn.GetValueOrDefault(trench).Metres
                                )
                        );
                string place = $"@{places.Nearest(row.Points[^1].Around(meridian), SamePlace)}";
                return [(place, place, 1)];
            }
            double RateOf(Row row, BillItem part) =>
                row.Has("trenches") && row.List("trenches").Length > 0
                    ? part.Quantity / Math.Max(1e-3, row.Number("length_m"))
                    : part.Quantity;
            var inPlace = old
                .Rows.SelectMany(row =>
                    Bill.Parts(old, row, pricing)
                        .SelectMany(part =>
                            StocksOf(row, true).Select(stock => (Key: (stock.Old, part.Item), Rate: RateOf(row, part)))
                        )
                )
                .AggregateBy(each => each.Key, 0.0, (sum, each) => sum + each.Rate)
                .ToDictionary();

            Dictionary<(string, string), double> taken = [];
            foreach (var row in layer.Rows)
            {
                var reused = Bill.Parts(layer, row, pricing)
                    .Where(part => part.UnitPrice > 0)
                    .Select(part =>
                    {
                        double quantity = StocksOf(row, false)
                            .Sum(stock =>
                            {
                                double rate = Math.Clamp(
                                    inPlace.GetValueOrDefault((stock.Old, part.Item))
                                        - taken.GetValueOrDefault((stock.Own, part.Item)),
                                    0,
                                    RateOf(row, part)
                                );
                                taken[(stock.Own, part.Item)] = taken.GetValueOrDefault((stock.Own, part.Item)) + rate;
                                return rate * stock.Share;
                            });
                        return part with
                        {
                            Quantity =
                                quantity > part.Quantity * 0.9999 - 0.02 && quantity > 0
                                    ? Math.Ceiling(part.Quantity * 1000) / 1000
                                    : quantity,
                        };
                    })
                    .Where(part => part.Quantity >= 0.001)
                    .ToList();
                if (reused.Count == 0)
                    continue;
                row.Set("reused", Bill.Listed(reused));
                row.Set("cost", Bill.CostOf(layer, row, pricing));
            }
        }
    }
}
