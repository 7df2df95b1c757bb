using GeoNetDesign.Solvers.Graphs;
using GeoNetDesign.Solvers.Search;

namespace GeoNetDesign.Solvers.Diverse;

/// <summary>
/// Local search on the ways of a mesh. A move takes up all who use some trenches and lays them again, one by one, where digging is
/// least; it stands if the whole is cheaper. Every need keeps two diverse ways throughout.
/// </summary>
internal sealed class SharedTrenches
{
    private const int MostRuined = 8;
    private const int MostUsersRuined = 40;
    private const double Noise = 0.5;

    private readonly Mesh mesh;
    private readonly Graph graph;
    private readonly PairSearch search;
    private readonly SeededRandom random;
    private readonly SearchBudget effort;
    private readonly long steps;
    private readonly Ways[] ways;

    // Who uses each edge that would cost something to dig, and what it costs the next one to use it.
    private readonly HashSet<int>[] users;
    private readonly long[] prices;

    // Most moves fail, so a move keeps only these counts up to date, and the lists follow if it stands.
    private readonly int[] uses;
    private long moved;

    public SharedTrenches(Mesh mesh, Ways[] start, long steps, SeededRandom random, SearchBudget effort)
    {
        (this.mesh, graph, search, this.steps, this.random, this.effort) = (
            mesh,
            mesh.Graph,
            new PairSearch(mesh),
            steps,
            random,
            effort
        );
        (ways, prices, uses) = (new Ways[start.Length], graph.CopyCosts(), new int[graph.Edges.Length]);
        users = Array.ConvertAll(prices, _ => new HashSet<int>());
        foreach (var (need, own) in start.Index())
        {
            Lay(need, own);
            Relist(need, []);
        }
    }

    public long Cost { get; private set; }

    public Ways[] Ways => [.. ways];

    private bool IsOver => effort.IsSpent() || (!effort.FillsTime && search.Steps + moved / 8 >= steps);

    /// <summary>Lays each need again as if the edges were dug already. The cost may rise.</summary>
    public SharedTrenches Over(Func<int, bool> isDug)
    {
        long[] assumed = [.. prices.Select((_, edge) => isDug(edge) ? 0 : graph.Edges[edge].Cost)];
        foreach (
            int need in Enumerable
                .Range(0, ways.Length)
                .OrderByDescending(need => mesh.Needs[need].Fibres)
                .TakeWhile(_ => !effort.IsSpent())
        )
        {
            int[] was = ways[need].Edges;
            TakeUp(need);
            Lay(need, search.For(mesh.Needs[need], assumed)!);
            Relist(need, was);
            Array.ForEach(ways[need].Edges, edge => assumed[edge] = 0);
        }
        return this;
    }

    /// <summary>Tries to do without each trench, the dearest for its users first, until none can go.</summary>
    public SharedTrenches Descend()
    {
        for (long before = long.MaxValue; before - Cost > Cost / 2000 && !IsOver; )
        {
            before = Cost;
            HashSet<(int, long)> tried = [];
            foreach (
                int edge in Dug()
                    .OrderByDescending(edge => graph.Edges[edge].Cost / (double)users[edge].Count)
                    .ToList()
                    .TakeWhile(_ => !IsOver)
            )
            {
                // Trenches with the same users are mostly one stretch.
                if (
                    users[edge].Count > 0
                    && tried.Add((users[edge].Count, users[edge].Sum(need => (long)need * (need + 1))))
                )
                    TryAgain(
                        [.. users[edge].OrderByDescending(need => mesh.Needs[need].Fibres).ThenBy(need => need)],
                        edge,
                        []
                    );
            }
            foreach (int need in random.Permutation(ways.Length).TakeWhile(_ => !IsOver))
                TryAgain([need], -1, []);
        }
        return this;
    }

