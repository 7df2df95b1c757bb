using GeoNetDesign.Planning.Model;

namespace GeoNetDesign.Planning.Chains.Metro.Model;

/// <summary>One whole cover that is spliced into a larger one, at a vault.</summary>
internal sealed record Splice : Element
{
    public static ElementKind Kind { get; } = ElementKind.Unpriced<Splice>("welds", "Welds", ElementShape.None);

    public required string VaultId { get; init; }

    public required string FromCableId { get; init; }

    public required string FromCoverId { get; init; }

    /// <summary>The size of the cover that ends here.</summary>
    public required int Fibres { get; init; }

    public required int FibresUsed { get; init; }

    public required string ToCableId { get; init; }

    public required string ToCoverId { get; init; }

    /// <summary>The size of the new cover.</summary>
    public required int ToFibres { get; init; }

    /// <summary>The first fibre that it takes in the new cover, counted from 1.</summary>
    public required int FirstFibre { get; init; }

    public required int LastFibre { get; init; }

    public override string Label => VaultId;
}
