using GeoNetDesign.Planning.Chains.Ftth.Model;

namespace GeoNetDesign.Planning.Chains.Ftth.Fibres;

/// <summary>
/// Numbers the buffer tubes through every splice, and hands them out where they end. Of a cable's tubes, the lowest
/// numbers stay at its end, and the others are spliced in order to the cables that start there.
/// </summary>
internal sealed class TubeAllocation
{
    private readonly HashSet<string> exchangeNodes;
    private readonly Dictionary<string, SpliceClosure> closuresByCableId;
    private readonly List<Splice> splices = [];

    // By the id of a spliced cable, its tubes that are still to be spliced on.
    private readonly Dictionary<string, Queue<TubeEnd>> toSplice = [];

    // The tubes that end at each node, and that no facility has taken yet.
    private readonly Dictionary<TreeNode, Queue<TubeEnd>> toHandOut = [];

    /// <param name="network">Each of its cables comes after the one that it is spliced to.</param>
    public TubeAllocation(FtthNetwork network)
    {
        exchangeNodes = network.ExchangeNodes();
        closuresByCableId = network.Closures.ToDictionary(closure => closure.CableId);
        foreach (var cable in network.Cables)
            Allocate(cable);
    }

    public IReadOnlyList<Splice> Splices => splices;

    public TubeEnd[] TakeFor(Cabinet cabinet)
    {
        var node = new TreeNode(CabinetId: "", cabinet.Node);
        return Take(node, cabinet.BufferTubes, isAtSource: exchangeNodes.Contains(cabinet.Node));
    }

    public TubeEnd[] TakeFor(DistributionPoint point, Cabinet cabinet)
    {
        var node = new TreeNode(cabinet.Id, point.Node);
        return Take(node, point.BufferTubes, isAtSource: point.Node == cabinet.Node);
    }

    private TubeEnd[] Take(TreeNode node, int count, bool isAtSource)
    {
        var tubes = new TubeEnd[count];
        for (int i = 0; i < count; i++)
            tubes[i] = isAtSource ? TubeEnd.AtSource : toHandOut[node].Dequeue();
        return tubes;
    }

    private void Allocate(FtthCable cable)
    {
        bool startsAtSource = cable.FromCableId.Length == 0;
        var tubes = new Queue<TubeEnd>();
        for (int tube = 1; tube <= cable.BufferTubesUsed; tube++)
            tubes.Enqueue(startsAtSource ? StartTube(cable, tube) : SpliceTube(cable, tube));

        var end = new TreeNode(cable.CabinetId, cable.ToNode);
        toHandOut.TryAdd(end, []);
        int goingOn = closuresByCableId.GetValueOrDefault(cable.Id)?.SplicedTubes ?? 0;
        while (tubes.Count > goingOn)
            toHandOut[end].Enqueue(tubes.Dequeue());
        if (goingOn > 0)
            toSplice[cable.Id] = tubes;
    }

    private static TubeEnd StartTube(FtthCable cable, int tube) =>
        new(cable.Id, tube, FirstCableId: cable.Id, FirstTube: tube, cable.FibreMetres, Splices: 0);

    /// <summary>Splices the next free tube of the cable before to one tube of this cable.</summary>
    private TubeEnd SpliceTube(FtthCable cable, int tube)
    {
        var incoming = toSplice[cable.FromCableId].Dequeue();
        splices.Add(
            new Splice
            {
                ClosureId = closuresByCableId[cable.FromCableId].Id,
                FromCableId = incoming.CableId,
                FromTube = incoming.Tube!.Value,
                ToCableId = cable.Id,
                ToTube = tube,
            }
        );
        return incoming with
        {
            CableId = cable.Id,
            Tube = tube,
            Metres = incoming.Metres + cable.FibreMetres,
            Splices = incoming.Splices + 1,
        };
    }

    /// <summary>A node in one cabinet's tree, or in the feeder if the id is empty. Trees may share a node.</summary>
    private readonly record struct TreeNode(string CabinetId, string Node);
}
