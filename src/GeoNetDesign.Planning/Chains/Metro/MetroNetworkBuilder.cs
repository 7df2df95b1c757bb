using GeoNetDesign.Planning.Chains.Metro.Import;
using GeoNetDesign.Planning.Chains.Metro.Model;
using GeoNetDesign.Planning.Chains.Metro.Resilience;
using GeoNetDesign.Planning.Chains.Metro.Stages;
using GeoNetDesign.Planning.Core;
using GeoNetDesign.Planning.Model;
using GeoNetDesign.Solvers.Graphs;
using PlacedMultiplexer = GeoNetDesign.Solvers.Multiplex.Multiplexer;

namespace GeoNetDesign.Planning.Chains.Metro;

/// <summary>
/// Turns the solutions of the stages into a network. It builds the trenches and what lies in the streets, and leaves
/// the tree of cables to <see cref="CableBuilder"/> and the unprotected lengths to <see cref="ExposureReport"/>.
/// </summary>
internal sealed class MetroNetworkBuilder
{
    private const string StreetPrefix = "ST";

    private readonly MetroInput input;
    private readonly MetroOptions options;
    private readonly StreetPlan plan;
    private readonly TrenchPlan trenches;
    private readonly List<Street> streets = [];
    private readonly List<Multiplexer> multiplexers = [];
    private readonly List<CopperCable> copper = [];
    private readonly List<StreetRoute> routes = [];

    // By site. A building that holds several multiplexers is listed under the last.
    private readonly Dictionary<int, Service> services = [];

    private MetroNetworkBuilder(MetroInput input, CableTree tree, MetroOptions options)
    {
        this.input = input;
        this.options = options;
        plan = input.Streets;
        trenches = PlanTrenches(plan, tree, input.Town.Planted.Plant.Predecessor);
    }

    public static MetroNetwork Build(
        MetroInput input,
        IReadOnlyList<RoutedStreet> streets,
        OnlyWays onlyWays,
        CoveredTree covered,
        MetroOptions options
    )
    {
        var builder = new MetroNetworkBuilder(input, covered.Tree, options);
        foreach (var street in streets)
            builder.AddStreetAndContents(street);

        var network = new MetroNetwork
        {
            Trenches = builder.trenches.Trenches,
            Streets = builder.streets,
            Multiplexers = builder.multiplexers,
            Copper = builder.copper,
            Routes = builder.routes,
            Unprotected = builder.DescribeUnprotected(onlyWays),
            Sites = builder.DescribeSites(),
        };
        return CableBuilder.AddTo(network, input, covered, options, builder.trenches);
    }

    /// <summary>The cables' streets are dug, and each street with demand is dug whole, with its laterals.</summary>
    private static TrenchPlan PlanTrenches(StreetPlan plan, CableTree tree, Network? predecessor)
    {
        var roads = plan.Roads;
        int[] EndsOfEdge(int edge) => [roads.Graph.Edges[edge].From, roads.Graph.Edges[edge].To];
        bool IsDrawn(int street) => plan.Addresses.ContainsKey(street) || plan.Map.IsOnlyWay(street);

        var dugStreets = tree.Cables.SelectMany(cable => cable.Way.Edges).Union(plan.Addresses.Keys).ToList();
        var laterals = plan.AllAddresses.SelectMany(address => address.Lateral).ToList();
        var dug = dugStreets.SelectMany(street => plan.OnRoads(street).Edges).Concat(laterals);

        var streetEnds = dugStreets.Where(IsDrawn).SelectMany(plan.EndsOf);
        var stops = streetEnds.Concat(roads.SiteNodes).Concat(laterals.SelectMany(EndsOfEdge));
        return new TrenchPlan(roads, dug, stops, predecessor);
    }

    private string SiteIdOf(Address address) => input.Town.List.Sites[address.Site].Id;

    private void AddStreetAndContents(RoutedStreet street)
    {
        string streetId = trenches.ClaimId<Street>(StreetPrefix, plan.OnRoads(street.Served.Street));
        var served = street.Served;
        foreach (var placed in served.Multiplexers)
        {
            var host = served.Addresses[placed.Host];
            var multiplexer = AddMultiplexer(placed, host, streetId);
            foreach (var address in served.Addresses[placed.First..(placed.Last + 1)])
                Connect(street, address, host, multiplexer);
        }

        AddStreet(street, streetId);
        var route = new StreetRoute
        {
            StreetId = streetId,
            Fibres = MetroOptions.InTubes(served.Fibres, options.StreetTube),
        };
        trenches.AddRoute(routes, "R", plan.OnRoads(street.Routes.First), route);
        trenches.AddRoute(routes, "R", plan.OnRoads(street.Routes.Second), route);
    }

