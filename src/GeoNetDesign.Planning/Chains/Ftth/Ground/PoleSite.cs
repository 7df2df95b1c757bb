using GeoNetDesign.Gis.Geometry;

namespace GeoNetDesign.Planning.Chains.Ftth.Ground;

/// <summary>A pole that stands, or a place for a new one.</summary>
/// <param name="Place">Where.</param>
/// <param name="Name">The planner's name for it, or empty.</param>
/// <param name="IsNew">Whether it has to be set.</param>
/// <param name="Cost">Of making it ready, or of setting it.</param>
internal sealed record PoleSite(FlatPoint Place, string Name, bool IsNew, double Cost);
