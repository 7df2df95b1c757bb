using GeoNetDesign.Planning.Model;

namespace GeoNetDesign.Planning.Chains.Ftth.Options;

/// <summary>The width of one class of road, and what it costs to dig along and across it.</summary>
/// <param name="Class">Never a lane, which has no carriageway.</param>
/// <param name="Width">In metres, for a road that states none.</param>
/// <param name="Factor">On the usual price of a trench along it.</param>
/// <param name="CrossingCost">Paid once for each crossing.</param>
/// <param name="CrossingPerMetre">Paid for each metre of one.</param>
internal sealed record RoadClassOffer(
    RoadClass Class,
    double Width,
    double Factor,
    double CrossingCost,
    double CrossingPerMetre
);
