using GeoNetDesign.Gis.Features;

namespace GeoNetDesign.Planning.Chains;

/// <summary>An input file that a chain may be given once, under a flag of its role's name.</summary>
internal sealed record OptionalFile(string Role, GeometryKind GeometryKind, string Help);
