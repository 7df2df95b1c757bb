namespace GeoNetDesign.Solvers.Joint;

/// <summary>The column that says whether a path takes a leg, which runs over a span in one direction.</summary>
internal sealed record LegColumn(Leg Leg, DirectedSpan Span, int Column);
