using GeoNetDesign.Gis.Geometry;

namespace GeoNetDesign.Planning.Checking;

/// <summary>A rule that one element breaks.</summary>
/// <param name="Rule">What should hold, in words.</param>
/// <param name="Layer">The name of the element's kind.</param>
/// <param name="Feature">The element's id, or the label of one that has none.</param>
internal sealed record Violation(string Rule, string Layer, string Feature)
{
    public string Detail { get; init; } = "";

    public GeoPoint? Place { get; init; }

    public override string ToString()
    {
        string detail = Detail.Length > 0 ? $" ({Detail})" : "";
        return $"{Layer} {Feature} breaks the rule: {Rule}{detail}";
    }
}
