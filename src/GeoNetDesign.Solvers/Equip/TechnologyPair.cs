namespace GeoNetDesign.Solvers.Equip;

/// <summary>The technologies in which a signal enters and leaves a piece of equipment.</summary>
internal readonly record struct TechnologyPair(int From, int To);
