using GeoNetDesign.Gis;
using GeoNetDesign.Planning.Chains.Ftth.Earlier;
using GeoNetDesign.Planning.Chains.Ftth.Model;
using GeoNetDesign.Planning.Chains.Ftth.Options;
using GeoNetDesign.Planning.Core;
using GeoNetDesign.Planning.Inputs.Towns;
using GeoNetDesign.Planning.Model;
using GeoNetDesign.Solvers.Graphs;
using GeoNetDesign.Solvers.Grouping;

namespace GeoNetDesign.Planning.Chains.Ftth.Placing;

/// <summary>
/// Keeps premises on the points and cabinets that the earlier design gave them, wherever the rules still allow it. New
/// homes then take the ports that are free.
/// </summary>
internal sealed class KeptPoints
{
    private readonly Premises premises;
    private readonly Town town;
    private readonly EarlierLayout earlier;
    private readonly GivenAreas? areas;
    private readonly FtthOptions options;
    private readonly long longestDrop;
    private readonly List<PlannedPoint> points = [];
    private readonly Dictionary<EarlierCabinet, int> roomByCabinet = [];
    private readonly Dictionary<string, int> areaByCabinetId = [];

    // By site, its homes that are on no point yet, and the cabinet that the planner has given it to.
    private readonly int[] homesLeft;
    private readonly Dictionary<int, EarlierCabinet> wanted = [];

    public KeptPoints(Premises premises, GivenAreas? areas, FtthOptions options)
    {
        this.premises = premises;
        this.areas = areas;
        this.options = options;
        town = premises.Town;
        earlier = premises.Earlier;
        longestDrop = Units.ToMillimetres(options.MaxDropMetres);
        homesLeft = new int[town.Demands.Length];
        foreach (int site in town.SitesToServe)
            homesLeft[site] = town.Demands[site];
        foreach (var cabinet in earlier.Cabinets.Values)
            roomByCabinet[cabinet] = cabinet.Capacity;

        FindCabinetAreas();
        KeepEarlierPoints();
        FillFreePorts();
    }

    public IReadOnlyList<PlannedPoint> Points => points;

    /// <summary>The homes that are on none of those points, one part for each site.</summary>
    public IEnumerable<DemandPart> Rest => town.SitesToServe.Where(site => homesLeft[site] > 0).Select(Describe);

    private DemandPart Describe(int site) =>
        new(site, homesLeft[site], wanted.GetValueOrDefault(site)?.Node ?? DemandPart.AnyCabinet)
        {
            Area = AreaOf(site),
            Cabinet = wanted.GetValueOrDefault(site),
        };

    private int AreaOf(int site) => areas?.At(town.List.Sites[site].Place!.Value) ?? GivenAreas.None;

    /// <summary>A cabinet serves the one area that all its premises lie in, or else that in which it stands.</summary>
    private void FindCabinetAreas()
    {
        if (areas is null)
            return;
        var premisesById = earlier.Network.Sites.Where(site => site.Points.Length > 0).ToLookup(site => site.CabinetId);
        foreach (var (id, cabinet) in earlier.Cabinets)
        {
            int[] served = [.. premisesById[id].Select(site => areas.At(site.Points[0])).Distinct()];
            areaByCabinetId[id] = served is [int only] ? only : areas.At(cabinet.Element.Points[0]);
        }
    }

    private void KeepEarlierPoints()
    {
        var network = earlier.Network;
        var homesByPointId = network.Homes.ToLookup(home => home.PointId);
        var splitters = network.Splitters.ById();
        var sites = network.Sites.ById();

        // The schedule of homes tells what was designed, and the layers what the planner wants now.
        string DesignedCabinetId(DistributionPoint point) =>
            splitters.GetValueOrDefault(homesByPointId[point.Id].First().SplitterId)?.CabinetId ?? point.CabinetId;

        var inUse = network
            .DistributionPoints.DistinctBy(point => point.Id)
            .Where(point => homesByPointId.Contains(point.Id));
        foreach (var point in inUse.OrderBy(point => point.CabinetId != DesignedCabinetId(point)))
        {
            string designedId = DesignedCabinetId(point);
            var cabinet =
                point.CabinetId == designedId
                    ? earlier.Cabinets.GetValueOrDefault(designedId)
                    : Named(point.CabinetId, point);
            List<DemandPart> parts = [];
            foreach (var (siteId, homes) in homesByPointId[point.Id].CountBy(home => home.SiteId))
            {
                if (!earlier.SitePositions.TryGetValue(siteId, out int site))
                    continue;
                var element = sites[siteId];
                if (element.PointId == point.Id && element.CabinetId != designedId && element.CabinetId.Length > 0)
                    wanted[site] = Named(element.CabinetId, element);
                if (wanted.GetValueOrDefault(site, cabinet!) == cabinet)
                    parts.Add(new DemandPart(site, homes));
            }
            Keep(point, parts, cabinet, isPlannersChoice: point.CabinetId != designedId);
        }
    }

    private EarlierCabinet Named(string cabinetId, NetworkElement asking) =>
        earlier.Cabinets.GetValueOrDefault(cabinetId)
        ?? throw new InputException(
            $"{asking.Id} at {asking.Points.FirstOrDefault()} is given to the cabinet '{cabinetId}', "
                + "which the design does not have, or forbids. "
                + "Write the id of one of its cabinets."
        );

