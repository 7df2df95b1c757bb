using GeoNetDesign.Solvers.Graphs;
using GeoNetDesign.Solvers.Search;

namespace GeoNetDesign.Solvers.Relay;

/// <summary>
/// A lower bound on what shelters cost, whatever is dug, by dual ascent. If light from a source cannot reach its root with the
/// shelter sites that are paid off, one of the other sites that it does reach must be built. That ring of sites is charged its
/// cheapest remaining price, the smallest ring first, so that charges overlap little.
/// </summary>
internal sealed class ShelterBound
{
    // Among many sources, those this close to a chosen one, as a share of the reach, would only find its ring again.
    private const int FewSources = 1000;
    private const double Neighbourhood = 0.4;

    private readonly RelayProblem problem;
    private readonly long[] unpaid;
    private readonly (int Search, long Run)[] seen;
    private readonly int[] activeFor;
    private readonly NodeQueue queue = new();
    private readonly List<int> ring = [];
    private int search;
    private long work;

    private ShelterBound(RelayProblem problem)
    {
        (this.problem, unpaid) = (problem, problem.ShelterCosts.ToArray());
        (seen, activeFor) = (new (int, long)[unpaid.Length], new int[unpaid.Length]);
        Array.Fill(activeFor, -1);
    }

    /// <summary>The ascent stops, still valid, after visiting <paramref name="mostWork"/> nodes or when the time is up.</summary>
    public static long Of(RelayProblem problem, IReadOnlyList<PairGroup> groups, long mostWork, SearchBudget effort) =>
        new ShelterBound(problem).Ascend(groups, mostWork, effort);

    private long Ascend(IReadOnlyList<PairGroup> groups, long mostWork, SearchBudget effort)
    {
        // The light of a single pair can as well be followed from its other end.
        var seekers = groups
            .SelectMany(group => Spread(group.Sources).Select(source => new Pair(source, group.Root)))
            .Concat(
                groups.Where(group => group.Sources.Length == 1).Select(group => new Pair(group.Root, group.Sources[0]))
            )
            .ToList();
        var waiting = new PriorityQueue<Pair, (int Ring, int Order)>(seekers.Select((pair, i) => (pair, (0, i))));
        seekers.ForEach(pair => activeFor[pair.From] = pair.To);
        long bound = 0;
        while (work < mostWork && !effort.IsSpent() && waiting.TryDequeue(out var pair, out var rank))
        {
            if (!FindRing(pair))
            {
                activeFor[pair.From] = activeFor[pair.From] == pair.To ? -1 : activeFor[pair.From];
                continue;
            }
            if (!waiting.TryPeek(out _, out var next) || ring.Count <= 1.1 * next.Ring)
            {
                long charge = ring.Min(node => unpaid[node]);
                ring.ForEach(node => unpaid[node] -= charge);
                bound += charge;
            }
            waiting.Enqueue(pair, (ring.Count, rank.Order));
        }
        return bound;
    }

    private IEnumerable<int> Spread(int[] sources)
    {
        if (sources.Length <= FewSources)
            return sources;
        var nearby = new NearbySearch(problem.Graph, [.. Enumerable.Repeat(true, problem.Graph.Edges.Length)]);
        bool[] covered = new bool[unpaid.Length];
        return sources
            .Where(source =>
            {
                if (covered[source])
                    return false;
                foreach (int node in nearby.Around(source, (long)(Neighbourhood * problem.Reach)))
                    covered[node] = true;
                return true;
            })
            .ToList();
    }

    /// <summary>False if the light gets through, or regenerates at another source that is still looked after.</summary>
    private bool FindRing(Pair pair)
    {
        ring.Clear();
        queue.Clear();
        queue.Add(pair.From, 0);
        seen[pair.From] = (++search, 0);
        while (queue.TryTake(out int node, out long run))
        {
            if (run > seen[node].Run)
                continue;
            work++;
            if (node == pair.To || (run == 0 && node != pair.From && activeFor[node] == pair.To))
                return false;
            foreach (var arc in problem.Graph.ArcsOf(node))
            {
                long further = unpaid[arc.To] == 0 ? 0 : run + arc.Length;
                if (arc.Length > problem.Reach - run || (seen[arc.To].Search == search && seen[arc.To].Run <= further))
                    continue;
                if (seen[arc.To].Search != search && unpaid[arc.To] > 0)
                    ring.Add(arc.To);
                seen[arc.To] = (search, further);
                queue.Add(arc.To, further);
            }
        }
        return ring.Count > 0;
    }
}
