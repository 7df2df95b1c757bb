using System.Text;
using System.Text.Json.Nodes;
using GeoNetDesign.Gis.Geometry;
using GeoNetDesign.Gis.Reading;
using GeoNetDesign.Gis.Text;
using GeoNetDesign.Gis.Writing;
using GeoNetDesign.Planning.Chains.Backbone;
using GeoNetDesign.Planning.Core;
using GeoNetDesign.Planning.Core.Settings;
using GeoNetDesign.Planning.Inputs;
using GeoNetDesign.Planning.Inputs.Roads;
using GeoNetDesign.Planning.Inputs.Sites;
using GeoNetDesign.Planning.Storage;
using GeoNetDesign.Solvers.Search;

namespace GeoNetDesign.Planning.App.Inspecting;

/// <summary>What the import makes of a file: roads if it has lines, and otherwise sites.</summary>
internal sealed class Inspection
{
    private const int Examples = 4;

    private readonly Findings findings;

    public Inspection(InputSource source, SettingValues settings, Findings findings, SearchBudget effort)
    {
        this.findings = findings;
        effort.Report("Reading", 0);
        Layer = source.Read(findings, [], effort);
        if (Parts.Any(part => part.Kind == PartKind.Line) && source.Options.GeometryKind != GeometryKind.Places)
        {
            Roads = RoadImport.Network(Layer, settings, findings, effort);
            Misses = NearMisses.Of(Roads);
            return;
        }
        Sites = SiteImport.Read(Layer, settings, BackboneSettings.Demand, asHubs: false, [], findings);
        foreach (var lost in Sites.Where(site => site.Place is null).Take(10))
            findings.Warn($"In {lost.Origin}, {lost.Fault}.");
    }

    public SourceLayer Layer { get; }

    /// <summary>Null for sites.</summary>
    public RoadNetwork? Roads { get; }

    public IReadOnlyList<NearMiss> Misses { get; } = [];

    public IReadOnlyList<Site> Sites { get; } = [];

    public double InputMetres =>
        Parts.Where(part => part.Kind == PartKind.Line).Sum(part => Geodesic.Length(part.Points));

    /// <summary>West, south, east, north. Over the date line one side runs past ±180°, as written lines do, so west is never beyond east.</summary>
    public double[] Bounds
    {
        get
        {
            var points = Parts
                .Where(part => Roads is null || part.Kind == PartKind.Line)
                .SelectMany(part => part.Points);
            double meridian = Roads?.Meridian ?? Longitudes.MeridianOf(points);
            var box = Box.Of(points.Select(point => point.Around(meridian)));
            return
            [
                .. Drawing
                    .OnTheMap([new(box.West, box.South), new(box.East, box.North)])
                    .SelectMany(corner => new[] { corner.X, corner.Y }),
            ];
        }
    }

    private IEnumerable<Part> Parts => Layer.Features.SelectMany(feature => feature.Parts);

    /// <summary>A few distinct values of each field, among them the first that is not plain ASCII, so that a wrong encoding shows.</summary>
    public OrderedDictionary<string, List<object>> FieldExamples()
    {
        OrderedDictionary<string, List<object>> examples = new(
            Layer.Fields.Select(field => KeyValuePair.Create(field, new List<object>()))
        );
        HashSet<string> accented = [];
        foreach (var (field, value) in Layer.Features.SelectMany(feature => feature.Values))
        {
            bool firstAccented = value is string text && !Ascii.IsValid(text) && accented.Add(field);
            if (
                firstAccented
                || (examples[field].Count < Examples && value is not "" && !examples[field].Contains(value))
            )
                examples[field].Add(value);
        }
        return examples;
    }

    public int CountMends(MendKind kind) => Roads?.Fixes.Count(mend => mend.Kind == kind) ?? 0;

