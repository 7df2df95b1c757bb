using GeoNetDesign.Planning.Chains.Ftth.Model;
using GeoNetDesign.Planning.Chains.Ftth.Options;
using GeoNetDesign.Planning.Chains.Ftth.Placing;
using GeoNetDesign.Planning.Chains.Ftth.Routing;
using GeoNetDesign.Planning.Core;
using GeoNetDesign.Planning.Inputs.Towns;
using GeoNetDesign.Solvers.Graphs;
using GeoNetDesign.Solvers.Pon;
using GeoNetDesign.Solvers.Search;
using GeoNetDesign.Solvers.Steiner;

namespace GeoNetDesign.Planning.Chains.Ftth.Improving;

/// <summary>
/// A plan as a <see cref="PonProblem"/> with a layout, and any other layout of that problem as a plan.
/// </summary>
internal sealed class WholeModel
{
    private readonly FtthPlan plan;
    private readonly ServiceTree? tree;
    private readonly GivenAreas? areas;
    private readonly FtthOptions options;
    private readonly DropRoutes dropRoutes;
    private readonly CoarseGraph streets;
    private readonly Dictionary<int, bool> suitsCabinet = [];

    // The cabinets that the problem holds, and those of earlier phases, which stay as they are.
    private readonly List<WiredCabinet> free;
    private readonly List<WiredCabinet> settled;

    // By client, how the plan serves it.
    private readonly Service[] services;

    public WholeModel(FtthPlan plan, GivenAreas? areas, FtthOptions options, SearchBudget budget)
    {
        this.plan = plan;
        this.areas = areas;
        this.options = options;
        tree = plan.Premises.Tree;
        var byIsNew = plan
            .Cabinets.Zip(plan.Cables.Distribution, (cabinet, wiring) => new WiredCabinet(cabinet, wiring))
            .ToLookup(each => each.Cabinet.IsAllNew);
        free = [.. byIsNew[true]];
        settled = [.. byIsNew[false]];
        var points = free.SelectMany(each => each.Cabinet.Points);
        services = [.. points.SelectMany(point => point.Drops, (point, drop) => new Service(point, drop))];

        var steering = tree?.Steering ?? Town.Roads.Graph;
        dropRoutes = new DropRoutes(plan, steering, options);
        bool[] holdsPoint = [.. Enumerable.Range(0, steering.NodeCount).Select(MayHoldPoint)];
        var clients = ForEachClient(budget, (service, search) => Describe(service, holdsPoint, search));
        streets = BuildStreets(steering, holdsPoint, clients);

        double opticalMetres = options.Optics.UnflaggedMetres / (1 + options.SlackShare) - options.MaxDropMetres;
        Problem = new PonProblem
        {
            Streets = streets.Graph,
            Exchanges = Town.Exchanges,
            Clients = clients,
            Prices = new SearchPrices(plan, options).Fit(),
            Ports = options.Ports,
            CabinetReach = Units.ToMillimetres(options.MaxDistanceMetres),
            OpticalReach = Units.ToMillimetres(opticalMetres),
            MayHoldCabinet = MayHoldCabinet,
            MayOpenCabinet = area => !Town.Facilities.IsRestricted && area == GivenAreas.None,
        };
        Start = DescribeLayout();
    }

    public PonProblem Problem { get; }

    public PonLayout Start { get; }

    private Town Town => plan.Town;

