namespace GeoNetDesign.Solvers.Equip;

/// <summary>The column that says whether a signal passes a node from one technology to another.</summary>
internal readonly record struct PassColumn(int From, int To, int Column);
