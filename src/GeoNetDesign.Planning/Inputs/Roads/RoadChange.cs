namespace GeoNetDesign.Planning.Inputs.Roads;

/// <summary>What a piece of road becomes: a line with other terms, or nothing if something forbids it.</summary>
internal readonly record struct RoadChange(RoadLine Line, string? ForbiddenBy = null);
