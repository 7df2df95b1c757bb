using GeoNetDesign.Solvers.Search;

namespace GeoNetDesign.Solvers.Grouping;

/// <summary>Moves clients between facilities that stand still. A full facility makes room by passing a client on to a neighbour, and so on.</summary>
internal sealed class Assignment
{
    private readonly Client[] clients;
    private readonly IReadOnlyList<Group> groups;
    private readonly int mostVisits;
    private readonly List<(int Group, double Cost)>[] options;
    private readonly (int Group, double Cost)[] own;
    private readonly int[] loads,
        visited;
    private readonly bool[] isClosed;
    private readonly List<(int Client, int Group, double Cost, int Before)> steps = [];
    private readonly PriorityQueue<int, double> queue = new();
    private readonly List<(int Client, (int, double) From)> moves = [];
    private int mark;

    /// <param name="problem">The problem.</param>
    /// <param name="groups">Their members are changed in place.</param>
    /// <param name="radiusOf">How far from each facility to look for clients; its members must lie within.</param>
    /// <param name="mostVisits">How many facilities one move may try.</param>
    public Assignment(GroupingProblem problem, IReadOnlyList<Group> groups, Func<int, long> radiusOf, int mostVisits)
    {
        (clients, this.groups, this.mostVisits) = (problem.Clients, groups, mostVisits);
        (options, own) = (
            Array.ConvertAll(clients, _ => new List<(int, double)>()),
            Array.ConvertAll(clients, _ => (-1, 0.0))
        );
        (loads, visited, isClosed) = (
            [.. groups.Select(group => group.Members.Sum(client => clients[client].Size))],
            new int[groups.Count],
            new bool[groups.Count]
        );
        var search = problem.NewSearch();
        foreach (var (g, group) in groups.Index())
        {
            int clan = group.Members is [var first, ..] ? clients[first].Clan : -1;
            foreach (int node in search.Around(group.Node, radiusOf(g)))
            {
                foreach (
                    int client in problem
                        .ClientsAt(node)
                        .Where(client =>
                            search.DistanceTo(node) + clients[client].Offset <= problem.Reach
                            && clients[client].Size <= group.Capacity
                            && clients[client].Clan == clan
                        )
                )
                    Offer(options[client], (g, problem.CostOf(client, search.DistanceTo(node))));
            }
            foreach (int client in group.Members)
                own[client] = (g, problem.CostOf(client, search.DistanceTo(clients[client].Node)));
        }
    }

    /// <summary>Places the sets of clients that have no facility, each whole or not at all; those with the least choice and then the largest first.</summary>
    public void PlaceAll(IEnumerable<int[]> sets)
    {
        foreach (
            int[] set in sets.Where(set => own[set[0]].Group < 0)
                .OrderBy(set => (Math.Min(options[set[0]].Count, 3), -clients[set[0]].Size))
                .ToList()
        )
            Try(set, double.PositiveInfinity);
    }

    public void Improve(SearchBudget effort)
    {
        for (int client = 0; client < clients.Length; client++)
        {
            if (own[client].Group < 0 || options[client].Count == 0 || options[client][0].Cost >= own[client].Cost)
                continue;
            if (effort.IsSpent())
                return;
            Try([client], -1e-6);
        }
    }

    /// <summary>Empties the facilities whose clients can go elsewhere for less than they cost. One without a cost stays, as does one that is fuller than a share.</summary>
    public void CloseSome(Func<int, double?> costOf, double fullest, SearchBudget effort)
    {
        // Opening an empty one would be no saving.
        for (int g = 0; g < groups.Count; g++)
            isClosed[g] = loads[g] == 0 && costOf(g) is not null;
        foreach (
            int g in Enumerable
                .Range(0, groups.Count)
                .Where(g => !isClosed[g])
                .OrderBy(g => loads[g] / (1 + costOf(g) ?? 1))
                .ToList()
                .TakeWhile(_ => !effort.IsSpent())
        )
        {
            isClosed[g] = loads[g] <= fullest * groups[g].Capacity && costOf(g) is not null;
            isClosed[g] =
                isClosed[g]
                && Try([.. groups[g].Members.OrderByDescending(client => clients[client].Size)], costOf(g)!.Value);
        }
    }

