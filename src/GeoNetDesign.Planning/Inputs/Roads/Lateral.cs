using GeoNetDesign.Gis.Geometry;

namespace GeoNetDesign.Planning.Inputs.Roads;

/// <summary>The trench from a road to a place, which all the sites at that place share.</summary>
/// <param name="Place">Where the sites are.</param>
/// <param name="Tap">Where it leaves the road.</param>
/// <param name="Status">Whether it exists or is kept.</param>
/// <param name="Sites">The numbers of the sites.</param>
internal readonly record struct Lateral(GeoPoint Place, RoadTap Tap, RouteStatus Status, List<int> Sites);
