using GeoNetDesign.Solvers.Graphs;

namespace GeoNetDesign.Solvers.Diverse;

/// <summary>A pair of paths for each demand of a mesh, with their trenches and their total cost.</summary>
internal sealed class MeshRouting
{
    private readonly Mesh mesh;
    private readonly Graph graph;
    private readonly PathPair[] paths;

    // How many demands use each edge, and which. An edge that costs nothing to dig has no users. Most moves fail, so a
    // move keeps only the counts up to date, and the sets follow if it stands.
    private readonly int[] useCounts;
    private readonly HashSet<int>[] users;

    public MeshRouting(Mesh mesh, PathPair[] start)
    {
        this.mesh = mesh;
        graph = mesh.Graph;
        paths = new PathPair[start.Length];
        Prices = graph.CopyCosts();
        useCounts = new int[graph.Edges.Length];
        users = Array.ConvertAll(useCounts, _ => new HashSet<int>());
        for (int demand = 0; demand < start.Length; demand++)
        {
            Lay(demand, start[demand]);
            UpdateUsers(demand, formerEdges: []);
        }
    }

    /// <summary>Every trench once, and all the fibre.</summary>
    public long Cost { get; private set; }

    /// <summary>
    /// What each edge costs the next demand to use it: nothing once it is dug. A move may alter a price, and must then
    /// call <see cref="ResetPrice"/>.
    /// </summary>
    public long[] Prices { get; }

    /// <summary>The edges of all the paths laid so far, as a measure of work.</summary>
    public long EdgesLaid { get; private set; }

    public PathPair PathsOf(int demand) => paths[demand];

    public PathPair[] CopyPaths() => [.. paths];

    public HashSet<int> UsersOf(int edge) => users[edge];

    public void ResetPrice(int edge) => Prices[edge] = useCounts[edge] > 0 ? 0 : graph.Edges[edge].Cost;

    /// <summary>Gives paths to a demand that has been taken up.</summary>
    public void Lay(int demand, PathPair pair)
    {
        paths[demand] = pair;
        Cost += mesh.FibreCostOf(demand, pair);
        EdgesLaid += pair.Edges.Length;
        foreach (int edge in pair.Edges)
        {
            long trenchCost = graph.Edges[edge].Cost;
            if (trenchCost <= 0)
                continue;
            useCounts[edge]++;
            if (useCounts[edge] == 1)
            {
                Prices[edge] = 0;
                Cost += trenchCost;
            }
        }
    }

    /// <summary>Removes a demand's fibre, and the trenches that it alone uses.</summary>
    public void TakeUp(int demand)
    {
        Cost -= mesh.FibreCostOf(demand, paths[demand]);
        foreach (int edge in paths[demand].Edges)
        {
            long trenchCost = graph.Edges[edge].Cost;
            if (trenchCost <= 0)
                continue;
            useCounts[edge]--;
            if (useCounts[edge] == 0)
            {
                Prices[edge] = trenchCost;
                Cost -= trenchCost;
            }
        }
    }

    /// <summary>Brings <see cref="UsersOf"/> up to date, once a demand's new paths are to stay.</summary>
    public void UpdateUsers(int demand, int[] formerEdges)
    {
        foreach (int edge in formerEdges)
            users[edge].Remove(demand);
        foreach (int edge in paths[demand].Edges)
        {
            if (graph.Edges[edge].Cost > 0)
                users[edge].Add(demand);
        }
    }
}
