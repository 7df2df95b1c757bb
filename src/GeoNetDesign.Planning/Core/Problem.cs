using GeoNetDesign.Gis.Geometry;

namespace GeoNetDesign.Planning.Core;

/// <summary>A place that a planner should look at. The place is null if the lack of one is what is wrong.</summary>
internal sealed record Problem(Severity Severity, string Message, GeoPoint? Place);
