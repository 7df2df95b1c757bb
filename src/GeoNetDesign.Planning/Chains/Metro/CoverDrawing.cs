using GeoNetDesign.Gis.Writing;
using GeoNetDesign.Planning.Core;
using GeoNetDesign.Planning.Model;
using GeoNetDesign.Solvers.Cover;

namespace GeoNetDesign.Planning.Chains.Metro;

/// <summary>Draws the logical tree: cables, their covers, the welds, and one vault for all the copies of it.</summary>
internal sealed class CoverDrawing(
    MetroInput city,
    MetroNetwork network,
    CoverPlan plan,
    MetroPrices prices,
    TrenchPlan trenches
)
{
    private readonly LaidCover[][] laid = plan.Lay();

    public Layer[] Layers()
    {
        var ids = laid.SelectMany(covers => covers)
            .Index()
            .ToDictionary(cover => cover.Item, cover => $"CV{cover.Index + 1}");
        var into = ids
            .Keys.SelectMany(cover =>
                cover.Welded.Append(cover.Continues).OfType<LaidCover>().Select(before => (before, ids[cover]))
            )
            .ToDictionary();
        Layer cables = new(MetroLayers.Cables),
            covers = new(MetroLayers.Covers);
        foreach (var (c, cable) in network.Cables.Index())
        {
            var way = city.Streets.OnRoads(cable.Way);
            string sizes = string.Join(
                " + ",
                laid[c].CountBy(cover => cover.Fibres).Select(size => $"{size.Value}×{size.Key}")
            );
            trenches.AddLine(
                cables,
                "C",
                way,
                cable.Into < 0 ? null : CableId(cable.Into),
                network.CoverProblem.Cables[c].NewFibres,
                network.CoverProblem.Fibres[c],
                sizes
            );
            foreach (var cover in laid[c])
            {
                double price = prices.Covers.First(size => size.Fibres == cover.Fibres).CostPerLength;
                trenches.AddLine(
                    covers,
                    "CV",
                    way,
                    CableId(c),
                    into.GetValueOrDefault(cover),
                    cover.Fibres,
                    cover.Used,
                    Units.Cents(cables.Rows[^1].Number("length_m") * price)
                );
            }
        }

        Layer vaults = new(MetroLayers.Vaults),
            welds = new(MetroLayers.Welds);
        foreach (var copies in Enumerable.Range(0, laid.Length).GroupBy(cable => network.Cables[cable].Way.From))
        {
            int welded = copies.Sum(cable => plan.WeldedFibres[cable]);
            string vault = trenches.AddPoint(
                vaults,
                "V",
                copies.Key,
                [
                    string.Join(',', copies.Select(CableId)),
                    welded > 0,
                    welded,
                    .. city.Vaults.Values(copies.Key, prices.Vault, prices.WeldCost(welded)),
                ]
            );
            foreach (var cover in copies.SelectMany(cable => laid[cable]))
            {
                int taken = 0;
                foreach (var from in cover.Welded.OrderByDescending(each => each.Fibres))
                    welds.Add(
                        [],
                        vault,
                        CableId(from.Cable),
                        ids[from],
                        from.Fibres,
                        from.Used,
                        CableId(cover.Cable),
                        ids[cover],
                        cover.Fibres,
                        taken + 1,
                        taken += from.Fibres
                    );
            }
        }
        foreach (int node in city.Vaults.Kept.Except(network.Cables.Select(cable => cable.Way.From)))
            trenches.AddPoint(vaults, "V", node, ["", false, 0, .. city.Vaults.Values(node, prices.Vault, 0)]);
        return [cables, covers, vaults, welds];
    }

    private static string CableId(int cable) => $"C{cable + 1}";
}
