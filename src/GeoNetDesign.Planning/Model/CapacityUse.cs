namespace GeoNetDesign.Planning.Model;

/// <param name="Unit">What is counted, as a message names it.</param>
/// <param name="Capacity">How many there is room for.</param>
/// <param name="Used">How many are in use.</param>
internal readonly record struct CapacityUse(string Unit, long Capacity, long Used);
