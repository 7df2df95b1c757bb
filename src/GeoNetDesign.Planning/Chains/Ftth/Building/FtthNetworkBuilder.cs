using GeoNetDesign.Planning.Chains.Ftth.Model;
using GeoNetDesign.Planning.Chains.Ftth.Options;
using GeoNetDesign.Planning.Chains.Ftth.Placing;
using GeoNetDesign.Planning.Chains.Ftth.Routing;
using GeoNetDesign.Planning.Core;
using GeoNetDesign.Planning.Costing;
using GeoNetDesign.Planning.Inputs.Plant;
using GeoNetDesign.Planning.Inputs.Towns;
using GeoNetDesign.Planning.Model;
using GeoNetDesign.Solvers.Graphs;

namespace GeoNetDesign.Planning.Chains.Ftth.Building;

/// <summary>Turns a plan into the trenches, cables, facilities, drops and sites of a network.</summary>
internal sealed class FtthNetworkBuilder
{
    private const string CabinetPrefix = "CB";
    private const string PointPrefix = "DP";
    private const string DropPrefix = "D";

    private readonly Town town;
    private readonly FtthOptions options;
    private readonly Pricing pricing;
    private readonly TrenchPlan trenches;
    private readonly CableBuilder cables;
    private readonly TubeCounts tubes;

    // A new cabinet may stand on the node of one of the plant's, and must not take its name, price or marks.
    private readonly FacilityTerms termsForNewCabinets;

    private readonly List<Cabinet> cabinets = [];
    private readonly List<DistributionPoint> points = [];
    private readonly List<Drop> drops = [];
    private readonly List<SiteConnection> connections = [];

    // By site, how it is served. Null until it has a drop.
    private readonly Service?[] services;

    private FtthNetworkBuilder(FtthPlan plan, TrenchPlan trenches, FtthOptions options, Pricing pricing)
    {
        town = plan.Town;
        this.options = options;
        this.pricing = pricing;
        this.trenches = trenches;
        cables = new CableBuilder(trenches, options);
        tubes = new TubeCounts(plan.Earlier, options);
        ReserveKeptIds(plan);
        termsForNewCabinets = town.Facilities.For(_ => false);
        services = new Service?[town.Demands.Length];
    }

    public static FtthLayout Build(FtthPlan plan, FtthOptions options, Pricing pricing, Findings findings)
    {
        if (plan.Ground is null)
            return Lay(plan, PlanTrenches(plan), options, pricing);

        var civil = new CivilPlan(plan, options, findings);
        var trenches = new TrenchPlan(
            civil.Roads,
            civil.Ways.SelectMany(way => way.Edges),
            civil.Stops,
            plan.Town.Planted.Plant.Predecessor
        );
        var layout = Lay(plan, trenches, options, pricing);
        var network = new CivilBuilder(civil, plan.Ground, trenches, options, pricing).AddTo(layout.Network);
        return layout with { Network = Conflicts.Mark(network, options.Ground, findings) };
    }

    private static FtthLayout Lay(FtthPlan plan, TrenchPlan trenches, FtthOptions options, Pricing pricing)
    {
        var builder = new FtthNetworkBuilder(plan, trenches, options, pricing);
        builder.cables.Add(plan.Cables.Feeder, cabinetId: "");

        var colours = AreaColours.Choose(plan.Cabinets.Select(cabinet => plan.Town.Roads.PlaceOf(cabinet.Node)));
        foreach (var (position, cabinet) in plan.Cabinets.Index())
            builder.AddArea(cabinet, plan.Cables.Distribution[position], colours[position]);

        builder.AddIdleCabinets(plan.Cabinets);
        return builder.Finish();
    }

    /// <summary>In an estimate, a street is dug if a cable runs in it. Drops need no trench.</summary>
    private static TrenchPlan PlanTrenches(FtthPlan plan)
    {
        var ways = plan.AllCables.Select(cable => cable.Way).ToList();
        return new TrenchPlan(
            plan.Town.Roads,
            ways.SelectMany(way => way.Edges),
            ways.SelectMany(way => new[] { way.From, way.To }),
            plan.Town.Planted.Plant.Predecessor
        );
    }

    private void ReserveKeptIds(FtthPlan plan)
    {
        foreach (var cabinet in plan.Cabinets.Select(cabinet => cabinet.Earlier).OfType<Cabinet>())
            trenches.Ids.Reserve<Cabinet>(CabinetPrefix, cabinet.Id);
        foreach (var point in plan.Points.Select(point => point.Earlier).OfType<DistributionPoint>())
            trenches.Ids.Reserve<DistributionPoint>(PointPrefix, point.Id);
        foreach (var cable in plan.AllCables.Select(cable => cable.Earlier).OfType<FtthCable>())
            trenches.Ids.Reserve<FtthCable>(CableBuilder.CablePrefix, cable.Id);
    }

    private void AddArea(PlannedCabinet planned, Wiring distribution, int colour)
    {
        var cabinet = AddCabinet(planned);
        cables.Add(distribution, cabinet.Id);
        foreach (var plannedPoint in planned.Points)
        {
            var point = AddPoint(plannedPoint, cabinet);
            foreach (var drop in plannedPoint.Drops)
                Connect(drop, point, colour);
        }
    }

