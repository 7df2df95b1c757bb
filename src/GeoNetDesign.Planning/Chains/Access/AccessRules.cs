using GeoNetDesign.Gis.Writing;
using GeoNetDesign.Planning.Checking;
using GeoNetDesign.Planning.Layers;
using GeoNetDesign.Planning.Model;

namespace GeoNetDesign.Planning.Chains.Access;

/// <summary>The rules of an access network, tested on its layers: every level's lines balance at every node.</summary>
internal static class AccessRules
{
    public static void Check(Design design, Verifier verifier)
    {
        verifier.CheckSitesLieAtNodes();
        var levels = AccessSettings.LevelsOf(design.Settings).ToList();
        Layer cables = design[AccessLayers.Cables],
            concentrators = design[AccessLayers.Concentrators],
            sites = design[CommonLayers.Sites];
        var exchanges = sites
            .Rows.Where(site => site.Text("role") == "hub")
            .Select(site => site.Text("node"))
            .ToHashSet();
        int LevelOf(Layer layer, Row row) =>
            levels.FindIndex(level => level.Name == row.Text("level")) is var found
            && verifier.Require(found >= 0, "its level is one of the settings", layer, row)
                ? found
                : 0;

        List<(int Level, string Node, double Lines, Layer Layer, Row Row)> arrivals = [];
        foreach (var cable in cables.Rows)
        {
            var (level, flow) = (LevelOf(cables, cable), cable.Number("flow"));
            arrivals.AddRange([
                (level, cable.Text("from_node"), -flow, cables, cable),
                (level, cable.Text("to_node"), flow, cables, cable),
            ]);
            verifier.Require(flow > 0, "a cable carries lines", cables, cable);
        }
        foreach (var concentrator in concentrators.Rows)
        {
            var (level, node, load) = (
                LevelOf(concentrators, concentrator),
                concentrator.Text("node"),
                concentrator.Number("load")
            );
            arrivals.AddRange(
                level == 0
                    ? []
                    :
                    [
                        (level - 1, node, -load, concentrators, concentrator),
                        (level, node, load, concentrators, concentrator),
                    ]
            );
        }
        arrivals.AddRange(
            sites
                .Rows.Where(site => site.Flag("served") && site.Text("role") == "demand")
                .Select(site => (LevelOf(sites, site), site.Text("node"), -site.Number("lines"), sites, site))
        );

        foreach (
            var node in arrivals
                .GroupBy(each => (each.Level, each.Node))
                .Where(node => node.Key.Level > 0 || !exchanges.Contains(node.Key.Node))
        )
            verifier.Require(
                node.Sum(each => each.Lines) == 0,
                "the lines that a level brings to a node are those that it gives there",
                node.Last().Layer,
                node.Last().Row
            );
    }
}
