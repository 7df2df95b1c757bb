using GeoNetDesign.Gis.Geometry;
using GeoNetDesign.Planning.Chains.Ftth.Earlier;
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
    private readonly KeptCabinets kept;
    private readonly FtthOptions options;
    private readonly long reach;

    private CabinetStage(
        Town town,
        ServiceTree? tree,
        Lazy<Graph> streets,
        IReadOnlyList<PlannedPoint> points,
        KeptCabinets kept,
        FtthOptions options
    )
    {
        this.kept = kept;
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
        var kept = new KeptCabinets(premises, points, options);
        var keptNodes = kept.All.Select(cabinet => cabinet.Node);
        var streets = new Lazy<Graph>(() =>
            StreetGraph.Build(town, town.Roads.Graph, kept.Loose, keptNodes, premises.Tree?.FindBuiltEdges()).Graph
        );
        var byArea = kept
            .Loose.GroupBy(point => point.Area)
            .OrderBy(area => area.Key == GivenAreas.None)
            .ThenBy(area => area.Key);

        List<PlannedCabinet> cabinets = [];
        foreach (var area in byArea)
        {
            bool IsInArea(GeoPoint place) => areas is null || areas.At(place) == area.Key;

            var own = town with { Facilities = town.Facilities.For(site => IsInArea(site.Place)) };
            var stage = new CabinetStage(own, premises.Tree, streets, [.. area], kept, options);
            cabinets.AddRange(stage.Solve(node => IsInArea(town.Roads.PlaceOf(node)), budget));
        }
        return [.. kept.ListInUse(), .. cabinets];
    }

    private List<PlannedCabinet> Solve(Func<int, bool> isInArea, SearchBudget budget)
    {
        if (town.Facilities.IsRestricted)
            return CollectGiven();
        if (tree is null || points[0].Area != GivenAreas.None)
            return Place(ListGiven(isInArea), isInArea, budget);

        // The cabinets that are there take their share first, and the tree is cut for the other points.
        var standing = ListGiven(isInArea);
        var given = standing.Count > 0 ? Place(standing, isInArea, budget).FindAll(cabinet => cabinet.IsGiven) : [];
        var taken = given.SelectMany(cabinet => cabinet.Points).Concat(kept.All.SelectMany(kept.PointsOf));
        List<PlannedPoint> others = [.. points.Except<PlannedPoint>(taken, ReferenceEqualityComparer.Instance)];
        if (others.Count == 0)
            return given;

        // A piece of the tree may lie wholly in a forbidden area. Placing looks further, as far as a cabinet reaches.
        var rest = new CabinetStage(town, tree, streets, others, kept, options);
        var cut = rest.CutTree();
        bool mayBeBuilt = cut.TrueForAll(cabinet => town.Facilities.MayBuildAt(cabinet.Node));
        return [.. given, .. mayBeBuilt ? cut : rest.Place(given: [], isInArea, budget)];
    }

    private bool MayStandAt(int node) => town.Facilities.Allows(node) && town.Facilities.MayBuildAt(node);

    private int CapacityAt(int node) => options.CapacityAt(town.Facilities.Sites[node]);

    /// <summary>Each point has its cabinet already, from <see cref="GivenCabinets"/>.</summary>
    private List<PlannedCabinet> CollectGiven()
    {
        List<PlannedCabinet> cabinets = [];
        foreach (var area in points.GroupBy(point => point.CabinetNode))
        {
            if (kept.All.FirstOrDefault(cabinet => cabinet.Node == area.Key) is { } earlier)
                kept.Add(earlier, area);
            else
                cabinets.Add(new PlannedCabinet(area.Key, CapacityAt(area.Key), IsGiven: true, [.. area]));
        }
        return cabinets;
    }

    private List<PlannedCabinet> Place(List<GivenCabinet> given, Func<int, bool> isInArea, SearchBudget budget)
    {
        bool Suits(int node) =>
            MayStandAt(node) && isInArea(node) && (tree is null || SpotAt(node) <= CabinetSpot.InALane);

        // The planner means an area for one cabinet.
        var cabinetType = DescribeNewCabinet(streets.Value) with
        {
            Allows = Suits,
            Fill = points[0].Area == GivenAreas.None ? FirstFill : 1,
        };

        var existing = given.Select(cabinet => new Group(cabinet.Node, cabinet.Room, Members: []));
        var groups = Placement.Solve(Pose(), cabinetType, existing, RunActivity.PlacingCabinets, budget);
        foreach (var (cabinet, group) in given.Zip(groups).Where(pair => pair.First.Earlier is not null))
        {
            kept.Add(cabinet.Earlier!, group.Members.Order().Select(member => points[member]));
            group.Members.Clear();
        }
        return ToCabinets(groups, given.Count, cabinetType);
    }

    /// <summary>The earlier cabinets that have room left, and the plant's other ones.</summary>
    private List<GivenCabinet> ListGiven(Func<int, bool> isInArea)
    {
        bool Serves(EarlierCabinet cabinet) =>
            kept.PointsOf(cabinet) is [var first, ..] ? first.Area == points[0].Area : isInArea(cabinet.Node);

        var earlier = kept.All.Where(cabinet => kept.RoomIn(cabinet) > 0 && Serves(cabinet));
        var others = town.Facilities.Sites.Keys.Except(
            kept.All.Where(cabinet => cabinet.IsGiven).Select(cabinet => cabinet.Node)
        );
        return
        [
            .. earlier.Select(cabinet => new GivenCabinet(cabinet.Node, kept.RoomIn(cabinet), cabinet)),
            .. others.Select(node => new GivenCabinet(node, CapacityAt(node), Earlier: null)),
        ];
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

    private sealed record GivenCabinet(int Node, int Room, EarlierCabinet? Earlier);
}
