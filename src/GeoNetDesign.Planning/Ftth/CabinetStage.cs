using GeoNetDesign.Gis.Text;
using GeoNetDesign.Solvers.Graphs;
using GeoNetDesign.Solvers.Grouping;
using GeoNetDesign.Solvers.Search;

namespace GeoNetDesign.Planning.Ftth;

/// <summary>A splitter cabinet and its distribution points. It has a name if the planner gave its place.</summary>
internal sealed class Cabinet(int node, int capacity, string? name, DistributionPoint[] points)
{
    public int Node => node;

    public int Capacity => capacity;

    public string? Name => name;

    public IReadOnlyList<DistributionPoint> Points => points;

    public int Homes { get; } = points.Sum(point => point.Homes);
}

/// <summary>Places cabinets for the distribution points, or shares those out among the planner's cabinets.</summary>
internal static class CabinetStage
{
    private const int MostCabinetsTried = 64;
    private const int Improvements = 3;

    // Compact areas share fewer streets with their neighbours, which saves more than their spare capacity costs.
    private const double SprawlInReaches = 0.2;
    private const double FirstFill = 0.9;

    // A cabinet also needs feeder cable of its own, taken to be this part of its reach.
    private const double FeederInReaches = 0.5;

    /// <summary>The streets between the places that a cable may have to reach.</summary>
    public static CoarseGraph Streets(Premises premises, IEnumerable<DistributionPoint> points)
    {
        var graph = premises.Roads.Graph;
        bool[] open = [.. Enumerable.Repeat(true, graph.Edges.Length)], isStop = new bool[graph.NodeCount];
        foreach (int node in points.Select(point => point.Node).Concat(premises.Exchanges).Concat(premises.Cabinets?.Select(cabinet => cabinet.Node) ?? []))
            isStop[node] = true;
        Runs.CloseDeadEnds(graph, open, isStop);
        return new CoarseGraph(graph, open, node => isStop[node]);
    }

    public static List<Cabinet> Solve(Premises premises, Graph streets, List<DistributionPoint> points, FtthPrices prices, Findings findings, Effort effort)
    {
        var rates = prices.Rates;
        long reach = Units.Millimetres(prices.MaxDistance);
        Client[] clients = [.. points.Select(point => new Client(point.Node, 0, point.Homes, Math.Max(1e-3, prices.ModulesFor(point.Homes) * rates.Module + rates.Duct / 2)))];
        var problem = new GroupingProblem(streets, [.. Enumerable.Repeat(true, streets.Edges.Length)], clients, reach, Math.Max(1, SprawlInReaches * reach));
        if (premises.Cabinets is not null)
            return AmongGiven(premises, problem, points, findings, effort);

        // Sprawl about doubles what a usual connection counts, so a cabinet must count double too.
        double opening = 2 * (Units.Money(prices.Cabinet) + FeederInReaches * reach * rates.Duct);
        var facility = new Facility(prices.Capacity, opening, rates.Module, NearbySearch.Distances(streets, premises.Exchanges))
        {
            Fill = FirstFill,
        };
        return [.. Placement.Of(problem, facility, "Placing cabinets", effort).OrderBy(group => facility.Distances[group.Node])
            .Select(group => new Cabinet(group.Node, group.Capacity, null, [.. group.Members.Order().Select(member => points[member])]))];
    }

    private static List<Cabinet> AmongGiven(Premises premises, GroupingProblem problem, List<DistributionPoint> points, Findings findings, Effort effort)
    {
        effort.Report("Placing cabinets", 0);
        var given = premises.Cabinets!;
        var groups = Array.ConvertAll(given, cabinet => new Group(cabinet.Node, cabinet.Capacity, []));
        var assignment = new Assignment(problem, groups, _ => problem.Reach, MostCabinetsTried);
        assignment.PlaceAll();
        for (int round = 0; round < Improvements; round++)
            assignment.Improve(effort);
        assignment.PlaceAll();

        string within = $"within {Units.Show(problem.Reach / Units.PerMetre)} along the roads";
        string?[] reasons = new string?[premises.Reasons.Length];
        foreach (int point in Enumerable.Range(0, points.Count).Except(groups.SelectMany(group => group.Members)))
        {
            foreach (var drop in points[point].Drops)
            {
                premises.Reasons[drop.Site] = reasons[drop.Site] = assignment.HasOptions(point) ? $"The cabinets {within} are full. Add one, or raise their capacity."
                    : $"No cabinet that is large enough lies {within}. Add one, or raise --max-distance.";
            }
        }

        // A block is served whole or not at all.
        List<Cabinet> cabinets = [.. given.Zip(groups, (site, group) => new Cabinet(
            site.Node, site.Capacity, site.Site.ToString(), [.. group.Members.Order().Select(member => points[member]).Where(point => reasons[point.Drops[0].Site] is null)]))];
        premises.List.ReportUnserved(reasons, cabinets.Exists(cabinet => cabinet.Homes > 0), findings);
        if (cabinets.FindAll(cabinet => cabinet.Homes == 0) is [_, ..] idle)
            findings.Note($"{Spelling.Count(idle.Count, "cabinet site is", "cabinet sites are")} not needed: {Spelling.List(idle.Select(cabinet => cabinet.Name!), 5)}.");
        return cabinets.FindAll(cabinet => cabinet.Homes > 0);
    }
}
