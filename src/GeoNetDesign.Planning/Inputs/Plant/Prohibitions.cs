using GeoNetDesign.Gis.Geometry;
using GeoNetDesign.Gis.Writing;
using GeoNetDesign.Planning.Checking;
using GeoNetDesign.Planning.Core;
using GeoNetDesign.Planning.Layers;
using GeoNetDesign.Planning.Model;

namespace GeoNetDesign.Planning.Inputs.Plant;

/// <summary>What was forbidden is gone from the next design, so that design lists it, and the one after still knows.</summary>
internal static class Prohibitions
{
    private const double SamePlace = 1;

    /// <summary>The lists of facilities, trenches, and areas and lines.</summary>
    /// <exception cref="NoDesignException">The design could not do without a forbidden facility.</exception>
    public static Layer[] Keep(Design design, ExistingPlant plant)
    {
        Layer facilities = new(CommonLayers.ForbiddenFacilities),
            trenches = new(CommonLayers.ForbiddenTrenches);
        foreach (var spot in plant.FacilitySites.Where(spot => spot.Status == PlantStatus.Forbidden))
        {
            if (
                design.Layers.Any(layer =>
                    layer.Schema.Name == spot.Layer
                    && layer.Rows.Any(row =>
                        row.Points is [var place] && Geodesic.Distance(place, spot.Place) <= SamePlace
                    )
                )
            )
                throw new NoDesignException(
                    $"{spot} is forbidden, but the sites there cannot be served without it. Clear its forbidden field."
                );
            facilities.Add([spot.Place], $"XF{facilities.Rows.Count + 1}", spot.Layer);
        }
        foreach (
            var course in plant.Routes.Concat(plant.LeaseMarks).Where(course => course.Status == PlantStatus.Forbidden)
        )
            trenches.Add(
                course.Points,
                $"XT{trenches.Rows.Count + 1}",
                plant.LeaseMarks.Contains(course) ? "leased" : null
            );
        return
        [
            facilities,
            trenches,
            plant.Obstacles.Count > 0 ? Avoided(plant, Drawing.Extent(design.Layers)) : new(CommonLayers.Avoided),
        ];
    }

    public static void Check(Design design, Verifier verifier)
    {
        var rings = design[CommonLayers.Avoided]
            .Rows.Where(row =>
                row.Text("effect") == "forbidden" && row["area"] is not null && row.Points[0] == row.Points[^1]
            )
            .ToList();
        if (rings.Count == 0)
            return;
        var (trenches, meridian) = (design[CommonLayers.Trenches], Drawing.Extent(design.Layers).Centre.X);
        GeoPoint[] Near(Row row) => row.Points.Around(meridian);
        var areas = new Obstacles([
            .. rings
                .GroupBy(row => row.Number("area"))
                .Select(area => new Obstacle(
                    area.First().Text("name"),
                    IsArea: true,
                    [.. area.Select(Near)],
                    null,
                    null
                )),
        ]);

        // A road may well run along an outline, or end at it.
        var outlines = new SegmentIndex(rings.Select(Near));
        foreach (var trench in trenches.Rows.Where(trench => trench.Text("kind") is "dig" or "lateral"))
        {
            var entered = Near(trench)
                .Zip(Near(trench).Skip(1))
                .SelectMany(stretch =>
                    areas
                        .Split(stretch.First, stretch.Second)
                        .Where(piece =>
                            piece.ForbiddenBy is not null
                            && outlines.Nearest(
                                stretch.First.Towards(stretch.Second, (piece.From + piece.To) / 2),
                                SamePlace
                            ) < 0
                        )
                )
                .FirstOrDefault()
                .ForbiddenBy;
            verifier.Require(entered is null, "nothing is dug in a forbidden area", trenches, trench, () =>
                entered!.Name
            );
        }
    }

    /// <summary>Only those near the design, as a layer may cover a whole country.</summary>
    private static Layer Avoided(ExistingPlant plant, Box extent)
    {
        var layer = new Layer(CommonLayers.Avoided);
        var around = extent.Grown(
            Math.Max(0.01, extent.East - extent.West) / 4,
            Math.Max(0.01, extent.North - extent.South) / 4
        );
        foreach (var (number, obstacle) in plant.Obstacles.Index())
        {
            var lines = Array.ConvertAll(obstacle.Lines, line =>
                Array.ConvertAll(line, point => point.Around(extent.Centre.X).Rounded())
            );
            foreach (var line in Array.Exists(lines, line => Box.Of(line).Touches(around)) ? lines : [])
                layer.Add(
                    line,
                    $"A{layer.Rows.Count + 1}",
                    obstacle.Name,
                    obstacle.IsArea ? number + 1 : null,
                    obstacle.IsForbidden ? "forbidden" : "priced",
                    obstacle.Factor,
                    obstacle.Surcharge
                );
        }
        return layer;
    }
}
