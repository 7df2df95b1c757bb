using GeoNetDesign.Gis.Geometry;

namespace GeoNetDesign.Planning.Inputs.Roads;

/// <summary>The point where a lateral leaves a road segment, and the length of that lateral.</summary>
internal readonly record struct RoadTap(int Segment, GeoPoint Point, double Metres);
