using GeoNetDesign.Gis.Text;
using GeoNetDesign.Planning.Chains.Ftth.Model;
using GeoNetDesign.Planning.Model;

namespace GeoNetDesign.Planning.Chains.Ftth.Building;

/// <summary>Says on each trench and duct what lies in it, as in "7-way: 96f + 2×24f + 3 drops".</summary>
internal static class TrenchContents
{
    public static FtthNetwork Describe(FtthNetwork network)
    {
        var cables = ByTrenchId(network.Cables);
        var drops = ByTrenchId(network.Drops);
        var ducts = ByTrenchId(network.Ducts);

        Trench Filled(Trench trench)
        {
            int dropCount = drops[trench.Id].Count();
            return trench with
            {
                Ways = trench.IsDug ? ducts[trench.Id].Sum(duct => duct.Ways) : trench.Ways,
                WaysUsed = cables[trench.Id].Count() + dropCount,
                Contents = InWords(ducts[trench.Id], cables[trench.Id], dropCount),
            };
        }
        List<Trench> trenches = [.. network.Trenches.Select(Filled)];
        var byId = trenches.ById();

        // One label speaks for all ducts of a trench, and a lead-in with a single drop needs none.
        DuctSection Labelled(DuctSection duct)
        {
            var fullest = duct.TrenchIds.Select(id => byId[id]).MaxBy(trench => trench.WaysUsed)!;
            bool isPlain = fullest.IsToSite && !cables.Contains(fullest.Id);
            return duct.Lane > 0 || isPlain ? duct : duct with { Contents = fullest.Contents };
        }
        return network with { Trenches = trenches, Ducts = [.. network.Ducts.Select(Labelled)] };
    }

    private static ILookup<string, T> ByTrenchId<T>(IEnumerable<T> routes)
        where T : Route =>
        routes
            .SelectMany(route => route.TrenchIds, (route, id) => KeyValuePair.Create(id, route))
            .ToLookup(pair => pair.Key, pair => pair.Value);

    private static string InWords(IEnumerable<DuctSection> ducts, IEnumerable<FtthCable> cables, int drops)
    {
        var contents = Tally(cables.Select(cable => cable.Fibres), "f");
        if (drops > 0)
            contents = contents.Append(Spelling.Count(drops, "drop"));
        string inside = string.Join(" + ", contents);
        string around = string.Join(" + ", Tally(ducts.Select(duct => duct.Ways), "-way"));
        return around.Length > 0 ? $"{around}: {inside}" : inside;
    }

    private static IEnumerable<string> Tally(IEnumerable<int> sizes, string unit) =>
        sizes
            .OrderDescending()
            .CountBy(size => size)
            .Select(size => size.Value > 1 ? $"{size.Value}×{size.Key}{unit}" : $"{size.Key}{unit}");
}
