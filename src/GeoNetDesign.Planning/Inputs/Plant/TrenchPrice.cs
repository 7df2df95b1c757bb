namespace GeoNetDesign.Planning.Inputs.Plant;

/// <summary>What a metre of new trench costs in a chain, and so what a duct saves.</summary>
/// <param name="Usual">Before the factors of roads and obstacles.</param>
/// <param name="Fittings">The least that has to be laid in it besides cable.</param>
internal sealed record TrenchPrice(double Usual, double Fittings = 0);
