namespace GeoNetDesign.Planning.Model;

/// <summary>What there is to order for one of the <see cref="IBillSections"/>.</summary>
internal sealed record BillSection(string Name, IReadOnlyList<CostItem> Items);
