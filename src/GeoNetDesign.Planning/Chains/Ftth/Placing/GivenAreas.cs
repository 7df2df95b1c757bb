using GeoNetDesign.Gis;
using GeoNetDesign.Gis.Features;
using GeoNetDesign.Gis.Geometry;
using GeoNetDesign.Gis.Text;
using GeoNetDesign.Planning.Chains.Ftth.Ground;
using GeoNetDesign.Planning.Chains.Ftth.Model;
using GeoNetDesign.Planning.Core;
using GeoNetDesign.Planning.Inputs;
using GeoNetDesign.Solvers.Grouping;
using GeoNetDesign.Solvers.Search;
using NetTopologySuite.Geometries;

namespace GeoNetDesign.Planning.Chains.Ftth.Placing;

/// <summary>The cabinet areas that the planner has drawn. Each piece of each outline is one.</summary>
internal sealed class GivenAreas
{
    public const int None = Client.NoRequiredGroup;

    private readonly Footprints areas;
    private readonly List<string> origins = [];

    private GivenAreas(SourceLayer layer, Findings findings)
    {
        var features = GroundFiles.Fitting(layer, "outline", part => part.IsOutline, findings);
        Map = new FlatMap(features[0].Parts[0].Points[0]);
        List<Polygon> polygons = [];
        foreach (var feature in features)
        {
            polygons.AddRange(GroundFiles.PolygonsOf(feature, Map));
            origins.AddRange(Enumerable.Repeat(layer.Describe(feature), polygons.Count - origins.Count));
        }
        areas = new Footprints(polygons);
        RefuseOverlaps();
    }

    public static OptionalFile File { get; } =
        new(
            "areas",
            GeometryKind.Places,
            "Outlines of cabinet areas. The premises in each get a cabinet of their own."
        );

    public FlatMap Map { get; }

    public IReadOnlyList<Polygon> Polygons => areas.Polygons;

    /// <summary>Null if the job has no such file.</summary>
    public static GivenAreas? Read(DesignContext context, SearchBudget budget)
    {
        if (GroundFiles.Read(File, context, budget) is not { } layer)
            return null;
        if (context.Plant.Restricted.Contains(Cabinet.Kind.Name))
            throw new InputException(
                "--areas and --cabinets both say which cabinet serves what. Give the cabinets with --keep instead."
            );
        return new GivenAreas(layer, context.Findings);
    }

    /// <summary>The number of the area that a place lies in, or <see cref="None"/>.</summary>
    public int At(GeoPoint place) => areas.At(Map.ToMetres(place)) ?? None;

    public void Report(IReadOnlyList<PlannedCabinet> cabinets, Findings findings)
    {
        var byArea = cabinets.ToLookup(cabinet => cabinet.Points[0].Area);
        foreach (var area in byArea.Where(area => area.Key != None && area.Count() > 1))
        {
            findings.Warn(
                $"{origins[area.Key]} gets {area.Count()} cabinets for its "
                    + $"{area.Sum(cabinet => cabinet.Homes):N0} homes. "
                    + "Divide it, or raise --cabinet-capacity or --max-distance."
            );
        }
        if (byArea.Contains(None))
            findings.Note(
                $"{byArea[None].Sum(cabinet => cabinet.Homes):N0} homes lie in no area of --areas, "
                    + "and get cabinets as usual."
            );
        int[] empty = [.. Enumerable.Range(0, origins.Count).Where(area => !byArea.Contains(area))];
        if (empty.Length > 0)
            findings.Warn(
                $"{Spelling.Count(empty.Length, "area has", "areas have")} no premises to serve; "
                    + $"the first is {origins[empty[0]]}."
            );
    }

    private void RefuseOverlaps()
    {
        // Outlines that were drawn by hand overlap by slivers.
        const double SliverShare = 0.01;
        foreach (var (number, area) in Polygons.Index())
        {
            foreach (
                var (other, earlier) in Polygons
                    .Take(number)
                    .Index()
                    .Where(each => each.Item.EnvelopeInternal.Intersects(area.EnvelopeInternal))
            )
            {
                if (area.ClippedTo(earlier).Area > SliverShare * Math.Min(area.Area, earlier.Area))
                    throw new InputException($"{origins[number]} overlaps {origins[other]}. Redraw one of them.");
            }
        }
    }
}
