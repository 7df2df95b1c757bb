using GeoNetDesign.Gis.Geometry;

namespace GeoNetDesign.Planning.Inputs.Roads;

/// <summary>A dead end that stops short of roads that it cannot otherwise reach.</summary>
internal readonly record struct NearMiss(GeoPoint End, RoadTap Tap, int Component, int OtherComponent);
