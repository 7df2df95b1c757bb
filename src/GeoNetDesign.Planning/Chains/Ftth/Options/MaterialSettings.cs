using GeoNetDesign.Planning.Core.Settings;

namespace GeoNetDesign.Planning.Chains.Ftth.Options;

/// <summary>What a design for construction orders beside its cables, and at what price.</summary>
internal static class MaterialSettings
{
    public static Setting<IReadOnlyList<SizeOffer>> Ducts { get; } =
        Sizes(
            "ducts.sizes",
            "ways",
            "cost_per_m",
            "A microduct or a bundle of them, laid in an open trench (illustrative).",
            [new(1, 1), new(2, 1.8), new(4, 3), new(7, 4.5), new(12, 7), new(19, 10), new(24, 12)]
        );

    public static Setting<double> DuctReserve { get; } =
        Setting.Number(
            "ducts.reserve",
            0.2,
            "This share of a duct's ways stays empty, though a single way may be used.",
            most: 0.9
        );

    public static Setting<double> ChamberSpacing { get; } =
        Setting.Length(
            "chambers.max_spacing",
            "140m",
            "The furthest that a cable is pulled in a new trench (US Navy handbook 1012/3).",
            least: 20,
            most: 10_000
        );

    public static Setting<double> HandholeCost { get; } =
        Setting.Number(
            "chambers.handhole_cost",
            350,
            "A small chamber, for a distribution point or for pulling (illustrative).",
            most: 1e9
        );

    public static Setting<double> JointChamberCost { get; } =
        Setting.Number("chambers.joint_cost", 700, "A chamber with room for closures (illustrative).", most: 1e9);

    public static Setting<double> ChamberSlack { get; } =
        Setting.Length(
            "chambers.slack",
            "8m",
            "The coil that a cable leaves in each chamber (US Navy handbook 1012/3: 8 to 16 m).",
            most: 1000
        );

    public static Setting<double> PoleSlack { get; } =
        Setting.Length("poles.slack", "2m", "What a cable needs at each pole, for sag and a loop.", most: 1000);

    public static Setting<double> RiserHeight { get; } =
        Setting.Length("poles.height", "6m", "What a cable or drop needs to go up or down a pole.", most: 100);

    public static Setting<IReadOnlyList<SizeOffer>> Cabinets { get; } =
        Sizes(
            "cabinets.sizes",
            "homes",
            "cost",
            "A cabinet on its base, without splitters (illustrative).",
            [new(96, 2800), new(144, 3300), new(288, 4500), new(432, 5500), new(576, 6500)]
        );

    public static Setting<double> CabinetFill { get; } =
        Setting.Number(
            "cabinets.fill",
            0.9,
            "A cabinet is filled to at most this share of its size.",
            least: 0.1,
            most: 1
        );

    public static Setting<IReadOnlyList<SizeOffer>> Points { get; } =
        Sizes(
            "drops.sizes",
            "ports",
            "cost",
            "The box of a distribution point. A large block gets several (illustrative).",
            [new(4, 120), new(8, 160), new(12, 200), new(24, 320), new(48, 520), new(96, 900)]
        );

    public static Setting<double> PointFill { get; } =
        Setting.Number("drops.fill", 0.85, "A box is filled to at most this share of its ports.", least: 0.1, most: 1);

    public static Setting<double> DropCableCost { get; } =
        Setting.Number(
            "drops.cable_cost_per_m",
            1,
            "A metre of drop cable, blown into its duct or hung (illustrative).",
            most: 1e6
        );

    public static Setting<double> TerminalCost { get; } =
        Setting.Number("drops.terminal_cost", 90, "The terminal in each home, fitted (illustrative).", most: 1e9);

    public static Setting<double> OltPortCost { get; } =
        Setting.Number(
            "exchange.port_cost",
            120,
            "The optics of an OLT port, which feeds one fibre (illustrative).",
            most: 1e9
        );

    public static Setting<int> PortsPerCard { get; } =
        Setting.Integer("exchange.ports_per_card", 16, "The ports of an OLT card.", least: 1, most: 10_000);

    public static Setting<double> CardCost { get; } =
        Setting.Number("exchange.card_cost", 4000, "An OLT card, with its share of a shelf (illustrative).", most: 1e9);

    public static Setting<int> FibresPerFrame { get; } =
        Setting.Integer(
            "exchange.fibres_per_frame",
            576,
            "The fibres that end on one distribution frame.",
            least: 1,
            most: 100_000
        );

    public static Setting<double> FrameCost { get; } =
        Setting.Number("exchange.frame_cost", 5000, "An optical distribution frame (illustrative).", most: 1e9);

    public static Setting<double> AttenuatorCost { get; } =
        Setting.Number(
            "exchange.attenuator_cost",
            15,
            "An attenuator, for a port whose homes lose too little (illustrative).",
            most: 1e9
        );

    public static Setting<double> CivilLabour { get; } =
        Setting.Number(
            "labour.civil_share",
            0.9,
            "The labour in the price of trenches, crossings, spans and splicing (illustrative).",
            most: 1
        );

    public static Setting<double> LayingLabour { get; } =
        Setting.Number(
            "labour.laying_share",
            0.45,
            "The labour in that of ducts, cables, chambers and poles (illustrative).",
            most: 1
        );

    public static Setting<double> FittingLabour { get; } =
        Setting.Number(
            "labour.fitting_share",
            0.25,
            "The labour in that of cabinets, boxes and equipment (illustrative).",
            most: 1
        );

    public static IEnumerable<Setting> All =>
        [
            Ducts,
            DuctReserve,
            ChamberSpacing,
            HandholeCost,
            JointChamberCost,
            ChamberSlack,
            PoleSlack,
            RiserHeight,
            Cabinets,
            CabinetFill,
            Points,
            PointFill,
            DropCableCost,
            TerminalCost,
            OltPortCost,
            PortsPerCard,
            CardCost,
            FibresPerFrame,
            FrameCost,
            AttenuatorCost,
            CivilLabour,
            LayingLabour,
            FittingLabour,
        ];

    private static Setting<IReadOnlyList<SizeOffer>> Sizes(
        string key,
        string sizeKey,
        string costKey,
        string help,
        SizeOffer[] offers
    )
    {
        CatalogueEntry Write(SizeOffer offer) => new() { [sizeKey] = (double)offer.Size, [costKey] = offer.Cost };
        SizeOffer Read(CatalogueEntry entry) =>
            new(entry.Integer(sizeKey, least: 1, most: 1_000_000), entry.Number(costKey, most: 1e9));
        return Setting.Catalogue(key, Array.ConvertAll(offers, Write), help, Read);
    }
}
