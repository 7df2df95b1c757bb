using GeoNetDesign.Planning.Model;

namespace GeoNetDesign.Planning.Chains.Metro.Model;

/// <summary>Gathers the lines of consecutive buildings, and sends a fibre pair to each vault of their street.</summary>
internal sealed record Multiplexer : Facility, ICapacityLimited
{
    public static ElementKind Kind { get; } =
        ElementKind.Priced<Multiplexer>("multiplexers", "Multiplexers", ElementShape.Point);

    public required string StreetId { get; init; }

    /// <summary>The building that holds it.</summary>
    public required string SiteId { get; init; }

    /// <summary>Its size.</summary>
    public required int Lines { get; init; }

    public required int LinesUsed { get; init; }

    /// <summary>How many it serves, its own among them.</summary>
    public required int Buildings { get; init; }

    /// <summary>It stands in a building.</summary>
    public override bool IsNewStructure => false;

    CapacityUse ICapacityLimited.Use => new("lines", Lines, LinesUsed);
}
