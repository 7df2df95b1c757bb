using GeoNetDesign.Planning.Chains.Ftth.Ground;
using GeoNetDesign.Planning.Chains.Ftth.Improving;
using GeoNetDesign.Planning.Chains.Ftth.Options;
using GeoNetDesign.Planning.Chains.Ftth.Placing;
using GeoNetDesign.Planning.Core;
using GeoNetDesign.Planning.Inputs.Roads;
using GeoNetDesign.Planning.Inputs.Towns;
using GeoNetDesign.Solvers.Flows;
using GeoNetDesign.Solvers.Graphs;
using GeoNetDesign.Solvers.Search;
using GeoNetDesign.Solvers.Steiner;

namespace GeoNetDesign.Planning.Chains.Ftth.Bounding;

/// <summary>
/// A cost that no design for the same premises can beat, wherever its points, cabinets, lead-ins and trenches are. It
/// adds up parts of the bill that do not overlap: the routes with their first cable, the shares of points, the
/// cabinets, and what each home needs in any case. Closures, splices, slack and further cables count nothing.
/// </summary>
/// <param name="plan">Any plan. Only its town, and which premises it serves, count.</param>
/// <param name="options">The rules and prices.</param>
internal sealed class WholeBound(FtthPlan plan, FtthOptions options)
{
    private readonly Town town = plan.Town;
    private readonly RoadGraph roads = plan.Town.Roads;
    private readonly int[] sites = [.. plan.Points.SelectMany(point => point.Drops, (_, drop) => drop.Site).Distinct()];

    // A later phase may reuse any equipment, so only its digging is certain.
    private readonly bool countsEquipment = plan.Town.Planted.Plant.Phases.Count == 0;

    private double? leastStreetCostEach;

    /// <summary>The part that takes a search, in the solvers' money.</summary>
    public long BoundRoutes(SearchBudget budget) =>
        plan.Ground is { } ground ? OnGround(ground, budget) : OnCentreLines(budget);

    /// <summary>The whole bound, in the planner's money.</summary>
    /// <param name="routes">From <see cref="BoundRoutes"/>.</param>
    /// <param name="cabinets">The bound on the cabinets and their splitters.</param>
    public double Total(long routes, double cabinets)
    {
        double civil = routes / Units.PerMoney + TrenchBound.KeptCost(roads);
        if (!countsEquipment)
            return civil;
        int homes = sites.Sum(site => town.Demands[site]);
        double terminals = options.IsConstruction ? homes * options.Materials.TerminalCost : 0;
        double exchange = options.IsConstruction ? ExchangeCost(options.Splitting.FeederFibres([homes])) : 0;
        return civil + cabinets + homes * options.PortCost + terminals + exchange - HandholesSpared(cabinets, homes);
    }

    /// <summary>No metre of cable costs less than the fixed rate and the rate for each of its tubes.</summary>
    private CableRates LeastCableRates => countsEquipment ? options.Catalogue.LeastRates : default;

    private double HandholeCost =>
        plan.Ground is { Poles.Count: 0 } && countsEquipment ? options.Materials.HandholeCost : 0;

    private double ExchangeCost(int fibres)
    {
        var materials = options.Materials;
        double cards = Math.Ceiling((double)fibres / materials.PortsPerCard);
        double frames = Math.Ceiling((double)fibres / materials.FibresPerFrame);
        return fibres * materials.OltPortCost + cards * materials.CardCost + frames * materials.FrameCost;
    }

    /// <summary>A point at a cabinet or an exchange needs no handhole.</summary>
    private double HandholesSpared(double cabinetBound, int homes)
    {
        if (HandholeCost == 0)
            return 0;
        double given = town.Exchanges.Length + town.Facilities.Sites.Count;
        double housing = cabinetBound - CabinetBound.LeastSplitterCost(homes, options);

        // Each new cabinet then counts as that much cheaper.
        double share = HandholeCost / Math.Max(options.CabinetCostFor(homes: 1), double.Epsilon);
        return share <= 1 ? HandholeCost * given + share * housing : HandholeCost * homes;
    }

