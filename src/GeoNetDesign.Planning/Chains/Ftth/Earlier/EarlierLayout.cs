using GeoNetDesign.Gis.Geometry;
using GeoNetDesign.Planning.Chains.Ftth.Model;
using GeoNetDesign.Planning.Chains.Ftth.Options;
using GeoNetDesign.Planning.Core;
using GeoNetDesign.Planning.Inputs.Plant;
using GeoNetDesign.Planning.Inputs.Sites;
using GeoNetDesign.Planning.Inputs.Towns;
using GeoNetDesign.Planning.Model;
using GeoNetDesign.Solvers.Graphs;

namespace GeoNetDesign.Planning.Chains.Ftth.Earlier;

/// <summary>
/// The design that is revised, or else the earlier phases, as found in the new graph. What can no longer be where it
/// was is left out. For a first design, it is empty.
/// </summary>
internal sealed class EarlierLayout
{
    private readonly Town town;
    private readonly Steering places;
    private readonly LineFollower follower;
    private readonly HashSet<PlaceInUse> inPlace;
    private readonly HashSet<string> divertedIds;

    // The nodes at which the cables of each tree end. The feeder's cabinet is the empty text.
    private readonly Dictionary<TreePlace, int> cableEnds = [];

    /// <param name="town">Its graph has a node wherever something of that design stands on a route.</param>
    /// <param name="entriesOf">By site, the nodes at which it may be entered.</param>
    /// <param name="options">The new rules.</param>
    public EarlierLayout(Town town, Func<int, int[]> entriesOf, FtthOptions options)
    {
        this.town = town;
        var plant = town.Planted.Plant;
        List<FtthNetwork> phases = [.. plant.Phases.Cast<FtthNetwork>()];
        Network = plant.Revised as FtthNetwork ?? (phases.Count > 0 ? PhaseUnion.Join(phases) : new FtthNetwork());
        inPlace =
        [
            .. phases
                .SelectMany(phase => phase.All<NetworkElement>().Where(element => element is FtthCable or NodeElement))
                .Select(PlaceInUse.Of),
        ];
        divertedIds = [.. Network.Trenches.Where(DrawnEdits.IsDiverted).Select(trench => trench.Id)];
        places = new Steering(town.Roads, town.Planted.Network.Meridian);
        follower = new LineFollower(town.Roads);
        IsUsed = new bool[town.Roads.Graph.Edges.Length];
        if (IsEmpty)
            return;

        long[] fromExchange = NearbySearch.Distances(town.Roads.Graph, town.Exchanges);
        FindCables(cabinetId: "", town.Exchanges, options);
        FindCabinets(fromExchange, options);
        foreach (var (element, node, _, _) in Cabinets.Values)
        {
            cableEnds[new TreePlace(element.Id, element.Points[0])] = node;
            FindCables(element.Id, [node], options);
        }
        FindPoints(fromExchange);
        FindSites(entriesOf, options);
        if (CableWays.Count < Network.Cables.Count)
            MarkTrenches();
    }

    public FtthNetwork Network { get; }

    public bool IsEmpty => Network.Cabinets.Count + Network.DistributionPoints.Count == 0;

    /// <summary>Whether it is a design that is revised, and no earlier phase.</summary>
    public bool IsRepaired => !IsEmpty && town.Planted.Plant.Revised is not null;

    /// <summary>By id, in their earlier order.</summary>
    public OrderedDictionary<string, EarlierCabinet> Cabinets { get; } = [];

    /// <summary>By the id of a point.</summary>
    public Dictionary<string, int> PointNodes { get; } = [];

    /// <summary>By id, the cables that are still fed as they were. Each follows the one that feeds it.</summary>
    public OrderedDictionary<string, Run> CableWays { get; } = [];

    /// <summary>By the earlier id of a site that is to be served, its position in the town's list.</summary>
    public Dictionary<string, int> SitePositions { get; } = [];

    /// <summary>By the position of a site, the way of its drop, from its point to its entry.</summary>
    public Dictionary<int, Run> DropWays { get; } = [];

    /// <summary>By edge, whether the earlier design has a cable or a trench there.</summary>
    public bool[] IsUsed { get; }

    /// <summary>The buffer tubes that went on into other cables.</summary>
    public HashSet<BufferTube> SplicedTubes =>
        field ??= [.. Network.Splices.Select(splice => new BufferTube(splice.FromCableId, splice.FromTube))];

    /// <summary>Whether an earlier phase has built it, so that it cannot be changed.</summary>
    public bool IsInPlace(NetworkElement element) => inPlace.Count > 0 && inPlace.Contains(PlaceInUse.Of(element));

    public int? NodeAt(GeoPoint place) => places.NodeAt(place);

    private ILookup<string, FtthCable> CablesByTree =>
        field ??= Network
            .Cables.Where(cable => cable.Points.Length > 1)
            .DistinctBy(cable => cable.Id)
            .ToLookup(cable => cable.CabinetId);

    private void FindCables(string cabinetId, int[] sources, FtthOptions options)
    {
        var byFeedingId = CablesByTree[cabinetId].ToLookup(cable => cable.FromCableId);
        long reach = cabinetId.Length > 0 ? Units.ToMillimetres(options.MaxDistanceMetres) : long.MaxValue;
        var waiting = new Queue<Start>(
            byFeedingId[""].SelectMany(cable => sources.Select(source => new Start(cable, source, Depth: 0)))
        );
        while (waiting.TryDequeue(out var start))
        {
            var cable = start.Cable;
            if (
                Array.Exists(cable.TrenchIds, divertedIds.Contains)
                || CableWays.ContainsKey(cable.Id)
                || !IsOnOffer(cable, options)
                || follower.Follow(start.Node, cable.Points) is not { } way
            )
                continue;
            long depth = start.Depth + way.Edges.Sum(edge => town.Roads.Graph.Edges[edge].Length);
            if (depth > reach)
                continue;

            CableWays[cable.Id] = way;
            cableEnds[new TreePlace(cabinetId, cable.Points[^1])] = way.To;
            MarkUsed(way);
            foreach (var onward in byFeedingId[cable.Id])
                waiting.Enqueue(new Start(onward, way.To, depth));
        }
    }

