using GeoNetDesign.Planning.Model;

namespace GeoNetDesign.Planning.Chains.Metro.Model;

/// <summary>A street with demand, from junction to junction. Its cost is that of the fibre inside it.</summary>
internal sealed record Street : Route
{
    public static ElementKind Kind { get; } = ElementKind.Priced<Street>("streets", "Streets", ElementShape.Line);

    public required int Buildings { get; init; }

    /// <summary>The fibres that it sends to each of its vaults.</summary>
    public required long Fibres { get; init; }

    /// <summary>The lengths of all single fibres between its multiplexers and its vaults.</summary>
    public required double FibreMetres { get; init; }

    /// <summary>Where its ways share a trench or run side by side, and its own length if it is the only way.</summary>
    public double UnprotectedMetres { get; init; }

    /// <summary>How many junctions both its routes pass, exchanges aside.</summary>
    public required int SharedVaults { get; init; }
}
