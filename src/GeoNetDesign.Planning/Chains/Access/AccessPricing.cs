using GeoNetDesign.Planning.Chains.Access.Model;
using GeoNetDesign.Planning.Costing;
using GeoNetDesign.Planning.Model;

namespace GeoNetDesign.Planning.Chains.Access;

/// <summary>The parts of an access network's elements. Each code's variant is the name of a level.</summary>
internal sealed class AccessPricing(IReadOnlyList<Medium> levels) : Pricing
{
    private const string ConcentratorCategory = "Concentrators";

    public static CostCode LevelRoute { get; } = new("level-route");

    public static CostCode Line { get; } = new("level-line");

    public static CostCode Tolls { get; } = new("tolls");

    public static CostCode ExchangeUse { get; } = new("exchange-use");

    public static CostCode ConcentratorHousing { get; } = new("concentrator");

    protected override IEnumerable<CostItem> ChainParts(NetworkElement element) =>
        element switch
        {
            AccessCable cable => CableParts(cable),
            Concentrator concentrator => [Housing(concentrator)],
            _ => throw NotPriced(element),
        };

    private CostItem[] CableParts(AccessCable cable)
    {
        string level = cable.Level;
        string category = $"Level {level}";
        var medium = levels.FirstOrDefault(known => known.Name == level);

        string routeName = $"Route for {level}, by priced length";
        var route = CostItem.Metres(
            LevelRoute.Typed(level),
            category,
            routeName,
            cable.PricedMetres,
            medium?.FixedPerMetre
        );

        double lineMetres = cable.Metres * cable.Flow;
        var lines = CostItem.Metres(Line.Typed(level), category, $"Line in {level}", lineMetres, medium?.LinePerMetre);

        string tollsName = $"Ducts, crossings and roads with a price of their own, for {level}";
        var tolls = new CostItem(Tolls.Typed(level), category, tollsName, CostUnit.Money, cable.Tolls, UnitPrice: 1);
        return [route, lines with { Rank = 1 }, tolls with { Rank = 2 }];
    }

    private CostItem Housing(Concentrator concentrator)
    {
        if (concentrator.Level == levels[0].Name)
            return CostItem.Housing(ExchangeUse, ConcentratorCategory, "Use of an exchange", concentrator);

        var code = ConcentratorHousing.Typed(concentrator.Level);
        return CostItem.Housing(code, ConcentratorCategory, $"Concentrator to {concentrator.Level}", concentrator);
    }
}
