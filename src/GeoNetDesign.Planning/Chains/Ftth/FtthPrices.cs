using GeoNetDesign.Gis;
using GeoNetDesign.Planning.Core;
using GeoNetDesign.Planning.Core.Settings;
using GeoNetDesign.Solvers.Flows;

namespace GeoNetDesign.Planning.Chains.Ftth;

/// <summary>The settings that size and price a passive optical network, checked against each other.</summary>
internal sealed class FtthPrices
{
    private readonly double spareShare;

    public FtthPrices(SettingValues settings)
    {
        (Ports, MaxDrop, Drop) = (
            settings.Get(FtthSettings.Ports),
            settings.Get(FtthSettings.MaxDrop),
            settings.Get(FtthSettings.DropCost)
        );
        (Point, Port) = (settings.Get(FtthSettings.PointCost), settings.Get(FtthSettings.PortCost));
        (Capacity, MaxDistance, SplitRatio) = (
            settings.Get(FtthSettings.Capacity),
            settings.Get(FtthSettings.MaxDistance),
            settings.Get(FtthSettings.SplitRatio)
        );
        (Cabinet, Splitter) = (settings.Get(FtthSettings.CabinetCost), settings.Get(FtthSettings.SplitterCost));
        (FibresPerModule, spareShare, Rule) = (
            settings.Get(FtthSettings.FibresPerModule),
            settings.Get(FtthSettings.SpareShare),
            settings.Get(FtthSettings.Rule)
        );
        (Cables, Optics) = (
            [.. settings.Get(FtthSettings.Cables).OrderBy(cable => cable.Modules)],
            new Optics(settings)
        );

        (int Modules, double Cost)[] welds = [(0, 0), .. settings.Get(FtthSettings.Welds).Order()];
        if (Cables.DistinctBy(cable => cable.Modules).Count() < Cables.Length)
            throw new InputException(
                $"{settings.SourceOf(FtthSettings.Cables)} lists a number of modules twice. Keep one entry for each."
            );
        if (
            welds
                .Zip(welds[1..])
                .Any(pair => pair.First.Modules == pair.Second.Modules || pair.First.Cost > pair.Second.Cost)
        )
            throw new InputException(
                $"{settings.SourceOf(FtthSettings.Welds)} lists a number of modules twice, or more of them for less. Give the cost of all the welds in a closure."
            );
        WeldCosts =
        [
            .. Enumerable
                .Range(0, Cables[^1].Modules + 1)
                .Select(modules =>
                {
                    int next = Array.FindIndex(welds, 1, weld => weld.Modules >= modules || weld == welds[^1]);
                    return Units.Cents(
                        double.Lerp(
                            welds[next - 1].Cost,
                            welds[next].Cost,
                            (double)(modules - welds[next - 1].Modules)
                                / (welds[next].Modules - welds[next - 1].Modules)
                        )
                    );
                }),
        ];
    }

    public int Ports { get; }

    public double MaxDrop { get; }

    /// <summary>By the metre.</summary>
    public double Drop { get; }

    public double Point { get; }

    public double Port { get; }

    public int Capacity { get; }

    public double MaxDistance { get; }

    public int SplitRatio { get; }

    public double Cabinet { get; }

    public double Splitter { get; }

    public int FibresPerModule { get; }

    public MaintenanceRule Rule { get; }

    /// <summary>The smallest first.</summary>
    public CableOffer[] Cables { get; }

    /// <summary>By the modules welded in a closure.</summary>
    public double[] WeldCosts { get; }

    public Optics Optics { get; }

    /// <summary>What the stages before the cables expect them to cost, in the solvers' units.</summary>
    public CableRates Rates =>
        new(
            Units.MoneyPerMillimetre(Cables.Min(cable => cable.CostPerMetre)),
            Units.MoneyPerMillimetre(Cables.Min(cable => cable.CostPerMetre / cable.Modules))
        );

    /// <summary>For so many fibres in use, with their spares.</summary>
    public int ModulesFor(int fibres) => (int)Math.Ceiling(fibres * (1 + spareShare) / FibresPerModule - 1e-9);

    public int SplittersFor(int homes) => (homes + SplitRatio - 1) / SplitRatio;

    public double PointCost(double homes) => Point + homes * Port;
}
