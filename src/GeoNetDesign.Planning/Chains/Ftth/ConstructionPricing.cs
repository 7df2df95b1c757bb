using GeoNetDesign.Gis.Text;
using GeoNetDesign.Planning.Chains.Ftth.Model;
using GeoNetDesign.Planning.Chains.Ftth.Options;
using GeoNetDesign.Planning.Model;

namespace GeoNetDesign.Planning.Chains.Ftth;

/// <summary>The parts of a design for construction, as they are ordered, each with its share of labour.</summary>
internal sealed class ConstructionPricing(FtthOptions options) : FtthPricing(options)
{
    private const string TrenchCategory = "Trenches";
    private const string CrossingCategory = "Crossings";
    private const string AerialCategory = "Aerial";
    private const string ExchangeCategory = "Exchange";

    private Materials Materials => Options.Materials;

    protected override IEnumerable<CostItem> TrenchParts(Trench trench)
    {
        var parts = trench.Construction is Construction.Existing or Construction.Leased
            ? base.TrenchParts(trench)
            : NewTrenchParts(trench);
        return WithLabour(Materials.CivilLabour, parts);
    }

    protected override IEnumerable<CostItem> ChainParts(NetworkElement element) =>
        element switch
        {
            FtthCable cable => WithLabour(Materials.LayingLabour, CablePart(cable)),
            DuctSection duct => WithLabour(Materials.LayingLabour, DuctPart(duct)),
            Chamber chamber => WithLabour(Materials.LayingLabour, ChamberPart(chamber)),
            Pole pole => WithLabour(Materials.LayingLabour, PolePart(pole)),
            SpliceClosure closure => ClosureParts(closure),
            Drop drop => DropParts(drop),
            Cabinet cabinet => WithLabour(Materials.FittingLabour, CabinetParts(cabinet)),
            DistributionPoint point => WithLabour(
                Materials.FittingLabour,
                [.. point.Boxes.Select(BoxPart), .. PointContents(point)]
            ),
            Exchange exchange => WithLabour(Materials.FittingLabour, ExchangeParts(exchange)),
            _ => throw NotPriced(element),
        };

    private static IEnumerable<CostItem> WithLabour(double share, params IEnumerable<CostItem> parts) =>
        parts.Select(part => part with { LabourShare = share });

    private static CostItem Sized(CostItem part, int size) => part with { Code = part.Code.Sized(size), Rank = size };

    private static CostItem Pieces(string code, string category, string name, double count, double? price) =>
        CostItem.Pieces(new CostCode(code), category, name, count, price);

    private IEnumerable<CostItem> NewTrenchParts(Trench trench)
    {
        CostItem Length(string code, string category, string name) =>
            CostItem.Metres(CostCode.Parse(code), category, name, trench.Metres, trench.CostPerMetre);

        if (trench.Construction == Construction.Crossing)
        {
            var crossed = Options.Ground[trench.Crosses ?? RoadClass.Minor];
            string word = crossed.Class.ToString().ToLowerInvariant();
            string under = crossed.Class < RoadClass.Motorway ? $"{word} road" : word;
            var setup = CostItem.Pieces(
                new CostCode("crossing-setup", word),
                CrossingCategory,
                $"Crossing of a {under}, setting up",
                trench.Setups,
                crossed.CrossingCost
            );
            return [setup, Length($"crossing/{word}", CrossingCategory, $"Crossing of a {under}, boring")];
        }
        return trench.Laying switch
        {
            Laying.Side => [Length("trench/side", TrenchCategory, "Trench beside a street")],
            Laying.Lane => [Length("trench/lane", TrenchCategory, "Trench in a lane")],
            Laying.Bridge => [Length("trench/bridge", TrenchCategory, "Duct route on a bridge")],
            Laying.Tunnel => [Length("trench/tunnel", TrenchCategory, "Duct route in a tunnel or passage")],
            Laying.LeadIn => [Length("trench/lead-in", TrenchCategory, "Lead-in to premises")],
            Laying.Span => [Length("span/poles", AerialCategory, "Span between poles")],
            Laying.FlownDrop => [Length("span/premises", AerialCategory, "Span to premises")],
            Laying.Riser =>
            [
                Length("trench/spur", TrenchCategory, "Trench off the street"),
                Pieces("riser", AerialCategory, "Riser on a pole", trench.Setups, Options.Ground.RiserCost),
            ],
            Laying.Spur or Laying.Crossing or null => [Length("trench/spur", TrenchCategory, "Trench off the street")],
        };
    }

    private CostItem CablePart(FtthCable cable)
    {
        int fibres = FibresIn(cable.BufferTubes);
        double? price = Options.Catalogue.FindCable(cable.BufferTubes)?.CostPerMetre;
        return Sized(
            CostItem.Metres(
                new CostCode("fibre-cable"),
                "Cables",
                $"Cable, {Spelling.Count(fibres, "fibre")}",
                cable.FibreMetres,
                price
            ),
            fibres
        );
    }

