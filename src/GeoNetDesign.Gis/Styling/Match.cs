namespace GeoNetDesign.Gis.Styling;

/// <summary>Holds for a feature whose field has this text or truth value.</summary>
internal sealed record Match(string Field, object Value);
