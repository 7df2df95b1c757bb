using GeoNetDesign.Solvers.Graphs;
using GeoNetDesign.Solvers.Search;

namespace GeoNetDesign.Solvers.Grouping;

/// <summary>What a facility holds and costs. It is drawn towards the source, at a cost for each unit of its distance from there.</summary>
internal sealed record Facility(int Capacity, double OpeningCost, double CostPerDistance, long[] Distances)
{
    /// <summary>How full a first group is made. The room left lets clients move to where they belong.</summary>
    public double Fill { get; init; } = 1;

    /// <summary>Where a new one may stand. A group that reaches no such node stays on a client's.</summary>
    public Func<int, bool> Allows { get; init; } = _ => true;
}

/// <summary>
/// Places facilities for clients. It gathers groups from the outskirts inwards, and then in turn moves clients to nearer facilities,
/// closes those that can be spared, and moves each to the middle of its group. A heuristic.
/// </summary>
internal sealed class Placement
{
    private const int Rounds = 4;
    private const int Gatherings = 3;
    private const int MostPassedOver = 12;
    private const int FewMembers = 16;
    private const double FullestToClose = 0.7;
    private const int MostVisits = 10;

    private readonly GroupingProblem problem;
    private readonly Facility facility;
    private readonly Client[] clients;
    private readonly NearbySearch search;
    private readonly bool[] isTaken;
    private readonly (int Count, double Cost)[] sums;

    private Placement(GroupingProblem problem, Facility facility) =>
        (this.problem, this.facility, clients, search, isTaken, sums) = (
            problem,
            facility,
            problem.Clients,
            problem.NewSearch(),
            new bool[problem.Clients.Length],
            new (int, double)[problem.NodeCount]
        );

    /// <summary>Every client must fit a new facility by itself. Those that stand come first in the result, even if empty; they keep the members that fit, to begin with.</summary>
    public static List<Group> Of(
        GroupingProblem problem,
        Facility facility,
        IEnumerable<Group> standing,
        string activity,
        SearchBudget effort
    )
    {
        if (Array.Exists(problem.Clients, client => client.Size > facility.Capacity || client.Offset > problem.Reach))
            throw new ArgumentException("A client is too large or too far for any facility.", nameof(problem));
        effort.Report(activity, 0);
        var placement = new Placement(problem, facility);
        List<Group> groups = [.. standing.Select(placement.Fitted)];
        int stand = groups.Count;
        groups.ForEach(group => placement.Take(placement.Around(group, group.Members.Count > 0 ? 1 : facility.Fill)));
        groups.AddRange(placement.Gather(effort));
        for (int round = 1; round <= Rounds && groups.Count > 0 && !effort.IsSpent(); round++)
        {
            effort.Report(activity, (double)round / (Rounds + 1));
            long[] radii = [.. groups.Select(group => placement.DistancesIn(group).DefaultIfEmpty().Max())];
            long usual = radii.Order().ElementAt(radii.Length / 2);
            var assignment = new Assignment(
                problem,
                groups,
                g => Math.Min(problem.Reach, 2 * Math.Max(radii[g], usual)),
                MostVisits
            );
            assignment.CloseSome(g => g < stand ? null : facility.OpeningCost, FullestToClose, effort);
            assignment.Improve(effort);
            groups =
            [
                .. groups[..stand],
                .. groups[stand..]
                    .Where(group => group.Members.Count > 0)
                    .Select(group => effort.IsSpent() ? group : placement.Centred(group)),
            ];
        }
        return groups;
    }

    private Group Fitted(Group group)
    {
        search.Around(group.Node, problem.Reach);
        List<int> members = [];
        foreach (
            int client in group.Members.Where(client =>
                !isTaken[client] && search.DistanceTo(clients[client].Node) <= problem.Reach - clients[client].Offset
            )
        )
        {
            if (
                members.Sum(member => clients[member].Size) + clients[client].Size <= group.Capacity
                && MayStand(group.Node, clients[client].Clan)
                && members.TrueForAll(member => clients[member].Clan == clients[client].Clan)
            )
                members.Add(client);
        }
        return Take(group with { Members = members });
    }