    /// <summary>A released design does not state a cable's fibres.</summary>
    private static bool IsOnOffer(FtthCable cable, FtthOptions options) =>
        options.Catalogue.FindCable(cable.BufferTubes) is not null
        && cable.BufferTubesUsed <= cable.BufferTubes
        && (cable.Fibres == 0 || cable.Fibres == cable.BufferTubes * options.FibresPerTube);

    private void MarkUsed(Run way)
    {
        foreach (int edge in way.Edges)
            IsUsed[edge] = true;
    }

    private void FindCabinets(long[] fromExchange, FtthOptions options)
    {
        var terms = town.Facilities;
        int[] siteNodes = [.. terms.Sites.Keys];
        var sites = new SegmentIndex(terms.Sites.Values.Select(site => new[] { site.Place }));
        HashSet<int> claimed = [];
        foreach (
            var cabinet in Network.Cabinets.Where(cabinet =>
                cabinet is { IsForbidden: false, Points: [_], Id.Length: > 0 }
            )
        )
        {
            int site = sites.Nearest(cabinet.Points[0], LineFollower.ToleranceMetres);
            int? found = site >= 0 ? siteNodes[site] : NodeOf(cabinet, treeId: "");
            if (
                found is not { } node
                || !terms.Allows(node)
                || (site < 0 && !terms.MayBuildAt(node))
                || fromExchange[node] == long.MaxValue
            )
                continue;

            // Several cabinets may stand on one node, of which only some are the planner's.
            bool isFixed = cabinet.IsLocked || cabinet.IsExisting || IsInPlace(cabinet);
            bool isGiven = terms.Sites.ContainsKey(node) && (claimed.Add(node) || isFixed);
            int capacity = isGiven ? options.CapacityAt(terms.Sites[node]) : options.CabinetCapacity;
            if (isGiven || !terms.IsRestricted)
                Cabinets.TryAdd(
                    cabinet.Id,
                    new EarlierCabinet(
                        cabinet,
                        node,
                        isFixed && cabinet.Capacity > 0 ? cabinet.Capacity : capacity,
                        isGiven
                    )
                );
        }
    }

    private void FindPoints(long[] fromExchange)
    {
        foreach (var point in Network.DistributionPoints.Where(point => point.Points.Length > 0))
        {
            if (
                NodeOf(point, point.CabinetId) is { } node
                && fromExchange[node] < long.MaxValue
                && MayStay(point, node)
            )
                PointNodes.TryAdd(point.Id, node);
        }
    }

    private bool MayStay(DistributionPoint point, int node) =>
        point.Location == PointLocation.Building || IsInPlace(point) || town.Facilities.MayBuildAt(node);

    private int? NodeOf(NodeElement element, string treeId) =>
        cableEnds.TryGetValue(new TreePlace(treeId, element.Points[0]), out int node)
            ? node
            : NodeAt(element.Points[0]);

    private void FindSites(Func<int, int[]> entriesOf, FtthOptions options)
    {
        var search = new NearbySearch(town.Roads.Graph);
        var toServe = town.SitesToServe.ToHashSet();
        foreach (
            var (position, site) in EarlierSites
                .Match(town.List.Sites, Network.Sites)
                .Where(match => toServe.Contains(match.Key))
        )
            SitePositions[site.Id] = position;

        foreach (var drop in Network.Drops.Where(drop => drop.Points.Length > 0))
        {
            if (
                !SitePositions.TryGetValue(drop.SiteId, out int site)
                || !PointNodes.TryGetValue(drop.PointId, out int start)
            )
                continue;

            // The drop of an estimate needs no trench, so any other way will do.
            var way = Array.Exists(drop.TrenchIds, divertedIds.Contains) ? null : follower.Follow(start, drop.Points);
            if (way is null || !entriesOf(site).Contains(way.To))
                way = options.IsConstruction ? null : FindShortest(start, entriesOf(site)[0], search, options);
            if (way is null)
                continue;

            DropWays[site] = way;
            if (drop.IsLaid)
                MarkUsed(way);
        }
    }

    /// <summary>What lay beyond a cable that is cut is still the best guess for its new way.</summary>
    private void MarkTrenches()
    {
        var trenches = Network.Trenches.Where(trench => trench is { IsForbidden: false, Points.Length: > 1 });
        foreach (var trench in trenches)
        {
            if (NodeAt(trench.Points[0]) is { } start && follower.Follow(start, trench.Points) is { } way)
                MarkUsed(way);
        }
    }

    private static Run? FindShortest(int point, int entry, NearbySearch search, FtthOptions options)
    {
        bool isInReach = search.Around(entry, Units.ToMillimetres(options.MaxDropMetres)).Contains(point);
        return isInReach ? new Run(point, entry, search.PathBack(point)) : null;
    }

    private readonly record struct Start(FtthCable Cable, int Node, long Depth);

    private readonly record struct TreePlace(string CabinetId, GeoPoint Place);

    private readonly record struct PlaceInUse(Type Kind, GeoPoint? First, GeoPoint? Last)
    {
        public static PlaceInUse Of(NetworkElement element) =>
            element.Points is [] ? default : new(element.GetType(), element.Points[0], element.Points[^1]);
    }
}