    private int FibresIn(int tubes) => int.CreateSaturating((long)tubes * Options.FibresPerTube);

    private CostItem DuctPart(DuctSection duct)
    {
        string name = duct.Ways == 1 ? "Microduct" : $"Microduct bundle, {duct.Ways} ways";
        return Sized(
            CostItem.Metres(new CostCode("microduct"), "Ducts", name, duct.Metres, Materials.Ducts.CostOf(duct.Ways)),
            duct.Ways
        );
    }

    private CostItem ChamberPart(Chamber chamber) =>
        chamber.Type switch
        {
            ChamberType.Handhole => Pieces("handhole", "Chambers", "Handhole", count: 1, Materials.HandholeCost),
            ChamberType.Joint => Pieces(
                "joint-chamber",
                "Chambers",
                "Joint chamber",
                count: 1,
                Materials.JointChamberCost
            ),
        };

    private static CostItem PolePart(Pole pole) =>
        pole.IsNew
            ? Pieces("new-pole", AerialCategory, "New pole", count: 1, pole.SiteCost)
            : Pieces("make-ready", AerialCategory, "Making a pole ready", count: 1, pole.SiteCost);

    private IEnumerable<CostItem> ClosureParts(SpliceClosure closure)
    {
        int fibres = FibresIn(closure.BufferTubes);
        int spliced = FibresIn(closure.NewlySpliced);
        double? boxPrice = Options.Catalogue.FindCable(closure.BufferTubes)?.ClosureCost;
        var box = Pieces("closure", "Closures", $"Closure for {Spelling.Count(fibres, "fibre")}", count: 1, boxPrice);
        var work = Pieces(
            "splicing",
            "Splicing",
            $"Splicing {Spelling.Count(spliced, "fibre")} in a closure",
            count: spliced == 0 ? 0 : 1,
            Options.Catalogue.FindSpliceCost(closure.NewlySpliced)
        );
        return
        [
            .. WithLabour(Materials.FittingLabour, Sized(box, fibres)),
            .. WithLabour(Materials.CivilLabour, Sized(work, spliced) with { IsNewWork = true }),
        ];
    }

    private IEnumerable<CostItem> DropParts(Drop drop)
    {
        var cable = CostItem.Metres(DropCable, "Drops", "Drop cable", drop.FibreMetres, Options.DropCostPerMetre);
        var terminals = Pieces("terminal", "Drops", "Terminal in a home", drop.Terminals, Materials.TerminalCost);
        return
        [
            .. WithLabour(Materials.LayingLabour, cable),
            .. WithLabour(Materials.FittingLabour, terminals with { IsAtEnd = true }),
        ];
    }

    private CostItem[] CabinetParts(Cabinet cabinet)
    {
        var housing = cabinet.Size is { } size
            ? CostItem.Housing(CabinetHousing.Sized(size), CabinetCategory, $"Cabinet for {size} homes", cabinet) with
            {
                Rank = -1.0 / size,
            }
            : CostItem.Housing(CabinetHousing, CabinetCategory, "Cabinet", cabinet);
        int ratio = Options.Splitting.CabinetRatio;
        int patches = ratio == 1 ? cabinet.Splitters : cabinet.Patches;
        return [housing, SplitterPart(CabinetCategory, ratio, cabinet.Splitters - patches), PatchPart(patches)];
    }

    private CostItem BoxPart(int ports) =>
        Sized(
            Pieces("point-box", PointCategory, $"Box with {ports} ports", count: 1, Materials.Points.CostOf(ports)),
            ports
        );

    private CostItem[] ExchangeParts(Exchange exchange) =>
        [
            Pieces(
                "olt-port",
                ExchangeCategory,
                $"OLT port, class {Options.Optics.ClassName}",
                exchange.Ports,
                Materials.OltPortCost
            ) with
            {
                Code = new CostCode("olt-port", Options.Optics.ClassName),
            },
            Sized(
                Pieces(
                    "olt-card",
                    ExchangeCategory,
                    $"OLT card with {Materials.PortsPerCard} ports",
                    exchange.Cards,
                    Materials.CardCost
                ),
                Materials.PortsPerCard
            ),
            Sized(
                Pieces(
                    "frame",
                    ExchangeCategory,
                    $"Distribution frame for {Materials.FibresPerFrame} fibres",
                    exchange.Frames,
                    Materials.FrameCost
                ),
                Materials.FibresPerFrame
            ),
            Pieces("attenuator", ExchangeCategory, "Attenuator", exchange.Attenuators, Materials.AttenuatorCost),
        ];
}