    private void Keep(DistributionPoint element, List<DemandPart> parts, EarlierCabinet? cabinet, bool isPlannersChoice)
    {
        if (
            !earlier.PointNodes.TryGetValue(element.Id, out int node)
            || (cabinet is null && town.Facilities.IsRestricted)
        )
            return;

        var point = new PlannedPoint(node, element.Location, DemandPart.AnyCabinet, Drops: []) { Earlier = element };
        int room = element.Location == PointLocation.Street ? options.Ports : int.MaxValue;
        foreach (var part in parts)
        {
            int homes = Math.Min(part.Homes, homesLeft[part.Site]);
            var way = WayFrom(point, part.Site);
            bool isSameArea = point.Drops.Count == 0 || AreaOf(part.Site) == point.Area;
            if (way is not null && homes > 0 && homes <= room - point.Homes && isSameArea)
                point = point with
                {
                    Drops = [.. point.Drops, new PlannedDrop(part.Site, homes, way)],
                    Area = AreaOf(part.Site),
                };
        }
        if (point.Homes == 0)
            return;

        bool stays = cabinet is not null && (isPlannersChoice || Takes(cabinet, point));
        if (!stays && (town.Facilities.IsRestricted || point.Homes > options.CabinetCapacity))
            return;
        if (stays)
            roomByCabinet[cabinet!] -= point.Homes;
        foreach (var drop in point.Drops)
            homesLeft[drop.Site] -= drop.Homes;
        points.Add(
            stays
                ? point with
                {
                    Cabinet = cabinet,
                    CabinetNode = isPlannersChoice ? cabinet!.Node : DemandPart.AnyCabinet,
                }
                : point
        );
    }

    private bool Takes(EarlierCabinet cabinet, PlannedPoint point)
    {
        bool isInItsArea =
            areaByCabinetId.GetValueOrDefault(cabinet.Element.Id, GivenAreas.None) == point.Area
            || earlier.IsInPlace(cabinet.Element);
        return isInItsArea && point.Homes <= roomByCabinet[cabinet];
    }

    private Run? WayFrom(PlannedPoint point, int site)
    {
        int entry = town.Roads.SiteNodes[site];
        if (point.Location == PointLocation.Building)
            return entry == point.Node ? new Run(entry, entry, Edges: []) : null;
        if (!earlier.DropWays.TryGetValue(site, out var way) || way.From != point.Node || way.To != entry)
            return null;
        return way.Edges.Sum(edge => town.Roads.Graph.Edges[edge].Length) <= longestDrop ? way : null;
    }

    private void FillFreePorts()
    {
        if (points.Count == 0)
            return;

        GrowOrRelease();
        var byNode = Enumerable
            .Range(0, points.Count)
            .Where(position => points[position].Location == PointLocation.Street)
            .ToLookup(position => points[position].Node);
        var search = new Lazy<NearbySearch>(() =>
            new GroupingProblem(town.Roads.Graph, premises.FindDropStreets(), [], longestDrop).NewSearch()
        );
        foreach (var part in Rest.Where(part => !premises.NeedOwnPoint(part.Site, part.Homes)).ToList())
            JoinNearest(part, byNode, search.Value);
        points.RemoveAll(point => point.Drops.Count == 0);
    }

    /// <summary>Premises with more homes than before get those on their point, or leave a full one.</summary>
    private void GrowOrRelease()
    {
        for (int position = points.Count - 1; position >= 0; position--)
        {
            foreach (var drop in points[position].Drops.Where(drop => homesLeft[drop.Site] > 0))
            {
                var point = points[position];
                int more = HasRoom(point, homesLeft[drop.Site]) ? homesLeft[drop.Site] : 0;
                if (more == 0 && point.Location == PointLocation.Street)
                    more = -drop.Homes;

                var drops = point.Drops.Select(each => each == drop ? each with { Homes = each.Homes + more } : each);
                Replace(position, [.. drops.Where(each => each.Homes > 0)]);
                homesLeft[drop.Site] -= more;
            }
        }
    }

    private void JoinNearest(DemandPart part, ILookup<int, int> pointsByNode, NearbySearch search)
    {
        bool Suits(PlannedPoint point) =>
            point.Area == part.Area && (part.Cabinet ?? point.Cabinet) == point.Cabinet && HasRoom(point, part.Homes);

        var approach = premises.ApproachTo(part.Site);
        var near = search
            .Around(approach.StreetNode, longestDrop - approach.Length)
            .SelectMany(node => pointsByNode[node]);
        foreach (int position in near.Where(position => Suits(points[position])).Take(1).ToList())
        {
            int node = points[position].Node;
            var way = new Run(node, town.Roads.SiteNodes[part.Site], [.. search.PathBack(node), .. approach.Edges]);
            Replace(position, [.. points[position].Drops, new PlannedDrop(part.Site, part.Homes, way)]);
            homesLeft[part.Site] = 0;
        }
    }

    /// <summary>More homes must not change how a point splits, or the others would get other fibres.</summary>
    private bool HasRoom(PlannedPoint point, int more)
    {
        int homes = point.Homes + more;
        bool fitsCabinet = point.Cabinet is { } cabinet
            ? more <= roomByCabinet[cabinet]
            : homes <= options.CabinetCapacity;
        bool fitsPoint = point.Location == PointLocation.Building || homes <= options.Ports;
        return fitsCabinet
            && fitsPoint
            && options.Splitting.RatioAtPoint(homes) == options.Splitting.RatioAtPoint(point.Homes);
    }

    private void Replace(int position, List<PlannedDrop> drops)
    {
        var point = points[position];
        points[position] = point with { Drops = drops };
        if (point.Cabinet is { } cabinet)
            roomByCabinet[cabinet] -= points[position].Homes - point.Homes;
    }
}
