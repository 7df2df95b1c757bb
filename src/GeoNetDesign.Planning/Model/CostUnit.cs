namespace GeoNetDesign.Planning.Model;

internal enum CostUnit
{
    Each,
    Metre,

    /// <summary>A sum that is no quantity of anything, such as tolls. Its unit price is 1.</summary>
    Money,
}
