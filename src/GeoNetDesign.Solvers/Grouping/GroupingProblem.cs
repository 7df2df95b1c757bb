using GeoNetDesign.Solvers.Graphs;

namespace GeoNetDesign.Solvers.Grouping;

/// <summary>Clients are to be shared out among facilities, whole, within a capacity and a reach.</summary>
/// <param name="graph">The roads.</param>
/// <param name="open">The edges along which a connection may run.</param>
/// <param name="clients">What is to be served.</param>
/// <param name="reach">The longest connection, with the client's offset.</param>
/// <param name="doublingLength">
/// A connection counts double at this length, treble at twice that, and so on, which keeps the groups compact.
/// </param>
internal sealed class GroupingProblem(
    Graph graph,
    bool[] open,
    Client[] clients,
    long reach,
    double doublingLength = double.PositiveInfinity
)
{
    private readonly ILookup<int, int> clientsByNode = Enumerable
        .Range(0, clients.Length)
        .OrderBy(client => clients[client].Offset)
        .ToLookup(client => clients[client].Node);

    public Client[] Clients => clients;

    public long Reach => reach;

    public int NodeCount => graph.NodeCount;

    /// <summary>The nearest to the node comes first.</summary>
    public IEnumerable<int> ClientsAt(int node) => clientsByNode[node];

    /// <summary>How far from a client's node its facility may be.</summary>
    public long ReachOf(int client) => reach - clients[client].Offset;

    /// <summary>What a client's connection counts, to a facility at this distance from its node.</summary>
    public double CostOf(int client, long distance) =>
        clients[client].CostPerLength * distance * (1 + distance / doublingLength);

    public int LoadOf(Group group) => group.Members.Sum(client => clients[client].Size);

    /// <summary>That of its members; none if it is empty.</summary>
    public int RequiredGroupOf(Group group) =>
        group.Members.Count == 0 ? Client.NoRequiredGroup : clients[group.Members[0]].RequiredGroup;

    /// <summary>Whether a facility for the clients of a required group may stand at a node.</summary>
    public bool MayStand(int node, int requiredGroup) =>
        requiredGroup < 0 || ClientsAt(node).Any(client => clients[client].RequiredGroup == requiredGroup);

    public NearbySearch NewSearch() => new(graph, open);
}
