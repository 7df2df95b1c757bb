namespace GeoNetDesign.Planning.Searching.Coverage;

/// <summary>
/// By their positions now, the sites that a revised design serves, and those that it leaves out by choice.
/// </summary>
internal sealed record EarlierChoice(IReadOnlySet<int> Served, IReadOnlySet<int> LeftOut);