    private Group Take(Group group)
    {
        group.Members.ForEach(client => isTaken[client] = true);
        return group;
    }

    private bool MayStand(int node, int clan) =>
        clan < 0 || problem.ClientsAt(node).Any(client => clients[client].Clan == clan);

    private List<Group> Gather(SearchBudget effort)
    {
        List<Group> groups = [];
        foreach (
            int seed in Enumerable
                .Range(0, clients.Length)
                .OrderByDescending(client => facility.Distances[clients[client].Node])
                .Where(client => !isTaken[client])
        )
        {
            var group = new Group(clients[seed].Node, facility.Capacity, []);
            for (int again = 0; again == 0 || (again < Gatherings && !effort.IsSpent()); again++)
                group = Centred(Around(group with { Members = [seed] }, facility.Fill));
            groups.Add(Take(group));
        }
        return groups;
    }

    /// <summary>Adds the free clients nearest to a group's node, up to a share of its capacity and as long as each lowers the cost for a unit of that.</summary>
    private Group Around(Group group, double fill)
    {
        var (members, first) = (group.Members, group.Members.DefaultIfEmpty(-1).First());
        var (load, cost, passedOver, enough) = (
            members.Sum(client => clients[client].Size),
            facility.OpeningCost,
            0,
            fill * group.Capacity
        );
        search.Around([group.Node], problem.Reach, node =>
        {
            long far = search.DistanceTo(node);
            foreach (
                int client in problem
                    .ClientsAt(node)
                    .Where(client =>
                        !isTaken[client]
                        && client != first
                        && clients[client].Clan == (first < 0 ? -1 : clients[first].Clan)
                    )
            )
            {
                var ((_, offset, size, _, _), price) = (clients[client], problem.CostOf(client, far));
                if (
                    far + offset <= problem.Reach
                    && load + size <= group.Capacity
                    && load < enough
                    && price * load <= cost * size
                )
                {
                    members.Add(client);
                    (load, cost) = (load + size, cost + price);
                }
                else
                {
                    passedOver++;
                }
                if (load >= enough || passedOver >= MostPassedOver)
                    return true;
            }
            return load >= enough;
        });
        return group;
    }

    private long[] DistancesIn(Group group)
    {
        var unreached = group.Members.Select(client => clients[client].Node).ToHashSet();
        search.Around([group.Node], problem.Reach, node =>
            (unreached.Remove(node) || node == group.Node) && unreached.Count == 0
        );
        return [.. group.Members.Select(client => search.DistanceTo(clients[client].Node))];
    }

    /// <summary>The cheapest node that all members reach, within the group's radius of the present one, or half that for a large group.</summary>
    private Group Centred(Group group)
    {
        long[] distances = DistancesIn(group);
        long shift = !facility.Allows(group.Node)
            ? problem.Reach
            : distances.Max() / (distances.Length > FewMembers ? 2 : 1);
        int[] near = [.. search.Around(group.Node, shift)];
        Array.ForEach(near, node => sums[node] = (0, facility.Distances[node] * facility.CostPerDistance));
        foreach (var (client, distance) in group.Members.Zip(distances))
        {
            search.Around(clients[client].Node, Math.Min(problem.Reach - clients[client].Offset, distance + shift));
            foreach (int node in near)
            {
                if (search.DistanceTo(node) is not long.MaxValue and long far)
                    sums[node] = (sums[node].Count + 1, sums[node].Cost + problem.CostOf(client, far));
            }
        }
        return group with
        {
            Node = near.Where(node =>
                    sums[node].Count == distances.Length && MayStand(node, clients[group.Members[0]].Clan)
                )
                .MinBy(node => (!facility.Allows(node), sums[node].Cost)),
        };
    }
}
