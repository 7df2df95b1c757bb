using GeoNetDesign.Solvers.Graphs;

namespace GeoNetDesign.Solvers.Grouping;

/// <summary>Moves a facility to the cheapest node nearby for its clients: a local 1-median. Not thread-safe.</summary>
internal sealed class GroupCentring(GroupingProblem problem, FacilityType facility, NearbySearch search)
{
    private const int MostMembersOfSmallGroup = 16;

    private readonly Client[] clients = problem.Clients;

    // For each candidate node, how many members reach it, and what the group would cost there.
    private readonly int[] membersInReach = new int[problem.NodeCount];
    private readonly double[] costs = new double[problem.NodeCount];

    /// <summary>The distance to the farthest member's node; 0 for an empty group.</summary>
    public long RadiusOf(Group group) => MeasureMembers(group).DefaultIfEmpty().Max();

    /// <summary>The group at the cheapest candidate that all members reach. An allowed node beats any other.</summary>
    public Group Centre(Group group)
    {
        long[] distances = MeasureMembers(group);
        long longestMove = LongestMove(group, distances.Max());
        int[] candidates = [.. search.Around(group.Node, longestMove)];
        foreach (int node in candidates)
        {
            membersInReach[node] = 0;
            costs[node] = facility.Distances[node] * facility.CostPerDistance;
        }
        for (int i = 0; i < distances.Length; i++)
            AddConnections(group.Members[i], distances[i] + longestMove, candidates);

        int requiredGroup = problem.RequiredGroupOf(group);
        var feasible = candidates.Where(node =>
            membersInReach[node] == group.Members.Count && problem.MayStand(node, requiredGroup)
        );
        int best = feasible.OrderByDescending(facility.Allows).ThenBy(node => costs[node]).First();
        return group with { Node = best };
    }

    /// <summary>The group's radius, or half that for a large one. It is the whole reach if it has to move.</summary>
    private long LongestMove(Group group, long radius)
    {
        if (!facility.Allows(group.Node))
            return problem.Reach;
        return group.Members.Count > MostMembersOfSmallGroup ? radius / 2 : radius;
    }

    private void AddConnections(int client, long farthestCandidate, int[] candidates)
    {
        search.Around(clients[client].Node, Math.Min(problem.ReachOf(client), farthestCandidate));
        foreach (int node in candidates)
        {
            long distance = search.DistanceTo(node);
            if (distance == long.MaxValue)
                continue;
            membersInReach[node]++;
            costs[node] += problem.CostOf(client, distance);
        }
    }

    /// <summary>The distance from the group's node to each member's.</summary>
    private long[] MeasureMembers(Group group)
    {
        var unreached = group.Members.Select(client => clients[client].Node).ToHashSet();
        search.Around([group.Node], problem.Reach, node =>
        {
            unreached.Remove(node);
            return unreached.Count == 0;
        });
        return [.. group.Members.Select(client => search.DistanceTo(clients[client].Node))];
    }
}
