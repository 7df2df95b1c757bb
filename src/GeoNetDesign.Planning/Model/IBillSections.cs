namespace GeoNetDesign.Planning.Model;

/// <summary>Divides a network into the parts that are ordered and built one at a time.</summary>
internal interface IBillSections
{
    /// <summary>In the order of the bill.</summary>
    IReadOnlyList<string> Names { get; }

    /// <summary>The one section that pays for an element.</summary>
    string SectionOf(NetworkElement element);
}
