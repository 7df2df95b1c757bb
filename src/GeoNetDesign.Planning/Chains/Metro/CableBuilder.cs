using GeoNetDesign.Planning.Chains.Metro.Import;
using GeoNetDesign.Planning.Chains.Metro.Model;
using GeoNetDesign.Planning.Chains.Metro.Stages;
using GeoNetDesign.Planning.Core;
using GeoNetDesign.Planning.Costing;
using GeoNetDesign.Solvers.Cover;
using GeoNetDesign.Solvers.Graphs;

namespace GeoNetDesign.Planning.Chains.Metro;

/// <summary>
/// Builds the logical tree: cables, their covers, and the splices. A vault may stand in that tree several times, and
/// is built once.
/// </summary>
internal sealed class CableBuilder
{
    private const string CablePrefix = "C";
    private const string CoverPrefix = "CV";

    private readonly MetroInput input;
    private readonly MetroOptions options;
    private readonly TrenchPlan trenches;
    private readonly CableTree tree;
    private readonly CoverPlan plan;

    // By cable.
    private readonly LaidCover[][] laid;
    private readonly string[] cableIds;

    // A cover names the one that it goes into, so all their ids are needed before the covers are made.
    private readonly Dictionary<LaidCover, string> coverIds = [];
    private readonly Dictionary<LaidCover, string> onwardIds = [];

    private readonly List<MetroCable> cables = [];
    private readonly List<Cover> covers = [];
    private readonly List<Vault> vaults = [];
    private readonly List<Splice> splices = [];

    private CableBuilder(MetroInput input, CoveredTree covered, MetroOptions options, TrenchPlan trenches)
    {
        this.input = input;
        this.options = options;
        this.trenches = trenches;
        tree = covered.Tree;
        plan = covered.Covers.Solution;
        laid = plan.Lay();
        cableIds = [.. tree.Cables.Select((_, cable) => trenches.ClaimId<MetroCable>(CablePrefix, WayOf(cable)))];
        foreach (var cover in laid.SelectMany(onCable => onCable))
            Number(cover);
    }

    public static MetroNetwork AddTo(
        MetroNetwork network,
        MetroInput input,
        CoveredTree covered,
        MetroOptions options,
        TrenchPlan trenches
    )
    {
        var builder = new CableBuilder(input, covered, options, trenches);
        for (int cable = 0; cable < covered.Tree.Cables.Count; cable++)
            builder.AddCable(cable);
        builder.AddVaults();

        return network with
        {
            Cables = builder.cables,
            Covers = builder.covers,
            Vaults = builder.vaults,
            Splices = builder.splices,
        };
    }

    private string CableId(int cable) => cableIds[cable];

    private Run WayOf(int cable) => input.Streets.OnRoads(tree.Cables[cable].Way);

    private static string DescribeSizes(LaidCover[] onCable)
    {
        var countBySize = onCable.CountBy(cover => cover.Fibres);
        return string.Join(" + ", countBySize.Select(size => $"{size.Value}×{size.Key}"));
    }

    private void Number(LaidCover cover)
    {
        string id = trenches.ClaimId<Cover>(CoverPrefix, WayOf(cover.Cable), earlier => earlier.Fibres == cover.Fibres);
        coverIds.Add(cover, id);
        foreach (var spliced in cover.Spliced)
            onwardIds.Add(spliced, id);
        if (cover.Continues is { } continued)
            onwardIds.Add(continued, id);
    }

    private void AddCable(int position)
    {
        var branch = tree.Cables[position];
        var way = WayOf(position);
        var cable = new MetroCable
        {
            Id = CableId(position),
            IntoId = branch.Into == LogicalCable.Exchange ? "" : CableId(branch.Into),
            NewFibres = tree.CoverProblem.Cables[position].NewFibres,
            FibresUsed = tree.CoverProblem.Fibres[position],
            Sizes = DescribeSizes(laid[position]),
        };
        var added = trenches.AddRoute(cables, CablePrefix, way, cable);
        foreach (var cover in laid[position])
            AddCover(cover, added, way);
    }

    private void AddCover(LaidCover laidCover, MetroCable cable, Run way)
    {
        double pricePerMetre = options.Covers.PriceOf(laidCover.Fibres)!.Value;
        var cover = new Cover
        {
            Id = coverIds[laidCover],
            CableId = cable.Id,
            IntoId = onwardIds.GetValueOrDefault(laidCover, ""),
            Fibres = laidCover.Fibres,
            FibresUsed = laidCover.Used,
            Cost = Units.RoundToCents(cable.Metres * pricePerMetre),
        };
        trenches.AddRoute(covers, CoverPrefix, way, cover);
    }

    /// <summary>A vault stands wherever cables start, and where the planner keeps one.</summary>
    private void AddVaults()
    {
        var cablesByStart = Enumerable.Range(0, tree.Cables.Count).ToLookup(cable => tree.Cables[cable].Way.From);
        foreach (int node in tree.Vaults.Union(input.VaultTerms.Kept))
            AddVault(node, [.. cablesByStart[node]]);
    }

    private void AddVault(int node, int[] startingCables)
    {
        int splicedFibres = startingCables.Sum(cable => plan.SplicedFibres[cable]);
        var vault = new Vault
        {
            CableIds = Array.ConvertAll(startingCables, CableId),
            HasSplices = splicedFibres > 0,
            SplicedFibres = splicedFibres,
        };
        var priced = input.VaultTerms.House(vault, node, options.VaultCost, options.SpliceCost(splicedFibres));
        var added = trenches.AddAtNode(vaults, "V", node, priced);
        foreach (var cover in startingCables.SelectMany(cable => laid[cable]))
            AddSplicesInto(cover, added.Id);
    }

    /// <summary>The incoming covers take the new cover's fibres in turn, the largest first.</summary>
    private void AddSplicesInto(LaidCover cover, string vaultId)
    {
        int fibresTaken = 0;
        foreach (var incoming in cover.Spliced.OrderByDescending(incoming => incoming.Fibres))
        {
            var splice = new Splice
            {
                VaultId = vaultId,
                FromCableId = CableId(incoming.Cable),
                FromCoverId = coverIds[incoming],
                Fibres = incoming.Fibres,
                FibresUsed = incoming.Used,
                ToCableId = CableId(cover.Cable),
                ToCoverId = coverIds[cover],
                ToFibres = cover.Fibres,
                FirstFibre = fibresTaken + 1,
                LastFibre = fibresTaken + incoming.Fibres,
            };
            splices.Add(splice);
            fibresTaken = splice.LastFibre;
        }
    }
}
