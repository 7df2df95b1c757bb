using GeoNetDesign.Gis.Features;

namespace GeoNetDesign.Gis.Formats.Kml;

/// <summary>A feature, and the innermost folder or document that holds it.</summary>
internal sealed record KmlPlacemark(Feature Feature, KmlFolder Folder);