    /// <summary>After <see cref="CloseSome"/>: replaces a facility by an empty one that is so much cheaper that it pays for the longer ways.</summary>
    public void SwapSome(Func<int, double?> costOf, SearchBudget effort)
    {
        foreach (
            int g in Enumerable
                .Range(0, groups.Count)
                .Where(g => !isClosed[g] && costOf(g) is not null)
                .OrderByDescending(costOf)
                .ToList()
                .TakeWhile(_ => !effort.IsSpent())
        )
        {
            int[] members = [.. groups[g].Members.OrderByDescending(client => clients[client].Size)];
            foreach (
                int other in members
                    .SelectMany(client => options[client])
                    .Select(option => option.Group)
                    .Distinct()
                    .Where(other => isClosed[other] && costOf(other) < costOf(g))
                    .OrderBy(costOf)
                    .ToList()
            )
            {
                (isClosed[g], isClosed[other]) = (true, false);
                if (Try(members, costOf(g)!.Value - costOf(other)!.Value))
                    break;
                (isClosed[g], isClosed[other]) = (false, true);
            }
        }
    }

    private void Offer(List<(int Group, double Cost)> nearest, (int Group, double Cost) option)
    {
        nearest.Insert(nearest.FindLastIndex(each => each.Cost <= option.Cost) + 1, option);
        if (nearest.Count > mostVisits)
            nearest.RemoveAt(mostVisits);
    }

    /// <summary>Places some clients anew, and undoes it unless that costs at most so much more.</summary>
    private bool Try(int[] moved, double allowance)
    {
        moves.Clear();
        foreach (int client in moved)
        {
            allowance += own[client].Cost;
            Move(client, (-1, 0));
            if (Place(client, allowance) is { } cost)
            {
                allowance -= cost;
                continue;
            }
            for (int i = moves.Count - 1; i >= 0; i--)
                Move(moves[i].Client, moves[i].From);
            return false;
        }
        return true;
    }

    /// <summary>What the chain of moves cost, or null if none was found within the budget.</summary>
    private double? Place(int client, double budget)
    {
        mark++;
        steps.Clear();
        queue.Clear();
        Propose(client, 0, -1, budget);
        for (int visits = 0; visits < mostVisits && queue.TryDequeue(out int step, out double cost); )
        {
            var (entering, g, _, _) = steps[step];
            if (visited[g] == mark)
                continue;
            (visited[g], visits) = (mark, visits + 1);
            int excess = loads[g] + clients[entering].Size - groups[g].Capacity;
            if (excess <= 0)
            {
                for (; step >= 0; step = steps[step].Before)
                    Move(steps[step].Client, (steps[step].Group, steps[step].Cost));
                return cost;
            }
            foreach (int member in groups[g].Members)
            {
                if (clients[member].Size >= excess)
                    Propose(member, cost - own[member].Cost, step, budget);
            }
        }
        return null;
    }

    private void Propose(int client, double before, int lastStep, double budget)
    {
        foreach (var (g, cost) in options[client])
        {
            if (before + cost > budget)
                break;
            if (visited[g] == mark || isClosed[g])
                continue;
            queue.Enqueue(steps.Count, before + cost);
            steps.Add((client, g, cost, lastStep));
        }
    }

    private void Move(int client, (int Group, double Cost) to)
    {
        moves.Add((client, own[client]));
        if (own[client].Group is >= 0 and int from && groups[from].Members.Remove(client))
            loads[from] -= clients[client].Size;
        own[client] = to;
        if (to.Group < 0)
            return;
        groups[to.Group].Members.Add(client);
        loads[to.Group] += clients[client].Size;
    }
}
