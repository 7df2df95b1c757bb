using GeoNetDesign.Gis;
using GeoNetDesign.Planning.Core.Settings;

namespace GeoNetDesign.Planning.Chains.Ftth.Options;

/// <summary>Something that comes in sizes, and is filled only to a share so that there is room to grow.</summary>
internal sealed class SizeCatalogue
{
    private const double RoundingSlack = 1e-9;

    private readonly SizeOffer[] offers;
    private readonly double fill;

    public SizeCatalogue(SettingValues settings, Setting<IReadOnlyList<SizeOffer>> sizes, double fill)
    {
        offers = [.. settings.Get(sizes).OrderBy(offer => offer.Size)];
        this.fill = fill;
        if (offers.DistinctBy(offer => offer.Size).Count() < offers.Length)
            throw new InputException($"{settings.SourceOf(sizes)} lists a size twice. Keep one entry for each.");
    }

    public SizeOffer Smallest => offers[0];

    public SizeOffer Largest => offers[^1];

    /// <summary>No size takes a unit for less.</summary>
    public double LeastCostEach => offers.Min(offer => offer.Cost / RoomIn(offer.Size));

    /// <summary>How much of a size may be used. Even the smallest takes one.</summary>
    public int RoomIn(int size) => Math.Max(1, (int)(size * fill + RoundingSlack));

    /// <summary>Null for a size that is not on offer.</summary>
    public double? CostOf(int size) => Array.Find(offers, offer => offer.Size == size)?.Cost;

    /// <summary>The cheapest size with room for so many, or null if none has.</summary>
    public SizeOffer? Holding(int count, int leastSize = 1) =>
        offers.Where(offer => offer.Size >= leastSize && RoomIn(offer.Size) >= count).MinBy(offer => offer.Cost);

    /// <summary>No choice of sizes with room for so many costs less.</summary>
    public double LeastCostOfSeveral(int count)
    {
        double several = Math.Max(2 * offers.Min(offer => offer.Cost), count * LeastCostEach);
        return Math.Min(Holding(count)?.Cost ?? several, several);
    }

    /// <summary>One size with room for so many, after as many of the largest as are needed.</summary>
    public List<SizeOffer> SeveralHolding(int count, int leastSize = 1)
    {
        List<SizeOffer> chosen = [];
        for (int left = count; left > 0; left -= RoomIn(chosen[^1].Size))
            chosen.Add(Holding(left, leastSize) ?? Largest);
        return chosen;
    }
}
