namespace GeoNetDesign.Planning.Searching.Coverage;

/// <summary>A site that could be served, and is left out by choice.</summary>
/// <param name="Reason">For the planner.</param>
/// <param name="CostToAdd">About what serving it alone would add.</param>
/// <param name="Price">
/// For each unit of weight, from which it is worth serving with its neighbours. Null without weight.
/// </param>
internal sealed record LeftOutSite(string Reason, double CostToAdd, double? Price);