    /// <summary>Ruins and rebuilds one neighbourhood after another, under prices that are a little off.</summary>
    public SharedTrenches Shake(int moves, long bound)
    {
        for (int move = 0; (move < moves || effort.FillsTime) && Cost > bound && !IsOver; move++)
        {
            var (ruined, near) = Neighbourhood(random.Below(graph.NodeCount), random.Between(1, MostRuined));
            int[] needs = [.. ruined.SelectMany(edge => users[edge]).Distinct().Order()];
            TryAgain(
                Array.ConvertAll(random.Permutation(needs.Length), i => needs[i]),
                ruined.Count > 0 && random.Below(2) == 0 ? ruined[0] : -1,
                near
            );
            if (move % 64 == 0)
                effort.Report("Routing", effort.Done((double)search.Steps / steps));
        }
        return this;
    }

    private IEnumerable<int> Dug() => Enumerable.Range(0, users.Length).Where(edge => users[edge].Count > 0);

    /// <summary>The nearest trenches with few users, and all edges met on the way to them.</summary>
    private (List<int> Ruined, List<int> Near) Neighbourhood(int centre, int count)
    {
        List<int> ruined = [],
            near = [],
            nodes = [centre];
        HashSet<int> met = [];
        for (int next = 0; next < Math.Min(nodes.Count, 40 * count) && ruined.Count < count; next++)
        {
            foreach (var arc in graph.ArcsOf(nodes[next]))
            {
                if (!met.Add(arc.Edge))
                    continue;
                near.Add(arc.Edge);
                nodes.Add(arc.To);
                if (users[arc.Edge].Count is > 0 and <= MostUsersRuined)
                    ruined.Add(arc.Edge);
            }
        }
        moved += 8 * met.Count;
        return (ruined, near);
    }

    private void TryAgain(int[] needs, int closed, List<int> repriced)
    {
        long before = Cost,
            stillToLay = needs.Sum(need => mesh.Needs[need].Fibres * ways[need].FibreCost);
        var old = Array.ConvertAll(needs, need => ways[need]);
        Array.ForEach(needs, TakeUp);
        repriced.ForEach(edge => prices[edge] = (long)(prices[edge] * (1 - Noise * random.Share())));
        if (closed >= 0)
            prices[closed] = PairSearch.Closed;

        // The rest are taken to cost what they did, so that a hopeless move ends early.
        int laid = 0;
        for (
            ;
            laid < needs.Length
                && Cost + stillToLay <= before
                && search.For(mesh.Needs[needs[laid]], prices) is { } found;
            laid++
        )
        {
            stillToLay -= mesh.Needs[needs[laid]].Fibres * old[laid].FibreCost;
            Lay(needs[laid], found);
        }
        foreach (int edge in closed < 0 ? repriced : repriced.Append(closed))
            prices[edge] = uses[edge] > 0 ? 0 : graph.Edges[edge].Cost;
        if (laid == needs.Length && Cost < before)
        {
            foreach (var (need, was) in needs.Zip(old))
                Relist(need, was.Edges);
            return;
        }
        Array.ForEach(needs[..laid], TakeUp);
        foreach (var (need, own) in needs.Zip(old))
            Lay(need, own);
    }

    private void Relist(int need, int[] was)
    {
        foreach (int edge in was)
            users[edge].Remove(need);
        foreach (int edge in ways[need].Edges.Where(edge => graph.Edges[edge].Cost > 0))
            users[edge].Add(need);
    }

    private void Lay(int need, Ways own)
    {
        (ways[need], Cost, moved) = (own, Cost + mesh.Needs[need].Fibres * own.FibreCost, moved + own.Edges.Length);
        foreach (int edge in own.Edges)
        {
            if (graph.Edges[edge].Cost > 0 && ++uses[edge] == 1)
                (prices[edge], Cost) = (0, Cost + graph.Edges[edge].Cost);
        }
    }

    private void TakeUp(int need)
    {
        Cost -= mesh.Needs[need].Fibres * ways[need].FibreCost;
        foreach (int edge in ways[need].Edges)
        {
            if (graph.Edges[edge].Cost > 0 && --uses[edge] == 0)
                (prices[edge], Cost) = (graph.Edges[edge].Cost, Cost - graph.Edges[edge].Cost);
        }
    }
}
