using GeoNetDesign.Planning.Core;
using GeoNetDesign.Planning.Model;

namespace GeoNetDesign.Planning.Costing;

/// <summary>The bill of materials: what there is to order for a network. Reused parts are left out.</summary>
internal static class Bill
{
    /// <summary>A line for each item and price: trenches first, then other lines, then facilities.</summary>
    public static IReadOnlyList<CostItem> Count(Network network, Pricing pricing) =>
        Count(PricedElements(network), pricing);

    /// <summary>A bill for each section of the network, if it has any. Together they come to the whole.</summary>
    public static IReadOnlyList<BillSection> CountBySection(Network network, Pricing pricing)
    {
        if (network.BillSections() is not { } sections)
            return [];
        var elements = PricedElements(network).ToLookup(sections.SectionOf);
        return [.. sections.Names.Select(name => new BillSection(name, Count(elements[name], pricing)))];
    }

    private static IEnumerable<NetworkElement> PricedElements(Network network)
    {
        var kinds = network
            .PricedKinds.OrderBy(kind => kind != Trench.Kind)
            .ThenBy(kind => kind.Shape != ElementShape.Line);
        return kinds.SelectMany(network.Elements<NetworkElement>);
    }

    private static List<CostItem> Count(IEnumerable<NetworkElement> elements, Pricing pricing)
    {
        var parts = elements.SelectMany(element => Charge(element, pricing));
        var lines = AddUp(parts).Where(line => line.Quantity > 0);
        return [.. lines.GroupBy(line => line.Category).SelectMany(InOrder)];
    }

    /// <summary>An element's new parts, each with its cost.</summary>
    private static List<CostItem> Charge(NetworkElement element, Pricing pricing)
    {
        List<CostItem> parts = [];
        double exactCost = 0;
        foreach (var part in pricing.NewParts(element))
        {
            if (part.UnitPrice is not { } price)
                continue;
            exactCost += part.Quantity * price;
            parts.Add(part with { Cost = Units.RoundToCents(part.Quantity * price) });
        }

        if (parts.Count > 0 && Pricing.IsSameCost(element.Cost, Units.RoundToCents(exactCost)))
            SettleRounding(parts, element.Cost);
        return parts;
    }

    /// <summary>The dearest part takes the cent that rounding leaves, so that the bill adds up to the total.</summary>
    private static void SettleRounding(List<CostItem> parts, double elementCost)
    {
        var dearest = parts.MaxBy(part => (part.Cost, part.Quantity))!;
        double charged = parts.Sum(part => part.Cost);
        parts[parts.IndexOf(dearest)] = dearest with { Cost = dearest.Cost + elementCost - charged };
    }

    /// <summary>
    /// Merges the parts that differ in quantity and cost only, in the order in which each first appears.
    /// </summary>
    private static IEnumerable<CostItem> AddUp(IEnumerable<CostItem> parts)
    {
        OrderedDictionary<CostItem, Amount> amounts = [];
        foreach (var part in parts)
        {
            var item = part with { Quantity = 0, Cost = 0 };
            var before = amounts.GetValueOrDefault(item);
            amounts[item] = new Amount(before.Quantity + part.Quantity, before.Cost + part.Cost);
        }

        foreach (var (item, amount) in amounts)
            yield return item with
            {
                Quantity = Math.Round(amount.Quantity, 3),
                Cost = Units.RoundToCents(amount.Cost),
            };
    }

    private static IEnumerable<CostItem> InOrder(IEnumerable<CostItem> category) =>
        category
            .OrderBy(line => line.Rank)
            .ThenBy(line => line.Label, StringComparer.Ordinal)
            .ThenBy(line => line.UnitPrice);

    private readonly record struct Amount(double Quantity, double Cost);
}
