namespace GeoNetDesign.Solvers.Graphs;

/// <summary>Some of a graph's nodes with the edges between them, numbered anew so that work on it takes no longer than its own size.</summary>
internal sealed class Subgraph
{
    private readonly Dictionary<int, int> positions;

    public Subgraph(Graph whole, IEnumerable<int> nodes)
    {
        Nodes = [.. nodes];
        positions = Nodes.Index().ToDictionary(node => node.Item, node => node.Index);
        List<int> edges = [];
        foreach (int node in Nodes)
        {
            foreach (var arc in whole.ArcsOf(node))
            {
                if (arc.To > node && positions.ContainsKey(arc.To))
                    edges.Add(arc.Edge);
            }
        }
        Edges = [.. edges];
        Graph = new Graph(
            Nodes.Length,
            Edges.Select(edge =>
                whole.Edges[edge] with
                {
                    From = positions[whole.Edges[edge].From],
                    To = positions[whole.Edges[edge].To],
                }
            )
        );
    }

    public Graph Graph { get; }

    /// <summary>What each of its nodes is in the whole graph.</summary>
    public int[] Nodes { get; }

    public int[] Edges { get; }

    /// <summary>What a node of the whole graph is here.</summary>
    public int this[int node] => positions[node];
}
