using GeoNetDesign.Gis;
using GeoNetDesign.Planning.Core;
using GeoNetDesign.Planning.Core.Settings;
using GeoNetDesign.Solvers.Flows;

namespace GeoNetDesign.Planning.Chains.Ftth.Options;

/// <summary>The cables on offer, and the price of splicing them.</summary>
internal sealed class CableCatalogue
{
    private readonly CableOffer[] cables;

    public CableCatalogue(SettingValues settings)
    {
        cables = ReadCables(settings);

        var spliceOffers = ReadSplices(settings);
        var tubeCounts = Enumerable.Range(0, MostTubes + 1);
        SpliceCosts = [.. tubeCounts.Select(tubes => Interpolate(spliceOffers, tubes))];

        double leastPerCable = cables.Min(cable => cable.CostPerMetre);
        double leastPerTube = cables.Min(cable => cable.CostPerMetre / cable.BufferTubes);
        Rates = new CableRates(Units.MoneyPerMillimetre(leastPerCable), Units.MoneyPerMillimetre(leastPerTube));

        var smallest = cables[0];
        var slopes = cables
            .Skip(1)
            .Select(cable => (cable.CostPerMetre - smallest.CostPerMetre) / (cable.BufferTubes - smallest.BufferTubes));
        double slope = Math.Max(0, slopes.Append(leastPerTube).Min());
        double fixedPart = Math.Max(0, cables.Min(cable => cable.CostPerMetre - slope * cable.BufferTubes));
        LeastRates = new CableRates(Units.MoneyPerMillimetre(fixedPart), Units.MoneyPerMillimetre(slope));
    }

    /// <summary>The smallest first.</summary>
    public IReadOnlyList<CableOffer> Cables => cables;

    /// <summary>The buffer tubes of the largest cable.</summary>
    public int MostTubes => cables[^1].BufferTubes;

    /// <summary>By the number of buffer tubes spliced in one closure, from 0 to <see cref="MostTubes"/>.</summary>
    public IReadOnlyList<double> SpliceCosts { get; }

    /// <summary>What the stages before the cables expect them to cost, in the solvers' units.</summary>
    public CableRates Rates { get; }

    /// <summary>A straight line that no cable's price lies below, by its buffer tubes.</summary>
    public CableRates LeastRates { get; }

    /// <summary>Null for a size that is not on offer.</summary>
    public CableOffer? FindCable(int tubes) => Array.Find(cables, cable => cable.BufferTubes == tubes);

    /// <summary>Null for a number of buffer tubes that no cable has room for.</summary>
    public double? FindSpliceCost(int tubes) => tubes >= 0 && tubes <= MostTubes ? SpliceCosts[tubes] : null;

    private static CableOffer[] ReadCables(SettingValues settings)
    {
        CableOffer[] offers = [.. settings.Get(FtthSettings.Cables).OrderBy(cable => cable.BufferTubes)];
        if (offers.DistinctBy(cable => cable.BufferTubes).Count() < offers.Length)
        {
            throw new InputException(
                $"{settings.SourceOf(FtthSettings.Cables)} lists a number of modules twice. Keep one entry for each."
            );
        }
        return offers;
    }

    /// <summary>The smallest first, after an entry that says that splicing nothing is free.</summary>
    private static SpliceOffer[] ReadSplices(SettingValues settings)
    {
        var listed = settings.Get(FtthSettings.Splices).OrderBy(offer => offer.BufferTubes);
        SpliceOffer[] offers = [new SpliceOffer(BufferTubes: 0, Cost: 0), .. listed];
        foreach (var (smaller, larger) in offers.Zip(offers.Skip(1)))
        {
            if (smaller.BufferTubes == larger.BufferTubes || smaller.Cost > larger.Cost)
            {
                throw new InputException(
                    $"{settings.SourceOf(FtthSettings.Splices)} lists a number of modules twice, "
                        + "or more of them for less. Give the cost of all the welds in a closure."
                );
            }
        }
        return offers;
    }

    /// <summary>Follows the straight line between two entries. Beyond the last entry, the last line goes on.</summary>
    private static double Interpolate(SpliceOffer[] offers, int tubes)
    {
        int next = 1;
        while (next < offers.Length - 1 && offers[next].BufferTubes < tubes)
            next++;

        var smaller = offers[next - 1];
        var larger = offers[next];
        double share = (double)(tubes - smaller.BufferTubes) / (larger.BufferTubes - smaller.BufferTubes);
        return Units.RoundToCents(double.Lerp(smaller.Cost, larger.Cost, share));
    }
}
