using GeoNetDesign.Solvers.Graphs;
using GeoNetDesign.Solvers.Search;

namespace GeoNetDesign.Solvers.Relay;

/// <summary>
/// The search that weighs trench and shelters together. A move takes out a few spans or shelters in one place, and each stop
/// that is cut off finds its cheapest way back with the exact path search, all that still stands being free. Moves are accepted
/// by simulated annealing. It needs no hub, and no tree of trenches.
/// </summary>
internal sealed class SpanAnnealing
{
    // A trench under more spans than this is a trunk in a town, and too much to move at once.
    private const int MostCutOff = 60;
    private const int EdgesForCheapCopies = 5000;

    private readonly RelayProblem problem;
    private readonly SpanForest forest;
    private readonly RelayPathSearch search;
    private readonly NearbySearch alongTrenches;
    private readonly SeededRandom random;
    private readonly Func<int, Standing> standingAt;
    private readonly List<Stop> cutOff = [];
    private Stop seeker = null!;
    private int tempting = -1;
    private int barred = -1;
    private long work;

    private SpanAnnealing(
        RelayProblem problem,
        IReadOnlyList<PairGroup> groups,
        RelayNetwork start,
        SeededRandom random
    )
    {
        (this.problem, this.random, forest, standingAt) = (
            problem,
            random,
            new SpanForest(problem, groups, start),
            StandingAt
        );
        search = new RelayPathSearch(problem.Graph, problem.Reach, forest.EdgePrices, forest.ShelterPrices);
        alongTrenches = new NearbySearch(problem.Graph, forest.Dug);
    }

    /// <param name="problem">The problem.</param>
    /// <param name="groups">Its pairs.</param>
    /// <param name="start">A feasible network. The result costs no more.</param>
    /// <param name="heat">The first temperature, as a share of the cost of an average span.</param>
    /// <param name="work">How many labels and nodes to visit, unless there is time to fill.</param>
    /// <param name="random">Chooses the moves.</param>
    /// <param name="effort">The time.</param>
    public static RelayNetwork Improve(
        RelayProblem problem,
        IReadOnlyList<PairGroup> groups,
        RelayNetwork start,
        double heat,
        long work,
        SeededRandom random,
        SearchBudget effort
    ) => effort.IsSpent() ? start : new SpanAnnealing(problem, groups, start, random).Anneal(start, heat, work, effort);

    private RelayNetwork Anneal(RelayNetwork best, double heat, long mostWork, SearchBudget effort)
    {
        double first = heat * forest.Cost / (forest.Sources.Length + best.Shelters.Count);
        for (double done = 0; done < 1 && !effort.IsSpent(); done = effort.Done((double)work / mostWork))
        {
            long before = forest.Cost,
                limit = before + (long)(first * (1 - done) * (1 - done) * -Math.Log(1 - random.Share()));
            if (before < best.Cost && forest.Dug.Length < EdgesForCheapCopies)
                best = forest.ToNetwork();
            if (TryMove(before, limit))
                forest.Commit();
            else
                forest.Undo();
            work += 20;
            effort.Report("Weighing shelters", done);
        }
        return forest.Cost < best.Cost ? forest.ToNetwork() : best;
    }

    private bool TryMove(long before, long limit)
    {
        cutOff.Clear();
        (tempting, barred) = (-1, -1);
        var stop = AnyStop();
        for (int cuts = 1 + random.Below(2) * random.Below(3); cuts > 0; cuts--)
        {
            var near = cuts > 1 ? StopNear(stop) : stop;
            if (near is { IsShelter: true, IsOpen: true } && random.Below(3) > 0)
                Demolish(near.Node);
            else if (random.Below(4) == 0)
                CutOff(near);
            else if (near.Edges.Length > 0)
                CutTrench(near.Edges[random.Below(near.Edges.Length)]);
        }
        if (cutOff.Count is 0 or > MostCutOff)
            return false;

        // Idle shelters left standing are places to rejoin at, and may yet be saved, so the search gets more room.
        bool cleared = random.Below(3) == 0;
        if (cleared)
            forest.CloseIdle();
        long room = cleared ? limit : limit + (before - forest.Cost) / 2;
        if (random.Below(2) == 0)
            tempting = Stroll(stop.Node);
        foreach (int next in random.Permutation(cutOff.Count).OrderBy(i => cleared || cutOff[i].IsShelter ? 0 : 1))
        {
            if (
                cutOff[next] is { IsOpen: true, Next: null } lost
                && (!lost.IsShelter || lost.Feeders.Count > 0 || !cleared)
                && !Rejoin(lost, room - forest.Cost)
            )
                return false;
        }
        forest.CloseIdle();
        return forest.Cost <= limit;
    }

