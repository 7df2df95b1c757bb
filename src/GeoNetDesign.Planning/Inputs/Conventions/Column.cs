using GeoNetDesign.Gis.Features;

namespace GeoNetDesign.Planning.Inputs.Conventions;

/// <summary>A field of a layer, or a tag that is kept inside one.</summary>
/// <param name="Name">What messages call it.</param>
/// <param name="Value">Gives a feature's value, or null.</param>
internal sealed record Column(string Name, Func<Feature, object?> Value)
{
    /// <summary>The value as trimmed text; empty if there is none.</summary>
    public string Text(Feature feature) => Feature.ToText(Value(feature)).Trim();

    /// <summary>As <see cref="Text"/>, but a word such as NA or None is no value either.</summary>
    public string Code(Feature feature)
    {
        string text = Text(feature);
        return MissingValues.IsMissing(text) ? "" : text;
    }

    /// <summary>This column, and the other where this one is empty.</summary>
    public Column Or(Column other, string name) =>
        new(name, feature => Code(feature).Length > 0 ? Value(feature) : other.Value(feature));
}
