namespace GeoNetDesign.Planning.Model;

/// <summary>What a site asks for, in the unit of its chain.</summary>
internal readonly record struct SiteDemand(double Amount, string Unit);
