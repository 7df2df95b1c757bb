namespace GeoNetDesign.Planning.Model;

internal static class CostUnits
{
    /// <summary>How a bill writes the unit.</summary>
    public static string Symbol(this CostUnit unit) =>
        unit switch
        {
            CostUnit.Each => "each",
            CostUnit.Metre => "m",
            CostUnit.Money => "money",
        };
}
