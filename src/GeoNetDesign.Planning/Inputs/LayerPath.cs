namespace GeoNetDesign.Planning.Inputs;

/// <summary>A file and, if one is named, a layer in it. QGIS writes that as <c>FILE|layername=NAME</c>.</summary>
internal sealed record LayerPath(string File, string? Layer)
{
    private const string LayerMark = "|layername=";

    /// <summary>A file whose own name holds the mark is taken whole.</summary>
    public static LayerPath Parse(string text)
    {
        if (!Path.Exists(text) && text.Split(LayerMark, 2) is [var file, var layer])
            return new LayerPath(file, layer);
        return new LayerPath(text, Layer: null);
    }

    public override string ToString() => Layer is null ? File : $"{File}{LayerMark}{Layer}";
}
