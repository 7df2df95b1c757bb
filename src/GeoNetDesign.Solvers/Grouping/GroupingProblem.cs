using GeoNetDesign.Solvers.Graphs;

namespace GeoNetDesign.Solvers.Grouping;

/// <summary>Something to be served from a facility.</summary>
/// <param name="Node">Where it joins the graph.</param>
/// <param name="Offset">How far it lies from there. This counts towards the reach.</param>
/// <param name="Size">What it takes of a capacity.</param>
/// <param name="CostPerLength">Its connection.</param>
/// <param name="Clan">Clients of different clans share no facility, and a clan's facilities stand at its own clients. -1 for none.</param>
internal readonly record struct Client(int Node, long Offset, int Size, double CostPerLength, int Clan = -1);

/// <summary>A facility and its clients.</summary>
internal sealed record Group(int Node, int Capacity, List<int> Members);

/// <summary>
/// Clients are to be shared out among facilities, whole, within a capacity and a reach along the open edges. A connection
/// counts double at the length <paramref name="sprawl"/>, treble at twice that, and so on, which keeps the groups compact.
/// </summary>
internal sealed class GroupingProblem(
    Graph graph,
    bool[] open,
    Client[] clients,
    long reach,
    double sprawl = double.PositiveInfinity
)
{
    private readonly ILookup<int, int> clientsAt = Enumerable
        .Range(0, clients.Length)
        .OrderBy(client => clients[client].Offset)
        .ToLookup(client => clients[client].Node);

    public Client[] Clients => clients;

    public long Reach => reach;

    public int NodeCount => graph.NodeCount;

    public IEnumerable<int> ClientsAt(int node) => clientsAt[node];

    public double CostOf(int client, long distance) =>
        clients[client].CostPerLength * distance * (1 + distance / sprawl);

    public NearbySearch NewSearch() => new(graph, open);
}
