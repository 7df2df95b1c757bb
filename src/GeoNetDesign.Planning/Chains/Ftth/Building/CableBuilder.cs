using GeoNetDesign.Planning.Chains.Ftth.Model;
using GeoNetDesign.Planning.Chains.Ftth.Options;
using GeoNetDesign.Planning.Chains.Ftth.Routing;
using GeoNetDesign.Planning.Core;
using GeoNetDesign.Solvers.Graphs;

namespace GeoNetDesign.Planning.Chains.Ftth.Building;

/// <summary>Turns the solver's cables, tree by tree, into the cables and closures of a network.</summary>
internal sealed class CableBuilder(CoarseGraph streets, TrenchPlan trenches, FtthOptions options)
{
    private readonly CableCatalogue catalogue = options.Catalogue;
    private readonly List<FtthCable> cables = [];
    private readonly List<SpliceClosure> closures = [];

    public IReadOnlyList<FtthCable> Cables => cables;

    public IReadOnlyList<SpliceClosure> Closures => closures;

    public void AddFeeder(CabledTree tree) => AddTree(tree, CableTier.Feeder, cabinetId: "");

    public void AddDistribution(CabledTree tree, string cabinetId) => AddTree(tree, CableTier.Distribution, cabinetId);

    private void AddTree(CabledTree tree, CableTier tier, string cabinetId)
    {
        // By position in the tree, the id of the one cable that is spliced there.
        Dictionary<int, string> splicedCables = [];
        foreach (var (planned, size) in tree.Plan.Cables.Zip(tree.Plan.Sizes))
        {
            var offer = catalogue.Cables[size];
            var way = streets.Expand(tree.Ducts.WayBetween(planned.From, planned.To));
            var cable = new FtthCable
            {
                Tier = tier,
                CabinetId = cabinetId,
                FromCableId = splicedCables.GetValueOrDefault(planned.From, ""),
                BufferTubes = offer.BufferTubes,
                BufferTubesUsed = planned.TubesUsed,
                Fibres = offer.BufferTubes * options.FibresPerTube,
                Cost = Units.RoundToCents(trenches.MetresOf(way) * offer.CostPerMetre),
            };
            var laid = trenches.AddRoute(cables, "C", way, cable);
            if (!planned.IsSpliced)
                continue;

            splicedCables[planned.To] = laid.Id;
            AddClosure(laid, offer, way.To, tree.Plan.TubesSpliced[planned.To]);
        }
    }

    private void AddClosure(FtthCable cable, CableOffer offer, int node, int splicedTubes)
    {
        var closure = new SpliceClosure
        {
            Tier = cable.Tier,
            CableId = cable.Id,
            BufferTubes = cable.BufferTubes,
            SplicedTubes = splicedTubes,
            Cost = Units.RoundToCents(offer.ClosureCost + catalogue.SpliceCosts[splicedTubes]),
        };
        trenches.AddAtNode(closures, "CL", node, closure);
    }
}
