namespace GeoNetDesign.Gis.Writing;

/// <summary>A column of a layer. Any of its values may be null.</summary>
internal sealed record Field(string Name, FieldType Type);
