using GeoNetDesign.Solvers.Graphs;
using GeoNetDesign.Solvers.Search;

namespace GeoNetDesign.Solvers.Grouping;

/// <summary>
/// Makes the first groups. The existing facilities are filled first. Then the free client that is farthest from the
/// source starts a group, until none is left.
/// </summary>
internal sealed class GreedyGrouping(
    GroupingProblem problem,
    FacilityType facility,
    NearbySearch search,
    GroupCentring centring
)
{
    // A new group is gathered so many times, each time around the middle of the last.
    private const int Gatherings = 3;

    // A group stops growing once it has turned down so many clients.
    private const int MostRejected = 12;

    private readonly Client[] clients = problem.Clients;
    private readonly bool[] isTaken = new bool[problem.Clients.Length];

    /// <summary>The existing facilities come first. The groups that are given are not changed.</summary>
    public List<Group> Build(List<Group> existing, SearchBudget budget)
    {
        var groups = existing.ConvertAll(KeepFittingMembers);
        foreach (var group in groups)
        {
            Grow(group, fill: group.Members.Count > 0 ? 1 : facility.Fill);
            MarkTaken(group);
        }

        var allClients = Enumerable.Range(0, clients.Length);
        foreach (int seed in allClients.OrderByDescending(client => facility.Distances[clients[client].Node]))
        {
            if (!isTaken[seed])
                groups.Add(StartGroup(seed, budget));
        }
        return groups;
    }

    private Group KeepFittingMembers(Group existing)
    {
        search.Around(existing.Node, problem.Reach);
        var group = existing with { Members = [] };
        foreach (int client in existing.Members)
        {
            bool isInReach = search.DistanceTo(clients[client].Node) <= problem.ReachOf(client);
            if (!isTaken[client] && isInReach && Fits(clients[client], group))
                group.Members.Add(client);
        }
        MarkTaken(group);
        return group;
    }

    private bool Fits(Client client, Group group)
    {
        bool hasRoom = problem.LoadOf(group) + client.Size <= group.Capacity;
        bool matchesMembers = group.Members.Count == 0 || problem.RequiredGroupOf(group) == client.RequiredGroup;
        return hasRoom && matchesMembers && problem.MayStand(group.Node, client.RequiredGroup);
    }

    private Group StartGroup(int seed, SearchBudget budget)
    {
        var group = GatherAround(clients[seed].Node, seed);
        for (int gathering = 1; gathering < Gatherings && !budget.IsSpent(); gathering++)
            group = GatherAround(group.Node, seed);
        MarkTaken(group);
        return group;
    }

    private Group GatherAround(int node, int seed)
    {
        var group = new Group(node, facility.Capacity, [seed]);
        Grow(group, facility.Fill);
        return centring.Centre(group);
    }

    private void MarkTaken(Group group)
    {
        foreach (int client in group.Members)
            isTaken[client] = true;
    }

    /// <summary>Adds the free clients nearest to a group's node, up to a share of its capacity.</summary>
    private void Grow(Group group, double fill)
    {
        var growth = new Growth(group, targetLoad: fill * group.Capacity)
        {
            Seed = group.Members.Count > 0 ? group.Members[0] : null,
            RequiredGroup = problem.RequiredGroupOf(group),
            Load = problem.LoadOf(group),
            Cost = facility.OpeningCost,
        };
        search.Around([group.Node], problem.Reach, node => OfferClientsAt(node, growth));
    }

    /// <summary>Gives whether the group has stopped growing.</summary>
    private bool OfferClientsAt(int node, Growth growth)
    {
        long distance = search.DistanceTo(node);
        foreach (int client in problem.ClientsAt(node))
        {
            bool isFree = !isTaken[client] && client != growth.Seed;
            if (!isFree || clients[client].RequiredGroup != growth.RequiredGroup)
                continue;
            Offer(client, distance, growth);
            if (growth.IsFull || growth.Rejected >= MostRejected)
                return true;
        }
        return growth.IsFull;
    }

    /// <summary>A client joins if it fits, and does not raise the group's cost for each unit of its load.</summary>
    private void Offer(int client, long distance, Growth growth)
    {
        int size = clients[client].Size;
        double cost = problem.CostOf(client, distance);
        bool hasRoom = !growth.IsFull && growth.Load + size <= growth.Group.Capacity;
        bool isWorthwhile = cost * growth.Load <= growth.Cost * size;
        if (distance <= problem.ReachOf(client) && hasRoom && isWorthwhile)
        {
            growth.Group.Members.Add(client);
            growth.Load += size;
            growth.Cost += cost;
        }
        else
        {
            growth.Rejected++;
        }
    }

    /// <summary>A group while it takes on clients.</summary>
    private sealed class Growth(Group group, double targetLoad)
    {
        public Group Group => group;

        /// <summary>Its first member, which may not be marked as taken yet.</summary>
        public required int? Seed { get; init; }

        public required int RequiredGroup { get; init; }

        public required int Load { get; set; }

        /// <summary>The opening cost, and the connections of the clients that were added.</summary>
        public required double Cost { get; set; }

        public int Rejected { get; set; }

        public bool IsFull => Load >= targetLoad;
    }
}
