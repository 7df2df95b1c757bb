namespace GeoNetDesign.Solvers.Ducts;

/// <summary>A column of a model, and the buffer tubes that each unit of it stands for.</summary>
internal readonly record struct TubeColumn(int Column, int Tubes);
