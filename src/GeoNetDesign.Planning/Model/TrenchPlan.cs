using System.Numerics;
using GeoNetDesign.Gis.Writing;
using GeoNetDesign.Planning.Core;
using GeoNetDesign.Planning.Inputs.Roads;
using GeoNetDesign.Planning.Layers;
using GeoNetDesign.Solvers.Graphs;

namespace GeoNetDesign.Planning.Model;

/// <summary>The dug edges as trenches that run from junction to junction, and the ids by which other layers refer to them.</summary>
internal sealed class TrenchPlan
{
    private readonly RoadGraph roads;
    private readonly Dictionary<int, string> nodeIds = [];
    private readonly Dictionary<int, string> trenchOfEdge = [];
    private readonly Dictionary<(Layer, string Trench), uint> lanesTaken = [];

    /// <param name="schema">The trenches, in the chain's style.</param>
    /// <param name="roads">The graph.</param>
    /// <param name="dug">Its edges that are dug. Those that are kept are added.</param>
    /// <param name="stops">Nodes where something stands or ends, and so a trench must end too.</param>
    /// <param name="priceOf">What a metre of an edge costs, if not what its ground says.</param>
    public TrenchPlan(
        LayerSchema schema,
        RoadGraph roads,
        IEnumerable<int> dug,
        IEnumerable<int> stops,
        Func<int, double>? priceOf = null
    )
    {
        (this.roads, Layer) = (roads, new Layer(schema));
        var isStop = stops.ToHashSet();
        bool[] isDug =
        [
            .. Enumerable.Range(0, roads.Graph.Edges.Length).Select(edge => roads.RouteCostOf(edge).Status.IsKept),
        ];
        foreach (int edge in dug)
            isDug[edge] = true;
        bool MayPass(int node, int a, int b) =>
            !isStop.Contains(node)
            && roads.RouteCostOf(a) == roads.RouteCostOf(b)
            && Math.Abs(roads.PlaceOf(node).X) != 180;
        foreach (var run in Runs.Of(roads.Graph, isDug, MayPass))
        {
            string id = $"T{Layer.Rows.Count + 1}";
            var ground = roads.RouteCostOf(run.Edges[0]);
            double metres = roads.MetresOf(run.Edges),
                price = priceOf?.Invoke(run.Edges[0]) ?? ground.CostPerMetre;
            Layer.Add(
                roads.ShapeOf(run),
                id,
                NodeId(run.From),
                NodeId(run.To),
                ground.Kind,
                metres,
                price,
                Units.Cents(metres * price),
                ground.IsLateral,
                ground.Status.IsLocked
            );
            if (ground.Status.Lease is { } lease)
                Layer.Rows[^1].Set("lease", lease.Name).Set("strands", (long)lease.Strands);
            foreach (int edge in run.Edges)
                trenchOfEdge[edge] = id;
        }
    }

    public Layer Layer { get; }

    public string NodeId(int node) =>
        nodeIds.TryGetValue(node, out string? id) ? id : nodeIds[node] = $"N{nodeIds.Count + 1}";

    public double MetresOf(Run run) => roads.MetresOf(run.Edges);

    /// <summary>Adds a line to a layer whose fields start with <see cref="CommonLayers.InTrenches"/>, and gives its id.</summary>
    public string AddLine(Layer layer, string prefix, Run run, params object?[] values)
    {
        string[] trenches = [.. run.Edges.Select(edge => trenchOfEdge[edge]).Distinct()];
        layer.Add(
            roads.ShapeOf(run),
            [
                $"{prefix}{layer.Rows.Count + 1}",
                NodeId(run.From),
                NodeId(run.To),
                string.Join(',', trenches),
                roads.MetresOf(run.Edges),
                LaneIn(layer, trenches),
                .. values,
            ]
        );
        return layer.Rows[^1].Text("id");
    }

    /// <summary>Adds a point to a layer whose fields start with an id and a node, and gives its id.</summary>
    public string AddPoint(Layer layer, string prefix, int node, params object?[] values)
    {
        layer.Add([roads.PlaceOf(node)], [$"{prefix}{layer.Rows.Count + 1}", NodeId(node), .. values]);
        return layer.Rows[^1].Text("id");
    }

    /// <summary>The first lane that no other line of the layer has in these trenches, so that a style can draw them side by side.</summary>
    private int LaneIn(Layer layer, string[] trenches)
    {
        uint taken = trenches.Aggregate(0u, (all, trench) => all | lanesTaken.GetValueOrDefault((layer, trench)));
        int lane = taken == uint.MaxValue ? layer.Rows.Count % 32 : BitOperations.TrailingZeroCount(~taken);
        foreach (string trench in trenches)
            lanesTaken[(layer, trench)] = lanesTaken.GetValueOrDefault((layer, trench)) | 1u << lane;
        return lane;
    }
}
