namespace GeoNetDesign.Solvers.Graphs;

/// <summary>
/// Some of a graph's nodes with the edges between them. They are numbered anew, so that work on the subgraph takes
/// time only by its own size.
/// </summary>
internal sealed class Subgraph
{
    private readonly Dictionary<int, int> positions;

    public Subgraph(Graph whole, IEnumerable<int> nodes)
    {
        Nodes = [.. nodes];
        positions = Nodes.Index().ToDictionary(node => node.Item, node => node.Index);
        Edges = FindInnerEdges(whole);
        Graph = new Graph(Nodes.Length, Edges.Select(edge => Renumber(whole.Edges[edge])));
    }

    public Graph Graph { get; }

    /// <summary>Each node's number in the whole graph.</summary>
    public int[] Nodes { get; }

    /// <summary>Each edge's number in the whole graph.</summary>
    public int[] Edges { get; }

    /// <summary>The number that a node of the whole graph has here.</summary>
    public int this[int node] => positions[node];

    private int[] FindInnerEdges(Graph whole)
    {
        List<int> edges = [];
        foreach (int node in Nodes)
        {
            foreach (var arc in whole.ArcsOf(node))
            {
                // Each edge is taken once, from its lower end. That leaves out loops.
                if (arc.To > node && positions.ContainsKey(arc.To))
                    edges.Add(arc.Edge);
            }
        }
        return [.. edges];
    }

    private Edge Renumber(Edge edge) => edge with { From = positions[edge.From], To = positions[edge.To] };
}
