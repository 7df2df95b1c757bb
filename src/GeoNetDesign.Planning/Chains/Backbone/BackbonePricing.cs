using GeoNetDesign.Planning.Chains.Backbone.Catalogues;
using GeoNetDesign.Planning.Chains.Backbone.Model;
using GeoNetDesign.Planning.Costing;
using GeoNetDesign.Planning.Model;

namespace GeoNetDesign.Planning.Chains.Backbone;

/// <summary>The parts of a backbone's elements.</summary>
internal sealed class BackbonePricing(BackboneCatalogue catalogue) : Pricing
{
    private const string EquipmentCategory = "Equipment";

    private static readonly CostCode UnknownEquipment = new("unknown-equipment");

    /// <summary>Its variant is the number of fibres.</summary>
    public static CostCode Cable { get; } = new("backbone-cable");

    public static CostCode ShelterHousing { get; } = new("shelter");

    /// <summary>Its variant is the name of a technology.</summary>
    public static CostCode Multiplexer { get; } = new("backbone-multiplexer");

    /// <summary>Its variant is the name of an <see cref="EquipmentType"/>.</summary>
    public static CostCode Converter { get; } = new("converter");

    public static CostCode Closure { get; } = new("splice-closure");

    public static CostCode Radio { get; } = new("radio-link");

    protected override IEnumerable<CostItem> ChainParts(NetworkElement element) =>
        element switch
        {
            BackboneCable { IsLeased: true } => [],
            BackboneCable cable => [CablePart(cable)],
            Shelter shelter => ShelterParts(shelter),
            SpliceClosure => [CostItem.Pieces(Closure, "Closures", "Splice closure", count: 1, catalogue.ClosureCost)],
            RadioLink => [CostItem.Pieces(Radio, "Radio", "Radio link", count: 1, catalogue.Radio.Cost)],
            _ => throw NotPriced(element),
        };

    private CostItem CablePart(BackboneCable cable)
    {
        string name = $"Cable, {cable.Fibres} fibres";
        double? price = catalogue.Cables.PriceOf(cable.Fibres);
        var part = CostItem.Metres(Cable.Sized(cable.Fibres), "Cables", name, cable.Metres, price);
        return part with { Rank = cable.Fibres };
    }

    private CostItem[] ShelterParts(Shelter shelter)
    {
        var housing = CostItem.Housing(ShelterHousing, "Shelters", "Shelter", shelter);
        return [housing, .. shelter.Equipment.Select(EquipmentPart)];
    }

    private CostItem EquipmentPart(EquipmentType type)
    {
        static CostItem Piece(CostCode code, string name, double? price) =>
            CostItem.Pieces(code, EquipmentCategory, name, count: 1, price);

        if (catalogue.FindOffer(type) is not { } offer)
            return Piece(UnknownEquipment.Typed(type.Name), type.Name, price: null);
        if (offer.From == offer.To)
            return Piece(Multiplexer.Typed(offer.From), $"Multiplexer, {offer.From}", offer.Cost);
        return Piece(Converter.Typed(type.Name), $"Converter, {type}", offer.Cost);
    }
}
