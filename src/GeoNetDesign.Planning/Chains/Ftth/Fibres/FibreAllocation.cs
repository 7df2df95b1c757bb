using GeoNetDesign.Planning.Chains.Ftth.Building;
using GeoNetDesign.Planning.Chains.Ftth.Model;
using GeoNetDesign.Planning.Chains.Ftth.Options;

namespace GeoNetDesign.Planning.Chains.Ftth.Fibres;

/// <summary>
/// Gives each splitter a feeder fibre, and each home a splitter's port and a fibre to its distribution point. Ports
/// and fibres are filled in order, so the spare ones are the last.
/// </summary>
internal sealed class FibreAllocation
{
    private readonly FtthOptions options;
    private readonly TubeAllocation tubes;
    private readonly ILookup<string, DistributionPoint> pointsByCabinetId;
    private readonly ILookup<string, SiteConnection> connectionsByPointId;

    private readonly Dictionary<string, double> dropMetresBySiteId;
    private readonly List<Cabinet> cabinets = [];
    private readonly List<DistributionPoint> points = [];
    private readonly List<Splitter> splitters = [];
    private readonly List<Home> homes = [];
    private readonly List<LightPath> paths = [];

    // The homes of a block that is served in parts are numbered on from one part to the next.
    private readonly Dictionary<string, int> homesBySiteId = [];

    private FibreAllocation(FtthLayout layout, FtthOptions options)
    {
        this.options = options;
        tubes = new TubeAllocation(layout.Network);
        pointsByCabinetId = layout.Network.DistributionPoints.ToLookup(point => point.CabinetId);
        dropMetresBySiteId = layout.Network.Drops.ToDictionary(drop => drop.SiteId, drop => drop.FibreMetres);
        connectionsByPointId = layout.Connections.ToLookup(connection => connection.PointId);
    }

    public static AllocatedFibres Assign(FtthLayout layout, FtthOptions options)
    {
        var allocation = new FibreAllocation(layout, options);
        foreach (var cabinet in layout.Network.Cabinets)
            allocation.AssignCabinet(cabinet);

        var network = layout.Network with
        {
            Cabinets = allocation.cabinets,
            DistributionPoints = allocation.points,
            Splices = allocation.tubes.Splices,
            Splitters = allocation.splitters,
            Homes = allocation.homes,
        };
        return new AllocatedFibres(network, allocation.paths);
    }

    private static string[] CableIdsOf(TubeEnd[] ends) =>
        [.. ends.Select(end => end.CableId).Where(id => id.Length > 0).Distinct()];

    private void AssignCabinet(Cabinet cabinet)
    {
        var feederTubes = tubes.TakeFor(cabinet);
        cabinets.Add(cabinet with { CableIds = CableIdsOf(feederTubes) });

        // Points that split alike share the cabinet's splitters.
        int feederFibres = 0;
        Dictionary<int, Queue<SplitterPort>> freePortsByRatio = [];
        foreach (
            var alike in pointsByCabinetId[cabinet.Id].GroupBy(point => options.Splitting.RatioAtPoint(point.Homes))
        )
        {
            int ratio = options.Splitting.Ratio / alike.Key;
            var freePorts = freePortsByRatio[alike.Key] = [];
            var homesByFibre = alike
                .SelectMany(point => Enumerable.Range(0, point.Homes).Chunk(alike.Key))
                .Select(fibre => fibre.Length);
            foreach (int[] outputs in homesByFibre.Chunk(ratio))
            {
                var feeder = FibreAt(feederTubes, feederFibres);
                feederFibres++;
                var splitter = NewSplitter($"{cabinet.Id}-{feederFibres}", cabinet, feeder, ratio, outputs.Sum());
                splitters.Add(splitter);
                for (int port = 1; port <= outputs.Length; port++)
                    freePorts.Enqueue(new SplitterPort(splitter.Id, port, feeder.Tube));
            }
        }
        foreach (var point in pointsByCabinetId[cabinet.Id])
            AssignPoint(point, cabinet, freePortsByRatio[options.Splitting.RatioAtPoint(point.Homes)]);
    }

    private static Splitter NewSplitter(string id, Cabinet cabinet, Fibre input, int ratio, int homeCount) =>
        new()
        {
            Id = id,
            CabinetId = cabinet.Id,
            CableId = input.Tube.CableId,
            Tube = input.Tube.Tube,
            Fibre = input.Number,
            Homes = homeCount,
            Ratio = ratio,
        };

    private void AssignPoint(DistributionPoint point, Cabinet cabinet, Queue<SplitterPort> freePorts)
    {
        var pointTubes = tubes.TakeFor(point, cabinet);
        points.Add(point with { CableIds = CableIdsOf(pointTubes) });

        int ratio = options.Splitting.RatioAtPoint(point.Homes);
        var connections = connectionsByPointId[point.Id]
            .SelectMany(connection => Enumerable.Repeat(connection, connection.Homes));
        foreach (var (position, sharing) in connections.Chunk(ratio).Index())
        {
            var fibre = FibreAt(pointTubes, position);
            var inCabinet = freePorts.Dequeue();
            if (ratio == 1)
            {
                AddHome(sharing[0], fibre, inCabinet, inCabinet);
                continue;
            }
            var splitter = NewSplitter($"{point.Id}-{position + 1}", cabinet, fibre, ratio, sharing.Length);
            splitters.Add(
                splitter with
                {
                    PointId = point.Id,
                    FromSplitterId = inCabinet.SplitterId,
                    FromPort = inCabinet.Number,
                }
            );
            foreach (var (output, connection) in sharing.Index())
                AddHome(connection, fibre, inCabinet, inCabinet with { SplitterId = splitter.Id, Number = output + 1 });
        }
    }

    /// <summary>The home's own port is that in the cabinet, unless its point has a splitter.</summary>
    private void AddHome(SiteConnection connection, Fibre fibre, SplitterPort inCabinet, SplitterPort own)
    {
        int number = homesBySiteId.GetValueOrDefault(connection.SiteId) + 1;
        homesBySiteId[connection.SiteId] = number;
        var distribution = fibre.Tube;
        homes.Add(
            new Home
            {
                SiteId = connection.SiteId,
                Number = number,
                PointId = connection.PointId,
                CableId = distribution.CableId,
                Tube = distribution.Tube,
                Fibre = fibre.Number,
                CabinetCableId = distribution.FirstCableId,
                CabinetTube = distribution.FirstTube,
                SplitterId = own.SplitterId,
                Port = own.Number,
            }
        );

        var feeder = inCabinet.Feeder;
        double metres = feeder.Metres + distribution.Metres + dropMetresBySiteId[connection.SiteId];
        paths.Add(
            new LightPath(
                metres,
                feeder.Splices + distribution.Splices,
                feeder.FirstCableId,
                inCabinet.SplitterId,
                IsSplitAtPoint: own != inCabinet
            )
        );
    }

    /// <summary>Counts the fibres of a facility's tubes from 0, one tube after another.</summary>
    private Fibre FibreAt(TubeEnd[] ends, int position) =>
        new(ends[position / options.FibresPerTube], Number: position % options.FibresPerTube + 1);

    private readonly record struct Fibre(TubeEnd Tube, int Number);

    private readonly record struct SplitterPort(string SplitterId, int Number, TubeEnd Feeder);
}
