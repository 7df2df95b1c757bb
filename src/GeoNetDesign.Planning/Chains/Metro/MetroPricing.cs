using GeoNetDesign.Planning.Chains.Metro.Model;
using GeoNetDesign.Planning.Costing;
using GeoNetDesign.Planning.Model;

namespace GeoNetDesign.Planning.Chains.Metro;

/// <summary>The parts of a metro network's elements.</summary>
internal sealed class MetroPricing(MetroOptions options) : Pricing
{
    private const string SpliceCategory = "Welds";
    private const string MultiplexerCategory = "Multiplexers";
    private const string CopperCategory = "Copper";

    /// <summary>Sized by its fibres.</summary>
    public static CostCode CoverLength { get; } = new("cover");

    public static CostCode VaultHousing { get; } = new("vault");

    public static CostCode VaultSplicing { get; } = new("vault-splicing");

    public static CostCode SplicedFibre { get; } = new("cover-fibre-splice");

    /// <summary>Sized by its lines.</summary>
    public static CostCode MultiplexerEquipment { get; } = new("multiplexer");

    public static CostCode MultiplexerRoom { get; } = new("multiplexer-room");

    public static CostCode StreetFibre { get; } = new("street-fibre");

    public static CostCode CopperLength { get; } = new("copper-cable");

    public static CostCode CopperLine { get; } = new("copper-line");

    protected override IEnumerable<CostItem> ChainParts(NetworkElement element) =>
        element switch
        {
            Cover cover => [CoverPart(cover)],
            Vault vault => VaultParts(vault),
            Multiplexer multiplexer => [Equipment(multiplexer), Room(multiplexer)],
            Street street => [StreetPart(street)],
            CopperCable cable => CopperParts(cable),
            _ => throw NotPriced(element),
        };

    private CostItem CoverPart(Cover cover)
    {
        string name = $"Cover, {cover.Fibres} fibres";
        double? price = options.Covers.PriceOf(cover.Fibres);
        var length = CostItem.Metres(CoverLength.Sized(cover.Fibres), "Covers", name, cover.Metres, price);
        return length with { Rank = cover.Fibres };
    }

    private CostItem[] VaultParts(Vault vault)
    {
        long fibres = vault.SplicedFibres;
        return
        [
            CostItem.Housing(VaultHousing, "Vaults", "Vault", vault),
            CostItem.Pieces(
                VaultSplicing,
                SpliceCategory,
                "Welding at a vault",
                Math.Sign(fibres),
                options.SpliceFixed
            ),
            CostItem.Pieces(SplicedFibre, SpliceCategory, "Fibre welded", fibres, options.SplicePerFibre),
        ];
    }

    private CostItem Equipment(Multiplexer multiplexer)
    {
        int lines = multiplexer.Lines;
        string name = $"Multiplexer, {lines} lines";
        double? price = options.Multiplexers.FirstOrDefault(offer => offer.Lines == lines)?.Cost;
        var equipment = CostItem.Pieces(MultiplexerEquipment.Sized(lines), MultiplexerCategory, name, count: 1, price);
        return equipment with { Rank = lines };
    }

    /// <summary>Most rooms are free, and those are not listed.</summary>
    private static CostItem Room(Multiplexer multiplexer)
    {
        double price = multiplexer.HousingCost;
        return CostItem.Pieces(MultiplexerRoom, MultiplexerCategory, "Room for a multiplexer", Math.Sign(price), price);
    }

    private CostItem StreetPart(Street street)
    {
        const string Name = "Fibre from a multiplexer to a vault";
        return CostItem.Metres(StreetFibre, "Street fibre", Name, street.FibreMetres, options.StreetFibrePerMetre);
    }

    private CostItem[] CopperParts(CopperCable cable)
    {
        double lineMetres = cable.Metres * cable.Lines;
        return
        [
            CostItem.Metres(CopperLength, CopperCategory, "Copper cable", cable.Metres, options.CopperPerMetre),
            CostItem.Metres(
                CopperLine,
                CopperCategory,
                "Copper line in a cable",
                lineMetres,
                options.CopperLinePerMetre
            ),
        ];
    }
}
