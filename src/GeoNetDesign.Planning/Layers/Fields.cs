using GeoNetDesign.Gis.Writing;

namespace GeoNetDesign.Planning.Layers;

/// <summary>Declares the fields of layers that are only written, and have no <see cref="LayerMapping"/>.</summary>
internal static class Fields
{
    public static Field Id { get; } = Text("id");

    public static Field Text(string name) => new(name, FieldType.Text);

    public static Field Real(string name) => new(name, FieldType.Real);

    public static Field Integer(string name) => new(name, FieldType.Integer);
}
