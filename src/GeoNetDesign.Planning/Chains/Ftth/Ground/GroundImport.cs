using GeoNetDesign.Gis.Features;
using GeoNetDesign.Gis.Geometry;
using GeoNetDesign.Gis.Text;
using GeoNetDesign.Planning.Chains.Ftth.Model;
using GeoNetDesign.Planning.Chains.Ftth.Options;
using GeoNetDesign.Planning.Core;
using GeoNetDesign.Planning.Inputs;
using GeoNetDesign.Planning.Inputs.Plant;
using GeoNetDesign.Planning.Inputs.Roads;
using GeoNetDesign.Planning.Inputs.Towns;
using GeoNetDesign.Planning.Model;
using GeoNetDesign.Solvers.Search;
using NetTopologySuite.Geometries;

namespace GeoNetDesign.Planning.Chains.Ftth.Ground;

/// <summary>
/// The import of a design for construction. It draws the streets' sides and crossings, lays the plant over them as
/// over any roads, and then adds what branches off them.
/// </summary>
internal sealed class GroundImport(DesignContext context, FtthOptions options, SearchBudget budget)
{
    // The two sides of a narrow street must not both take a duct that lies between them.
    private const string OnSideDistance = "2.5m";

    private readonly Findings findings = context.Findings;

    public TownGround Read(TownSites sites)
    {
        List<SourceLayer> roadLayers =
        [
            .. context.Job.Roads.Select(source => source.Read(findings, context.Inputs, budget)),
        ];
        var centreLines = RoadImport.Read(roadLayers, context.Settings, findings, budget);
        var map = new FlatMap(centreLines.Bounds.Centre);
        var outlines = ReadOutlines(sites, map);
        var plan = new StreetPlan(centreLines, map, Surroundings.FootprintsOf(outlines, map), options.Ground);
        var surroundings = new Surroundings(map, plan.ListCarriageways(ReadRailways(roadLayers)), outlines);

        var streets = StreetRoutes.Build(plan, surroundings, ReadFootways(surroundings), options.Ground, budget);
        var planted = LayPlant(streets, surroundings);
        budget.Report(RunActivity.AttachingSites, 0);
        var inPlace = new EntriesInPlace(context.Plant, planted.Network, surroundings);
        var attacher = TownAttachment.Attach(sites, planted, context.Settings, findings, inPlace.FindTap);

        var branches = new GroundBranches(sites, planted, attacher, surroundings, options, context.Plant);
        branches.Add(GroundFiles.Read(GroundFiles.Poles, context, budget), findings, budget);
        return branches.Finish(centreLines, context.Settings);
    }

    private List<GeoPoint[]> ReadRailways(List<SourceLayer> roadLayers)
    {
        if (GroundFiles.Read(GroundFiles.Railways, context, budget) is not { } layer)
            return [.. roadLayers.SelectMany(Railways.AmongRoads)];
        return [.. roadLayers.SelectMany(Railways.AmongRoads), .. Railways.InOwnFile(layer, findings)];
    }

    private List<BuildingOutline> ReadOutlines(TownSites sites, FlatMap map)
    {
        IEnumerable<Feature> features = sites.Outlines;
        if (GroundFiles.Read(GroundFiles.Buildings, context, budget) is { } layer)
            features = features.Concat(GroundFiles.Fitting(layer, "outline", part => part.IsOutline, findings));

        List<BuildingOutline> outlines = [];
        var polygons = features.SelectMany(feature => GroundFiles.PolygonsOf(feature, map));

        // The drops of an earlier phase end at its buildings' walls, whether or not those are given again.
        var built = context.Plant.Phases.SelectMany(phase => phase.All<BuildingOutline>());
        var standing = Surroundings.FootprintsOf(built, map).Polygons;
        var given = new Footprints(polygons.DistinctBy(polygon => polygon.EnvelopeInternal));
        bool IsGiven(Polygon polygon) =>
            given.At(new FlatPoint(polygon.InteriorPoint.X, polygon.InteriorPoint.Y)) is not null;

        foreach (var polygon in given.Polygons.Concat(standing.Where(polygon => !IsGiven(polygon))))
        {
            var rings = Array.ConvertAll(FlatShapes.RingsOf(polygon), map.ToDegrees);
            outlines.Add(
                new BuildingOutline
                {
                    Id = outlines.NextId("B"),
                    Points = rings[0],
                    Holes = rings[1..],
                }
            );
        }
        return outlines;
    }

    private Footways? ReadFootways(Surroundings surroundings) =>
        GroundFiles.Read(GroundFiles.Footways, context, budget) is { } layer
            ? new Footways(layer, surroundings, options.Ground, findings)
            : null;

    private RoadsWithPlant LayPlant(RoadNetwork streets, Surroundings surroundings)
    {
        var byUse = context
            .Plant.Routes.Where(route => !KeptBranches.IsBranch(route))
            .ToLookup(route => route is not { IsFromDesign: false, Works.FreeWays: 0 });
        if (byUse[false].Count() is > 0 and int full)
            findings.Note($"{Spelling.Count(full, "duct has", "ducts have")} no free way, and cannot be used.");

        var settings = context.Settings;
        if (settings.HasDefault(PlantSettings.OnRoad))
            settings = settings.With(PlantSettings.OnRoad.Key, OnSideDistance, source: PlantSettings.OnRoad.Key);
        var avoided = new AvoidedStreets(streets, surroundings);
        var planted = new RoadsWithPlant(
            streets,
            context.Plant.With(byUse[true], context.Plant.Obstacles.Select(avoided.MoveToSides)),
            isTown: false,
            settings,
            findings,
            budget,
            new TrenchPrice(options.Ground.TrenchCost, Fittings: options.Materials.Ducts.Smallest.Cost)
        );
        if (byUse.Contains(true))
            planted.Network = CrossingMarker.Mark(planted.Network, surroundings, options.Ground);
        return planted;
    }
}