    public JsonObject ToJson()
    {
        (string, object?)[] particulars = Roads is null
            ? [("sites", Sites.Count), ("without_place", Sites.Count(site => site.Place is null))]
            :
            [
                ("input_length_m", Math.Round(InputMetres, 2)),
                ("length_m", Math.Round(Roads.Metres, 2)),
                ("components", Roads.Components.Count),
                ("largest_share", Roads.LargestShare),
                ("junctions_joined", CountMends(MendKind.Junction)),
                ("crossings_joined", CountMends(MendKind.Crossing)),
                ("gaps_closed", CountMends(MendKind.Gap)),
                ("crossings_left_apart", CountMends(MendKind.Overpass)),
                ("near_misses", Misses.Count),
                ("suggested_snap_m", NearMisses.BetterSnap(Roads, Misses)?.Snap),
            ];
        return Summary.ObjectOf([
            ("format", Summary.Format),
            ("kind", Roads is null ? "sites" : "roads"),
            ("features", Layer.Features.Count),
            .. particulars,
            ("bbox", Bounds),
            ("crs", Layer.Crs!.Code ?? Layer.Crs.Name),
            ("crs_name", Layer.Crs.Name),
            ("fields", Summary.ObjectOf(FieldExamples().Select(field => (field.Key, (object?)field.Value)))),
            ("in_words", Overview()),
            ("notes", findings.Notes),
            ("warnings", findings.Warnings),
        ]);
    }

    /// <summary>The same in plain words, a line each.</summary>
    public IEnumerable<string> ToWords()
    {
        static string Short(string text) => text.Length > 40 ? text[..39] + "…" : text;
        var fields = FieldExamples()
            .Select(field => $"  {field.Key}: {string.Join(", ", field.Value.Select(Feature.TextOf).Select(Short))}");
        return [.. Overview(), "", Layer.Fields.Count > 0 ? "Fields, with examples:" : "It has no fields.", .. fields];
    }

    private IEnumerable<string> Overview()
    {
        double[] box = Bounds;
        yield return $"{Layer.Name}: {Spelling.Count(Layer.Features.Count, Layer.RecordNoun)} in {Layer.Crs}.";
        yield return $"It lies from {box[0]:0.####},{box[1]:0.####} to {box[2]:0.####},{box[3]:0.####} (longitude, latitude).";
        foreach (
            string line in Roads is null
                ?
                [
                    $"They make {Spelling.Count(Sites.Count, "site")}, {Sites.Count(site => site.Place is null):N0} of them without a place.",
                ]
                : RoadWords(Roads)
        )
            yield return line;
    }

    private IEnumerable<string> RoadWords(RoadNetwork roads)
    {
        yield return $"The lines are {Units.Show(InputMetres)} long. Without those left out, and counting once what is drawn twice, the network is {Units.Show(roads.Metres)}.";
        double widest = roads.Fixes.Select(mend => mend.Metres).DefaultIfEmpty().Max();
        string?[] mended =
        [
            CountMends(MendKind.Junction) is > 0 and int junctions
                ? $"joined {Spelling.Count(junctions, "T-junction")} without a shared vertex"
                : null,
            CountMends(MendKind.Crossing) is > 0 and int crossings
                ? $"joined {Spelling.Count(crossings, "crossing")} without a shared vertex"
                : null,
            CountMends(MendKind.Gap) is > 0 and int gaps
                ? $"closed {Spelling.Count(gaps, "gap")} of up to {Units.Show(widest)}"
                : null,
        ];
        yield return mended.Any(words => words is not null)
            ? $"Mended: {string.Join("; ", mended.OfType<string>())}."
            : "Nothing needed mending.";
        if (CountMends(MendKind.Overpass) is > 0 and int apart)
            yield return $"Left apart: {Spelling.Count(apart, "crossing")} at bridges, in tunnels, between layers or by --crossings.";
        if (roads.Components.Count == 1)
        {
            yield return "All roads are connected.";
            yield break;
        }
        yield return $"The roads are in {roads.Components.Count:N0} pieces. The largest holds {Math.Floor(roads.LargestShare * 1000) / 1000:0.0%} of their length; "
            + $"the next is {Units.Show(roads.Components[1].Metres)} long, near {roads.Components[1].Bounds.Centre}.";
        if (Misses.Count > 0)
            yield return $"{Spelling.Count(Misses.Count, "dead end stops", "dead ends stop")} within {Units.Show(NearMisses.WidestMetres)} of another piece; the narrowest gap is {Units.Show(Misses[0].Foot.Metres)}, at {Misses[0].End}.";
        if (NearMisses.BetterSnap(roads, Misses) is var (snap, share))
            yield return $"If those gaps are slips of drawing, try --snap {snap}m: the largest piece would then hold about {share:0%}.";
    }
}
