using GeoNetDesign.Planning.Chains.Ftth.Model;
using GeoNetDesign.Planning.Chains.Ftth.Options;
using GeoNetDesign.Planning.Chains.Ftth.Routing;
using GeoNetDesign.Planning.Core;

namespace GeoNetDesign.Planning.Chains.Ftth.Building;

/// <summary>Turns the planned cables, tree by tree, into the cables, closures and splices of a network.</summary>
internal sealed class CableBuilder(TrenchPlan trenches, FtthOptions options)
{
    public const string CablePrefix = "C";

    private readonly Dictionary<WiredCable, string> ids = [];
    private readonly Dictionary<WiredCable, string> closureIds = [];
    private readonly List<FtthCable> cables = [];
    private readonly List<SpliceClosure> closures = [];
    private readonly List<Splice> splices = [];
    private readonly List<BufferTube> staying = [];

    public IReadOnlyList<FtthCable> Cables => cables;

    public IReadOnlyList<SpliceClosure> Closures => closures;

    public IReadOnlyList<Splice> Splices => splices;

    /// <summary>The tubes in use that are not spliced on.</summary>
    public IReadOnlyList<BufferTube> Staying => staying;

    /// <param name="tree">The cables.</param>
    /// <param name="cabinetId">Empty for the feeder.</param>
    public void Add(Wiring tree, string cabinetId)
    {
        foreach (var wired in tree.Cables)
        {
            var cable = AddCable(wired, cabinetId);
            staying.AddRange(wired.Staying.Select(tube => new BufferTube(cable.Id, tube)));
            if (wired.Feed is { } feed)
                splices.AddRange(wired.Lit.Select(tube => Describe(feed, tube.Value, cable, tube.Key)));
            if (wired.Spliced.Count > 0)
                closureIds[wired] = AddClosure(wired, cable).Id;
        }
    }

    private FtthCable AddCable(WiredCable wired, string cabinetId)
    {
        var cable = new FtthCable
        {
            Id = wired.Earlier?.Id ?? "",
            Tier = cabinetId.Length > 0 ? CableTier.Distribution : CableTier.Feeder,
            CabinetId = cabinetId,
            FromCableId = wired.Feed is null ? "" : ids[wired.Feed],
            BufferTubes = wired.Size.BufferTubes,
            BufferTubesUsed = wired.Lit.Keys.Max(),
            Fibres = wired.Size.BufferTubes * options.FibresPerTube,
            Cost = Units.RoundToCents(trenches.MetresOf(wired.Way) * wired.Size.CostPerMetre),
        };
        var laid = trenches.AddRoute(cables, CablePrefix, wired.Way, cable, earlier => earlier.CabinetId == cabinetId);
        ids[wired] = laid.Id;
        return laid;
    }

    private Splice Describe(WiredCable feed, int fromTube, FtthCable cable, int tube) =>
        new()
        {
            ClosureId = closureIds[feed],
            FromCableId = ids[feed],
            FromTube = fromTube,
            ToCableId = cable.Id,
            ToTube = tube,
        };

    private SpliceClosure AddClosure(WiredCable wired, FtthCable cable)
    {
        int before = wired.Spliced.Count(wired.SplicedInPlace.Contains);
        var closure = new SpliceClosure
        {
            Tier = cable.Tier,
            CableId = cable.Id,
            BufferTubes = cable.BufferTubes,
            SplicedTubes = wired.Spliced.Count,
            SplicedBefore = before,
            Cost = Units.RoundToCents(
                wired.Size.ClosureCost + options.Catalogue.SpliceCosts[wired.Spliced.Count - before]
            ),
        };
        return trenches.AddAtNode(closures, "CL", wired.Way.To, closure, earlier => earlier.CableId == cable.Id);
    }
}
