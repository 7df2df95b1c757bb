using GeoNetDesign.Planning.Core;
using GeoNetDesign.Solvers.Ducts;
using GeoNetDesign.Solvers.Graphs;

namespace GeoNetDesign.Planning.Chains.Ftth;

/// <summary>
/// One tree of streets as a cables problem. Its nodes are the branchings and the places with demand. A place that needs more than the
/// largest cable gets further nodes on the same spot, so that the problem is always feasible.
/// </summary>
internal sealed class DuctTree
{
    private readonly List<Duct> ducts = [];
    private readonly List<Run> ways = [];
    private readonly FtthPrices prices;

    /// <param name="streets">The graph.</param>
    /// <param name="edges">A forest, of which what hangs on the source is taken.</param>
    /// <param name="source">An exchange or a cabinet.</param>
    /// <param name="outlets">The nodes that need modules, and how many.</param>
    /// <param name="prices">The catalogue.</param>
    public DuctTree(
        Graph streets,
        int[] edges,
        int source,
        IEnumerable<(int Node, int Modules)> outlets,
        FtthPrices prices
    )
    {
        this.prices = prices;
        var demands = outlets
            .Where(outlet => outlet.Node != source)
            .AggregateBy(outlet => outlet.Node, 0, (sum, outlet) => sum + outlet.Modules)
            .ToDictionary();
        var edgesAt = edges
            .SelectMany(edge => new[] { (streets.Edges[edge].From, edge), (streets.Edges[edge].To, edge) })
            .ToLookup(end => end.Item1, end => end.edge);
        int largest = prices.Cables[^1].Modules;
        for (
            var waiting = new Stack<(int Parent, int From, int Edge)>([(-1, source, -1)]);
            waiting.TryPop(out var next);

        )
        {
            var (node, edge) = (next.From, next.Edge);
            List<int> way = [];
            while (edge >= 0)
            {
                way.Add(edge);
                node = streets.Edges[edge].Other(node);
                edge =
                    edgesAt[node].Count() == 2 && !demands.ContainsKey(node)
                        ? edgesAt[node].First(other => other != edge)
                        : -1;
            }
            int position = ducts.Count,
                demand = demands.GetValueOrDefault(node);
            ducts.Add(new Duct(next.Parent, way.Sum(each => streets.Edges[each].Length), Math.Min(demand, largest)));
            ways.Add(new Run(next.From, node, [.. way]));
            for (int left = demand - largest; left > 0; left -= largest)
            {
                ducts.Add(new Duct(position, 0, Math.Min(left, largest)));
                ways.Add(new Run(node, node, []));
            }
            foreach (int onward in edgesAt[node].Where(onward => way.Count == 0 || onward != way[^1]))
                waiting.Push((position, node, onward));
        }
    }

    public int Count => ducts.Count;

    public DuctProblem Problem(bool hasMaintenanceRule) =>
        new(
            ducts,
            prices.Cables.Select(cable => new ModuleCable(
                cable.Modules,
                Units.MoneyPerMillimetre(cable.CostPerMetre),
                Units.Money(cable.BoxCost)
            )),
            prices.WeldCosts.Select(Units.Money),
            hasMaintenanceRule
        );

    /// <summary>The streets from one node of the tree to another below it.</summary>
    public Run Between(int from, int to)
    {
        var down = new Stack<Run>();
        for (int node = to; node != from; node = ducts[node].Parent)
            down.Push(ways[node]);
        return new Run(ways[from].To, ways[to].To, [.. down.SelectMany(way => way.Edges)]);
    }
}
