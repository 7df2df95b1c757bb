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

        var freePorts = new Queue<SplitterPort>(cabinet.Homes);
        for (int position = 0; position < cabinet.Splitters; position++)
        {
            var feeder = FibreAt(feederTubes, position);
            var splitter = AddSplitter(cabinet, position, feeder);
            for (int port = 1; port <= splitter.Homes; port++)
                freePorts.Enqueue(new SplitterPort(splitter.Id, port, feeder.Tube));
        }

        foreach (var point in pointsByCabinetId[cabinet.Id])
            AssignPoint(point, cabinet, freePorts);
    }

    private Splitter AddSplitter(Cabinet cabinet, int position, Fibre feeder)
    {
        int homesLeft = cabinet.Homes - position * options.SplitRatio;
        var splitter = new Splitter
        {
            Id = $"{cabinet.Id}-{position + 1}",
            CabinetId = cabinet.Id,
            CableId = feeder.Tube.CableId,
            Tube = feeder.Tube.Tube,
            Fibre = feeder.Number,
            Homes = Math.Min(options.SplitRatio, homesLeft),
        };
        splitters.Add(splitter);
        return splitter;
    }

    private void AssignPoint(DistributionPoint point, Cabinet cabinet, Queue<SplitterPort> freePorts)
    {
        var pointTubes = tubes.TakeFor(point, cabinet);
        points.Add(point with { CableIds = CableIdsOf(pointTubes) });

        int fibresUsed = 0;
        foreach (var connection in connectionsByPointId[point.Id])
        {
            int homesBefore = homesBySiteId.GetValueOrDefault(connection.SiteId);
            for (int i = 0; i < connection.Homes; i++)
            {
                var fibre = FibreAt(pointTubes, fibresUsed + i);
                AddHome(connection, number: homesBefore + i + 1, fibre, freePorts.Dequeue());
            }
            fibresUsed += connection.Homes;
            homesBySiteId[connection.SiteId] = homesBefore + connection.Homes;
        }
    }

    private void AddHome(SiteConnection connection, int number, Fibre fibre, SplitterPort port)
    {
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
                SplitterId = port.SplitterId,
                Port = port.Number,
            }
        );

        double metres = port.Feeder.Metres + distribution.Metres + connection.DropMetres;
        paths.Add(new LightPath(metres, port.Feeder.Splices + distribution.Splices));
    }

    /// <summary>Counts the fibres of a facility's tubes from 0, one tube after another.</summary>
    private Fibre FibreAt(TubeEnd[] ends, int position) =>
        new(ends[position / options.FibresPerTube], Number: position % options.FibresPerTube + 1);

    private readonly record struct Fibre(TubeEnd Tube, int Number);

    private readonly record struct SplitterPort(string SplitterId, int Number, TubeEnd Feeder);
}
