namespace GeoNetDesign.Planning.Model;

/// <summary>So much of one of an element's cost items, which an earlier phase has put in place.</summary>
internal readonly record struct ReusedPart(CostCode Code, double Quantity);
