namespace GeoNetDesign.Gis.Coordinates;

/// <summary>Metres from the Earth's centre, with X towards Greenwich and Z towards the North Pole.</summary>
internal readonly record struct Geocentric(double X, double Y, double Z);
