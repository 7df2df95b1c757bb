using GeoNetDesign.Planning.Chains.Ftth.Model;
using GeoNetDesign.Planning.Chains.Ftth.Options;
using GeoNetDesign.Solvers.Graphs;

namespace GeoNetDesign.Planning.Chains.Ftth.Routing;

/// <summary>A cable in the town's graph, and which of its buffer tubes are in use. Tubes count from 1.</summary>
/// <param name="way">Its edges.</param>
/// <param name="feed">The cable that it is spliced to at its start. Null at a source.</param>
/// <param name="size">Its size to begin with.</param>
internal sealed class WiredCable(Run way, WiredCable? feed, CableOffer size)
{
    public Run Way => way;

    public WiredCable? Feed => feed;

    public CableOffer Size { get; set; } = size;

    /// <summary>The cable of the earlier design that it is, if any.</summary>
    public FtthCable? Earlier { get; init; }

    /// <summary>One that is in the ground keeps its size.</summary>
    public bool IsInPlace { get; init; }

    /// <summary>By each tube in use, the tube of its feed that it is spliced to. At a source that is 0.</summary>
    public SortedDictionary<int, int> Lit { get; } = [];

    /// <summary>The tubes in use that go on into other cables. The others stay at its end.</summary>
    public HashSet<int> Spliced { get; } = [];

    /// <summary>Those of them that an earlier phase has spliced.</summary>
    public HashSet<int> SplicedInPlace { get; } = [];

    /// <summary>A second cable along its way, which takes what this one has no room for.</summary>
    public WiredCable? Twin { get; set; }

    public IEnumerable<int> Staying => Lit.Keys.Where(tube => !Spliced.Contains(tube));
}
