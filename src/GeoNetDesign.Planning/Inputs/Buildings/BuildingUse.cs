namespace GeoNetDesign.Planning.Inputs.Buildings;

/// <summary>A use that the table of uses knows.</summary>
/// <param name="Word">As the file has it, such as <c>garage</c> or <c>shop=bakery</c>.</param>
/// <param name="Class">What it counts as.</param>
internal sealed record BuildingUse(string Word, UseClass Class);
