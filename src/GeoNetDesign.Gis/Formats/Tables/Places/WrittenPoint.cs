namespace GeoNetDesign.Gis.Formats.Tables.Places;

/// <summary>A point's two coordinates as a table holds them: each a text, a number or null.</summary>
internal readonly record struct WrittenPoint(object? X, object? Y);
