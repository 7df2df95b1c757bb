using System.Text;
using GeoNetDesign.Gis.Coordinates;

namespace GeoNetDesign.Gis.Reading;

/// <summary>What is wanted of a file that may hold several layers.</summary>
internal enum GeometryKind
{
    Lines,
    Places,

    /// <summary>Rows without geometry.</summary>
    Table,

    /// <summary>Lines if there are any, and otherwise places.</summary>
    Anything,

    /// <summary>Lines or places, so that the user must choose if there are both.</summary>
    Either,
}

/// <summary>How to read one input. <see cref="Role"/> is its name on the command line, so that messages can name the right flag.</summary>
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

    /// <summary>Whether those fields were named with another table in mind, so that this one may have the usual names instead.</summary>
    public bool FieldsMayLack { get; init; }

    public string? NamedField => WktField ?? XField ?? YField;

    public int Threads { get; init; } = Environment.ProcessorCount;

    public CancellationToken Cancellation { get; init; }
}
