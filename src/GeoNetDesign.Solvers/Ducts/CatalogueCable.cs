namespace GeoNetDesign.Solvers.Ducts;

/// <summary>A cable on offer: its buffer tubes, its price, and the price of the box that splicing it takes.</summary>
internal readonly record struct CatalogueCable(int Tubes, double CostPerLength, long BoxCost);