    private Cabinet AddCabinet(PlannedCabinet planned)
    {
        var terms = planned.IsGiven ? town.Facilities : termsForNewCabinets;
        var site = terms.Sites.GetValueOrDefault(planned.Node);
        var size = ChooseSize(planned.Homes, site);
        int roomInSize = size is null ? int.MaxValue : options.Materials.Cabinets.RoomIn(size.Size);
        var cabinet = new Cabinet
        {
            Id = planned.Earlier?.Id ?? "",
            BufferTubes = tubes.Of(planned),
            Capacity = Math.Min(planned.Capacity, roomInSize),
            Size = size?.Size,
            Homes = planned.Homes,
            Splitters = options.Splitting.FeederFibres(planned.HomesByPoint),
            Patches = options.Splitting.Patches(planned.HomesByPoint),
        };
        var housed = terms.House(cabinet, planned.Node, size?.Cost ?? options.CabinetCost, contentCost: 0);
        return trenches.AddAtNode(cabinets, CabinetPrefix, planned.Node, pricing.Price(housed));
    }

    /// <summary>
    /// Null in an estimate, for a cabinet that stands, and for one of the planner's that is larger than any.
    /// </summary>
    private SizeOffer? ChooseSize(int homes, FacilitySite? site)
    {
        if (!options.IsConstruction || site?.Status.HasFlag(PlantStatus.Existing) == true)
            return null;
        return options.Materials.Cabinets.Holding(site is null ? homes : Math.Max(homes, site.Capacity ?? 0));
    }

    /// <summary>A cabinet that the planner keeps is in the design even if it has no homes.</summary>
    private void AddIdleCabinets(IEnumerable<PlannedCabinet> inUse)
    {
        var usedNodes = inUse.Where(cabinet => cabinet.IsGiven).Select(cabinet => cabinet.Node);
        foreach (int node in town.Facilities.Kept.Except(usedNodes))
        {
            int capacity = options.CapacityAt(town.Facilities.Sites[node]);
            AddCabinet(new PlannedCabinet(node, capacity, IsGiven: true, Points: []));
        }
    }

    private DistributionPoint AddPoint(PlannedPoint planned, Cabinet cabinet)
    {
        var point = new DistributionPoint
        {
            Id = planned.Earlier?.Id ?? "",
            Location = planned.Location,
            CabinetId = cabinet.Id,
            BufferTubes = tubes.Of(planned),
            Homes = planned.Homes,
            Splitters = options.Splitting.SplittersAtPoint(planned.Homes),
            Boxes = options.IsConstruction
                ? [.. options.Materials.Points.SeveralHolding(planned.Homes).Select(box => box.Size)]
                : [],
        };
        return trenches.AddAtNode(points, PointPrefix, planned.Node, pricing.Price(point));
    }

    /// <summary>A block that is served in parts has one drop, from the point of its first part.</summary>
    private void Connect(PlannedDrop planned, DistributionPoint point, int colour)
    {
        string siteId = town.List.Sites[planned.Site].Id;
        var connection = new SiteConnection(siteId, point.Id, planned.Homes);
        connections.Add(connection);

        if (services[planned.Site] is { } first)
        {
            services[planned.Site] = first with { Homes = first.Homes + planned.Homes };
            return;
        }
        services[planned.Site] = new Service(point, planned.Way.From, colour, planned.Homes);
        AddDrop(connection, planned.Way);
    }

    private void AddDrop(SiteConnection connection, Run way)
    {
        var drop = new Drop { SiteId = connection.SiteId, PointId = connection.PointId };
        drop = drop with { Id = trenches.ClaimId<Drop>(DropPrefix, way, earlier => earlier.SiteId == drop.SiteId) };
        if (options.IsConstruction)
            trenches.AddRoute(drops, DropPrefix, way, drop);
        else
            drops.Add(pricing.Price(drop with { Points = town.Roads.ShapeOf(way), Metres = trenches.MetresOf(way) }));
    }

    private FtthLayout Finish()
    {
        var network = new FtthNetwork
        {
            Trenches = trenches.Trenches,
            Cables = cables.Cables,
            Closures = cables.Closures,
            Splices = cables.Splices,
            Cabinets = cabinets,
            DistributionPoints = points,
            Drops = drops,
            Sites = DescribeSites(),
        };
        return new FtthLayout(network, connections, cables.Staying);
    }

    private List<FtthSite> DescribeSites()
    {
        var hubs = town.List.Hubs.ToHashSet();
        List<FtthSite> sites = [];
        foreach (var (position, site) in town.List.Sites.Index())
        {
            bool isHub = hubs.Contains(position);
            var outcome = isHub ? new FtthSite() : DescribePremises(position);
            int node = services[position]?.PointNode ?? town.Roads.SiteNodes[position];
            sites.Add(trenches.DescribeSite(outcome, site, isHub, node, town.Reasons[position]));
        }
        return sites;
    }

    private FtthSite DescribePremises(int site)
    {
        if (services[site] is not { } service)
            return new FtthSite { Homes = town.Demands[site] };

        return new FtthSite
        {
            Homes = service.Homes,
            PointId = service.Point.Id,
            CabinetId = service.Point.CabinetId,
            AreaColour = service.AreaColour,
        };
    }

    private readonly record struct Service(DistributionPoint Point, int PointNode, int AreaColour, int Homes);
}
