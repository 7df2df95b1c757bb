namespace GeoNetDesign.Gis.Writing;

internal enum LayerKind
{
    Table,
    Points,
    Lines,
    Polygons,
}
