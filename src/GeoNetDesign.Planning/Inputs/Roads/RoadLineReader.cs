using GeoNetDesign.Gis;
using GeoNetDesign.Gis.Features;
using GeoNetDesign.Gis.Geometry;
using GeoNetDesign.Gis.Text;
using GeoNetDesign.Planning.Core;
using GeoNetDesign.Planning.Core.Settings;
using GeoNetDesign.Planning.Inputs.Conventions;

namespace GeoNetDesign.Planning.Inputs.Roads;

/// <summary>Turns a layer's features into road lines, and tells what it left out.</summary>
internal sealed class RoadLineReader
{
    private const int MostReasonsListed = 6;
    private const int MostRecordsListed = 5;

    private readonly SourceLayer layer;
    private readonly Findings findings;
    private readonly RoadClasses classes;
    private readonly RoadAccessReader accesses;
    private readonly RoadLevelReader levels;
    private readonly EndLevels? endLevels;
    private readonly RoadFilter filter;
    private readonly RoadPriceReader prices;
    private readonly RoadProfileReader profiles;
    private readonly Column? names;
    private readonly bool hasEveryJunction;
    private readonly List<RoadLine> lines = [];
    private readonly List<string> exclusionReasons = [];
    private readonly List<Feature> unusable = [];

    public RoadLineReader(RoadFile file, SettingValues settings, Findings findings)
    {
        this.findings = findings;
        layer = file.Layer;
        classes = new RoadClasses(file.Columns);
        accesses = new RoadAccessReader(file.Columns);
        levels = new RoadLevelReader(file.Columns);
        endLevels = EndLevels.Find(file.Columns, findings);
        filter = new RoadFilter(file, classes, settings, findings);
        prices = new RoadPriceReader(file, settings, findings);
        profiles = new RoadProfileReader(file.Columns, classes);
        names = file.Columns.Find(Meaning.RoadName);

        hasEveryJunction = file.Columns.HasEveryJunction;
    }

    /// <exception cref="InputException">No road is left.</exception>
    public List<RoadLine> Read()
    {
        foreach (var feature in layer.Features)
        {
            string access = accesses.Read(feature);
            if (filter.WhyExcluded(feature, access) is { } reason)
                exclusionReasons.Add(reason);
            else if (Array.Exists(feature.Parts, IsRoad))
                AddLines(feature, access);
            else
                unusable.Add(feature);
        }
        ReportExcluded();
        RequireLines();
        WarnOfUnusable();
        return lines;
    }

    private void AddLines(Feature feature, string access)
    {
        var level = levels.Read(feature);
        var price = prices.Read(feature);
        foreach (var part in feature.Parts.Where(IsRoad))
        {
            var line = new RoadLine(part.Points, level.Number, level.IsEnclosed, price.Factor)
            {
                ExtraPerMetre = price.ExtraPerMetre,
                Names = ValueList.Split(names?.Text(feature) ?? ""),
                IsMotorway = classes.IsMotorway(feature),
                IsPrivate = RoadAccessReader.IsRestricted(access),
                Profile = profiles.Read(feature),
                ChangesLevel = level.Changes,
                HasEveryJunction = hasEveryJunction,
            };
            lines.Add(endLevels?.Apply(line, feature) ?? line);
        }
    }

    private void ReportExcluded()
    {
        if (exclusionReasons.Count == 0)
            return;
        var commonestFirst = exclusionReasons.CountBy(reason => reason).OrderByDescending(count => count.Value);
        string reasons = Spelling.List(
            commonestFirst.Select(count => $"{count.Value:N0} {count.Key}"),
            MostReasonsListed
        );
        string excluded = Spelling.Count(exclusionReasons.Count, "line");
        string message = $"{layer.Name}: left out {excluded} by their attributes ({reasons}).";
        if (lines.Count == 0)
            throw new InputException(
                $"{message} That leaves no road. Widen --roads-where, roads.osm_highways or roads.closed_access."
            );
        findings.Note(message);
    }

    private void RequireLines()
    {
        if (lines.Count > 0)
            return;
        string reason = "it has no features";
        if (unusable.Count > 0)
            reason = $"{layer.RecordNoun} {unusable[0].Number} {WhyUnusable(unusable[0])}";
        throw new InputException($"{layer.Name} holds no roads: {reason}. Give a layer of road centre lines.");
    }

    private void WarnOfUnusable()
    {
        foreach (var features in unusable.GroupBy(WhyUnusable))
        {
            string count = Spelling.Count(features.Count(), layer.RecordNoun);
            string numbers = Spelling.List(features.Select(feature => feature.Number), MostRecordsListed);
            string subject = features.Count() > 1 ? "each" : "it";
            string detail = features.First().Fault is { } fault ? $"; in the first, {fault}" : "";
            findings.Warn($"{layer.Name}: left out {count} ({numbers}), as {subject} {features.Key}{detail}.");
        }
    }

    private static bool IsRoad(Part part) =>
        part.Kind == PartKind.Line && part.Points.AsSpan().ContainsAnyExcept(part.Points[0]);

    private static string WhyUnusable(Feature feature)
    {
        if (feature.Fault is not null)
            return "has a geometry that cannot be read or placed";
        if (feature.Parts.Length == 0)
            return "has no geometry";
        return feature.Parts[0].Kind switch
        {
            PartKind.Point => "is a point",
            PartKind.Ring => "is an area",
            _ => "is a line without length",
        };
    }
}
