namespace GeoNetDesign.Gis.Writing;

internal enum FieldType
{
    Text,
    Integer,
    Real,
    Boolean,
}
