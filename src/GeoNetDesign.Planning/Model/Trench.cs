namespace GeoNetDesign.Planning.Model;

/// <summary>A stretch that cables can run in. It ends wherever routes branch or end, or its price changes.</summary>
internal sealed record Trench : NodeLink, IMarkable
{
    public static ElementKind Kind { get; } = ElementKind.Priced<Trench>("trenches", "Trenches", ElementShape.Line);

    public required Construction Construction { get; init; }

    public required double CostPerMetre { get; init; }

    /// <summary>Whether it leads from a road to a site. It stays so when a later phase takes it as existing.</summary>
    public required bool IsToSite { get; init; }

    public bool IsLocked { get; init; }

    public bool IsForbidden { get; init; }

    /// <summary>The name of the lease that it is a part of, or empty.</summary>
    public string Lease { get; init; } = "";

    /// <summary>How many fibres its lease offers.</summary>
    public int? Strands { get; init; }

    /// <summary>How many sites its cut would lose, in a chain that works that out.</summary>
    public int? CutSites { get; init; }

    /// <summary>How much traffic its cut would lose, likewise.</summary>
    public double? CutGbps { get; init; }

    public bool IsDug => Construction is Construction.Dig or Construction.Lateral;
}
