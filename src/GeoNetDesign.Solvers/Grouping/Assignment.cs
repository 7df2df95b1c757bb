using GeoNetDesign.Solvers.Graphs;
using GeoNetDesign.Solvers.Search;

namespace GeoNetDesign.Solvers.Grouping;

/// <summary>
/// Moves clients between facilities that stand still, by ejection chains: a full facility makes room by passing a
/// client on to a neighbour, and so on. A heuristic, which keeps every capacity and the reach.
/// </summary>
internal sealed class Assignment
{
    private const int None = -1;

    // A client with so many facilities in reach is in no more hurry to be placed than one with more.
    private const int AmpleChoice = 3;

    // A move must save this much, so that rounding moves no client.
    private const double LeastSaving = 1e-6;

    private static readonly Connection Unassigned = new(Group: None, Cost: 0);

    private readonly GroupingProblem problem;
    private readonly Client[] clients;
    private readonly IReadOnlyList<Group> groups;
    private readonly int mostVisits;

    // For each client, the connections that it could have, the cheapest first, and the one that it has.
    private readonly List<Connection>[] options;
    private readonly Connection[] connections;
    private readonly List<FormerConnection> undoLog = [];

    private readonly int[] loads;
    private readonly bool[] isClosed;

    // The search for a chain. Groups are stamped with the search that visited them, so nothing has to be cleared.
    private readonly List<ChainLink> links = [];
    private readonly PriorityQueue<int, double> queue = new();
    private readonly int[] visitedIn;
    private int searchStamp;

    /// <param name="problem">The problem.</param>
    /// <param name="groups">Their members are changed in place.</param>
    /// <param name="radiusOf">How far from each facility to look for clients; its members must lie within.</param>
    /// <param name="mostVisits">How many facilities one move may try.</param>
    public Assignment(GroupingProblem problem, IReadOnlyList<Group> groups, Func<int, long> radiusOf, int mostVisits)
    {
        this.problem = problem;
        this.groups = groups;
        this.mostVisits = mostVisits;
        clients = problem.Clients;
        options = Array.ConvertAll(clients, _ => new List<Connection>());
        connections = Array.ConvertAll(clients, _ => Unassigned);
        loads = [.. groups.Select(problem.LoadOf)];
        isClosed = new bool[groups.Count];
        visitedIn = new int[groups.Count];

        var search = problem.NewSearch();
        for (int group = 0; group < groups.Count; group++)
            FindConnections(group, radiusOf(group), search);
    }

    /// <summary>
    /// Places the sets of clients that have no facility, each whole or not at all. Those with the least choice come
    /// first, and then the largest. A set is judged by its first client.
    /// </summary>
    public void PlaceAll(IEnumerable<int[]> sets)
    {
        var hardestFirst = sets.Where(set => connections[set[0]].Group == None)
            .OrderBy(set => Math.Min(options[set[0]].Count, AmpleChoice))
            .ThenByDescending(set => clients[set[0]].Size)
            .ToList();
        foreach (int[] set in hardestFirst)
            TryReassign(set, allowance: double.PositiveInfinity);
    }

    /// <summary>Tries once to move each client that is not at its cheapest facility.</summary>
    public void Improve(SearchBudget budget)
    {
        for (int client = 0; client < clients.Length; client++)
        {
            if (!HasCheaperOption(client))
                continue;
            if (budget.IsSpent())
                return;
            TryReassign([client], allowance: -LeastSaving);
        }
    }

    /// <summary>Empties the facilities whose clients can go elsewhere for less than the facility costs.</summary>
    /// <param name="costOf">What each facility costs; null for one that must stay.</param>
    /// <param name="fullest">A facility stays if more than this share of its capacity is used.</param>
    /// <param name="budget">What may be spent.</param>
    public void CloseSome(Func<int, double?> costOf, double fullest, SearchBudget budget)
    {
        // Opening an empty one would be no saving.
        for (int group = 0; group < groups.Count; group++)
            isClosed[group] = loads[group] == 0 && costOf(group) is not null;

        var leastUsedFirst = ListClosable(costOf).OrderBy(open => loads[open.Group] / (1 + open.Cost)).ToList();
        foreach (var (group, cost) in leastUsedFirst)
        {
            if (budget.IsSpent())
                return;
            if (loads[group] > fullest * groups[group].Capacity)
                continue;
            isClosed[group] = true;
            if (!TryReassign(LargestMembersFirst(group), allowance: cost))
                isClosed[group] = false;
        }
    }

    /// <summary>
    /// Replaces a facility by an empty one that is so much cheaper that it pays for the longer connections. It must
    /// follow <see cref="CloseSome"/>.
    /// </summary>
    public void SwapSome(Func<int, double?> costOf, SearchBudget budget)
    {
        foreach (var (group, cost) in ListClosable(costOf).OrderByDescending(open => open.Cost))
        {
            if (budget.IsSpent())
                return;
            TrySwap(group, cost, costOf);
        }
    }

    private void TrySwap(int group, double cost, Func<int, double?> costOf)
    {
        int[] members = LargestMembersFirst(group);
        var nearby = members.SelectMany(client => options[client]).Select(option => option.Group).Distinct();
        var replacements = nearby.Where(other => isClosed[other] && costOf(other) < cost).OrderBy(costOf).ToList();
        foreach (int other in replacements)
        {
            isClosed[group] = true;
            isClosed[other] = false;
            if (TryReassign(members, allowance: cost - costOf(other)!.Value))
                return;
            isClosed[group] = false;
            isClosed[other] = true;
        }
    }

