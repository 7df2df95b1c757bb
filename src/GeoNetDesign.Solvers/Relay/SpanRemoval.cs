using GeoNetDesign.Solvers.Graphs;
using GeoNetDesign.Solvers.Search;

namespace GeoNetDesign.Solvers.Relay;

/// <summary>
/// The first half of a move of <see cref="SpanAnnealing"/>. It takes a few spans, shelters or trenches out of the
/// forest, at random but close together.
/// </summary>
internal sealed class SpanRemoval(RelayProblem problem, SpanForest forest, SeededRandom random)
{
    // A trench under more spans than this is a trunk in a town, and too much to move at once.
    private const int MostCutOff = 60;
    private const int MostWalksToFindStop = 20;
    private const int MostStepsInWalk = 200;
    private const int NoEdge = -1;

    private readonly NearbySearch alongTrenches = new(problem.Graph, forest.Dug);
    private readonly List<SpanStop> cutOff = [];

    /// <summary>The stops that the last removal left without a span.</summary>
    public IReadOnlyList<SpanStop> CutOffStops => cutOff;

    /// <summary>A node where the last removal took out a shelter that should not just be built again.</summary>
    public int? BarredSite { get; private set; }

    /// <summary>The nodes visited so far.</summary>
    public long Work { get; private set; }

    /// <summary>A random source, or one of the shelters on its path.</summary>
    public SpanStop PickStop()
    {
        var stop = forest.Sources[random.Below(forest.Sources.Length)];
        while (stop.Next is { IsShelter: true } && random.Below(5) < 3)
            stop = stop.Next;
        return stop;
    }

    /// <summary>Returns false if nothing was cut off, or too much.</summary>
    public bool TryRemoveAround(SpanStop centre)
    {
        cutOff.Clear();
        BarredSite = null;

        // Two moves in three remove only at the centre. The others first remove at one or two stops near it.
        int extraRemovals = random.Below(2) * random.Below(3);
        for (int i = 0; i < extraRemovals; i++)
            RemoveAt(PickStopNear(centre));
        RemoveAt(centre);
        return cutOff.Count is > 0 and <= MostCutOff;
    }

    /// <summary>The end of a random walk of up to a reach, which does not turn back unless it must.</summary>
    public int WalkAtRandom(int node)
    {
        long lengthLeft = (long)(random.Fraction() * problem.Reach);
        int cameBy = NoEdge;
        for (int step = 0; step < MostStepsInWalk && lengthLeft >= 0; step++)
        {
            var arcs = problem.Graph.ArcsOf(node);
            int pick = random.Below(arcs.Length);
            if (arcs[pick].Edge == cameBy)
                pick = (pick + 1) % arcs.Length;
            var arc = arcs[pick];
            node = arc.To;
            cameBy = arc.Edge;
            lengthLeft -= arc.Length;
            Work++;
        }
        return node;
    }

    private SpanStop PickStopNear(SpanStop stop)
    {
        if (random.OneIn(2) && stop.Next is { IsShelter: true } next)
            return random.OneIn(2) ? next : next.Feeders[random.Below(next.Feeders.Count)];

        // A walk may find a stop on another branch, or in another group.
        for (int walk = 0; walk < MostWalksToFindStop; walk++)
        {
            var stops = forest.StopsAt(WalkAtRandom(stop.Node));
            if (stops.IsEmpty)
                continue;
            var found = stops[random.Below(stops.Length)];
            if (found.IsOpen)
                return found;
        }
        return stop;
    }

    private void RemoveAt(SpanStop stop)
    {
        if (stop.IsOpenShelter && !random.OneIn(3))
            RemoveShelter(stop.Node);
        else if (random.OneIn(4))
            RemoveSpan(stop);
        else if (stop.Edges.Length > 0)
            RemoveTrench(stop.Edges[random.Below(stop.Edges.Length)]);
    }

    private void RemoveSpan(SpanStop stop)
    {
        if (stop.Next is null)
            return;
        forest.Unlink(stop);
        cutOff.Add(stop);
    }

    /// <summary>Closes the shelter for every group that uses it.</summary>
    private void RemoveShelter(int node)
    {
        foreach (var stop in forest.StopsAt(node))
        {
            while (stop.Feeders.Count > 0)
                RemoveSpan(stop.Feeders[^1]);
            if (stop.IsOpenShelter)
                forest.Close(stop);
        }
        if (random.OneIn(2))
            BarredSite = node;
    }

    /// <summary>Removes the spans over an edge. They all start within a reach of it.</summary>
    private void RemoveTrench(int edge)
    {
        var nodes = alongTrenches.Around(problem.Graph.Edges[edge].From, problem.Reach);
        Work += nodes.Count;
        for (int i = 0; i < nodes.Count; i++)
        {
            if (!forest.Dug[edge] || cutOff.Count > MostCutOff)
                return;
            foreach (var stop in forest.StopsAt(nodes[i]))
            {
                if (stop.Edges.AsSpan().Contains(edge))
                    RemoveSpan(stop);
            }
        }
    }
}
