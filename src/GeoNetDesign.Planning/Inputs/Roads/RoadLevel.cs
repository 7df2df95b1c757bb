namespace GeoNetDesign.Planning.Inputs.Roads;

/// <summary>How a road lies.</summary>
/// <param name="Number">Its layer, which is 0 on the ground.</param>
/// <param name="IsEnclosed">Whether all of it is a bridge or a tunnel.</param>
/// <param name="Changes">Whether some stretch of it is, and the file does not say which.</param>
internal readonly record struct RoadLevel(int Number, bool IsEnclosed, bool Changes = false);
