namespace GeoNetDesign.Planning.Model;

/// <summary>A number that a chain adds to the summary, or a group of such numbers.</summary>
internal sealed record Figure(string Name, double? Value)
{
    /// <summary>Empty unless it is a group.</summary>
    public IReadOnlyList<Figure> Members { get; private init; } = [];

    public static Figure Group(string name, IReadOnlyList<Figure> members) => new(name, null) { Members = members };
}
