using GeoNetDesign.Planning.Chains.Ftth.Building;
using GeoNetDesign.Planning.Chains.Ftth.Model;
using GeoNetDesign.Planning.Chains.Ftth.Options;
using GeoNetDesign.Planning.Costing;

namespace GeoNetDesign.Planning.Chains.Ftth.Fibres;

/// <summary>
/// Gives each splitter a feeder fibre, and each home a splitter's port and a fibre to its distribution point. Each
/// keeps what it had in the earlier design. The rest fill the free ports and fibres in order.
/// </summary>
internal sealed class FibreAllocation
{
    private readonly FtthOptions options;
    private readonly Pricing pricing;
    private readonly EarlierFibres earlier;
    private readonly TubeAllocation tubes;
    private readonly ILookup<string, DistributionPoint> pointsByCabinetId;
    private readonly ILookup<string, SiteConnection> connectionsByPointId;
    private readonly Dictionary<string, double> dropMetresBySiteId;
    private readonly HashSet<string> splitterIds = [];

    private readonly List<Cabinet> cabinets = [];
    private readonly List<DistributionPoint> points = [];
    private readonly List<Splitter> splitters = [];
    private readonly List<Home> homes = [];
    private readonly List<LightPath> paths = [];

    private FibreAllocation(FtthLayout layout, EarlierFibres earlier, FtthOptions options, Pricing pricing)
    {
        this.options = options;
        this.pricing = pricing;
        this.earlier = earlier;
        tubes = new TubeAllocation(layout, earlier);
        pointsByCabinetId = layout.Network.DistributionPoints.ToLookup(point => point.CabinetId);
        dropMetresBySiteId = layout.Network.Drops.ToDictionary(drop => drop.SiteId, drop => drop.FibreMetres);
        connectionsByPointId = layout.Connections.ToLookup(connection => connection.PointId);
    }

    public static AllocatedFibres Assign(FtthLayout layout, EarlierFibres earlier, FtthOptions options, Pricing pricing)
    {
        var allocation = new FibreAllocation(layout, earlier, options, pricing);
        var numbers = new HomeNumbers(layout.Connections, earlier);
        foreach (var cabinet in layout.Network.Cabinets)
            allocation.AssignCabinet(cabinet, numbers);

        var network = layout.Network with
        {
            Cabinets = allocation.cabinets,
            DistributionPoints = allocation.points,
            Splitters = allocation.splitters,
            Homes = allocation.homes,
        };
        return new AllocatedFibres(network, allocation.paths);
    }

    private static FibrePool.Wish? WishOf(Splitter? splitter) =>
        splitter is null ? null : new FibrePool.Wish(splitter.CableId, splitter.Tube, splitter.Fibre);

    private void AssignCabinet(Cabinet cabinet, HomeNumbers numbers)
    {
        var ends = tubes.TakeFor(cabinet);
        var feeder = new FibrePool(ends, options.FibresPerTube);
        List<Line> lines = [.. pointsByCabinetId[cabinet.Id].SelectMany(point => AssignPoint(point, cabinet, numbers))];

        // Splitters that are half empty may need more feeder fibres than there are.
        var units = Plug(lines, line => EarlierPortOf(line, cabinet));
        if (units.Count > feeder.Count)
            units = Plug(lines, _ => null);

        Dictionary<Line, CabinetPort> ports = new(ReferenceEqualityComparer.Instance);
        foreach (var (unit, fibre) in units.Zip(feeder.Share(units.ConvertAll(unit => WishOf(unit.Earlier)))))
        {
            int ratio = options.Splitting.Ratio / unit.Users.Values.First().Ratio;
            int homeCount = unit.Users.Values.Sum(line => line.Homes.Count);
            var splitter = Describe(
                unit.Earlier?.Id ?? earlier.NewSplitterId(cabinet.Id, splitterIds),
                cabinet.Id,
                fibre,
                ratio,
                homeCount
            );
            splitters.Add(splitter with { OltPort = options.IsConstruction ? unit.Earlier?.OltPort : null });
            foreach (var (port, line) in unit.Users)
                ports[line] = new CabinetPort(splitter.Id, port, fibre.Tube);
        }
        foreach (var line in lines)
            AddHomes(line, ports[line]);

        int patches =
            options.Splitting.Ratio == 1
                ? 0
                : units.Count(unit => unit.Users.Values.First().Ratio == options.Splitting.Ratio);
        cabinets.Add(
            pricing.Price(
                cabinet with
                {
                    CableIds = feeder.CableIds,
                    BufferTubes = ends.Length,
                    Splitters = units.Count,
                    Patches = patches,
                }
            )
        );
    }

    /// <summary>Points that split alike share the cabinet's splitters.</summary>
    private List<SplitterBank<Line>.Unit> Plug(List<Line> lines, Func<Line, EarlierPort?> earlierPort) =>
        [
            .. lines
                .GroupBy(line => line.Ratio)
                .SelectMany(alike =>
                    new SplitterBank<Line>(alike, options.Splitting.Ratio / alike.Key, earlierPort).Units
                ),
        ];

