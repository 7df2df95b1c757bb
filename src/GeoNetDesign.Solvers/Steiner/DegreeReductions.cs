using GeoNetDesign.Solvers.Graphs;

namespace GeoNetDesign.Solvers.Steiner;

/// <summary>
/// The reductions that need no search. They take out loops, parallel edges, islands, leaves, and non-terminals with two
/// edges.
/// </summary>
internal static class DegreeReductions
{
    private const int None = -1;

    /// <summary>Returns false if the terminals are not connected.</summary>
    public static bool TryApply(WorkingGraph graph)
    {
        Compact(graph);
        if (!TryDeleteIslands(graph))
            return false;

        // Joining chains can make loops and parallel edges, and dropping those can make new leaves and chains.
        bool lostEdges;
        do
        {
            StripLeaves(graph);
            JoinChains(graph);
            lostEdges = Compact(graph);
        } while (lostEdges);
        return true;
    }

    /// <summary>
    /// Clears out deleted edges, loops and the dearer of parallel edges. Returns true if there were any loops or
    /// parallel edges.
    /// </summary>
    private static bool Compact(WorkingGraph graph)
    {
        var edges = graph.Edges;
        int[] firstAt = new int[graph.NodeCount];
        int[] next = new int[edges.Length];
        int liveCount = ListByLowerEnd(edges, firstAt, next);

        // For each node, this is the position of the last kept edge that has it as its higher end.
        int[] lastKeptTo = new int[graph.NodeCount];
        Array.Fill(lastKeptTo, None);
        var kept = new WorkingEdge[edges.Length];
        int keptCount = 0;
        foreach (int first in firstAt)
        {
            int firstKeptHere = keptCount;
            for (int number = first; number != None; number = next[number])
            {
                var edge = edges[number];
                int parallel = lastKeptTo[edge.To];
                if (parallel < firstKeptHere)
                {
                    lastKeptTo[edge.To] = keptCount;
                    kept[keptCount] = edge;
                    keptCount++;
                }
                else if (edge.Cost < kept[parallel].Cost)
                {
                    kept[parallel] = edge;
                }
            }
        }
        graph.ReplaceEdges(kept, keptCount);
        return keptCount < liveCount;
    }

    /// <summary>
    /// Turns each edge to start at its lower end, and links it into that node's list unless it is deleted or a loop.
    /// Returns the number of edges that are not deleted.
    /// </summary>
    private static int ListByLowerEnd(Span<WorkingEdge> edges, int[] firstAt, int[] next)
    {
        Array.Fill(firstAt, None);
        int liveCount = 0;
        for (int number = 0; number < edges.Length; number++)
        {
            ref var edge = ref edges[number];
            if (edge.IsDeleted)
                continue;
            liveCount++;
            if (edge.From == edge.To)
                continue;
            if (edge.From > edge.To)
                (edge.From, edge.To) = (edge.To, edge.From);
            next[number] = firstAt[edge.From];
            firstAt[edge.From] = number;
        }
        return liveCount;
    }

    /// <summary>Deletes what the first terminal cannot reach. Returns false if that includes a terminal.</summary>
    private static bool TryDeleteIslands(WorkingGraph graph)
    {
        var components = new DisjointSets(graph.NodeCount);
        foreach (var edge in graph.Edges)
            components.Join(edge.From, edge.To);

        int firstTerminal = Array.IndexOf(graph.IsTerminal, true);
        int main = firstTerminal >= 0 ? components.Find(firstTerminal) : None;
        foreach (ref var edge in graph.Edges)
            edge.IsDeleted = components.Find(edge.From) != main;

        for (int node = 0; node < graph.NodeCount; node++)
        {
            if (graph.IsTerminal[node] && components.Find(node) != main)
                return false;
        }
        return true;
    }

    /// <summary>
    /// A leaf that is no terminal goes. A terminal's only edge is taken, and its neighbour becomes the terminal.
    /// </summary>
    private static void StripLeaves(WorkingGraph graph)
    {
        var degrees = CountDegrees(graph);
        bool[] isTerminal = graph.IsTerminal;
        int terminalCount = isTerminal.AsSpan().Count(true);
        for (int start = 0; start < graph.NodeCount; start++)
        {
            int leaf = start;
            while (degrees[leaf] == 1 && terminalCount > 1)
            {
                int number = degrees.OnlyEdgeAt(leaf);
                ref var edge = ref graph.EdgeAt(number);
                int neighbour = edge.Other(leaf);
                if (isTerminal[leaf])
                {
                    graph.Fix(edge);
                    if (isTerminal[neighbour])
                        terminalCount--;
                    isTerminal[leaf] = false;
                    isTerminal[neighbour] = true;
                }
                degrees.Remove(number, edge.From, edge.To);
                edge.IsDeleted = true;
                leaf = neighbour;
            }
        }
        if (terminalCount <= 1)
            graph.ClearEdges();
    }

    private static NodeDegrees CountDegrees(WorkingGraph graph)
    {
        var degrees = new NodeDegrees(graph.NodeCount);
        var edges = graph.Edges;
        for (int number = 0; number < edges.Length; number++)
        {
            if (!edges[number].IsDeleted)
                degrees.Add(number, edges[number].From, edges[number].To);
        }
        return degrees;
    }

    /// <summary>Makes one edge of the two at each non-terminal that has no others.</summary>
    private static void JoinChains(WorkingGraph graph)
    {
        var edges = graph.Edges;
        var incidences = ListIncidences(graph);
        for (int node = 0; node < graph.NodeCount; node++)
        {
            var (degree, first, second) = incidences[node];
            bool isLoop = first == second;
            if (degree != 2 || graph.IsTerminal[node] || isLoop)
                continue;
            int from = edges[first].Other(node);
            int to = edges[second].Other(node);
            edges[first] = graph.Concatenate(from, to, first, second);
            edges[second].IsDeleted = true;
            incidences[to].Replace(second, first);
        }
    }

    private static Incidence[] ListIncidences(WorkingGraph graph)
    {
        var edges = graph.Edges;
        var incidences = new Incidence[graph.NodeCount];
        for (int number = 0; number < edges.Length; number++)
        {
            if (edges[number].IsDeleted)
                continue;
            incidences[edges[number].From].Add(number);
            incidences[edges[number].To].Add(number);
        }
        return incidences;
    }

    /// <summary>A node's degree and the last two edges that were added to it.</summary>
    private record struct Incidence(int Degree, int First, int Second)
    {
        public void Add(int edge)
        {
            Degree++;
            Second = First;
            First = edge;
        }

        public void Replace(int oldEdge, int newEdge)
        {
            if (First == oldEdge)
                First = newEdge;
            if (Second == oldEdge)
                Second = newEdge;
        }
    }
}
