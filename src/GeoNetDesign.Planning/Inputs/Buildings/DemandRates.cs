namespace GeoNetDesign.Planning.Inputs.Buildings;

/// <summary>What a town chain counts, and how much floor each takes.</summary>
/// <param name="Unit">Homes or lines.</param>
/// <param name="FloorAreaEach">The square metres of floor for one.</param>
/// <param name="Otherwise">The demand of a point of which nothing is known.</param>
/// <param name="BusinessesGoByArea">Whether a business has one for so much floor too, and not one in all.</param>
internal sealed record DemandRates(string Unit, double FloorAreaEach, int Otherwise, bool BusinessesGoByArea);
