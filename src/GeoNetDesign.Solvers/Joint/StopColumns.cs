namespace GeoNetDesign.Solvers.Joint;

/// <summary>One path's columns for passing each kind of equipment at a node. At most one of them is chosen.</summary>
internal sealed record StopColumns(int Node, int[] Passes);
