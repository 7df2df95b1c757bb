namespace GeoNetDesign.Gis.Writing;

internal sealed record Field(string Name, FieldType Type)
{
    /// <summary>Whether a row may end before this field.</summary>
    public bool IsOptional { get; init; }

    /// <summary>Its value in a row that gives none.</summary>
    public object? Otherwise { get; init; }
}
