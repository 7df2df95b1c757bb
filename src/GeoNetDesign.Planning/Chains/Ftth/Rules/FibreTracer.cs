using GeoNetDesign.Planning.Chains.Ftth.Model;
using GeoNetDesign.Planning.Model;

namespace GeoNetDesign.Planning.Chains.Ftth.Rules;

/// <summary>
/// Follows fibres back through the splices as a crew would, from what the network lists alone. It remembers which
/// buffer tubes are spliced and which fibres are in use, so that none serves twice.
/// </summary>
internal sealed class FibreTracer(FtthNetwork network, int fibresPerTube)
{
    private readonly Dictionary<string, FtthCable> cables = network.Cables.ById();
    private readonly HashSet<BufferTube> splicedOn = [];
    private readonly Dictionary<BufferTube, BufferTube> tubeBefore = [];
    private readonly HashSet<Fibre> fibresTaken = [];

    /// <summary>Makes a splice, if its two tubes meet in this closure and both are free.</summary>
    public bool TrySplice(Splice splice, SpliceClosure closure)
    {
        var from = new BufferTube(splice.FromCableId, splice.FromTube);
        var to = new BufferTube(splice.ToCableId, splice.ToTube);
        bool arrives = closure.CableId == from.CableId && FindCable(from)?.ToNode == closure.Node;
        bool leaves = FindCable(to)?.FromNode == closure.Node;
        if (!arrives || !leaves)
            return false;
        return splicedOn.Add(from) && tubeBefore.TryAdd(to, from);
    }

    /// <summary>Takes a fibre that ends at a node, and follows it back. Null if it is not there, or is taken.</summary>
    public TracedFibre? Take(BufferTube tube, int fibre, string node)
    {
        if (fibre < 1 || fibre > fibresPerTube)
            return null;
        if (tube.CableId.Length == 0)
            return tube.Number == 0 ? new TracedFibre(node, tube, Metres: 0, Splices: 0) : null;
        if (FindCable(tube)?.ToNode != node || splicedOn.Contains(tube))
            return null;

        var traced = FollowBack(tube);
        bool wasFree = fibresTaken.Add(new Fibre(traced.FirstTube, fibre));
        return wasFree ? traced : null;
    }

    private TracedFibre FollowBack(BufferTube tube)
    {
        double metres = cables[tube.CableId].Metres;
        double slack = cables[tube.CableId].SlackMetres;
        int splices = 0;

        // The splices of an edited design may form a loop.
        while (splices <= cables.Count && tubeBefore.TryGetValue(tube, out var before))
        {
            tube = before;
            metres += cables[tube.CableId].Metres;
            slack += cables[tube.CableId].SlackMetres;
            splices++;
        }
        return new TracedFibre(cables[tube.CableId].FromNode, tube, metres, splices) { SlackMetres = slack };
    }

    /// <summary>Null unless the cable exists and has this tube. Those in use need not be its first.</summary>
    private FtthCable? FindCable(BufferTube tube)
    {
        if (!cables.TryGetValue(tube.CableId, out var cable))
            return null;
        return tube.Number >= 1 && tube.Number <= cable.BufferTubes ? cable : null;
    }

    private readonly record struct Fibre(BufferTube Tube, int Number);
}
