using GeoNetDesign.Gis.Geometry;

namespace GeoNetDesign.Planning.Inputs.Roads;

/// <summary>Roads that can all reach each other. The longest component has the number 0.</summary>
internal sealed record RoadComponent(int Number, double Metres, Box Bounds);
