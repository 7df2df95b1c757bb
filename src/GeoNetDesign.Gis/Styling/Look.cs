namespace GeoNetDesign.Gis.Styling;

/// <summary>
/// One entry of a legend. The size is the width of a line or an outline, or a marker's diameter, in millimetres.
/// </summary>
internal sealed record Look(string Legend, Symbol Symbol, string Colour, double Size, Match? When = null);
