namespace GeoNetDesign.Solvers.Graphs;

/// <summary>Finds biconnected blocks by Hopcroft and Tarjan's depth-first search, without recursion.</summary>
internal sealed class Blocks
{
    private const int NotVisited = 0;
    private const int NoEdge = -1;

    private readonly Graph graph;
    private readonly int[] visitTime;

    // The earliest visit time that a node's subtree reaches by one edge.
    private readonly int[] lowPoint;
    private readonly int[] nextArc;
    private readonly Stack<PathStep> path = new();

    // The edges that have been seen and are not in a block yet.
    private readonly List<int> pendingEdges = [];
    private readonly List<Block> blocks = [];
    private int time;

    private Blocks(Graph graph)
    {
        this.graph = graph;
        visitTime = new int[graph.NodeCount];
        lowPoint = new int[graph.NodeCount];
        nextArc = new int[graph.NodeCount];
    }

    /// <summary>The blocks that the root reaches, each before the one that it hangs on. Loops are in none.</summary>
    public static List<Block> Find(Graph graph, int root) => new Blocks(graph).Search(root);

    private List<Block> Search(int root)
    {
        Enter(root, NoEdge);
        while (path.TryPeek(out var step))
        {
            var arcs = graph.ArcsOf(step.Node);
            int position = nextArc[step.Node];
            if (position < arcs.Length)
            {
                nextArc[step.Node]++;
                Follow(step, arcs[position]);
            }
            else
            {
                Backtrack();
            }
        }
        return blocks;
    }

    private void Enter(int node, int cameBy)
    {
        time++;
        visitTime[node] = time;
        lowPoint[node] = time;
        path.Push(new PathStep(node, cameBy, pendingEdges.Count));
    }

    private void Follow(PathStep step, Arc arc)
    {
        bool isLoopOrSeen = visitTime[arc.To] >= visitTime[step.Node];
        if (arc.Edge == step.CameBy || isLoopOrSeen)
            return;
        if (visitTime[arc.To] == NotVisited)
            Enter(arc.To, arc.Edge);
        lowPoint[step.Node] = Math.Min(lowPoint[step.Node], visitTime[arc.To]);
        pendingEdges.Add(arc.Edge);
    }

    private void Backtrack()
    {
        var child = path.Pop();
        if (!path.TryPeek(out var parent))
            return;
        lowPoint[parent.Node] = Math.Min(lowPoint[parent.Node], lowPoint[child.Node]);

        bool bypassesParent = lowPoint[child.Node] < visitTime[parent.Node];
        if (bypassesParent)
            return;
        int first = child.PendingBefore;
        blocks.Add(new Block(parent.Node, [.. pendingEdges[first..]]));
        pendingEdges.RemoveRange(first, pendingEdges.Count - first);
    }

    private readonly record struct PathStep(int Node, int CameBy, int PendingBefore);
}
