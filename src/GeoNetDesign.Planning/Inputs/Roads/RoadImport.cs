using GeoNetDesign.Gis;
using GeoNetDesign.Gis.Features;
using GeoNetDesign.Planning.Core;
using GeoNetDesign.Planning.Core.Settings;
using GeoNetDesign.Planning.Inputs.Conventions;
using GeoNetDesign.Solvers.Search;

namespace GeoNetDesign.Planning.Inputs.Roads;

/// <summary>Makes a road network from the features of one or more layers, and warns if it falls into pieces.</summary>
internal static class RoadImport
{
    public static RoadNetwork Read(DesignContext context, SearchBudget budget)
    {
        var layers = context.Job.Roads.Select(source => source.Read(context.Findings, context.Inputs, budget));
        return Read([.. layers], context.Settings, context.Findings, budget);
    }

    public static RoadNetwork Read(
        IReadOnlyList<SourceLayer> layers,
        SettingValues settings,
        Findings findings,
        SearchBudget budget
    )
    {
        budget.Report(RunActivity.JoiningRoads, 0);
        var columns = layers.Select(layer => new LayerColumns(layer)).ToList();
        List<RoadLine> lines = [];
        foreach (var own in columns)
        {
            budget.Cancellation.ThrowIfCancellationRequested();
            lines.AddRange(new RoadLineReader(new RoadFile(own, columns), settings, findings).Read());
        }

        string name = string.Join(" and ", layers.Select(layer => layer.Name));
        double snapMetres = settings.Get(RoadSettings.Snap);
        var network = RoadNetwork.Join(lines, snapMetres, RoadSettings.JoinsAtCrossings(settings), budget);
        if (network.Segments.Length == 0)
        {
            throw new InputException(
                $"{name} holds no line longer than {Linework.Tolerance} m. Check its coordinate system."
            );
        }
        SuggestSnap(network, name, findings);
        return network;
    }

    private static void SuggestSnap(RoadNetwork network, string layerName, Findings findings)
    {
        bool hasMuchToGain = network.LargestShare < 1 - NearMisses.WorthwhileShare;
        if (hasMuchToGain && NearMisses.SuggestSnap(network, NearMisses.Find(network)) is { } better)
        {
            findings.Warn(
                $"{layerName}: the largest connected piece holds {network.LargestShare:0%} of the roads. "
                    + $"With --snap {better.SnapMetres}m it would hold about {better.LargestShare:0%}."
            );
        }
    }
}
