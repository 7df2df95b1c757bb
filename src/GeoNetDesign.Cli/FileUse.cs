using GeoNetDesign.Gis.Features;

namespace GeoNetDesign.Cli;

/// <summary>What an input file is for, and what is read from it.</summary>
internal sealed record FileUse(string Role, GeometryKind Geometry);
