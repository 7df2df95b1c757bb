using GeoNetDesign.Planning.Chains.Ftth.Options;
using GeoNetDesign.Planning.Chains.Ftth.Routing;
using GeoNetDesign.Planning.Core;
using GeoNetDesign.Solvers.Flows;
using GeoNetDesign.Solvers.Pon;

namespace GeoNetDesign.Planning.Chains.Ftth.Improving;

/// <summary>
/// Prices the parts of a network for the search. Points and cabinets have their true prices. Cable has linear rates,
/// fitted so that the cables of the plan at hand come to their true cost.
/// </summary>
internal sealed class SearchPrices(FtthPlan plan, FtthOptions options)
{
    // Sharing a street with another cabinet counts as so many further cables. A design for construction has to keep
    // its areas in one piece each, so it minds that more.
    private const double OverlapInEstimate = 1;
    private const double OverlapInConstruction = 8;

    public PonPrices Fit()
    {
        int mostOnPoint = Math.Max(options.Ports, plan.Points.Max(point => point.Homes));
        int mostInCabinet = Math.Max(options.CabinetCapacity, plan.Cabinets.Max(cabinet => cabinet.Capacity));
        mostInCabinet = Math.Min(mostInCabinet, plan.Cabinets.Sum(cabinet => cabinet.Homes));
        double splicing = SplicingCost(plan.Cables.Distribution) / plan.Points.Count();
        double overlap = options.IsConstruction ? OverlapInConstruction : OverlapInEstimate;
        var distribution = FitRates(plan.Cables.Distribution);
        return new PonPrices
        {
            Points = Tabulate(mostOnPoint, homes => Units.ToMoneyUnits(options.PointCostFor(homes) + splicing)),
            PointTubes = Tabulate(mostOnPoint, options.DistributionTubesFor),
            Chambers = Tabulate(plan.Town.Roads.Graph.NodeCount - 1, ChamberCostAt),
            Housings = Tabulate(Math.Min(options.CabinetCapacity, mostInCabinet), homes =>
                Units.ToMoneyUnits(options.CabinetCostFor(homes))
            ),
            Equipment = Tabulate(mostInCabinet, EquipmentCostFor),
            CabinetTubes = Tabulate(mostInCabinet, homes => options.FeederTubesFor([homes])),
            Distribution = distribution,
            Feeder = FitRates([plan.Cables.Feeder]),
            Overlap = overlap * distribution.PerDuct,
        };
    }

    private static T[] Tabulate<T>(int last, Func<int, T> valueOf) =>
        [.. Enumerable.Range(0, last + 1).Select(valueOf)];

    private long ChamberCostAt(int node) =>
        plan.Ground is null || plan.Ground.Poles.ContainsKey(node)
            ? 0
            : Units.ToMoneyUnits(options.Materials.HandholeCost);

    private long EquipmentCostFor(int homes)
    {
        int fibres = options.Splitting.FeederFibres([homes]);
        double splitter = options.SplitterCostOf(options.Splitting.CabinetRatio);
        return Units.ToMoneyUnits(fibres * (splitter + options.OltCostPerFibre));
    }

    private double SplicingCost(IEnumerable<Wiring> trees)
    {
        var materials = options.Materials;
        double chamber = options.IsConstruction ? Math.Max(0, materials.JointChamberCost - materials.HandholeCost) : 0;
        var spliced = trees.SelectMany(tree => tree.Cables).Where(cable => cable.Spliced.Count > 0);
        return spliced.Sum(cable =>
            cable.Size.ClosureCost + options.Catalogue.SpliceCosts[cable.Spliced.Count] + chamber
        );
    }

    private CableRates FitRates(IEnumerable<Wiring> trees)
    {
        var roads = plan.Town.Roads;
        double wayCost = options.IsConstruction ? options.Materials.Ducts.LeastCostEach : 0;
        double Laid(double costPerMetre) => costPerMetre * (1 + options.SlackShare) + wayCost;

        double cost = 0;
        double ductMetres = 0;
        double tubeMetres = 0;
        foreach (var tree in trees)
        {
            cost += tree.Cables.Sum(cable => Laid(cable.Size.CostPerMetre) * roads.MetresOf(cable.Way.Edges));
            ductMetres += roads.MetresOf(tree.Edges);
            tubeMetres += tree.Cables.Sum(cable => cable.Lit.Count * roads.MetresOf(cable.Way.Edges));
        }

        double perDuct = Laid(options.Catalogue.Cables.Min(cable => cable.CostPerMetre));
        double perTube = tubeMetres > 0 ? Math.Max(0, cost - perDuct * ductMetres) / tubeMetres : 0;
        double leastPerTube = options.Catalogue.Rates.PerBufferTube;
        return new CableRates(
            Units.MoneyPerMillimetre(perDuct),
            Math.Max(leastPerTube, Units.MoneyPerMillimetre(perTube))
        );
    }
}
