using System.Text;
using GeoNetDesign.Gis.Features;
using GeoNetDesign.Gis.Geometry;
using GeoNetDesign.Planning.Chains.Backbone;
using GeoNetDesign.Planning.Core;
using GeoNetDesign.Planning.Core.Settings;
using GeoNetDesign.Planning.Inputs;
using GeoNetDesign.Planning.Inputs.Roads;
using GeoNetDesign.Planning.Inputs.Sites;
using GeoNetDesign.Planning.Layers;
using GeoNetDesign.Planning.Storage;
using GeoNetDesign.Solvers.Search;

namespace GeoNetDesign.Planning.App.Inspecting;

/// <summary>What the import makes of a file: roads if it has lines, and otherwise sites.</summary>
internal sealed class Inspection
{
    private const int ExamplesOfAField = 4;
    private const int MostSitesWarnedOf = 10;

    public Inspection(InputSource source, SettingValues settings, Findings findings, SearchBudget budget)
    {
        budget.Report(RunActivity.Reading, 0);
        Layer = source.Read(findings, inputs: [], budget);
        if (Lines.Any() && source.Options.GeometryKind != GeometryKind.Places)
        {
            Roads = RoadImport.Read([Layer], settings, findings, budget);
            Misses = NearMisses.Find(Roads);
            return;
        }

        var layers = SiteList.Prepare([Layer], findings);
        var sites = SiteImport.Read(layers[0], new NamedFields(settings, layers), BackboneSettings.Demand, findings);
        Sites = SiteIds.Assign(sites, prefix: "S", takenIds: [], Layer.Name, findings);
        foreach (var lost in Sites.Where(site => site.Place is null).Take(MostSitesWarnedOf))
            findings.Warn($"In {lost.Origin}, {lost.Fault}.");
    }

    /// <summary>What <c>--out</c> writes for roads.</summary>
    public static MapFiles Files { get; } = new("inspection", "Road inspection", InspectionLayers.Schemas);

    public SourceLayer Layer { get; }

    /// <summary>Null for sites.</summary>
    public RoadNetwork? Roads { get; }

    /// <summary>The narrowest first.</summary>
    public IReadOnlyList<NearMiss> Misses { get; } = [];

    public IReadOnlyList<Site> Sites { get; } = [];

    public int SitesWithoutPlace => Sites.Count(site => site.Place is null);

    /// <summary>The length of all lines as they were read.</summary>
    public double InputMetres => Lines.Sum(part => Geodesic.Length(part.Points));

    private IEnumerable<Part> Parts => Layer.Features.SelectMany(feature => feature.Parts);

    private IEnumerable<Part> Lines => Parts.Where(part => part.Kind == PartKind.Line);

    /// <summary>
    /// Over the date line one side runs past ±180°, as written lines do, so west is never beyond east.
    /// </summary>
    public Box Bounds()
    {
        var parts = Roads is null ? Parts : Lines;
        var points = parts.SelectMany(part => part.Points);
        double meridian = Roads?.Meridian ?? Longitudes.MeridianOf(points);
        var box = Box.Enclosing(points.Select(point => point.Around(meridian)));
        var corners = MapGeometry.OnTheMap([new GeoPoint(box.West, box.South), new GeoPoint(box.East, box.North)]);
        return new Box(corners[0].X, corners[0].Y, corners[1].X, corners[1].Y);
    }

    /// <summary>
    /// A few distinct values of each field. The first that is not plain ASCII is among them, so that a wrong encoding
    /// shows.
    /// </summary>
    public OrderedDictionary<string, List<object>> FieldExamples()
    {
        OrderedDictionary<string, List<object>> examples = [];
        foreach (string field in Layer.Fields)
            examples[field] = [];

        HashSet<string> withAccents = [];
        foreach (var (field, value) in Layer.Features.SelectMany(feature => feature.Values))
        {
            var known = examples[field];
            bool isFirstWithAccents = value is string text && !Ascii.IsValid(text) && withAccents.Add(field);
            bool isWanted = known.Count < ExamplesOfAField && value is not "" && !known.Contains(value);
            if (isFirstWithAccents || isWanted)
                known.Add(value);
        }
        return examples;
    }

    public int CountFixes(TopologyFixKind kind) => Roads?.Fixes.Count(fix => fix.Kind == kind) ?? 0;
}