    /// <summary>A source, or one of the shelters on its way.</summary>
    private Stop AnyStop()
    {
        var stop = forest.Sources[random.Below(forest.Sources.Length)];
        while (stop.Next is { IsShelter: true } shelter && random.Below(5) < 3)
            stop = shelter;
        return stop;
    }

    private Stop StopNear(Stop stop)
    {
        if (random.Below(2) == 0 && stop.Next is { IsShelter: true } next)
            return random.Below(2) == 0 ? next : next.Feeders[random.Below(next.Feeders.Count)];

        // Perhaps on another branch, or in another group.
        for (int tries = 0; tries < 20; tries++)
        {
            if (
                forest.StopsAt(Stroll(stop.Node)) is { Length: > 0 } stops
                && stops[random.Below(stops.Length)] is { IsOpen: true } found
            )
                return found;
        }
        return stop;
    }

    /// <summary>Where a walk of up to a reach ends that does not turn back unless it must.</summary>
    private int Stroll(int node)
    {
        long left = (long)(random.Share() * problem.Reach);
        for (int cameBy = -1, steps = 0; left >= 0 && steps < 200; steps++, work++)
        {
            var arcs = problem.Graph.ArcsOf(node);
            int pick = random.Below(arcs.Length);
            var arc = arcs[arcs[pick].Edge == cameBy ? (pick + 1) % arcs.Length : pick];
            (node, cameBy, left) = (arc.To, arc.Edge, left - arc.Length);
        }
        return node;
    }

    private void CutOff(Stop stop)
    {
        if (stop.Next is null)
            return;
        forest.Unlink(stop);
        cutOff.Add(stop);
    }

    private void Demolish(int node)
    {
        foreach (var shelter in forest.StopsAt(node))
        {
            while (shelter.Feeders.Count > 0)
                CutOff(shelter.Feeders[^1]);
            if (shelter is { IsShelter: true, IsOpen: true })
                forest.Close(shelter);
        }
        barred = random.Below(2) == 0 ? node : barred;
    }

    private void CutTrench(int edge)
    {
        var nodes = alongTrenches.Around(problem.Graph.Edges[edge].From, problem.Reach);
        work += nodes.Count;
        for (int i = 0; i < nodes.Count && forest.Dug[edge] && cutOff.Count <= MostCutOff; i++)
        {
            foreach (var stop in forest.StopsAt(nodes[i]))
            {
                if (stop.Edges.AsSpan().Contains(edge))
                    CutOff(stop);
            }
        }
    }

    private bool Rejoin(Stop stop, long mostCost)
    {
        seeker = stop;
        long temptingPrice = Reprice(tempting, 0),
            barredPrice = Reprice(barred, RelayProblem.NoShelter);
        var path = search.ToJoin(stop.Node, forest.Roots[stop.Group].Node, standingAt, mostCost);
        Reprice(barred, barredPrice);
        Reprice(tempting, temptingPrice);
        work += search.LabelsSettled;
        if (path is null)
            return false;

        int start = 0;
        for (int i = 0; i < path.Shelters.Length; start = path.EdgesBefore[i++])
        {
            var shelter = forest.ShelterAt(stop.Group, path.Shelters[i]);
            forest.Link(stop, shelter, path.Edges[start..path.EdgesBefore[i]]);
            stop = shelter;
        }
        forest.Link(
            stop,
            path.End == forest.Roots[stop.Group].Node
                ? forest.Roots[stop.Group]
                : forest.ShelterAt(stop.Group, path.End),
            path.Edges[start..]
        );
        return true;
    }

    /// <summary>Changes what the search takes a new shelter on a node to cost, and returns what it was.</summary>
    private long Reprice(int node, long price)
    {
        if (node < 0 || problem.ShelterCosts[node] == RelayProblem.NoShelter)
            return RelayProblem.NoShelter;
        long was = forest.ShelterPrices[node];
        forest.ShelterPrices[node] = price == RelayProblem.NoShelter && was == 0 ? 0 : price;
        return was;
    }

    /// <summary>A shelter of the seeker's own group takes its signals on, unless that one's signals come to the seeker.</summary>
    private Standing StandingAt(int node)
    {
        if (forest.FindShelter(seeker.Group, node) is not { IsOpen: true } stop)
            return Standing.Free;
        while (stop.Next is not null)
            stop = stop.Next;
        return stop == seeker ? Standing.Barred : Standing.Goal;
    }
}
