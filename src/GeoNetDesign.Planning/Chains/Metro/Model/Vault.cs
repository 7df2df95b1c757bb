using GeoNetDesign.Planning.Model;

namespace GeoNetDesign.Planning.Chains.Metro.Model;

/// <summary>A chamber where cables start. Its cost is that of its housing and its splices.</summary>
internal sealed record Vault : Facility
{
    public static ElementKind Kind { get; } = ElementKind.Priced<Vault>("vaults", "Vaults", ElementShape.Point);

    /// <summary>The cables that start here. A vault that is only kept has none.</summary>
    public required string[] CableIds { get; init; }

    public required bool HasSplices { get; init; }

    /// <summary>The full capacity of the covers that are spliced here, used or not.</summary>
    public required long SplicedFibres { get; init; }
}