    private long OnCentreLines(SearchBudget budget)
    {
        var graph = roads.Graph;
        var rates = LeastCableRates;
        long[] fromExchange = NearbySearch.Distances(graph, town.Exchanges);
        var routes = new DropRoutes(plan, graph, options);
        var search = new DropSearch(routes);

        Connection[] ListConnections(int site)
        {
            int homes = town.Demands[site];
            int entry = roads.SiteNodes[site];
            Connection At(int node, double cost) =>
                Connection.AtMost(node, (long)(cost + TubeShare(homes) * fromExchange[node] * rates.PerBufferTube));

            List<Connection> connections = [];
            double indoors = IndoorCost(homes);
            if (homes <= options.Ports)
            {
                foreach (int node in search.Around(site).Where(routes.IsInStreet))
                    connections.Add(At(node, (countsEquipment ? search.CostFrom(node) : 0) + StreetShare(homes)));
            }
            if (!connections.Exists(connection => connection.Node == entry))
                connections.Add(At(entry, indoors));
            connections.Sort((left, right) => left.Cost.CompareTo(right.Cost));
            return [.. connections];
        }

        var clients = Array.ConvertAll(sites, ListConnections);
        var withCable = graph
            .Edges.ToArray()
            .Select(edge => edge with { Cost = edge.Cost + (long)(edge.Length * rates.PerDuct) });
        return ConnectionAscent.Bound(new Graph(graph.NodeCount, withCable), town.Exchanges, clients, budget);
    }

    /// <summary>Here the drops lie in trenches too, so the trenches have to reach an entry of all premises.</summary>
    private long OnGround(TownGround ground, SearchBudget budget)
    {
        var rates = LeastCableRates;
        double firstLine = Math.Min(rates.PerDuct, Units.MoneyPerMillimetre(options.DropCostPerMetre));
        long Equip(Edge edge, int number) =>
            TrenchBound.PoleShare(ground, number) + (long)(edge.Length * (firstLine + LeastDuctRate(number)));

        long trenches = TrenchBound.ToEntries(ground, sites, countsEquipment ? Equip : (_, _) => 0, options, budget);
        long[] fromExchange = NearbySearch.Distances(roads.Graph, town.Exchanges);
        long longestDrop = Units.ToMillimetres(options.MaxDropMetres);
        double Serve(int site)
        {
            int homes = town.Demands[site];
            long toPoint = Math.Max(0, ground.Entries[site].Min(entry => fromExchange[entry]) - longestDrop);
            double point = Math.Min(IndoorCost(homes), homes <= options.Ports ? StreetShare(homes) : double.MaxValue);
            return point + TubeShare(homes) * toPoint * rates.PerBufferTube;
        }
        return trenches + (long)sites.Sum(Serve);
    }

    private double LeastDuctRate(int edge)
    {
        var route = roads.RouteCostOf(edge);
        if (route.IsOverhead || route.Status.IsExisting)
            return 0;
        var ducts = options.Materials.Ducts;
        return Units.MoneyPerMillimetre((ducts.Holding(1, leastSize: route.IsLateral ? 1 : 2) ?? ducts.Largest).Cost);
    }

    /// <summary>All the way from the exchange, some homes fill at least so many buffer tubes.</summary>
    private double TubeShare(int homes) => (double)homes / options.Splitting.Ratio / options.FibresPerTube;

    /// <summary>The least that some homes pay towards a box in the street and its handhole.</summary>
    private double StreetShare(int homes) => homes * (leastStreetCostEach ??= FindLeastStreetCostEach());

    private double FindLeastStreetCostEach()
    {
        var loads = Enumerable.Range(1, options.Ports);
        return Units.PerMoney * loads.Min(homes => (BoxCost(homes) + HandholeCost) / homes);
    }

    /// <summary>A block may be served in parts, with a box for each.</summary>
    private double IndoorCost(int homes)
    {
        if (!options.IsConstruction || !countsEquipment)
            return Units.PerMoney * BoxCost(homes);
        return Units.PerMoney * options.Materials.Points.LeastCostOfSeveral(homes);
    }

    private double BoxCost(int homes) => countsEquipment ? options.BoxCostFor(homes) : 0;
}
