namespace GeoNetDesign.Planning.Model.Business;

/// <summary>What is built in one year. The year is null for what the budgets never reach.</summary>
internal sealed record RollOutYear(int? Year, int Cabinets, int HomesPassed, double Investment);
