using GeoNetDesign.Gis;
using GeoNetDesign.Gis.Geometry;
using GeoNetDesign.Gis.Reading;
using GeoNetDesign.Gis.Text;
using GeoNetDesign.Planning.Core;
using GeoNetDesign.Planning.Core.Settings;
using GeoNetDesign.Solvers.Search;

namespace GeoNetDesign.Planning.Inputs.Roads;

/// <summary>From a layer's features to a road network, telling what was left out.</summary>
internal static class RoadImport
{
    public static RoadNetwork Network(DesignContext work, SearchBudget effort) =>
        Network(work.Job.Roads.Read(work.Findings, work.Inputs, effort), work.Settings, work.Findings, effort);

    public static RoadNetwork Network(SourceLayer layer, SettingValues settings, Findings findings, SearchBudget effort)
    {
        effort.Report("Joining roads", 0);
        var levels = new RoadLevels(layer);
        var filter = new RoadFilter(layer, settings, findings);
        string? nameField = layer.FieldLike("name", "streetname", "roadname", "street");
        List<RoadLine> lines = [];
        List<string> excluded = [];
        List<(Feature Feature, string Reason)> unusable = [];
        foreach (var feature in layer.Features)
        {
            if (filter.Excludes(feature) is { } reason)
            {
                excluded.Add(reason);
            }
            else if (!Array.Exists(feature.Parts, IsRoad))
            {
                unusable.Add((feature, WhyNoRoad(feature)));
            }
            else
            {
                var ((level, enclosed), (factor, extra)) = (levels.Of(feature), filter.PriceOf(feature));
                lines.AddRange(
                    feature
                        .Parts.Where(IsRoad)
                        .Select(part => new RoadLine(part.Points, level, enclosed, factor)
                        {
                            ExtraPerMetre = extra,
                            Name = feature.Text(nameField),
                            IsMotorway = filter.IsMotorway(feature),
                        })
                );
            }
        }
        if (excluded.Count > 0)
        {
            var reasons = excluded
                .CountBy(reason => reason)
                .OrderByDescending(reason => reason.Value)
                .Select(reason => $"{reason.Value:N0} {reason.Key}");
            string message =
                $"{layer.Name}: left out {Spelling.Count(excluded.Count, "line")} by their attributes ({Spelling.List(reasons, 6)}).";
            findings.Note(
                lines.Count > 0
                    ? message
                    : throw new InputException(
                        $"{message} That leaves no road. Widen --roads-where or roads.osm_highways."
                    )
            );
        }
        if (lines.Count == 0)
        {
            throw new InputException(
                $"{layer.Name} holds no roads: "
                    + (
                        unusable.Count == 0
                            ? "it has no features"
                            : $"{layer.RecordNoun} {unusable[0].Feature.Number} {unusable[0].Reason}"
                    )
                    + ". Give a layer of road centre lines."
            );
        }
        foreach (var alike in unusable.GroupBy(item => item.Reason, item => item.Feature))
        {
            findings.Warn(
                $"{layer.Name}: left out {Spelling.Count(alike.Count(), layer.RecordNoun)} ({Spelling.List(alike.Select(feature => feature.Number), 5)}), "
                    + $"as {(alike.Count() > 1 ? "each" : "it")} {alike.Key}{(alike.First().Fault is { } fault ? $"; in the first, {fault}" : "")}."
            );
        }

        var network = RoadNetwork.Join(
            lines,
            settings.Get(RoadSettings.Snap),
            RoadSettings.JoinsAtCrossings(settings),
            effort
        );
        if (network.Segments.Length == 0)
            throw new InputException(
                $"{layer.Name} holds no line longer than {Linework.Tolerance} m. Check its coordinate system."
            );
        if (
            network.LargestShare < 1 - NearMisses.WorthwhileShare
            && NearMisses.BetterSnap(network, NearMisses.Of(network)) is var (snap, share)
        )
            findings.Warn(
                $"{layer.Name}: the largest connected piece holds {network.LargestShare:0%} of the roads. With --snap {snap}m it would hold about {share:0%}."
            );
        return network;
    }

    private static bool IsRoad(Part part) =>
        part.Kind == PartKind.Line && part.Points.AsSpan().ContainsAnyExcept(part.Points[0]);

    private static string WhyNoRoad(Feature feature) =>
        feature switch
        {
            { Fault: not null } => "has a geometry that cannot be read or placed",
            { Parts: [] } => "has no geometry",
            { Parts: [{ Kind: PartKind.Point }, ..] } => "is a point",
            { Parts: [{ Kind: PartKind.Ring }, ..] } => "is an area",
            _ => "is a line without length",
        };
}
