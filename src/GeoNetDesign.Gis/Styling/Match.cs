namespace GeoNetDesign.Gis.Styling;

/// <summary>Holds for a feature whose field has this text or truth value, or lies in this <see cref="Band"/>.</summary>
internal sealed record Match(string Field, object Value);