    private List<OpenFacility> ListClosable(Func<int, double?> costOf)
    {
        List<OpenFacility> closable = [];
        for (int group = 0; group < groups.Count; group++)
        {
            if (!isClosed[group] && costOf(group) is { } cost)
                closable.Add(new OpenFacility(group, cost));
        }
        return closable;
    }

    private int[] LargestMembersFirst(int group) =>
        [.. groups[group].Members.OrderByDescending(client => clients[client].Size)];

    private bool HasCheaperOption(int client) =>
        connections[client].Group != None
        && options[client].Count > 0
        && options[client][0].Cost < connections[client].Cost;

    /// <summary>Offers a facility to the clients around it that it could serve, and prices its members.</summary>
    private void FindConnections(int group, long radius, NearbySearch search)
    {
        var (facilityNode, capacity, members) = groups[group];
        int requiredGroup = problem.RequiredGroupOf(groups[group]);
        foreach (int node in search.Around(facilityNode, radius))
        {
            long distance = search.DistanceTo(node);
            foreach (int client in problem.ClientsAt(node))
            {
                bool fits = clients[client].Size <= capacity && clients[client].RequiredGroup == requiredGroup;
                if (fits && distance <= problem.ReachOf(client))
                    AddOption(client, new Connection(group, problem.CostOf(client, distance)));
            }
        }
        foreach (int client in members)
        {
            long distance = search.DistanceTo(clients[client].Node);
            connections[client] = new Connection(group, problem.CostOf(client, distance));
        }
    }

    /// <summary>A client keeps only as many options as one move may try.</summary>
    private void AddOption(int client, Connection option)
    {
        var cheapest = options[client];
        int position = cheapest.FindLastIndex(other => other.Cost <= option.Cost) + 1;
        cheapest.Insert(position, option);
        if (cheapest.Count > mostVisits)
            cheapest.RemoveAt(mostVisits);
    }

    /// <summary>Places some clients anew, and undoes it unless the cost rises by no more than the allowance.</summary>
    private bool TryReassign(int[] moved, double allowance)
    {
        undoLog.Clear();
        foreach (int client in moved)
        {
            allowance += connections[client].Cost;
            Move(client, Unassigned);
            if (PlaceByChain(client, allowance) is not { } cost)
            {
                Undo();
                return false;
            }
            allowance -= cost;
        }
        return true;
    }

    /// <summary>Finds a chain of moves best-first, and makes them. Gives its cost; null if none is allowed.</summary>
    private double? PlaceByChain(int client, double allowance)
    {
        searchStamp++;
        links.Clear();
        queue.Clear();
        ProposeMoves(client, costSoFar: 0, previousLink: None, allowance);

        int visits = 0;
        while (visits < mostVisits && queue.TryDequeue(out int link, out double cost))
        {
            int group = links[link].To.Group;
            if (visitedIn[group] == searchStamp)
                continue;
            visitedIn[group] = searchStamp;
            visits++;

            int overload = loads[group] + clients[links[link].Client].Size - groups[group].Capacity;
            if (overload <= 0)
            {
                ApplyChain(link);
                return cost;
            }
            foreach (int member in groups[group].Members)
            {
                if (clients[member].Size >= overload)
                    ProposeMoves(member, cost - connections[member].Cost, link, allowance);
            }
        }
        return null;
    }

    private void ProposeMoves(int client, double costSoFar, int previousLink, double allowance)
    {
        foreach (var option in options[client])
        {
            double cost = costSoFar + option.Cost;
            if (cost > allowance)
                break;
            if (visitedIn[option.Group] == searchStamp || isClosed[option.Group])
                continue;
            queue.Enqueue(links.Count, cost);
            links.Add(new ChainLink(client, option, previousLink));
        }
    }

    private void ApplyChain(int lastLink)
    {
        for (int link = lastLink; link != None; link = links[link].Previous)
            Move(links[link].Client, links[link].To);
    }

    private void Move(int client, Connection to)
    {
        undoLog.Add(new FormerConnection(client, connections[client]));
        Connect(client, to);
    }

    private void Undo()
    {
        for (int i = undoLog.Count - 1; i >= 0; i--)
            Connect(undoLog[i].Client, undoLog[i].Connection);
    }

    private void Connect(int client, Connection to)
    {
        int from = connections[client].Group;
        if (from != None)
        {
            groups[from].Members.Remove(client);
            loads[from] -= clients[client].Size;
        }
        connections[client] = to;
        if (to.Group != None)
        {
            groups[to.Group].Members.Add(client);
            loads[to.Group] += clients[client].Size;
        }
    }

    /// <summary>A facility for a client, and what it costs to connect the two.</summary>
    private readonly record struct Connection(int Group, double Cost);

    private readonly record struct FormerConnection(int Client, Connection Connection);

    /// <summary>One move of a chain. It makes room for the previous one.</summary>
    private readonly record struct ChainLink(int Client, Connection To, int Previous);

    private readonly record struct OpenFacility(int Group, double Cost);
}
