using GeoNetDesign.Solvers.Flows;
using GeoNetDesign.Solvers.Graphs;
using GeoNetDesign.Solvers.Pon;
using GeoNetDesign.Solvers.Search;
using GeoNetDesign.Solvers.Steiner;

namespace GeoNetDesign.Tests.Solvers;

public class PonAnnealingTests
{
    private const long Impossible = long.MaxValue / 1000;
    private static readonly SearchBudget Budget = new() { Threads = 1 };

    [Fact]
    public void Improve_RandomProblems_KeepsEveryRuleAndReportsTheCostOfItsLayout() =>
        Seeded.Random.Cases(150, random =>
        {
            var problem = Draw(random, random.Between(3, 30), random.Between(1, 25), areas: 2);
            var start = EachOnItsOwn(problem);

            var solved = PonAnnealing.Improve(problem, start, moveCount: 3000, random, Budget);

            var layout = solved.Solution;
            var clients = layout.Cabinets.SelectMany(cabinet => cabinet.Points).SelectMany(point => point.Clients);
            Assert.Equal(Enumerable.Range(0, problem.Clients.Length), clients.Order());
            Assert.Equal(CostOf(layout, problem), solved.Cost);
            Assert.True(solved.Cost <= CostOf(start, problem));
        });

    [Fact]
    public void Improve_TinyProblemsOnATree_AlmostAlwaysFindsTheOptimumOfBruteForce()
    {
        int optimal = 0;
        double excess = 0;
        Seeded.Random.Cases(100, random =>
        {
            var problem = Draw(random, random.Between(2, 5), random.Between(1, 3), areas: 1, moreEdges: 0);

            var solved = PonAnnealing.Improve(problem, EachOnItsOwn(problem), moveCount: 5000, random, Budget);

            long optimum = ListLayouts(problem).Min(layout => CostOf(layout, problem));
            Assert.True(solved.Cost >= optimum);
            excess += (double)solved.Cost / optimum - 1;
            optimal += solved.Cost == optimum ? 1 : 0;
        });
        Assert.True(optimal >= 90, $"{optimal} of 100");
        Assert.InRange(excess / 100, 0, 0.01);
    }

    private static PonProblem Draw(SeededRandom random, int nodes, int clients, int areas, int? moreEdges = null)
    {
        var graph = SmallGraphs.Connected(random, nodes, moreEdges ?? random.Below(nodes));
        PonClient DrawClient(int _)
        {
            int[] places = random.Permutation(nodes);
            var fromStreet = places
                .Take(random.Between(1, Math.Min(6, nodes - 1)))
                .Select(node => new Connection(node, random.Below(40)));
            Connection? indoors = random.OneIn(4) ? new Connection(places[^1], Cost: 0) : null;
            return new PonClient(
                random.Between(1, 3),
                random.Below(areas),
                [.. fromStreet.OrderBy(each => each.Cost)],
                indoors
            );
        }

        int capacity = random.Between(4, 12);
        var loads = Enumerable.Range(0, capacity + 1).ToList();
        long housing = random.Between(20, 200);
        return new PonProblem
        {
            Streets = graph,
            Exchanges = [0],
            Clients = [.. Enumerable.Range(0, clients).Select(DrawClient)],
            Ports = 4,
            CabinetReach = random.Between(10, 60),
            OpticalReach = 10_000,
            MayHoldCabinet = (_, _) => true,
            MayOpenCabinet = _ => true,
            Prices = new PonPrices
            {
                Points = [.. loads.Select(homes => 25L + homes)],
                PointTubes = [.. loads.Select(homes => (homes + 1) / 2)],
                Chambers = [.. Enumerable.Range(0, nodes).Select(_ => (long)random.Below(15))],
                Housings = [.. loads.Select(homes => housing + 2 * homes)],
                Equipment = [.. loads.Select(homes => 10L * ((homes + 3) / 4))],
                CabinetTubes = [.. loads.Select(homes => (homes + 7) / 8)],
                Distribution = new CableRates(PerDuct: 1, PerBufferTube: 1),
                Feeder = new CableRates(PerDuct: 2, PerBufferTube: 1),
                Overlap = 0,
            },
        };
    }

