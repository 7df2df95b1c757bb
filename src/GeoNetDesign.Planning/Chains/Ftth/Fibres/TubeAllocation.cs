using GeoNetDesign.Planning.Chains.Ftth.Building;
using GeoNetDesign.Planning.Chains.Ftth.Model;
using GeoNetDesign.Planning.Model;

namespace GeoNetDesign.Planning.Chains.Ftth.Fibres;

/// <summary>Hands out the buffer tubes where they end. A facility first gets those that it had before.</summary>
internal sealed class TubeAllocation
{
    private readonly EarlierFibres earlier;
    private readonly HashSet<string> exchangeNodes;
    private readonly Dictionary<string, FtthCable> cables;
    private readonly Dictionary<BufferTube, Splice> splicesInto;

    // The tubes that end at each node and are not taken yet, and the facilities there that are still to take theirs.
    private readonly Dictionary<TreeNode, List<BufferTube>> ending;
    private readonly Dictionary<TreeNode, int> waiting;

    public TubeAllocation(FtthLayout layout, EarlierFibres earlier)
    {
        var network = layout.Network;
        this.earlier = earlier;
        exchangeNodes = network.ExchangeNodes();
        cables = network.Cables.ById();
        splicesInto = network.Splices.ToDictionary(splice => new BufferTube(splice.ToCableId, splice.ToTube));
        ending = layout
            .Staying.GroupBy(tube => new TreeNode(cables[tube.CableId].CabinetId, cables[tube.CableId].ToNode))
            .ToDictionary(tubes => tubes.Key, tubes => tubes.ToList());

        var cabinets = network
            .Cabinets.Where(cabinet => cabinet.BufferTubes > 0)
            .Select(cabinet => new TreeNode(CabinetId: "", cabinet.Node));
        var points = network.DistributionPoints.Select(point => new TreeNode(point.CabinetId, point.Node));
        waiting = cabinets.Concat(points).CountBy(node => node).ToDictionary();
    }

    public TubeEnd[] TakeFor(Cabinet cabinet) =>
        exchangeNodes.Contains(cabinet.Node) || cabinet.BufferTubes == 0
            ? AtSource(cabinet.BufferTubes)
            : Take(new TreeNode(CabinetId: "", cabinet.Node), cabinet.Id, cabinet.BufferTubes);

    public TubeEnd[] TakeFor(DistributionPoint point, Cabinet cabinet) =>
        point.Node == cabinet.Node
            ? AtSource(point.BufferTubes)
            : Take(new TreeNode(cabinet.Id, point.Node), point.Id, point.BufferTubes);

    private static TubeEnd[] AtSource(int count) => [.. Enumerable.Repeat(TubeEnd.AtSource, count)];

    /// <summary>The last facility at a node also gets any tubes that are over.</summary>
    private TubeEnd[] Take(TreeNode node, string facilityId, int count)
    {
        int Claim(BufferTube tube) => earlier.UserOf(tube) is { } user ? (user == facilityId ? 0 : 2) : 1;

        waiting[node]--;
        var taken = ending[node].OrderBy(Claim).Take(waiting[node] > 0 ? count : int.MaxValue).ToList();
        ending[node].RemoveAll(taken.Contains);
        return [.. taken.Select(Trace)];
    }

    private TubeEnd Trace(BufferTube last)
    {
        var first = last;
        double metres = cables[last.CableId].FibreMetres;
        int splices = 0;
        while (splicesInto.TryGetValue(first, out var splice))
        {
            first = new BufferTube(splice.FromCableId, splice.FromTube);
            metres += cables[first.CableId].FibreMetres;
            splices++;
        }
        return new TubeEnd(last.CableId, last.Number, first.CableId, first.Number, metres, splices);
    }

    /// <summary>A node in one cabinet's tree, or in the feeder if the id is empty. Trees may share a node.</summary>
    private readonly record struct TreeNode(string CabinetId, string Node);
}
