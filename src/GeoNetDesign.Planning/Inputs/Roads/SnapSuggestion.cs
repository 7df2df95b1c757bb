namespace GeoNetDesign.Planning.Inputs.Roads;

/// <summary>
/// A snap distance in metres, and the share of all length that the largest component would then hold.
/// </summary>
internal readonly record struct SnapSuggestion(double SnapMetres, double LargestShare);