    private static int[] PathsTo(IEnumerable<int> nodes, int source, Graph graph)
    {
        var search = new NearbySearch(graph);
        search.Around(source, long.MaxValue);
        return [.. nodes.SelectMany(search.PathBack).Distinct()];
    }

    private static PonCabinet CabinetAt(int node, List<PonPoint> points, PonProblem problem)
    {
        int area = problem.Clients[points[0].Clients[0]].Area;
        var site = new CabinetSite(node, problem.NewCabinetCapacity, area, GivenPrice: null);
        return new PonCabinet(site, PathsTo(points.Select(point => point.Node), node, problem.Streets), points);
    }

    private static PonLayout WithFeeder(List<PonCabinet> cabinets, PonProblem problem) =>
        new(PathsTo(cabinets.Select(cabinet => cabinet.Site.Node), 0, problem.Streets), cabinets);

    private static PonLayout EachOnItsOwn(PonProblem problem)
    {
        var points = problem.Clients.Select(
            (client, number) => new PonPoint(client.FromStreet[0].Node, false, [number])
        );
        return WithFeeder([.. points.Select(point => CabinetAt(point.Node, [point], problem))], problem);
    }

    private static IEnumerable<PonLayout> ListLayouts(PonProblem problem)
    {
        var nodes = Enumerable.Range(0, problem.Streets.NodeCount).ToList();
        IEnumerable<PonPoint> PointsFor(List<int> clients) =>
            nodes
                .SelectMany(node => new PonPoint[] { new(node, false, [.. clients]), new(node, true, [.. clients]) })
                .Where(point => CostOf(point, problem) < Impossible);

        var allPoints = Choices.Groupings([.. Enumerable.Range(0, problem.Clients.Length)], PointsFor);
        var allCabinets = allPoints.SelectMany(points =>
            Choices.Groupings(points, own => nodes.Select(node => CabinetAt(node, own, problem)))
        );
        return allCabinets.Select(cabinets => WithFeeder(cabinets, problem));
    }

    private static long CostOf(PonPoint point, PonProblem problem)
    {
        var clients = Array.ConvertAll(point.Clients, client => problem.Clients[client]);
        int homes = clients.Sum(client => client.Homes);
        if (point.IsIndoors)
            return clients is [{ Indoors: { } own }] && own.Node == point.Node
                ? problem.Prices.Points[homes]
                : Impossible;
        var drops = clients.SelectMany(client => client.FromStreet).Where(drop => drop.Node == point.Node).ToList();
        if (homes > problem.Ports || drops.Count < clients.Length)
            return Impossible;
        return problem.Prices.Points[homes] + problem.Prices.Chambers[point.Node] + drops.Sum(drop => (long)drop.Cost);
    }

    /// <summary>A layout that breaks a rule costs more than <see cref="Impossible"/>.</summary>
    private static long CostOf(PonLayout layout, PonProblem problem)
    {
        var graph = problem.Streets;
        var prices = problem.Prices;
        long LengthOf(int[] edges) => edges.Sum(edge => graph.Edges[edge].Length);
        int HomesOf(PonPoint point) => point.Clients.Sum(client => problem.Clients[client].Homes);

        var fed = graph.Reached(layout.FeederEdges, 0);
        long cost = graph.CostOf(layout.Cabinets.SelectMany(cabinet => cabinet.Edges).Union(layout.FeederEdges));
        cost += 2 * LengthOf(layout.FeederEdges);
        foreach (var (site, edges, points) in layout.Cabinets)
        {
            var depths = graph.Reached(edges, site.Node);
            int homes = points.Sum(HomesOf);
            bool isMixed = points
                .SelectMany(point => point.Clients)
                .Any(client => problem.Clients[client].Area != site.Area);
            if (homes > site.Capacity || isMixed || points.Any(point => depths[point.Node] > problem.CabinetReach))
                return Impossible;
            cost += prices.Housings[homes] + prices.Equipment[homes] + prices.CabinetTubes[homes] * fed[site.Node];
            cost += LengthOf(edges);
            cost += points.Sum(point =>
                CostOf(point, problem) + prices.PointTubes[HomesOf(point)] * depths[point.Node]
            );
        }
        return cost;
    }
}
