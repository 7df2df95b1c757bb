using GeoNetDesign.Gis.Geometry;
using GeoNetDesign.Planning.Chains.Ftth.Options;
using GeoNetDesign.Planning.Chains.Ftth.Routing;
using GeoNetDesign.Planning.Core;
using GeoNetDesign.Planning.Inputs.Towns;
using GeoNetDesign.Solvers.Graphs;
using GeoNetDesign.Solvers.Grouping;
using GeoNetDesign.Solvers.Search;

namespace GeoNetDesign.Planning.Chains.Ftth.Placing;

/// <summary>
/// Places cabinets for the distribution points, beside those that stand. It is a heuristic, which keeps to the
/// capacities and the longest distance.
/// </summary>
internal sealed class CabinetStage
{
    // Compact areas share fewer streets with their neighbours, which saves more than their spare capacity costs. So a
    // connection counts double at this part of the reach, and the first areas are not quite filled.
    private const double DoublingInReaches = 0.2;
    private const double FirstFill = 0.9;

    // A cabinet also needs feeder cable of its own, taken to be this part of its reach.
    private const double FeederInReaches = 0.5;

    private readonly Town town;
    private readonly ServiceTree? tree;
    private readonly Lazy<Graph> streets;
    private readonly IReadOnlyList<PlannedPoint> points;
    private readonly FtthOptions options;
    private readonly long reach;

    private CabinetStage(
        Town town,
        ServiceTree? tree,
        Lazy<Graph> streets,
        IReadOnlyList<PlannedPoint> points,
        FtthOptions options
    )
    {
        this.town = town;
        this.tree = tree;
        this.streets = streets;
        this.points = points;
        this.options = options;
        reach = Units.ToMillimetres(options.MaxDistanceMetres);
    }

    /// <summary>Gives the cabinets that have points. Each of the planner's areas is a problem of its own.</summary>
    public static List<PlannedCabinet> Solve(
        Premises premises,
        GivenAreas? areas,
        IReadOnlyList<PlannedPoint> points,
        FtthOptions options,
        SearchBudget budget
    )
    {
        var town = premises.Town;
        var streets = new Lazy<Graph>(() =>
            StreetGraph.Build(town, town.Roads.Graph, points, cabinetNodes: [], premises.Tree?.FindBuiltEdges()).Graph
        );
        var byArea = points
            .GroupBy(point => point.Area)
            .OrderBy(area => area.Key == GivenAreas.None)
            .ThenBy(area => area.Key);

        List<PlannedCabinet> cabinets = [];
        foreach (var area in byArea)
        {
            bool IsInArea(GeoPoint place) => areas is null || areas.At(place) == area.Key;

            var own = town with { Facilities = town.Facilities.For(site => IsInArea(site.Place)) };
            var stage = new CabinetStage(own, premises.Tree, streets, [.. area], options);
            cabinets.AddRange(stage.Solve(node => IsInArea(town.Roads.PlaceOf(node)), budget));
        }
        return cabinets;
    }

    /// <summary>The cost of the fewest cabinets and splitters that hold the homes, whatever the distances.</summary>
    public static double LowerBound(Town town, int homes, FtthOptions options)
    {
        // A fibre that is only patched through costs a cabinet next to nothing.
        bool splitsAll = options.Splitting.IsCentral && !(options.IsConstruction && options.Splitting.Ratio == 1);
        double splitterCost = splitsAll ? options.Splitting.FeederFibres([homes]) * options.SplitterCost : 0;

        // The planner's cabinets may be of any size and price, which leaves only the splitters to count on.
        if (town.Facilities.Sites.Count > 0)
            return splitterCost;
        if (options.IsConstruction)
            return splitterCost + homes * options.Materials.Cabinets.LeastCostEach;
        return splitterCost + Math.Ceiling((double)homes / options.CabinetCapacity) * options.CabinetCost;
    }

    private List<PlannedCabinet> Solve(Func<int, bool> isInArea, SearchBudget budget)
    {
        if (town.Facilities.IsRestricted)
            return CollectGiven();
        if (tree is null || points[0].Area != GivenAreas.None)
            return Place(isInArea, budget);

        // The plant's cabinets take their share first, and the tree is cut for the other points.
        var given = town.Facilities.Sites.Count > 0 ? Place(isInArea, budget).FindAll(cabinet => cabinet.IsGiven) : [];
        List<PlannedPoint> others =
        [
            .. points.Except<PlannedPoint>(
                given.SelectMany(cabinet => cabinet.Points),
                ReferenceEqualityComparer.Instance
            ),
        ];
        var cut = new CabinetStage(town, tree, streets, others, options).CutTree();

        // A piece of the tree may lie wholly in a forbidden area. Placing looks further, as far as a cabinet reaches.
        return cut.TrueForAll(cabinet => town.Facilities.MayBuildAt(cabinet.Node))
            ? [.. given, .. cut]
            : Place(isInArea, budget);
    }

    private bool MayStandAt(int node) => town.Facilities.Allows(node) && town.Facilities.MayBuildAt(node);

    private int CapacityAt(int node) => options.CapacityAt(town.Facilities.Sites[node]);

    /// <summary>Each point has its cabinet already, from <see cref="GivenCabinets"/>.</summary>
    private List<PlannedCabinet> CollectGiven()
    {
        List<PlannedCabinet> cabinets = [];
        foreach (var area in points.GroupBy(point => point.CabinetNode))
            cabinets.Add(new PlannedCabinet(area.Key, CapacityAt(area.Key), IsGiven: true, [.. area]));
        return cabinets;
    }