    /// <summary>The cabinet nearest to an exchange comes first. The cables keep the maintenance rule.</summary>
    public FtthPlan ToPlan(PonLayout layout, SearchBudget budget)
    {
        long[] fromExchange = NearbySearch.Distances(streets.Graph, Town.Exchanges);
        List<PonCabinet> ordered = [.. layout.Cabinets.OrderBy(cabinet => fromExchange[cabinet.Site.Node])];
        var drops = TraceDrops(layout, budget);

        int[] siteNodes = [.. Town.Roads.SiteNodes];
        foreach (var drop in drops)
            siteNodes[drop.Site] = drop.Way.To;
        var town = Town with { Roads = Town.Roads.WithSiteNodes(siteNodes) };
        var changed = plan with
        {
            Town = town,
            Ground = plan.Ground is { } ground ? ground with { Town = town } : null,
            Cabinets =
            [
                .. settled.Select(each => each.Cabinet),
                .. ordered.Select(cabinet => ToPlanned(cabinet, drops)),
            ],
        };
        int[] InTown(int[] edges) => [.. edges.SelectMany(edge => streets.Runs[edge].Edges)];

        // The problem's feeder does not reach the cabinets that are outside it.
        int[]?[] trees =
        [
            settled.Count == 0 ? InTown(layout.FeederEdges) : null,
            .. settled.Select(each => each.Wiring.Edges.ToArray()),
            .. ordered.Select(cabinet => InTown(cabinet.Edges)),
        ];
        return new CableRouter(plan.Premises, options).Rewire(changed, trees, CableMethod.Quick, budget);
    }

    private bool MayHoldPoint(int node) =>
        dropRoutes.IsInStreet(node) && Town.Facilities.MayBuildAt(node) && (tree?.HasRoomAt(node) ?? true);

    private bool MayHoldCabinet(int node, int area)
    {
        if (!suitsCabinet.TryGetValue(node, out bool suits))
        {
            var spot = tree?.SpotAt(node, options.Ground.JunctionClearanceMetres) ?? CabinetSpot.BesideTheStreet;
            bool isFree = Town.Facilities.Allows(node) && !Town.Facilities.Sites.ContainsKey(node);
            suits = suitsCabinet[node] = isFree && dropRoutes.IsInStreet(node) && spot == CabinetSpot.BesideTheStreet;
        }
        return suits && (areas is null || areas.At(Town.Roads.PlaceOf(node)) == area);
    }

    private T[] ForEachClient<T>(SearchBudget budget, Func<Service, DropSearch, T> work)
    {
        using var searches = new ThreadLocal<DropSearch>(() => new DropSearch(dropRoutes));
        return Trials.All(services.Length, budget, client => work(services[client], searches.Value!));
    }

    /// <summary>What the plan does for a client is always among its options.</summary>
    private PonClient Describe(Service service, bool[] holdsPoint, DropSearch search)
    {
        var (point, drop) = service;
        bool isIndoors = point.Location == PointLocation.Building;
        bool mayBeIndoors = isIndoors || (options.IsConstruction && drop.Homes >= PointStage.LeastHomesIndoors);
        Connection? indoors = mayBeIndoors ? new Connection(drop.Way.To, Cost: 0) : null;
        if (isIndoors && plan.Premises.NeedOwnPoint(drop.Site, drop.Homes))
            return new PonClient(drop.Homes, point.Area, FromStreet: [], indoors);

        List<Connection> fromStreet = [];
        foreach (int node in search.Around(drop.Site))
        {
            if (holdsPoint[node] || (node == point.Node && !isIndoors))
                fromStreet.Add(new Connection(node, search.CostFrom(node)));
        }
        if (!isIndoors && !search.HasReached(point.Node))
        {
            fromStreet.Add(new Connection(point.Node, drop.Way.Edges.Sum(dropRoutes.CostOf)));
            fromStreet.Sort((left, right) => left.Cost.CompareTo(right.Cost));
        }
        return new PonClient(drop.Homes, point.Area, [.. fromStreet], indoors);
    }

