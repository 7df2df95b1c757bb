using GeoNetDesign.Solvers.Graphs;

namespace GeoNetDesign.Planning.Chains.Ftth.Improving;

/// <summary>
/// Finds the cheapest drop to some premises from each node around them. A drop leaves the premises by laterals, and
/// then keeps to the streets. The search is reusable, and not thread-safe.
/// </summary>
internal sealed class DropSearch(DropRoutes routes)
{
    private const int NoEdge = -1;

    private readonly Label[] labels = new Label[routes.Graph.NodeCount];
    private readonly List<int> reached = [];
    private readonly NodeQueue queue = new();
    private int searchNumber;

    /// <summary>The nodes within the longest drop, the cheapest first. It is valid until the next search.</summary>
    public IReadOnlyList<int> Around(int site)
    {
        searchNumber++;
        reached.Clear();
        foreach (int entry in routes.EntriesOf(site))
            Offer(entry, new Label(searchNumber, Cost: 0, Length: 0, NoEdge));
        while (queue.TryTake(out int node, out long cost))
        {
            if (cost > labels[node].Cost)
                continue;
            reached.Add(node);
            Spread(node);
        }
        return reached;
    }

    public bool HasReached(int node) => labels[node].Search == searchNumber;

    public long CostFrom(int node) => labels[node].Cost;

    /// <summary>From a node that was reached to an entry of the premises.</summary>
    public Run WayFrom(int start)
    {
        List<int> edges = [];
        int node = start;
        while (labels[node].CameBy is var edge and not NoEdge)
        {
            edges.Add(edge);
            node = routes.Graph.Edges[edge].Other(node);
        }
        return new Run(start, node, [.. edges]);
    }

    private void Spread(int node)
    {
        var here = labels[node];
        bool mayTakeLateral = here.CameBy == NoEdge || routes.IsLateral(here.CameBy);
        foreach (var arc in routes.Graph.ArcsOf(node))
        {
            long length = here.Length + arc.Length;
            bool isOpen = routes.IsLateral(arc.Edge) ? mayTakeLateral : routes.IsOpen(arc.Edge);
            if (isOpen && length <= routes.LongestDrop)
                Offer(arc.To, new Label(searchNumber, here.Cost + routes.CostOf(arc.Edge), length, arc.Edge));
        }
    }

    private void Offer(int node, Label label)
    {
        if (HasReached(node) && labels[node].Cost <= label.Cost)
            return;
        labels[node] = label;
        queue.Add(node, label.Cost);
    }

    private readonly record struct Label(int Search, long Cost, long Length, int CameBy);
}
