using GeoNetDesign.Solvers.Graphs;

namespace GeoNetDesign.Solvers.Joint;

/// <summary>A span in one direction, as a run in the problem's graph and as edges of the coarse graph.</summary>
internal sealed record DirectedSpan(Run Run, DirectedEdge[] CoarseEdges);
