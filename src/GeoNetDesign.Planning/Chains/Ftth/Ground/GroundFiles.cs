using GeoNetDesign.Gis;
using GeoNetDesign.Gis.Features;
using GeoNetDesign.Gis.Geometry;
using GeoNetDesign.Gis.Text;
using GeoNetDesign.Planning.Core;
using GeoNetDesign.Planning.Inputs;
using GeoNetDesign.Solvers.Search;
using NetTopologySuite.Geometries;

namespace GeoNetDesign.Planning.Chains.Ftth.Ground;

/// <summary>The files that tell a design for construction more of the ground.</summary>
internal static class GroundFiles
{
    public static OptionalFile Poles { get; } =
        new(
            "poles",
            GeometryKind.Either,
            "Poles as points, each with the cost of making it ready if it has such a field. Lines are the only spans."
        );

    public static OptionalFile Footways { get; } =
        new(
            "footways",
            GeometryKind.Lines,
            "Surveyed footways, which take the place of the generated street sides beside them."
        );

    public static OptionalFile Buildings { get; } =
        new(
            "buildings",
            GeometryKind.Places,
            "Outlines to keep clear of and to stop at, beside those of the premises."
        );

    public static OptionalFile Railways { get; } =
        new("railways", GeometryKind.Lines, "Tracks, which are dear to cross, beside those in the file of roads.");

    public static IReadOnlyList<OptionalFile> All { get; } = [Poles, Footways, Buildings, Railways];

    /// <summary>Null if the job has no such file.</summary>
    public static SourceLayer? Read(OptionalFile file, DesignContext context, SearchBudget budget) =>
        context.Job.Files.GetValueOrDefault(file.Role)?.Read(context.Findings, context.Inputs, budget);

    /// <summary>The features that a file is for. Others get a warning.</summary>
    /// <exception cref="InputException">It has none.</exception>
    public static List<Feature> Fitting(SourceLayer layer, string wanted, Func<Part, bool> fits, Findings findings)
    {
        var byFit = layer.Features.ToLookup(feature => feature.Parts.Any(fits));
        if (!byFit.Contains(true))
            throw new InputException($"{layer.Name} holds no {wanted}. Give another file or layer, or leave it out.");
        if (byFit[false].FirstOrDefault() is { } first)
        {
            string count = Spelling.Count(byFit[false].Count(), layer.RecordNoun);
            findings.Warn(
                $"{layer.Name}: left out {count} with no {wanted}; the first is {layer.RecordNoun} {first.Number}."
            );
        }
        return [.. byFit[true]];
    }

    public static bool IsLine(Part part) => part.Kind == PartKind.Line && part.Points.Length > 1;

    /// <summary>The pieces of some features' outlines.</summary>
    public static IEnumerable<Polygon> PolygonsOf(Feature feature, FlatMap map)
    {
        List<GeoPoint[]> rings = [.. feature.Parts.Where(part => part.IsOutline).Select(part => part.Points)];
        return FlatShapes.PolygonsOf(FlatShapes.Area(Outlines.SeenFromAbove(rings).Select(map.ToMetres)));
    }
}
