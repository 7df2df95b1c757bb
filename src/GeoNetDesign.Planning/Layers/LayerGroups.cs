namespace GeoNetDesign.Planning.Layers;

/// <summary>The headings in a map's list of layers.</summary>
internal static class LayerGroups
{
    public const string Places = "Sites and facilities";
    public const string Network = "Network";
    public const string Tables = "Tables";
    public const string Background = "Background";
    public const string Findings = "Findings";
    public const string Changes = "Changes";
}
