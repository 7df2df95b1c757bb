using GeoNetDesign.Planning.Chains.Ftth.Earlier;
using GeoNetDesign.Planning.Chains.Ftth.Options;
using GeoNetDesign.Planning.Chains.Ftth.Placing;
using GeoNetDesign.Planning.Model;
using GeoNetDesign.Solvers.Ducts;

namespace GeoNetDesign.Planning.Chains.Ftth.Routing;

/// <summary>
/// The buffer tubes of points and cabinets. One from an earlier design keeps those that it has. If it is built already,
/// it uses its spare fibres before it gets more.
/// </summary>
internal sealed class TubeCounts(EarlierLayout earlier, FtthOptions options)
{
    public int Of(PlannedPoint point) =>
        AtLeast(
            point.Earlier,
            point.Earlier?.BufferTubes ?? 0,
            options.Splitting.FibresAtPoint(point.Homes),
            options.DistributionTubesFor(point.Homes)
        );

    public int Of(PlannedCabinet cabinet) =>
        AtLeast(
            cabinet.Earlier,
            cabinet.Earlier?.BufferTubes ?? 0,
            options.Splitting.FeederFibres(cabinet.HomesByPoint),
            options.FeederTubesFor(cabinet.HomesByPoint)
        );

    private int AtLeast(NodeElement? element, int tubesBefore, int fibres, int withSpares)
    {
        // An edited layer may state any number.
        int kept = Math.Min(tubesBefore, DuctProblem.MostTubes);
        bool usesSpares =
            element is not null && earlier.IsInPlace(element) && (long)kept * options.FibresPerTube >= fibres;
        return usesSpares ? kept : Math.Max(kept, withSpares);
    }
}
