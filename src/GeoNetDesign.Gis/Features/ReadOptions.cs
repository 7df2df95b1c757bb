using System.Text;
using GeoNetDesign.Gis.Coordinates;

namespace GeoNetDesign.Gis.Features;

/// <summary>How to read one input.</summary>
/// <param name="Role">The input's name on the command line, so that messages can name the right flag.</param>
/// <param name="GeometryKind">The kind of layer to take from a file that holds several.</param>
internal sealed record ReadOptions(string Role, GeometryKind GeometryKind)
{
    public string? Layer { get; init; }

    /// <summary>The layer's system, whatever it states.</summary>
    public CrsDefinition? Crs { get; init; }

    /// <summary>The system to take if the layer states none.</summary>
    public CrsDefinition? DefaultCrs { get; init; }

    public bool SwapAxes { get; init; }

    /// <summary>The code page of text that is not UTF-8.</summary>
    public Encoding? Encoding { get; init; }

    public string? XField { get; init; }

    public string? YField { get; init; }

    public string? WktField { get; init; }

    /// <summary>
    /// Whether those fields were named with another table in mind, so that this one may have the usual names instead.
    /// </summary>
    public bool NamedFieldsAreOptional { get; init; }

    /// <summary>One of the geometry fields that the user named, or null if there is none.</summary>
    public string? NamedField => WktField ?? XField ?? YField;

    public string LayerFlag => $"--{Role}-layer";

    public string CrsFlag => $"--{Role}-crs";

    public int Threads { get; init; } = Environment.ProcessorCount;

    public CancellationToken Cancellation { get; init; }
}
