using GeoNetDesign.Planning.Chains.Ftth.Model;
using GeoNetDesign.Planning.Checking;
using GeoNetDesign.Planning.Model;

namespace GeoNetDesign.Planning.Chains.Ftth.Rules;

/// <summary>
/// Checks the buffer tubes that cables, cabinets and points state against the splices and the fibres. Spare tubes are
/// in no schedule, and tubes may be used with gaps between them, so these are bounds and not equations.
/// </summary>
internal sealed class TubeRules(FtthNetwork network, int fibresPerTube, Verifier verifier)
{
    private readonly Dictionary<string, FtthCable> cables = network.Cables.ById();
    private readonly Dictionary<string, int> splicedOnByCableId = network
        .Splices.CountBy(splice => splice.FromCableId)
        .ToDictionary();

    // By cable id, the tubes of the cabinets and points that it ends at.
    private readonly Dictionary<string, long> takenByCableId = [];

    public void Check()
    {
        var inCabinets = network.Splitters.Where(splitter => splitter.IsInCabinet);
        var inputsByCabinetId = inCabinets.ToLookup(splitter => splitter.CabinetId, InputOf);
        foreach (var cabinet in network.Cabinets)
        {
            var intake = new Intake(cabinet, TreeId: "", cabinet.CableIds, cabinet.BufferTubes);
            CheckIntake(intake, [.. inputsByCabinetId[cabinet.Id]]);
        }

        var splittersByPointId = network.Splitters.ToLookup(splitter => splitter.PointId, InputOf);
        var homesByPointId = network.Homes.ToLookup(home => home.PointId, InputOf);
        foreach (var point in network.DistributionPoints)
        {
            // The homes on a point's splitter share its fibre.
            var inputs = splittersByPointId.Contains(point.Id) ? splittersByPointId : homesByPointId;
            var intake = new Intake(point, point.CabinetId, point.CableIds, point.BufferTubes);
            CheckIntake(intake, [.. inputs[point.Id]]);
        }

        var numbersByCableId = ListScheduledTubes().Distinct().ToLookup(tube => tube.CableId, tube => tube.Number);
        foreach (var cable in network.Cables)
            CheckTubesUsed(cable, [.. numbersByCableId[cable.Id]]);
    }

    private static BufferTube InputOf(Splitter splitter) => new(splitter.CableId, splitter.Tube ?? 0);

    private static BufferTube InputOf(Home home) => new(home.CableId, home.Tube ?? 0);

    private IEnumerable<BufferTube> ListScheduledTubes()
    {
        var splicedFrom = network.Splices.Select(splice => new BufferTube(splice.FromCableId, splice.FromTube));
        var splicedTo = network.Splices.Select(splice => new BufferTube(splice.ToCableId, splice.ToTube));
        var lit = network.Splitters.Select(InputOf).Concat(network.Homes.Select(InputOf));
        return splicedFrom.Concat(splicedTo).Concat(lit);
    }

    /// <param name="intake">What a cabinet or a point states.</param>
    /// <param name="inputs">For each fibre that it uses, the tube in which that arrives.</param>
    private void CheckIntake(Intake intake, List<BufferTube> inputs)
    {
        var (housing, treeId, cableIds, tubes) = intake;
        foreach (string id in cableIds)
            takenByCableId[id] = takenByCableId.GetValueOrDefault(id) + tubes;

        bool EndsHere(string id) =>
            cables.TryGetValue(id, out var cable) && cable.ToNode == housing.Node && cable.CabinetId == treeId;
        var tubesInCables = inputs.Where(tube => tube.CableId.Length > 0).Distinct().ToList();
        bool listsThem = cableIds.All(EndsHere) && tubesInCables.TrueForAll(tube => cableIds.Contains(tube.CableId));
        if (!verifier.Require(listsThem, "it lists the cables that bring its modules", housing))
            return;

        bool holdsItsFibres = tubesInCables.Count <= tubes && inputs.Count <= (long)tubes * fibresPerTube;
        verifier.Require(holdsItsFibres, "its modules hold the fibres that it uses", housing);
        if (cableIds.Length > 0)
            verifier.Require(tubes <= cableIds.Sum(TubesEndingIn), "its cables bring its modules", housing);
    }

    private long TubesEndingIn(string cableId) =>
        (long)cables[cableId].BufferTubesUsed - splicedOnByCableId.GetValueOrDefault(cableId);

    private void CheckTubesUsed(FtthCable cable, List<int> scheduled)
    {
        long taken = splicedOnByCableId.GetValueOrDefault(cable.Id) + takenByCableId.GetValueOrDefault(cable.Id);
        long most = Math.Max(taken, scheduled.DefaultIfEmpty().Max());
        bool isRight = cable.BufferTubesUsed >= scheduled.Count && cable.BufferTubesUsed <= most;
        verifier.Require(isRight, "a cable's modules in use are those that are welded on or end with it", cable);
    }

    /// <summary>What a housing takes from a cabinet's tree, or from the feeder if that id is empty.</summary>
    private readonly record struct Intake(NodeElement Housing, string TreeId, string[] CableIds, int BufferTubes);
}
