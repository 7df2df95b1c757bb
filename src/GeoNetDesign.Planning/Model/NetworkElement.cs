namespace GeoNetDesign.Planning.Model;

/// <summary>An element that others can refer to by its id, which is unique among its kind.</summary>
internal abstract record NetworkElement : Element
{
    public string Id { get; init; } = "";

    /// <summary>What this element alone costs, less its reused parts. It is 0 for a kind that is not priced.</summary>
    public double Cost { get; init; }

    /// <summary>Its parts that an earlier phase has paid for.</summary>
    public IReadOnlyList<ReusedPart> Reused { get; init; } = [];

    public override string Label => Id;
}
