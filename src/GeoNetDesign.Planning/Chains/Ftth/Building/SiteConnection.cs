namespace GeoNetDesign.Planning.Chains.Ftth.Building;

/// <summary>The homes of one site on one distribution point. A block that is served in parts has several.</summary>
internal sealed record SiteConnection(string SiteId, string PointId, int Homes);
