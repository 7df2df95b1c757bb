namespace GeoNetDesign.Gis.Formats.Osm;

/// <summary>Each type of object is numbered apart.</summary>
internal enum OsmType
{
    Node,
    Way,
    Relation,
}