    private Multiplexer AddMultiplexer(PlacedMultiplexer placed, Address host, string streetId)
    {
        var multiplexer = new Multiplexer
        {
            StreetId = streetId,
            SiteId = SiteIdOf(host),
            Lines = placed.Size.Lines,
            LinesUsed = placed.Lines,
            Buildings = placed.Last - placed.First + 1,
        };
        int node = plan.NodeOf(host);
        double equipmentCost = placed.Size.Cost / Units.PerMoney;
        var priced = input.MultiplexerTerms.House(multiplexer, node, usualPrice: 0, equipmentCost);
        return trenches.AddAtNode(multiplexers, "M", node, priced);
    }

    /// <summary>Serves a building from a multiplexer, over copper unless the building is its host.</summary>
    private void Connect(RoutedStreet street, Address address, Address host, Multiplexer multiplexer)
    {
        var way = plan.Between(street.Served.Street, address, host);
        services[address.Site] = new Service(multiplexer, street.NearerVault(host));
        if (address.Site != host.Site)
            AddCopper(address, multiplexer, way);
    }

    private void AddCopper(Address address, Multiplexer multiplexer, Run way)
    {
        int lines = input.Lines[address.Site];
        var cable = new CopperCable
        {
            StreetId = multiplexer.StreetId,
            SiteId = SiteIdOf(address),
            MultiplexerId = multiplexer.Id,
            Lines = lines,
            Cost = Units.RoundToCents(options.CopperCost(trenches.MetresOf(way), lines)),
        };
        trenches.AddRoute(copper, "CU", way, cable);
    }

    private void AddStreet(RoutedStreet routed, string id)
    {
        var served = routed.Served;
        var hosts = served.Multiplexers.Select(multiplexer => served.Addresses[multiplexer.Host]);
        double pairMetres = hosts.Sum(host => plan.PairMetres(served.Street, host));
        double fibreMetres = Math.Round(MetroOptions.FibresInAPair * pairMetres, 3);
        var street = new Street
        {
            Id = id,
            Buildings = served.Addresses.Length,
            Fibres = served.Fibres,
            FibreMetres = fibreMetres,
            SharedVaults = routed.CountSharedVaults(),
            Cost = Units.RoundToCents(fibreMetres * options.StreetFibrePerMetre),
        };
        trenches.AddRoute(streets, StreetPrefix, plan.OnRoads(served.Street), street);
    }

    private List<UnprotectedStretch> DescribeUnprotected(OnlyWays onlyWays)
    {
        List<UnprotectedStretch> stretches = [];
        foreach (var (street, buildings) in onlyWays.Dependants)
        {
            var stretch = new UnprotectedStretch { Buildings = buildings };
            trenches.AddRoute(stretches, UnprotectedStretch.IdPrefix, plan.OnRoads(street), stretch);
        }
        return stretches;
    }

    private List<MetroSite> DescribeSites()
    {
        var town = input.Town;
        var hubs = town.List.Hubs.ToHashSet();

        List<MetroSite> sites = [];
        foreach (var (position, site) in town.List.Sites.Index())
        {
            bool isHub = hubs.Contains(position);
            var outcome = isHub ? new MetroSite() : DescribeBuilding(position);
            int node = services.GetValueOrDefault(position)?.Vault ?? plan.Roads.SiteNodes[position];
            sites.Add(trenches.DescribeSite(outcome, site, isHub, node, town.Reasons[position]));
        }
        return sites;
    }

    private MetroSite DescribeBuilding(int site)
    {
        var building = new MetroSite { Lines = input.Lines[site], Speed = input.Speeds[site] };
        if (input.Town.Reasons[site] is not null)
            return building;

        // One on the spot of an exchange is served there, through no trench at all.
        if (!services.TryGetValue(site, out var service))
            return building with { UnprotectedMetres = 0 };

        return building with
        {
            StreetId = service.Multiplexer.StreetId,
            MultiplexerId = service.Multiplexer.Id,
        };
    }

    /// <summary>How one building is served. The vault is a node of the graph.</summary>
    private sealed record Service(Multiplexer Multiplexer, int Vault);
}
