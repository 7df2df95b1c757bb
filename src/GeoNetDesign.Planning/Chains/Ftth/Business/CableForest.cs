using GeoNetDesign.Planning.Chains.Ftth.Model;

namespace GeoNetDesign.Planning.Chains.Ftth.Business;

/// <summary>
/// The cables as they are spliced to each other. They are known by their positions in <see cref="Cables"/>.
/// </summary>
internal sealed class CableForest
{
    private readonly List<FtthCable> cables = [];
    private readonly Dictionary<string, int> positions = [];

    public CableForest(FtthNetwork network)
    {
        var splicedTo = network.Cables.ToLookup(cable => cable.FromCableId);
        foreach (var tier in (CableTier[])[CableTier.Feeder, CableTier.Distribution])
        {
            var waiting = new Queue<FtthCable>(splicedTo[""].Where(cable => cable.Tier == tier));
            while (waiting.TryDequeue(out var cable))
            {
                positions[cable.Id] = cables.Count;
                cables.Add(cable);
                foreach (var next in splicedTo[cable.Id])
                    waiting.Enqueue(next);
            }
        }
        Parents = [.. cables.Select(cable => positions.GetValueOrDefault(cable.FromCableId, -1))];

        double[] costs = [.. cables.Select(cable => cable.Cost)];
        foreach (var closure in network.Closures)
            costs[PositionOf(closure.CableId)] += closure.Cost;
        Costs = costs;
    }

    /// <summary>
    /// In the order of the light: the feeder first, and each cable after the one that it is spliced to.
    /// </summary>
    public IReadOnlyList<FtthCable> Cables => cables;

    /// <summary>By cable, the one that it is spliced to; -1 if it starts at an exchange or a cabinet.</summary>
    public IReadOnlyList<int> Parents { get; }

    /// <summary>By cable, its cost with that of the closure at its end.</summary>
    public IReadOnlyList<double> Costs { get; }

    public int PositionOf(string cableId) => positions[cableId];

    /// <summary>A cable and those that feed it, back to its exchange or cabinet.</summary>
    public IEnumerable<int> WayBack(string cableId)
    {
        for (int cable = PositionOf(cableId); cable >= 0; cable = Parents[cable])
            yield return cable;
    }

    /// <summary>The node of the exchange that feeds a cabinet.</summary>
    public string SourceOf(Cabinet cabinet) =>
        cabinet.CableIds is [var first, ..] ? cables[WayBack(first).Last()].FromNode : cabinet.Node;
}
