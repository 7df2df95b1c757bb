namespace GeoNetDesign.Planning.Inputs.Roads;

/// <summary>A piece of road between two vertices that is closed, with the name of what forbids it.</summary>
internal readonly record struct BlockedSegment(string ForbiddenBy, int From, int To);