    private CoarseGraph BuildStreets(Graph steering, bool[] holdsPoint, PonClient[] clients)
    {
        bool[] isStop = [.. holdsPoint];
        var indoors = clients.Where(client => client.Indoors is not null).Select(client => client.Indoors!.Value.Node);
        var inUse = plan.Points.Select(point => point.Node).Concat(plan.Cabinets.Select(cabinet => cabinet.Node));
        int[] needed = [.. inUse, .. Town.Exchanges];
        foreach (int node in needed.Concat(indoors))
            isStop[node] = true;

        bool[] open = Town.Planted.FindUsableEdges(Town.Roads, needed);
        foreach (int edge in plan.Cables.Trees.SelectMany(wiring => wiring.Edges))
            open[edge] = true;
        Runs.CloseDeadEnds(steering, open, isStop);

        var edges = steering.Edges.ToArray();
        var staying = Enumerable.Range(0, edges.Length).Where(edge => dropRoutes.Stays[edge]);
        foreach (int edge in staying.Concat(settled.SelectMany(each => each.Wiring.Edges)))
            edges[edge] = edges[edge] with { Cost = 0 };
        return new CoarseGraph(new Graph(steering.NodeCount, edges), open, node => isStop[node]);
    }

    private PonLayout DescribeLayout()
    {
        var streetByFirstEdge = streets.Runs.Index().ToDictionary(run => run.Item.Edges[0], run => run.Index);
        int[] StreetsOf(Wiring wiring) =>
            [.. wiring.Edges.Where(streetByFirstEdge.ContainsKey).Select(edge => streetByFirstEdge[edge])];

        int clientCount = 0;
        List<PonCabinet> cabinets = [];
        foreach (var (cabinet, wiring) in free)
        {
            List<PonPoint> points = [];
            foreach (var point in cabinet.Points)
            {
                int[] clients = [.. Enumerable.Range(clientCount, point.Drops.Count)];
                points.Add(new PonPoint(point.Node, point.Location == PointLocation.Building, clients));
                clientCount += clients.Length;
            }
            cabinets.Add(new PonCabinet(DescribeSite(cabinet), StreetsOf(wiring), points));
        }
        return new PonLayout(StreetsOf(plan.Cables.Feeder), cabinets);
    }

    private CabinetSite DescribeSite(PlannedCabinet cabinet)
    {
        long? givenPrice = cabinet.IsGiven
            ? Units.ToMoneyUnits(Town.Facilities.OpeningCostAt(cabinet.Node, options.CabinetCost))
            : null;
        return new CabinetSite(cabinet.Node, cabinet.Capacity, cabinet.Points[0].Area, givenPrice);
    }

    private PlannedDrop[] TraceDrops(PonLayout layout, SearchBudget budget)
    {
        var pointsByService = new Dictionary<Service, PonPoint>(ReferenceEqualityComparer.Instance);
        foreach (var point in layout.Cabinets.SelectMany(cabinet => cabinet.Points))
        {
            foreach (int client in point.Clients)
                pointsByService[services[client]] = point;
        }

        return ForEachClient(budget, (service, search) =>
        {
            var point = pointsByService[service];
            if (point.IsIndoors)
                return service.Drop with { Way = new Run(point.Node, point.Node, Edges: []) };
            search.Around(service.Drop.Site);
            return search.HasReached(point.Node)
                ? service.Drop with
                {
                    Way = search.WayFrom(point.Node),
                }
                : service.Drop;
        });
    }

    private PlannedCabinet ToPlanned(PonCabinet cabinet, PlannedDrop[] drops)
    {
        PlannedPoint ToPoint(PonPoint point)
        {
            var location = point.IsIndoors ? PointLocation.Building : PointLocation.Street;
            PlannedDrop[] own = [.. point.Clients.Select(client => drops[client]).OrderBy(drop => drop.Site)];
            return new PlannedPoint(point.Node, location, DemandPart.AnyCabinet, own) { Area = cabinet.Site.Area };
        }

        var site = cabinet.Site;
        int capacity = site.GivenPrice is null ? options.CabinetCapacity : site.Capacity;
        return new PlannedCabinet(
            site.Node,
            capacity,
            site.GivenPrice is not null,
            [.. cabinet.Points.Select(ToPoint)]
        );
    }

    private sealed record WiredCabinet(PlannedCabinet Cabinet, Wiring Wiring);

    private sealed record Service(PlannedPoint Point, PlannedDrop Drop);
}