    private List<PlannedCabinet> Place(Func<int, bool> isInArea, SearchBudget budget)
    {
        bool Suits(int node) =>
            MayStandAt(node) && isInArea(node) && (tree is null || SpotAt(node) <= CabinetSpot.InALane);

        // The planner means an area for one cabinet.
        var cabinetType = DescribeNewCabinet(streets.Value) with
        {
            Allows = Suits,
            Fill = points[0].Area == GivenAreas.None ? FirstFill : 1,
        };
        var given = FindGivenGroups();
        return ToCabinets(
            Placement.Solve(Pose(), cabinetType, given, RunActivity.PlacingCabinets, budget),
            given.Count,
            cabinetType
        );
    }

    /// <summary>Areas that are pieces of the tree of trenches cannot interleave.</summary>
    private List<PlannedCabinet> CutTree()
    {
        var graph = town.Roads.Graph;
        var cabinetType = DescribeNewCabinet(graph);
        var clients = ListClients();
        int[] edges = [.. tree!.Edges];
        List<Group> groups = [];
        foreach (int exchange in town.Exchanges)
        {
            var rooted = new RootedTree(graph, edges, exchange);
            var partition = new TreePartition(graph, rooted, clients, cabinetType, reach, node => (int)SpotAt(node));
            groups.AddRange(partition.Solve(mostDrawback: (int)CabinetSpot.InALane));
        }
        return ToCabinets(groups, givenCount: 0, cabinetType);
    }

    private CabinetSpot SpotAt(int node) =>
        MayStandAt(node) ? tree!.SpotAt(node, options.Ground.JunctionClearanceMetres) : CabinetSpot.Forbidden;

    /// <summary>The nearest to an exchange comes first.</summary>
    private List<PlannedCabinet> ToCabinets(List<Group> groups, int givenCount, FacilityType cabinetType)
    {
        List<PlannedCabinet> cabinets = [];
        foreach (var (position, group) in groups.Index())
        {
            if (group.Members.Count == 0)
                continue;
            PlannedPoint[] members = [.. group.Members.Order().Select(member => points[member])];
            cabinets.Add(new PlannedCabinet(group.Node, group.Capacity, IsGiven: position < givenCount, members));
        }
        return [.. cabinets.OrderBy(cabinet => cabinetType.Distances[cabinet.Node])];
    }

    private Client[] ListClients()
    {
        var rates = options.Catalogue.Rates;
        Client ClientFor(PlannedPoint point)
        {
            double costPerLength = options.DistributionTubesFor(point.Homes) * rates.PerBufferTube + rates.PerDuct / 2;
            return new Client(point.Node, Offset: 0, point.Homes, GroupingCosts.AboveZero(costPerLength));
        }

        return [.. points.Select(ClientFor)];
    }

    private GroupingProblem Pose()
    {
        bool[] allOpen = [.. Enumerable.Repeat(true, streets.Value.Edges.Length)];
        double doublingLength = Math.Max(1, DoublingInReaches * reach);
        return new GroupingProblem(streets.Value, allOpen, ListClients(), reach, doublingLength);
    }

    private FacilityType DescribeNewCabinet(Graph graph)
    {
        // A usual connection counts about double, to keep the areas compact, so a cabinet must count double too.
        var rates = options.Catalogue.Rates;
        double openingCost = 2 * (Units.ToMoneyUnits(options.CabinetCost) + FeederInReaches * reach * rates.PerDuct);
        long[] fromExchange = NearbySearch.Distances(graph, town.Exchanges);
        return new FacilityType(
            options.CabinetCapacity,
            openingCost,
            CostPerDistance: rates.PerBufferTube,
            fromExchange
        );
    }

    /// <summary>
    /// The plant's cabinets. Those of an earlier phase keep their points, and several may share a node.
    /// </summary>
    private List<Group> FindGivenGroups()
    {
        var earlier = new EarlierPhase(town);
        var pointsByCabinetId = MatchEarlierPoints(earlier);
        var cabinetIdsByNode = earlier.Cabinets().ToLookup(cabinet => cabinet.Node, cabinet => cabinet.Element.Id);

        List<Group> groups = [];
        foreach (int node in town.Facilities.Sites.Keys)
        {
            if (!cabinetIdsByNode.Contains(node))
                groups.Add(new Group(node, CapacityAt(node), Members: []));
            foreach (string id in cabinetIdsByNode[node])
                groups.Add(new Group(node, CapacityAt(node), [.. pointsByCabinetId[id]]));
        }
        return groups;
    }

    /// <summary>By an earlier cabinet's id, the positions of its points. On one node they are paired by size.</summary>
    private ILookup<string, int> MatchEarlierPoints(EarlierPhase earlier)
    {
        var smallestFirst = Enumerable.Range(0, points.Count).OrderBy(point => points[point].Homes);
        var pointsByNode = smallestFirst.ToLookup(point => points[point].Node);
        return earlier
            .Points()
            .GroupBy(point => point.Node, point => point.Element)
            .SelectMany(atNode => atNode.OrderBy(point => point.Homes).Zip(pointsByNode[atNode.Key]))
            .ToLookup(pair => pair.First.CabinetId, pair => pair.Second);
    }
}
