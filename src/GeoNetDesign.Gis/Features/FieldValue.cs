namespace GeoNetDesign.Gis.Features;

/// <summary>An attribute's value is a string, a long, a double or a bool. Empty values are left out.</summary>
internal readonly record struct FieldValue(string Field, object Value);
