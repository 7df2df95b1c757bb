using GeoNetDesign.Gis;
using GeoNetDesign.Gis.Features;
using GeoNetDesign.Planning.Core;
using GeoNetDesign.Planning.Core.Settings;
using GeoNetDesign.Solvers.Search;

namespace GeoNetDesign.Planning.Inputs.Roads;

/// <summary>Makes a road network from a layer's features, and warns if it falls into pieces.</summary>
internal static class RoadImport
{
    public static RoadNetwork Read(DesignContext context, SearchBudget budget)
    {
        var layer = context.Job.Roads.Read(context.Findings, context.Inputs, budget);
        return Read(layer, context.Settings, context.Findings, budget);
    }

    public static RoadNetwork Read(SourceLayer layer, SettingValues settings, Findings findings, SearchBudget budget)
    {
        budget.Report(RunActivity.JoiningRoads, 0);
        var lines = new RoadLineReader(layer, settings, findings).Read();

        double snapMetres = settings.Get(RoadSettings.Snap);
        var network = RoadNetwork.Join(lines, snapMetres, RoadSettings.JoinsAtCrossings(settings), budget);
        if (network.Segments.Length == 0)
        {
            throw new InputException(
                $"{layer.Name} holds no line longer than {Linework.Tolerance} m. Check its coordinate system."
            );
        }
        SuggestSnap(network, layer.Name, findings);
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
