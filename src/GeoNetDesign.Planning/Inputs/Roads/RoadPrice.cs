namespace GeoNetDesign.Planning.Inputs.Roads;

/// <summary>A metre of trench along a road costs the usual cost times the factor, plus the extra.</summary>
internal readonly record struct RoadPrice(double Factor, double ExtraPerMetre);
