namespace GeoNetDesign.Gis.Formats.Osm;

internal readonly record struct OsmTag(string Key, string Value);