    private EarlierPort? EarlierPortOf(Line line, Cabinet cabinet)
    {
        var home = line.Homes.Values.First().Earlier;
        var splitter = earlier.FindSplitter(line.Ratio == 1 ? home?.SplitterId : line.Earlier?.FromSplitterId);
        if (
            splitter is not { IsInCabinet: true }
            || splitter.CabinetId != cabinet.Id
            || RatioOf(splitter) * line.Ratio != options.Splitting.Ratio
        )
            return null;
        return new EarlierPort(splitter, line.Ratio == 1 ? home!.Port : line.Earlier!.FromPort ?? 0);
    }

    private int RatioOf(Splitter splitter) => splitter.Ratio ?? options.Splitting.Ratio;

    private List<Line> AssignPoint(DistributionPoint point, Cabinet cabinet, HomeNumbers numbers)
    {
        var ends = tubes.TakeFor(point, cabinet);
        var pool = new FibrePool(ends, options.FibresPerTube);
        int ratio = options.Splitting.RatioAtPoint(point.Homes);
        List<Dwelling> dwellings =
        [
            .. connectionsByPointId[point.Id]
                .SelectMany(numbers.Of, (part, number) =>
                    new Dwelling(part.SiteId, number, earlier.FindHome(part.SiteId, number))
                ),
        ];

        EarlierPort? PortAtPoint(Dwelling home) =>
            earlier.FindSplitter(home.Earlier?.SplitterId) is { } splitter
            && splitter.PointId == point.Id
            && RatioOf(splitter) == ratio
                ? new EarlierPort(splitter, home.Earlier!.Port)
                : null;

        // Without splitters, each home is alone on its fibre.
        var units = new SplitterBank<Dwelling>(dwellings, ratio, ratio > 1 ? PortAtPoint : _ => null).Units;
        if (units.Count > pool.Count)
            units = new SplitterBank<Dwelling>(dwellings, ratio, _ => null).Units;

        FibrePool.Wish? Wish(SplitterBank<Dwelling>.Unit unit) =>
            ratio == 1 && unit.Users[1].Earlier is { } home
                ? new FibrePool.Wish(home.CableId, home.Tube, home.Fibre)
                : WishOf(unit.Earlier);

        points.Add(
            pricing.Price(
                point with
                {
                    CableIds = pool.CableIds,
                    BufferTubes = ends.Length,
                    Splitters = ratio > 1 ? units.Count : 0,
                }
            )
        );
        return
        [
            .. units.Zip(pool.Share([.. units.Select(Wish)]), (unit, fibre) =>
                new Line(point, ratio, fibre, unit.Earlier, unit.Users)
            ),
        ];
    }

    private static Splitter Describe(string id, string cabinetId, Fibre input, int ratio, int homeCount) =>
        new()
        {
            Id = id,
            CabinetId = cabinetId,
            CableId = input.Tube.CableId,
            Tube = input.Tube.Tube,
            Fibre = input.Number,
            Homes = homeCount,
            Ratio = ratio,
        };

    /// <summary>A home's own port is that in the cabinet, unless its point has a splitter.</summary>
    private void AddHomes(Line line, CabinetPort inCabinet)
    {
        var point = line.Point;
        string splitterId = inCabinet.SplitterId;
        if (line.Ratio > 1)
        {
            splitterId = line.Earlier?.Id ?? earlier.NewSplitterId(point.Id, splitterIds);
            var splitter = Describe(splitterId, point.CabinetId, line.Fibre, line.Ratio, line.Homes.Count);
            splitters.Add(
                splitter with
                {
                    PointId = point.Id,
                    FromSplitterId = inCabinet.SplitterId,
                    FromPort = inCabinet.Number,
                }
            );
        }

        var distribution = line.Fibre.Tube;
        var feeder = inCabinet.Feeder;
        foreach (var (port, home) in line.Homes)
        {
            homes.Add(
                new Home
                {
                    SiteId = home.SiteId,
                    Number = home.Number,
                    PointId = point.Id,
                    CableId = distribution.CableId,
                    Tube = distribution.Tube,
                    Fibre = line.Fibre.Number,
                    CabinetCableId = distribution.FirstCableId,
                    CabinetTube = distribution.FirstTube,
                    SplitterId = splitterId,
                    Port = line.Ratio > 1 ? port : inCabinet.Number,
                }
            );
            double metres = feeder.Metres + distribution.Metres + dropMetresBySiteId[home.SiteId];
            paths.Add(
                new LightPath(
                    metres,
                    feeder.Splices + distribution.Splices,
                    feeder.FirstCableId,
                    inCabinet.SplitterId,
                    IsSplitAtPoint: line.Ratio > 1
                )
            );
        }
    }

    private sealed record Dwelling(string SiteId, int Number, Home? Earlier);

    /// <summary>A fibre from the cabinet to a point, with any splitter there, and its homes by port.</summary>
    private sealed record Line(
        DistributionPoint Point,
        int Ratio,
        Fibre Fibre,
        Splitter? Earlier,
        SortedDictionary<int, Dwelling> Homes
    );

    private readonly record struct CabinetPort(string SplitterId, int Number, TubeEnd Feeder);
}
