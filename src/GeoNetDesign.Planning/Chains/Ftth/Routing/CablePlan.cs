using GeoNetDesign.Planning.Chains.Ftth.Earlier;
using GeoNetDesign.Planning.Chains.Ftth.Options;
using GeoNetDesign.Planning.Chains.Ftth.Placing;
using GeoNetDesign.Planning.Inputs.Towns;
using GeoNetDesign.Planning.Model;

namespace GeoNetDesign.Planning.Chains.Ftth.Routing;

/// <summary>The cables of the feeder and of each cabinet.</summary>
/// <param name="Feeder">From all exchanges.</param>
/// <param name="Distribution">By cabinet.</param>
internal sealed record CablePlan(Wiring Feeder, IReadOnlyList<Wiring> Distribution)
{
    public IEnumerable<Wiring> Trees => Distribution.Prepend(Feeder);

    public bool HasCables => Trees.Any(tree => tree.Cables.Count > 0);

    /// <summary>The tubes that are needed, and the earlier cables that bring some of them.</summary>
    public static CablePlan Start(
        Town town,
        IReadOnlyList<PlannedCabinet> cabinets,
        EarlierLayout earlier,
        FtthOptions options
    )
    {
        var counts = new TubeCounts(earlier, options);
        var elements = earlier.Network.Cables.ById();
        var byCabinetId = earlier.CableWays.Keys.Select(id => elements[id]).ToLookup(cable => cable.CabinetId);
        var splices = earlier.Network.Splices.ToLookup(splice => splice.ToCableId);

        Wiring StartTree(int[] sources, IEnumerable<KeyValuePair<int, int>> tubes, string? cabinetId)
        {
            var tubesByNode = tubes.AggregateBy(need => need.Key, 0, (sum, need) => sum + need.Value).ToDictionary();
            var wiring = new Wiring(sources, tubesByNode, options.Catalogue);
            wiring.Keep(cabinetId is null ? [] : byCabinetId[cabinetId], splices, earlier);
            return wiring;
        }

        Wiring StartCabinet(PlannedCabinet cabinet) =>
            StartTree(
                [cabinet.Node],
                cabinet.Points.Select(point => KeyValuePair.Create(point.Node, counts.Of(point))),
                cabinet.Earlier?.Id
            );

        var atCabinets = cabinets.Select(cabinet => KeyValuePair.Create(cabinet.Node, counts.Of(cabinet)));
        return new CablePlan(StartTree(town.Exchanges, atCabinets, cabinetId: ""), [.. cabinets.Select(StartCabinet)]);
    }
}
