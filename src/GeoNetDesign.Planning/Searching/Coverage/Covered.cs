using GeoNetDesign.Planning.Model;

namespace GeoNetDesign.Planning.Searching.Coverage;

/// <summary>A design, and the sites that it leaves out by choice, by their positions.</summary>
internal sealed record Covered<TDesign>(TDesign Design, IReadOnlyDictionary<int, LeftOutSite> LeftOut)
{
    /// <summary>For the summary. There are none if nothing limits the choice.</summary>
    public IReadOnlyList<Figure> Figures { get; init; } = [];

    /// <summary>That of the sites served. Null if nothing limits the choice.</summary>
    public double? Weight { get; init; }
}
