using GeoNetDesign.Gis.Geometry;
using GeoNetDesign.Planning.Chains;
using GeoNetDesign.Planning.Core;
using GeoNetDesign.Planning.Costing;
using GeoNetDesign.Planning.Inputs;
using GeoNetDesign.Planning.Inputs.Plant;
using GeoNetDesign.Planning.Model;

namespace GeoNetDesign.Planning.App.Revising;

/// <summary>Says what a revision has changed, and what that costs. Elements are matched by id.</summary>
internal static class ChangeReport
{
    private const double SamePlaceMetres = 1;

    public static ChainResult AddTo(ChainResult result, EarlierDesign from, Chain chain, DesignContext context)
    {
        var before = from.Network;
        var after = result.Network;
        var pricing = chain.Pricing(context.Settings);
        var kinds = after.Kinds.Where(kind => kind.IsPriced || kind.Is<ServedSite>());
        var changes = kinds
            .Select(kind => Compare(kind, before, after, pricing))
            .Where(change => change.Count > 0)
            .ToList();

        // An edited layer may have lost some of its costs, so the summary's total counts.
        double earlierCost = from.DesignedCost ?? before.TotalCost;
        double extra = Units.RoundToCents(after.TotalCost - earlierCost);
        string what =
            changes.Count > 0
                ? string.Join(' ', changes.Select(change => change.InWords()))
                : "Every feature stays as it was.";
        context.Findings.Note($"Since {from.Folder}: {what} {DescribeCost(extra)}");

        var figure = Figure.Group(
            "revision",
            [
                new Figure("earlier_cost", earlierCost),
                new Figure("extra_cost", extra),
                .. changes.Select(change => change.ToFigure()),
            ]
        );
        return result with
        {
            Figures = [.. result.Figures, figure],
            Highlights = [.. result.Highlights, new Highlight("Cost of this revision", $"{extra:+#,0;-#,0;0}")],
        };
    }

    private static string DescribeCost(double extra) =>
        Math.Abs(extra) < 0.5
            ? "The cost is the same."
            : $"It costs {Math.Abs(extra):N0} {(extra > 0 ? "more" : "less")}.";

    private static Change Compare(ElementKind kind, Network before, Network after, Pricing pricing)
    {
        var earlier = before.Elements<NetworkElement>(kind).Where(element => element.Id.Length > 0).ById();
        int added = 0;
        int altered = 0;
        foreach (var element in after.Elements<NetworkElement>(kind))
        {
            if (!earlier.Remove(element.Id, out var same))
                added++;
            else if (Differs(same, element, pricing))
                altered++;
        }
        return new Change(kind, added, Removed: earlier.Count, altered);
    }

    /// <summary>A new price alone is no change.</summary>
    private static bool Differs(NetworkElement before, NetworkElement after, Pricing pricing)
    {
        if (before is ServedSite site)
            return !site.AsksTheSameAs((ServedSite)after);
        if (
            before is Facility { Node: "" }
            || (before is NodeElement && Geodesic.Distance(before.Points[0], after.Points[0]) > SamePlaceMetres)
        )
            return true;

        var partsBefore = pricing.Parts(before).ToList();
        var partsAfter = pricing.Parts(after).ToList();
        static bool IsSame(CostItem first, CostItem second) =>
            first.Code == second.Code && Math.Abs(first.Quantity - second.Quantity) < 0.5 + 1e-4 * first.Quantity;
        return partsBefore.Count != partsAfter.Count || !partsBefore.Zip(partsAfter, IsSame).All(isSame => isSame);
    }

    private sealed record Change(ElementKind Kind, int Added, int Removed, int Altered)
    {
        public int Count => Added + Removed + Altered;

        private Figure[] Counts => [new("added", Added), new("removed", Removed), new("changed", Altered)];

        public Figure ToFigure() => Figure.Group(Kind.Name, Counts);

        public string InWords()
        {
            var counts = Counts.Where(count => count.Value > 0).Select(count => $"{count.Value:N0} {count.Name}");
            return $"{Kind.Title}: {string.Join(", ", counts)}.";
        }
    }
}
