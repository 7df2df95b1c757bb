using GeoNetDesign.Planning.Model;

namespace GeoNetDesign.Planning.Chains.Ftth.Model;

/// <summary>
/// Says which cabinet pays for each element. A trench, with what stands on it, goes to the first cabinet that has a
/// drop in it, or else a cable. The rest is the feeder's.
/// </summary>
internal sealed class CabinetShares : IBillSections
{
    private const string Feeder = "feeder";

    private readonly Dictionary<string, DistributionPoint> points;
    private readonly Dictionary<string, FtthCable> cables;
    private readonly Dictionary<string, string> byTrenchId = [];
    private readonly Dictionary<string, string> byNode = [];

    public CabinetShares(FtthNetwork network)
    {
        Names = [Feeder, .. network.Cabinets.Select(cabinet => cabinet.Id)];
        points = network.DistributionPoints.ById();
        cables = network.Cables.ById();
        foreach (
            var route in network.Drops.Concat<Route>(
                network.Cables.Where(cable => cable.Tier == CableTier.Distribution)
            )
        )
        {
            string cabinetId = SectionOf(route);
            foreach (string trenchId in route.TrenchIds)
                byTrenchId.TryAdd(trenchId, cabinetId);
        }
        foreach (var trench in network.Trenches.Where(trench => byTrenchId.ContainsKey(trench.Id)))
        {
            byNode.TryAdd(trench.FromNode, byTrenchId[trench.Id]);
            byNode.TryAdd(trench.ToNode, byTrenchId[trench.Id]);
        }
    }

    public IReadOnlyList<string> Names { get; }

    public string SectionOf(NetworkElement element)
    {
        string? cabinetId = element switch
        {
            Cabinet cabinet => cabinet.Id,
            DistributionPoint point => point.CabinetId,
            Drop drop => points.GetValueOrDefault(drop.PointId)?.CabinetId,
            FtthCable cable => cable.CabinetId,
            SpliceClosure closure => cables.GetValueOrDefault(closure.CableId)?.CabinetId,
            Trench trench => byTrenchId.GetValueOrDefault(trench.Id),
            DuctSection { TrenchIds: [var first, ..] } => byTrenchId.GetValueOrDefault(first),
            Chamber or Pole => byNode.GetValueOrDefault(((NodeElement)element).Node),
            _ => null,
        };
        return string.IsNullOrEmpty(cabinetId) ? Feeder : cabinetId;
    }
}
