using GeoNetDesign.Solvers.Graphs;

namespace GeoNetDesign.Solvers.Diverse;

/// <summary>A street's two routes, each from a vault to an exchange.</summary>
internal sealed record RoutePair(Run First, Run Second);
