using GeoNetDesign.Gis;
using GeoNetDesign.Planning.Core.Settings;

namespace GeoNetDesign.Planning.Chains.Ftth.Options;

/// <summary>
/// Where a feeder fibre is split. Every home has the same total ratio. What its distribution point does not split, its
/// cabinet does, and a cabinet that has nothing left to split only patches the fibre through.
/// </summary>
internal sealed class Splitting
{
    private readonly int pointRatio;
    private readonly int blockHomes;

    public Splitting(SettingValues settings)
    {
        Ratio = settings.Get(FtthSettings.SplitRatio);
        pointRatio = settings.Get(FtthSettings.PointRatio);
        blockHomes = settings.Get(FtthSettings.BlockHomes);
        if (Ratio % pointRatio != 0)
        {
            throw new InputException(
                $"{settings.SourceOf(FtthSettings.PointRatio)} is {pointRatio}, "
                    + $"which does not divide the split ratio of {Ratio}. "
                    + "Give the part of that ratio which the points are to split."
            );
        }
    }

    /// <summary>The homes on one feeder fibre.</summary>
    public int Ratio { get; }

    /// <summary>That of the splitters in a cabinet.</summary>
    public int CabinetRatio => Ratio / pointRatio;

    /// <summary>Whether cabinets do all the splitting.</summary>
    public bool IsCentral => pointRatio == 1 && blockHomes == 0;

    /// <summary>That of the splitters at a point with so many homes. It is 1 if the point has none.</summary>
    public int RatioAtPoint(int homes) => IsBlock(homes) ? Ratio : pointRatio;

    /// <summary>Whether so many homes on one point have all their splitting there.</summary>
    public bool IsBlock(int homes) => blockHomes > 0 && homes >= blockHomes;

    public int SplittersAtPoint(int homes) => RatioAtPoint(homes) > 1 ? FibresAtPoint(homes) : 0;

    /// <summary>The fibres that a point with so many homes needs from its cabinet.</summary>
    public int FibresAtPoint(int homes) => Needed(homes, RatioAtPoint(homes));

    /// <summary>The fibres that a cabinet needs from the exchange, given the homes of each of its points.</summary>
    public int FeederFibres(IEnumerable<int> homesByPoint) =>
        homesByPoint.GroupBy(RatioAtPoint).Sum(alike => Needed(alike.Sum(FibresAtPoint), Ratio / alike.Key));

    /// <summary>Those of them that pass the cabinet unsplit, because their points do all the splitting.</summary>
    public int Patches(IEnumerable<int> homesByPoint) =>
        Ratio == 1 ? 0 : homesByPoint.Where(homes => RatioAtPoint(homes) == Ratio).Sum(FibresAtPoint);

    private static int Needed(int outputs, int ratio) => (outputs + ratio - 1) / ratio;
}
