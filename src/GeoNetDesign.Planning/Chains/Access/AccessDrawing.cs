using GeoNetDesign.Gis.Writing;
using GeoNetDesign.Planning.Core;
using GeoNetDesign.Planning.Inputs.Roads;
using GeoNetDesign.Planning.Layers;
using GeoNetDesign.Planning.Model;
using GeoNetDesign.Solvers.Graphs;
using GeoNetDesign.Solvers.Levels;

namespace GeoNetDesign.Planning.Chains.Access;

/// <summary>Turns the flows of all levels into layers. A cable runs as far as its flow stays the same.</summary>
internal static class AccessDrawing
{
    public static IReadOnlyList<Layer> Layers(
        AccessInput area,
        LevelNetwork network,
        IReadOnlyList<Medium> media,
        Findings findings
    )
    {
        var (roads, styles) = (area.Roads, new AccessStyles(media));
        var runs = Cables(roads.Graph, network);
        var levelsOn = network.Flows.ToLookup(flow => flow.Edge, flow => media[flow.Level]);
        double LeftToPay(int edge) =>
            Math.Max(
                0,
                Medium.PaidOn(roads.RouteCostOf(edge))
                    - levelsOn[edge].Sum(level => level.RouteOn(roads.RouteCostOf(edge)))
            );
        var trenches = new TrenchPlan(
            CommonLayers.TownTrenches,
            roads,
            network.Flows.Select(flow => flow.Edge),
            runs.SelectMany(run => new[] { run.Way.From, run.Way.To }),
            LeftToPay
        );

        // What brings each level to each node: a cable, or a supply there.
        var fedBy = runs.Select((run, c) => ((run.Level, run.Way.To), $"C{c + 1}")).ToDictionary();
        Layer concentrators = new(AccessLayers.Concentrators with { Style = styles.Concentrators }),
            cables = new(AccessLayers.Cables with { Style = styles.Cables });
        var open = network
            .Supplies.Select(supply =>
                (supply.Level, Node: area.Supplies[supply.Level].Nodes[supply.Supply], Load: supply.Units)
            )
            .ToList();
        var idle = area
            .Supplies.Index()
            .Reverse()
            .SelectMany(level => level.Item.Terms.Kept.Select(node => (Level: level.Index, Node: node, Load: 0L)))
            .ExceptBy(open.Select(each => each.Node), each => each.Node);
        foreach (var (level, node, load) in open.Concat(idle).Where(each => each.Level > 0 || media[0].OpeningCost > 0))
        {
            var terms = area.Supplies[level].Terms;
            string id = trenches.AddPoint(
                concentrators,
                "K",
                node,
                [
                    terms.NameAt(node),
                    media[level].Name,
                    load > 0 ? fedBy.GetValueOrDefault((level - 1, node)) : null,
                    load,
                    .. terms.Values(node, media[level].OpeningCost, 0),
                ]
            );
            if (load > 0)
                fedBy[(level, node)] = id;
        }
        foreach (var (level, way, flow) in runs)
        {
            double Along(Func<RouteCost, double> part) =>
                Math.Round(way.Edges.Sum(edge => roads.MetresOf([edge]) * part(roads.RouteCostOf(edge))), 3);
            double priced = Along(ground => ground.Factor),
                tolls = Along(ground => ground.Extra),
                cost =
                    priced * media[level].FixedPerMetre
                    + trenches.MetresOf(way) * flow * media[level].LinePerMetre
                    + tolls;
            trenches.AddLine(
                cables,
                "C",
                way,
                media[level].Name,
                fedBy.GetValueOrDefault((level, way.From)),
                flow,
                priced,
                tolls,
                Units.Cents(cost)
            );
        }

        var hubs = area.List.Hubs.ToHashSet();
        var sites = SitesLayer.Of(
            AccessLayers.Sites,
            [
                .. area.List.Sites.Select(
                    (site, s) =>
                        new SiteOutcome(
                            site,
                            hubs.Contains(s),
                            area.Reasons[s] is null ? trenches.NodeId(roads.SiteNodes[s]) : null,
                            area.Reasons[s],
                            hubs.Contains(s)
                                ? new object?[3]
                                :
                                [
                                    area.Lines[s],
                                    media[area.Levels[s]].Name,
                                    area.Reasons[s] is null
                                        ? fedBy.GetValueOrDefault((area.Levels[s], roads.SiteNodes[s]))
                                        : null,
                                ]
                        )
                ),
            ]
        );
        return Design.InOrder(
            [sites, concentrators, CommonLayers.ProblemsLayer(findings.Problems), cables, trenches.Layer],
            AccessLayers.All
        );
    }

    private static List<(int Level, Run Way, long Flow)> Cables(Graph graph, LevelNetwork network)
    {
        var leaving = network.Flows.ToLookup(flow => (flow.Level, flow.From));
        var arriving = network.Flows.ToDictionary(
            flow => (flow.Level, graph.Edges[flow.Edge].Other(flow.From)),
            flow => flow.Units
        );
        List<(int, Run, long)> cables = [];
        foreach (
            var first in network.Flows.Where(flow => arriving.GetValueOrDefault((flow.Level, flow.From)) != flow.Units)
        )
        {
            List<int> edges = [];
            int node = first.From;
            for (var flow = first; flow.Units == first.Units; flow = leaving[(first.Level, node)].FirstOrDefault())
            {
                edges.Add(flow.Edge);
                node = graph.Edges[flow.Edge].Other(node);
            }
            cables.Add((first.Level, new Run(first.From, node, [.. edges]), first.Units));
        }
        return cables;
    }
}
