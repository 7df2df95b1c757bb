using GeoNetDesign.Solvers.Graphs;
using GeoNetDesign.Solvers.Search;

namespace GeoNetDesign.Solvers.Relay;

/// <summary>
/// A lower bound on what shelters cost, whatever is dug, by dual ascent. If light from a source cannot reach its root
/// with the shelter sites that are paid off, one of the other sites that it does reach must be built. Those sites are
/// a cut, which is charged its cheapest remaining price. The smallest cut goes first, so that charges overlap little.
/// </summary>
internal sealed class ShelterBound
{
    // Many sources are thinned out, because those near a chosen one would only find its cut again.
    private const int FewSources = 1000;
    private const double NearShareOfReach = 0.4;

    // A cut is charged at once if it is at most this many times as large as the next smallest.
    private const double SizeSlack = 1.1;
    private const int NoNode = -1;

    private readonly RelayProblem problem;
    private readonly long[] unpaid;

    // For each source whose cuts are still being charged, the node that its light must reach.
    private readonly int[] activeTarget;

    // These describe the latest search. Numbering the searches saves clearing the visits in between.
    private readonly Visit[] visits;
    private readonly NodeQueue queue = new();
    private readonly List<int> cut = [];
    private int search;

    private long work;

    private ShelterBound(RelayProblem problem)
    {
        this.problem = problem;
        unpaid = problem.ShelterCosts.ToArray();
        visits = new Visit[unpaid.Length];
        activeTarget = new int[unpaid.Length];
        Array.Fill(activeTarget, NoNode);
    }

    /// <summary>
    /// The ascent stops, still valid, after visiting <paramref name="mostWork"/> nodes or when the time is up.
    /// </summary>
    public static long Compute(
        RelayProblem problem,
        IReadOnlyList<PairGroup> groups,
        long mostWork,
        SearchBudget budget
    )
    {
        var ascent = new ShelterBound(problem);
        return ascent.Ascend(ascent.ChoosePairs(groups), mostWork, budget);
    }

    private List<Pair> ChoosePairs(IReadOnlyList<PairGroup> groups)
    {
        List<Pair> pairs = [];
        foreach (var group in groups)
            pairs.AddRange(ThinOut(group.Sources).Select(source => new Pair(source, group.Root)));

        // The light of a single pair can as well be followed from its other end.
        foreach (var group in groups.Where(group => group.Sources.Length == 1))
            pairs.Add(new Pair(group.Root, group.Sources[0]));
        return pairs;
    }

    private int[] ThinOut(int[] sources)
    {
        if (sources.Length <= FewSources)
            return sources;
        var nearby = new NearbySearch(problem.Graph);
        long radius = (long)(NearShareOfReach * problem.Reach);
        bool[] isCovered = new bool[unpaid.Length];
        List<int> chosen = [];
        foreach (int source in sources)
        {
            if (isCovered[source])
                continue;
            chosen.Add(source);
            foreach (int node in nearby.Around(source, radius))
                isCovered[node] = true;
        }
        return [.. chosen];
    }

    private long Ascend(List<Pair> pairs, long mostWork, SearchBudget budget)
    {
        var waiting = new PriorityQueue<Pair, Priority>();
        foreach (var (order, pair) in pairs.Index())
        {
            waiting.Enqueue(pair, new Priority(CutSize: 0, order));
            activeTarget[pair.From] = pair.To;
        }
        long bound = 0;
        while (work < mostWork && !budget.IsSpent() && waiting.TryDequeue(out var pair, out var priority))
        {
            if (!TryFindCut(pair))
            {
                Deactivate(pair);
                continue;
            }
            bool mustWait = waiting.TryPeek(out _, out var next) && cut.Count > SizeSlack * next.CutSize;
            if (!mustWait)
                bound += ChargeCut();
            waiting.Enqueue(pair, priority with { CutSize = cut.Count });
        }
        return bound;
    }

    private void Deactivate(Pair pair)
    {
        if (activeTarget[pair.From] == pair.To)
            activeTarget[pair.From] = NoNode;
    }

    private long ChargeCut()
    {
        long charge = cut.Min(node => unpaid[node]);
        foreach (int node in cut)
            unpaid[node] -= charge;
        return charge;
    }

    /// <summary>Returns false if the light gets through, or regenerates at another source that is active.</summary>
    private bool TryFindCut(Pair pair)
    {
        search++;
        cut.Clear();
        queue.Clear();
        queue.Add(pair.From, 0);
        visits[pair.From] = new Visit(search, Run: 0);
        while (queue.TryTake(out int node, out long run))
        {
            if (run > visits[node].Run)
                continue;
            work++;
            bool joinsActiveSource = run == 0 && node != pair.From && activeTarget[node] == pair.To;
            if (node == pair.To || joinsActiveSource)
                return false;
            VisitNeighbours(node, run);
        }
        return cut.Count > 0;
    }

    private void VisitNeighbours(int node, long run)
    {
        foreach (var arc in problem.Graph.ArcsOf(node))
        {
            if (arc.Length > problem.Reach - run)
                continue;
            bool regenerates = unpaid[arc.To] == 0;
            long further = regenerates ? 0 : run + arc.Length;
            bool isNew = visits[arc.To].Search != search;
            if (!isNew && visits[arc.To].Run <= further)
                continue;
            if (isNew && unpaid[arc.To] > 0)
                cut.Add(arc.To);
            visits[arc.To] = new Visit(search, further);
            queue.Add(arc.To, further);
        }
    }

    /// <summary>The last search that came to a node, and the shortest run of light with which it did.</summary>
    private readonly record struct Visit(int Search, long Run);

    private readonly record struct Priority(int CutSize, int Order) : IComparable<Priority>
    {
        public int CompareTo(Priority other) =>
            CutSize != other.CutSize ? CutSize.CompareTo(other.CutSize) : Order.CompareTo(other.Order);
    }
}
