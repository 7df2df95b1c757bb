namespace GeoNetDesign.Gis.Styling;

/// <summary>A further way to draw a layer. Its name is that of its style file, and its title is for a legend.</summary>
internal sealed record Theme(string Name, string Title, Style Style);
